package volute

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// A double volute's rib stands across the sections, parallel to the axis. It starts opposite
// the tongue and ends beside it. Inside it, the scroll starts afresh by the same law.

// ribLead is the angle before the rib's nose over which the sections widen to make room for it.
const ribLead = 0.7

// RibStart returns the polar angle of the rib's nose: where the inner scroll has just begun.
func (v *Volute) RibStart() float64 { return v.Start + math.Pi + 2.2*Easing }

// length returns the length of the wall from its middle to its lip.
func (b bulge) length() float64 { return b[0].length + b[1].length + b[2].length }

// atLength returns the piece of the wall, and the share of it, a length from its middle.
func (b bulge) atLength(length float64) (piece int, t float64) {
	for piece < 2 && length > b[piece].length {
		length -= b[piece].length
		piece++
	}
	return piece, length / b[piece].length
}

// beyond returns the area of the section outside x, and its height there.
func (b bulge) beyond(x float64) (area, height float64) {
	if x >= b.depth() {
		return 0, 0
	}
	last, end := b.atLength(solve.Nearest(func(length float64) float64 {
		piece, t := b.atLength(length)
		return b[piece].at(t).X - x
	}, 0, b.length(), 1e-10*b.length()))
	cut := b
	cut[last].length, cut[last].turn = end*b[last].length, end*b[last].turn
	for piece := last + 1; piece < len(cut); piece++ {
		cut[piece].length = 0
	}
	return cut.integral(func(at float64) float64 { return at - x }), 2 * b[last].at(end).Y
}

// withRib returns the wall that has a net area beside a share of the rib's thickness, and the
// distance from its chord to the rib that leaves an inner area.
func (v *Volute) withRib(net, inner, share float64) (b bulge, rib float64) {
	b = v.bulgeWhere(bulge.area, net)
	if v.RibThickness == 0 || share == 0 {
		return b, 0
	}
	for range 3 { // the rib takes a few per cent, so this settles quickly
		gross := b.area()
		rib = solve.Nearest(func(x float64) float64 { outer, _ := b.beyond(x); return gross - outer - inner }, 0, b.depth(), 1e-9*b.depth())
		_, height := b.beyond(math.Min(rib+v.RibThickness/2, 0.7*b.depth()))
		b = v.bulgeWhere(bulge.area, net+share*v.RibThickness*height)
	}
	return b, rib
}

// scrollBulge returns the wall at a polar angle, and the distance from its chord to the rib.
func (v *Volute) scrollBulge(polar float64) (b bulge, rib float64) {
	if v.RibThickness == 0 {
		return v.bulgeWhere(bulge.area, v.Area(polar)), 0
	}
	nose := v.RibStart()
	return v.withRib(v.Area(polar), v.Area(math.Max(polar, nose)-math.Pi), solve.Smoothstep((polar-nose)/ribLead+1))
}

// ScrollRib returns the radius of the rib's inner face at a polar angle, or before its nose where it would be.
func (v *Volute) ScrollRib(polar float64) float64 {
	_, rib := v.scrollBulge(polar)
	return v.TongueRadius + rib
}

// DischargeRib returns the x of the rib's inner face at y, up to the throat.
func (v *Volute) DischargeRib(y float64) float64 {
	const nudge = 1e-3
	from := v.ScrollRib(2 * math.Pi)
	slope := (from - v.ScrollRib(2*math.Pi-nudge)) / (nudge * from)
	t := math.Min(y/v.Nose.Y, 1)
	return solve.Lerp(from, v.Nose.X+v.throatRib, solve.Smoothstep(t)) + slope*y*(1-t)*(1-t)
}
