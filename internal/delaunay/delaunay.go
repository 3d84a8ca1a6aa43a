// Package delaunay triangulates plane regions with holes and inner points.
//
// Coordinates are rounded to a fine integer grid, so that orientation is decided exactly
// and rows of points in line, which are the rule here, do no harm.
package delaunay

import (
	"errors"
	"math"
)

// Point is a point of the plane.
type Point struct{ X, Y float64 }

type gridPoint struct{ x, y int64 }

// gridSize keeps an orientation's products, the enclosing triangle's included, within int64.
const gridSize = 1 << 27

// enclosing is the number of the enclosing triangle's corners, which come first among the points.
const enclosing = 3

// Triangulation is a constrained Delaunay triangulation.
//
// Triangle t has the half-edges 3t, 3t+1 and 3t+2, counter-clockwise.
type Triangulation struct {
	origin Point
	scale  float64
	points []gridPoint
	tail   []int32 // by half-edge: the point that it leaves
	twin   []int32 // by half-edge: its opposite, or −1
	fixed  []bool  // by half-edge: whether it is part of a loop
	inside []bool  // by triangle
	edgeAt []int32 // by point: a half-edge that leaves it
	recent int32   // the half-edge from which the next search starts
	stack  []int32
}

var errCrossing = errors.New("its boundary crosses or touches itself")

// New triangulates the region on the left of the closed loops. Points are numbered in the
// order of the loops, and then in the order added.
func New(loops [][]Point) (*Triangulation, error) {
	low, high, count := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}, 0
	for _, loop := range loops {
		for _, p := range loop {
			low, high = Point{math.Min(low.X, p.X), math.Min(low.Y, p.Y)}, Point{math.Max(high.X, p.X), math.Max(high.Y, p.Y)}
			count++
		}
	}
	size := math.Max(high.X-low.X, high.Y-low.Y)
	if !(size > 0) || math.IsInf(size, 0) {
		return nil, errors.New("its boundary has no finite extent")
	}
	t := &Triangulation{
		origin: low, scale: gridSize / size,
		points: []gridPoint{{-2 * gridSize, -2 * gridSize}, {6 * gridSize, -2 * gridSize}, {-2 * gridSize, 6 * gridSize}},
		tail:   []int32{0, 1, 2}, twin: []int32{-1, -1, -1}, fixed: make([]bool, 3), inside: []bool{false},
		edgeAt: make([]int32, enclosing+count),
	}
	for _, loop := range loops {
		for _, p := range loop {
			t.points = append(t.points, t.snapped(p))
		}
	}
	// Coarse to fine: points taken in order along a line would each flip a whole fan.
	for stride := 1 << 20; stride >= 1; stride /= 2 {
		for i := stride - 1; i < count; i += 2 * stride {
			if !t.insert(int32(enclosing+i), false) {
				return nil, errCrossing
			}
		}
	}
	return t, t.fixLoops(loops)
}

func (t *Triangulation) snapped(p Point) gridPoint {
	return gridPoint{int64(math.Round((p.X - t.origin.X) * t.scale)), int64(math.Round((p.Y - t.origin.Y) * t.scale))}
}

// Add inserts a point and reports true, unless it is outside the region, on its boundary or already there.
func (t *Triangulation) Add(p Point) bool {
	g := t.snapped(p)
	if g.x < 0 || g.y < 0 || g.x > gridSize || g.y > gridSize {
		return false
	}
	n := len(t.points)
	t.points, t.edgeAt = append(t.points, g), append(t.edgeAt, 0)
	if !t.insert(int32(n), true) {
		t.points, t.edgeAt = t.points[:n], t.edgeAt[:n]
		return false
	}
	return true
}

// Triangles returns the triangles of the region, counter-clockwise.
func (t *Triangulation) Triangles() [][3]int32 {
	triangles := make([][3]int32, 0, len(t.inside))
	for i, inside := range t.inside {
		if inside {
			triangles = append(triangles, [3]int32{t.tail[3*i] - enclosing, t.tail[3*i+1] - enclosing, t.tail[3*i+2] - enclosing})
		}
	}
	return triangles
}

// InnerEdges returns the edges that have the region on both sides.
func (t *Triangulation) InnerEdges() [][2]int32 {
	var edges [][2]int32
	for e, twin := range t.twin {
		if int32(e) < twin && t.inside[e/3] && !t.fixed[e] {
			edges = append(edges, [2]int32{t.tail[e] - enclosing, t.tail[twin] - enclosing})
		}
	}
	return edges
}

func next(e int32) int32     { return e - e%3 + (e+1)%3 }
func previous(e int32) int32 { return e - e%3 + (e+2)%3 }

// side is positive if c is left of the line from a to b, and zero on it.
func (t *Triangulation) side(a, b, c int32) int64 {
	p, q, r := t.points[a], t.points[b], t.points[c]
	return (q.x-p.x)*(r.y-p.y) - (q.y-p.y)*(r.x-p.x)
}

