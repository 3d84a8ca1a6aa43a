package mesh

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// point is a vertex as a file holds it. The product of two of its coordinates
// is exact in float64, which keeps the exact arithmetic below short.
type point [3]float32

func (p *point) vec() r3.Vec {
	return r3.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
}

func (p point) String() string { return fmt.Sprintf("(%g, %g, %g)", p[0], p[1], p[2]) }

// roundoff bounds a determinant's rounding error, as a fraction of the sum of
// its terms' magnitudes. No term passes through more than 8 roundings of 2⁻⁵³;
// this is twice that.
const roundoff = 0x1p-49

// turn returns +1 if a, b, c run counter-clockwise seen from the positive end
// of the axis, −1 if clockwise, and 0 if they lie on a line. It is exact.
func turn(a, b, c *point, axis int) int {
	i, j := across(axis)
	ax, ay := float64(a[i]), float64(a[j])
	bx, by := float64(b[i]), float64(b[j])
	cx, cy := float64(c[i]), float64(c[j])
	left, right := (bx-ax)*(cy-ay), (by-ay)*(cx-ax)
	bound := roundoff * (math.Abs(left) + math.Abs(right))
	if det := left - right; math.Abs(det) > bound || bound == 0 {
		return sign(det)
	}
	return signOfSum([]float64{ax * by, -ay * bx, bx * cy, -by * cx, cx * ay, -cy * ax})
}

// across returns the two axes that make a right-handed frame with the given one.
func across(axis int) (int, int) {
	cycle := [4]int{1, 2, 0, 1}
	return cycle[axis], cycle[axis+1]
}

// plane is the plane through three points, prepared for several calls of side.
type plane struct {
	a, b, c *point
	normal  r3.Vec
	error   r3.Vec // of side's determinant, for each unit of distance from a
}

func (pl *plane) set(a, b, c *point) {
	u, v := r3.Sub(b.vec(), a.vec()), r3.Sub(c.vec(), a.vec())
	pl.a, pl.b, pl.c = a, b, c
	pl.normal = r3.Cross(u, v)
	pl.error = r3.Vec{
		X: roundoff * (math.Abs(u.Y*v.Z) + math.Abs(u.Z*v.Y)),
		Y: roundoff * (math.Abs(u.Z*v.X) + math.Abs(u.X*v.Z)),
		Z: roundoff * (math.Abs(u.X*v.Y) + math.Abs(u.Y*v.X)),
	}
}

// side returns +1 if a, b, c run counter-clockwise seen from p, −1 if
// clockwise, and 0 if p lies in their plane. It is exact.
func (pl *plane) side(p *point) int {
	w := r3.Sub(p.vec(), pl.a.vec())
	bound := pl.error.X*math.Abs(w.X) + pl.error.Y*math.Abs(w.Y) + pl.error.Z*math.Abs(w.Z)
	if det := r3.Dot(pl.normal, w); math.Abs(det) > bound || bound == 0 {
		return sign(det)
	}
	return exactSide(pl.a, pl.b, pl.c, p)
}

// side is plane.side for a plane that is used once.
func side(a, b, c, p *point) int {
	var pl plane
	pl.set(a, b, c)
	return pl.side(p)
}

// exactSide expands det(b−a, c−a, p−a) into products of the coordinates
// themselves, since their differences may not be exact.
func exactSide(a, b, c, p *point) int {
	terms := make([]float64, 0, 48)
	for _, rows := range [4][3]*point{{b, c, p}, {c, a, p}, {a, b, p}, {b, a, c}} {
		u, v, w := rows[0], rows[1], rows[2]
		for k := range 3 {
			i, j := across(k)
			for _, pair := range [2]float64{float64(u[i]) * float64(v[j]), -float64(u[j]) * float64(v[i])} {
				rounded := float64(pair * float64(w[k])) // the conversion forbids fusing
				terms = append(terms, rounded, math.FMA(pair, float64(w[k]), -rounded))
			}
		}
	}
	return signOfSum(terms)
}

// signOfSum returns the sign of the exact sum of terms, which it overwrites.
// The running sum is a list of non-overlapping parts, smallest first, so the
// last part has the sign of the whole.
func signOfSum(terms []float64) int {
	parts := terms[:0]
	for _, x := range terms {
		if x == 0 {
			continue
		}
		kept := parts[:0]
		for _, part := range parts {
			sum := x + part
			taken := sum - x
			if lost := (x - (sum - taken)) + (part - taken); lost != 0 {
				kept = append(kept, lost)
			}
			x = sum
		}
		if x != 0 {
			kept = append(kept, x)
		}
		parts = kept
	}
	if len(parts) == 0 {
		return 0
	}
	return sign(parts[len(parts)-1])
}

func sign(x float64) int {
	switch {
	case x > 0:
		return 1
	case x < 0:
		return -1
	}
	return 0
}
