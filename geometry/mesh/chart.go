package mesh

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// chart is a connected set of triangles that all face one end of an axis.
//
// Nearly all pairs of triangles whose boxes meet are neighbours on a smooth
// surface. If a chart's shadow along its axis covers no point twice, none of
// its own pairs needs a test, and that can be told from its rim alone.
type chart struct {
	axis      int
	sense     int // +1 if the triangles face the axis's positive end, else −1
	triangles []int32
	rim       []int32 // the half-edges whose twins lie in other charts
}

// leastFacing is the cosine of the greatest angle between a triangle's normal
// and its chart's axis. It affects speed only: well below 1/√3 it leaves room
// for a chart to pass a ragged line where another axis starts to lead, and well
// above 0 it keeps rims from being seen edge-on.
const leastFacing = 0.25

// facing holds a bit for each end of an axis that a triangle faces, and above
// those the number of the end that it faces most. Ends count +x, −x, +y, … from 0.
type facing uint16

func facingOf(t *triangle) facing {
	normal := t.normal()
	least := leastFacing * leastFacing * r3.Norm2(normal)
	var ends, best facing
	var most float64
	for axis, part := range [3]float64{normal.X, normal.Y, normal.Z} {
		if part*part < least {
			continue
		}
		// Rounding may have given a needle's normal the wrong sign; turn is exact.
		sense := turn(t[0], t[1], t[2], axis)
		if sense == 0 {
			continue
		}
		end := facing(2*axis + (1-sense)/2)
		ends |= 1 << end
		if math.Abs(part) > most {
			best, most = end, math.Abs(part)
		}
	}
	return best<<8 | ends
}

// charts divides the surface among charts, by flood fill.
func (s *surface) charts(facings []facing) []chart {
	var charts []chart
	numberOf := make([]int32, len(s.triangles)) // of each triangle's chart, from 1
	queue := make([]int32, 0, len(s.triangles))
	for seed := range int32(len(s.triangles)) {
		if numberOf[seed] != 0 {
			continue
		}
		end := int(facings[seed] >> 8)
		c := chart{axis: end / 2, sense: 1 - 2*(end%2)}
		number, start := int32(len(charts)+1), len(queue)
		numberOf[seed] = number
		queue = append(queue, seed)
		for i := start; i < len(queue); i++ {
			for edge := 3 * queue[i]; edge < 3*queue[i]+3; edge++ {
				switch t := s.twin[edge] / 3; {
				case numberOf[t] == number:
				case numberOf[t] == 0 && facings[t]&facings[seed]&(1<<end) != 0:
					numberOf[t] = number
					queue = append(queue, t)
				default:
					c.rim = append(c.rim, edge)
				}
			}
		}
		c.triangles = queue[start:]
		charts = append(charts, c)
	}
	return charts
}

// castsSingleShadow reports whether the chart is proved to project one to one.
//
// Its triangles all turn the same way, so the number of them over a point is
// the rim's winding number there. If the rim falls into simple loops of which
// only one turns that way, the rest being holes, that number is at most 1.
func (c *chart) castsSingleShadow(s *surface) bool {
	return len(c.triangles) == 1 || !c.rimClashes(s) && c.outerLoops(s) == 1
}

// rimClashes reports whether the shadows of two rim edges meet other than at a shared vertex.
func (c *chart) rimClashes(s *surface) bool {
	ends := make([][2]*point, len(c.rim))
	shadows := make([]box, len(c.rim))
	for i, edge := range c.rim {
		ends[i] = [2]*point{s.point(s.tail(edge)), s.point(s.head(edge))}
		shadows[i] = boxAt(ends[i][0])
		shadows[i].add(ends[i][1])
		shadows[i].low[c.axis], shadows[i].high[c.axis] = 0, 0
	}
	t := newTree(shadows)
	return t.anyPair(t, func(i, j int32) bool { return shadowsClash(ends[i], ends[j], c.axis) })
}

// shadowsClash is rimClashes for two edges whose shadows' boxes meet.
func shadowsClash(e, f [2]*point, axis int) bool {
	for i := range 2 {
		for j := range 2 {
			if e[i] == f[j] {
				shared, p, q := e[i], e[1-i], f[1-j]
				u, v := across(axis)
				sameQuadrant := (p[u] > shared[u]) == (q[u] > shared[u]) && (p[v] > shared[v]) == (q[v] > shared[v])
				return sameQuadrant && turn(shared, p, q, axis) == 0
			}
		}
	}
	return turn(e[0], e[1], f[0], axis)*turn(e[0], e[1], f[1], axis) <= 0 &&
		turn(f[0], f[1], e[0], axis)*turn(f[0], f[1], e[1], axis) <= 0
}

// outerLoops splits a rim that does not clash into loops with no repeated
// vertex, and counts those that turn as the triangles do.
func (c *chart) outerLoops(s *surface) int {
	// The unused edges that leave each vertex, as linked lists counted from 1.
	first := make(map[int32]int, len(c.rim))
	next := make([]int, len(c.rim))
	for i, edge := range c.rim {
		next[i], first[s.tail(edge)] = first[s.tail(edge)], i+1
	}
	count := 0
	var path []int32
	placeOf := make(map[int32]int) // in path
	for _, edge := range c.rim {
		for v := s.tail(edge); ; {
			if place, seen := placeOf[v]; seen {
				if loopTurn(s, path[place:], c.axis) != -c.sense {
					count++
				}
				for _, w := range path[place:] {
					delete(placeOf, w)
				}
				path = path[:place]
			}
			i := first[v] - 1
			if i < 0 {
				break
			}
			placeOf[v] = len(path)
			path = append(path, v)
			first[v], v = next[i], s.head(c.rim[i])
		}
	}
	return count
}

// loopTurn returns the turn of a simple loop, which is that of its lowest corner.
func loopTurn(s *surface, loop []int32, axis int) int {
	u, v := across(axis)
	lowest := 0
	for i := range loop {
		if p, q := s.point(loop[i]), s.point(loop[lowest]); p[u] < q[u] || p[u] == q[u] && p[v] < q[v] {
			lowest = i
		}
	}
	before, after := loop[(lowest+len(loop)-1)%len(loop)], loop[(lowest+1)%len(loop)]
	return turn(s.point(before), s.point(loop[lowest]), s.point(after), axis)
}