// encircles reports whether d is inside the circle through a, b and c by more than rounding can explain.
func (t *Triangulation) encircles(a, b, c, d int32) bool {
	o := t.points[d]
	from := func(i int32) (x, y, square float64) {
		x, y = float64(t.points[i].x-o.x), float64(t.points[i].y-o.y)
		return x, y, float64(x*x) + float64(y*y)
	}
	ax, ay, a2 := from(a)
	bx, by, b2 := from(b)
	cx, cy, c2 := from(c)
	sum := a2*(bx*cy-by*cx) + b2*(cx*ay-cy*ax) + c2*(ax*by-ay*bx)
	bound := a2*(math.Abs(bx*cy)+math.Abs(by*cx)) + b2*(math.Abs(cx*ay)+math.Abs(cy*ax)) + c2*(math.Abs(ax*by)+math.Abs(ay*bx))
	return sum > 1e-13*bound
}

// locate returns a half-edge of the triangle that holds point p: one that p lies on, if there is one.
func (t *Triangulation) locate(p int32) int32 {
	e := t.recent
	// Trying the edges in a changing order keeps the walk from circling.
	for turn := uint32(1); ; turn = turn*1664525 + 1013904223 {
		first := e - e%3 + int32(turn>>16%3)
		beyond, on := int32(-1), first
		for i, k := 0, first; i < 3 && beyond < 0; i, k = i+1, next(k) {
			if s := t.side(t.tail[k], t.tail[next(k)], p); s < 0 {
				beyond = k
			} else if s == 0 {
				on = k
			}
		}
		if beyond < 0 {
			return on
		}
		e = t.twin[beyond]
	}
}

func (t *Triangulation) insert(p int32, onlyInside bool) bool {
	e := t.locate(p)
	t.recent = e
	a, b, c := t.tail[e], t.tail[next(e)], t.tail[previous(e)]
	onEdge := t.side(a, b, p) == 0
	if g := t.points[p]; g == t.points[a] || g == t.points[b] || onlyInside && !t.inside[e/3] || onEdge && t.fixed[e] {
		return false
	}
	// The triangle becomes three; one of them is flat if p is on an edge, and is flipped away at once.
	bc, ca := next(e), previous(e)
	second, third := int32(len(t.tail)), int32(len(t.tail)+3)
	t.tail = append(t.tail, b, c, p, c, a, p)
	t.twin = append(t.twin, -1, -1, -1, -1, -1, -1)
	t.fixed = append(t.fixed, t.fixed[bc], false, false, t.fixed[ca], false, false)
	t.inside = append(t.inside, t.inside[e/3], t.inside[e/3])
	t.link(second, t.twin[bc])
	t.link(third, t.twin[ca])
	t.tail[ca], t.fixed[bc], t.fixed[ca] = p, false, false
	t.link(bc, second+2)
	t.link(second+1, third+2)
	t.link(third+1, ca)
	t.edgeAt[p], t.edgeAt[c] = ca, third
	t.stack = append(t.stack[:0], second, third)
	if onEdge {
		t.flipAndQueue(e)
	} else {
		t.stack = append(t.stack, e)
	}
	for len(t.stack) > 0 {
		e := t.stack[len(t.stack)-1]
		if t.stack = t.stack[:len(t.stack)-1]; t.illegal(e) {
			t.flipAndQueue(e)
		}
	}
	t.recent = t.edgeAt[p]
	return true
}

func (t *Triangulation) link(e, twin int32) {
	t.twin[e] = twin
	if twin >= 0 {
		t.twin[twin] = e
	}
}

func (t *Triangulation) illegal(e int32) bool {
	return t.twin[e] >= 0 && !t.fixed[e] && t.encircles(t.tail[e], t.tail[next(e)], t.tail[previous(e)], t.tail[previous(t.twin[e])])
}

// flipAndQueue flips e and queues the two edges that then face the point which faced e.
func (t *Triangulation) flipAndQueue(e int32) {
	far := next(t.twin[e])
	t.flip(e)
	t.stack = append(t.stack, e, far)
}

// flip turns the triangles (a, b, c) and (b, a, d) on half-edge e = ab into (d, b, c) and (c, a, d).
func (t *Triangulation) flip(e int32) {
	f := t.twin[e]
	ca, db := previous(e), previous(f)
	a, b, c, d := t.tail[e], t.tail[f], t.tail[ca], t.tail[db]
	t.tail[e], t.tail[f] = d, c
	outerDB, outerCA := t.twin[db], t.twin[ca]
	t.fixed[e], t.fixed[f] = t.fixed[db], t.fixed[ca]
	t.fixed[ca], t.fixed[db] = false, false
	t.link(e, outerDB)
	t.link(f, outerCA)
	t.link(ca, db)
	t.edgeAt[a], t.edgeAt[b], t.edgeAt[c], t.edgeAt[d] = next(f), next(e), ca, db
}
