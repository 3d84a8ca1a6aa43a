// Package curvefile reads a head curve from a table.
package curvefile

// Options holds what the design file says about the table. Any of it may be empty.
type Options struct{ FlowUnit, HeadUnit, Column string }

// Point is a flow in m³/s and its head in m.
type Point struct{ Flow, Head float64 }

// Fault is one thing wrong with a file. Line is 0 if there is none.
type Fault struct {
	Line          int
	Cause, Remedy string
}

// Read returns the curve's points by rising flow, or else every fault.
func Read(path string, o Options) ([]Point, []Fault) {
	return nil, []Fault{{Cause: "curve files cannot be read yet", Remedy: "state the curve by its heads and flows"}}
}
