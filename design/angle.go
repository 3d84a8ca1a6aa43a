package design

import "math"

// Degrees is an angle. Blade and flow angles are measured from the tangential direction.
type Degrees float64

// Radians returns the angle in radians.
func (d Degrees) Radians() float64 { return float64(d) * math.Pi / 180 }

func degrees(radians float64) Degrees { return Degrees(radians * 180 / math.Pi) }
