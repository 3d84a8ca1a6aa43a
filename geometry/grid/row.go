package grid

import (
	"math"

	"github.com/pumpsmith/pumpsmith/blades"
	"github.com/pumpsmith/pumpsmith/internal/blocking"
	"github.com/pumpsmith/pumpsmith/internal/hexgrid"
	"github.com/pumpsmith/pumpsmith/internal/solve"
)

const inletName = "inlet"

// The patches that many grids have.
var (
	inletPatch     = hexgrid.Patch{Name: inletName, Kind: hexgrid.Inlet}
	outletPatch    = hexgrid.Patch{Name: "outlet", Kind: hexgrid.Outlet}
	extensionPatch = hexgrid.Patch{Name: "extension", Kind: hexgrid.Slip}
	// stepPatch closes the part of an inlet that is wider than the outlet before it. Behind it turn the shrouds' rims and the side rooms' fluid.
	stepPatch = hexgrid.Patch{Name: "step", Kind: hexgrid.Slip}
)

// row states the grid of a duct, with or without blades.
type row struct {
	duct *duct
	// blades is nil in a vaneless duct. splitters is nil without them.
	blades, splitters *blades.Row
	passages          int
	// ends are the X between which the blades' own blocks lie, and reaches lead on from them.
	ends    [2]float64
	reaches [2][]reach
	// walls is the kind of the hub, the shroud and the blades.
	walls hexgrid.Kind
	// closed is the share of the inlet's width that is wall, on each side.
	closed    float64
	clearance float64
	// bends says that stationary vanes run through a bend.
	bends bool
}

// layout lays out one pitch.
func (r row) layout() *blocking.Layout {
	sense, steps := -1.0, 6
	if r.blades == nil || r.blades.Shape().Forward {
		sense, steps = 1, 2
		if r.bends {
			steps = 4
		}
	}
	s := newStack(r.duct, r.passages, sense, r.duct.cutAt(0.7).width(), steps, r.closed, r.clearance)
	s.hub, s.shroud = hexgrid.Patch{Name: "hub", Kind: r.walls}, hexgrid.Patch{Name: "shroud", Kind: r.walls}
	if r.clearance > 0 {
		s.shroud.Kind = hexgrid.Wall
	}
	if r.blades == nil {
		r.layVaneless(s)
		return s.Layout
	}
	c, middle := &cascade{stack: s, ends: r.ends}, r.duct.chart(0.5, sense)
	// The cells over a tip need a blunter edge than those round it.
	edge := 0.1
	if r.clearance > 0 {
		edge = 0.2
	}
	main := newOutline(r.blades, r.duct, middle, 0, edge)
	c.blades = []*wrapped{{outline: main, patch: hexgrid.Patch{Name: "blade", Kind: r.walls}}}
	if r.splitters != nil {
		splitter := newOutline(r.splitters, r.duct, middle, math.Min(-sense*s.Pitch, 0), edge)
		c.blades = append(c.blades, &wrapped{outline: splitter, patch: hexgrid.Patch{Name: "splitter", Kind: r.walls}})
	}
	var outlines []*outline
	for _, w := range c.blades {
		outlines = append(outlines, w.outline)
	}
	divide(outlines, s.Pitch, r.clearance > 0)
	inlet, outlet := c.lay(r.clearance > 0)
	for k, chain := range [2][]column{inlet, outlet} {
		patch := [2]hexgrid.Patch{inletPatch, outletPatch}[k]
		rows := s.ring(chain, r.ends[k], c.rows(chain, r.ends[k]))
		s.add(blocking.Block{Patches: [6]hexgrid.Patch{3: patch}}, s.zones, rows...)
		s.runOn(rows[len(rows)-1], r.ends[k], r.reaches[k], patch)
	}
	return s.Layout
}

func (r row) layVaneless(s *stack) {
	const around, along = 16, 8
	var ring []column
	middle := (r.ends[0] + r.ends[1]) / 2
	for _, angle := range solve.Steps(0, -s.Pitch, around+1)[:around] {
		ring = append(ring, s.columnAt(middle, func(int) float64 { return angle }))
	}
	ring = append(ring, s.next(ring[0])...)
	for k, patch := range [2]hexgrid.Patch{inletPatch, outletPatch} {
		s.runOn(ring, middle, append([]reach{{to: r.ends[k], cells: along}}, r.reaches[k]...), patch)
	}
}
