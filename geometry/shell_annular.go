package geometry

import (
	"math"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/internal/brep"
)

// annularShell is the shell of a collector of constant section. Its ring is flush with the
// inlet's front wall and reaches toward the drive, so that it stays clear of the stage before.
type annularShell struct {
	branch
	outlet              flange
	wall, half          float64 // half is half the inlet's width
	inner, outer, floor float64 // the ring's radii, and its rear wall's z
	bore, end, height   float64 // the branch's radius and length, and the z of the front lip's outside
}

func newAnnularShell(c design.Collector, outlet flange, wall, height float64) *annularShell {
	width := mm * c.RingWidth
	s := &annularShell{outlet: outlet, wall: wall, half: mm * c.InletWidth / 2, inner: mm * c.RingDiameter / 2,
		bore: mm * c.DischargeDiameter / 2, end: mm * c.DischargeLength, height: height}
	s.outer, s.floor = s.inner+mm*mm*c.EndArea/width, s.half-width
	s.z = s.half - width/2
	if c.Discharge == design.Tangential { // quite tangent, the two would meet in a cusp
		s.x = s.outer - 1.15*s.bore
	}
	return s
}

func (s *annularShell) lips() (rear, front float64)         { return s.floor - s.wall, s.height }
func (s *annularShell) reach(float64) (rear, front float64) { return s.lips() }

func (s *annularShell) addWetted(b *brep.Builder, detail float64, inner [2]float64, of facing) {
	s.pierce(b, s.bore, s.end, line(s.outer, s.half, s.outer, s.floor), detail)
	of.revolve(b, brep.World, brep.Halves, line(inner[1], s.half, s.outer, s.half))
	of.revolve(b, brep.World, brep.Halves, brep.Outline(corner(s.outer, s.floor), corner(s.inner, s.floor), corner(s.inner, -s.half), corner(inner[0], -s.half))...)
	if of == ofFluid {
		b.Ring(s.frame(), line(s.bore, s.end, 0, s.end))
	}
}

func (s *annularShell) addSkin(b *brep.Builder, detail float64, inner [2]float64) {
	rear, front := s.lips()
	outer, pipe := s.outer+s.wall, s.bore+s.wall
	// The corners' rounding must leave the branch a flat of the cylinder to stand on.
	rounding := math.Min(s.wall, 0.7*(s.z-pipe-rear))
	profile := brep.Outline(corner(inner[0], rear), rounded(outer, rear, rounding), rounded(outer, front, rounding), corner(inner[1], front))
	foot := math.Max(outer+0.3*s.wall, s.end-s.outlet.length())
	foot = math.Min(foot, (outer+s.end-s.outlet.thickness)/2)
	seams := s.pierce(b, pipe, foot, profile[2], detail)
	b.Revolve(brep.World, seams, append(profile[:2:2], profile[3:]...)...)
	s.outlet.endPipe(b, s.frame(), brep.Halves, brep.RZ(pipe, foot), pipe, s.end, s.bore)
}
