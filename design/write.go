package design

// YAML writes the stated keys as a design file. If they are within their
// ranges, Parse reads it back to exactly the same values.
func (s *Spec) YAML() []byte { return specSchema.Write(s) }
