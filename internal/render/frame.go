package render

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// cutBias, in samples, deepens the cut too little to see, so that a face in
// the cutting plane is removed whole instead of in speckles.
const cutBias = 0.05

// frame records what is nearest along each sample's ray.
type frame struct {
	width, height int
	samples       []sample
	cut           []HalfSpace
	gaps          []gap // of each ray, if there is a cut
}

type sample struct {
	body  *body // nil for the ground
	depth float32
	face  int32 // a triangle of the body, or ^i for its cap on cutting plane i
}

// gap is the stretch of a ray that the cut removes.
type gap struct {
	near, far float32
	plane     int16 // the one at far, or −1
	winding   int16 // of the body being drawn, about the point at far
}

func newFrame(cam camera, cut []HalfSpace) *frame {
	f := &frame{width: cam.width, height: cam.height, samples: make([]sample, cam.width*cam.height)}
	for _, half := range cut {
		half = cam.halfSpace(half)
		half.Offset -= cutBias
		f.cut = append(f.cut, half)
	}
	if len(cut) > 0 {
		f.gaps = make([]gap, len(f.samples))
		for i := range f.gaps {
			f.gaps[i] = f.gapAt(f.position(i))
		}
	}
	return f
}

func (f *frame) position(i int) (x, y float64) {
	return float64(i%f.width) + 0.5, float64(i/f.width) + 0.5
}

func (f *frame) gapAt(x, y float64) gap {
	inf := float32(math.Inf(1))
	none := gap{near: inf, far: inf, plane: -1}
	g := gap{near: -inf, far: inf, plane: -1}
	for i, half := range f.cut {
		rest := half.Offset - half.Normal.X*x - half.Normal.Y*y
		switch depth := float32(rest / half.Normal.Z); {
		case half.Normal.Z > 0:
			g.near = max(g.near, depth)
		case half.Normal.Z < 0 && depth < g.far:
			g.far, g.plane = depth, int16(i)
		case half.Normal.Z == 0 && rest >= 0:
			return none
		}
	}
	if g.near >= g.far {
		return none
	}
	return g
}

// draw adds a body. Where a ray leaves the cut inside the body, it has more
// back faces than front faces still to pass, and there the body is capped.
func (f *frame) draw(b *body, cut bool) {
	cut = cut && f.gaps != nil
	for t := range int32(len(b.triangles)) {
		f.fill(b, t, cut)
	}
	if !cut {
		return
	}
	for i := range f.gaps {
		g := &f.gaps[i]
		if g.winding != 0 {
			f.offer(i, sample{b, g.far, ^int32(g.plane)})
		}
		g.winding = 0
	}
}

func (f *frame) offer(i int, s sample) {
	if old := &f.samples[i]; old.body == nil || s.depth < old.depth {
		*old = s
	}
}

// fill scans one triangle. Neighbours compute their common edge alike, so each
// sample falls in exactly one of them, which the winding count relies on.
func (f *frame) fill(b *body, t int32, cut bool) {
	top, middle, bottom := b.corners(t)
	if middle.Y < top.Y {
		top, middle = middle, top
	}
	if bottom.Y < middle.Y {
		middle, bottom = bottom, middle
	}
	if middle.Y < top.Y {
		top, middle = middle, top
	}
	winding := int16(math.Copysign(1, b.flat[t].Z))
	for row, end := firstSample(top.Y, f.height), firstSample(bottom.Y, f.height); row < end; row++ {
		y := float64(row) + 0.5
		left, right := atHeight(top, bottom, y), atHeight(top, middle, y)
		if y >= middle.Y {
			right = atHeight(middle, bottom, y)
		}
		if right.X < left.X {
			left, right = right, left
		}
		slope := (right.Z - left.Z) / (right.X - left.X)
		for column, end := firstSample(left.X, f.width), firstSample(right.X, f.width); column < end; column++ {
			i := row*f.width + column
			depth := float32(left.Z + slope*(float64(column)+0.5-left.X))
			if cut {
				if g := &f.gaps[i]; depth >= g.far {
					g.winding += winding
				} else if depth > g.near {
					continue
				}
			}
			f.offer(i, sample{b, depth, t})
		}
	}
}

// firstSample returns the first of count samples whose centre is at or past x.
func firstSample(x float64, count int) int {
	return int(min(max(math.Ceil(x-0.5), 0), float64(count)))
}

func atHeight(top, bottom r3.Vec, y float64) r3.Vec {
	return r3.Add(top, r3.Scale((y-top.Y)/(bottom.Y-top.Y), r3.Sub(bottom, top)))
}

// normals returns the true and the smooth normal of what sample i shows.
func (f *frame) normals(i int) (flat, smooth r3.Vec) {
	s := f.samples[i]
	if s.face < 0 {
		return f.cut[^s.face].Normal, f.cut[^s.face].Normal
	}
	x, y := f.position(i)
	return s.body.flat[s.face], s.body.normalAt(s.face, x, y)
}
