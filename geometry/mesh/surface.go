package mesh

import (
	"fmt"

	"github.com/pumpsmith/pumpsmith/internal/weld"
)

// surface is a mesh as a reader of its file meets it. Half-edge 3t+k leaves
// corner k of triangle t for the next corner.
type surface struct {
	points    [][3]float32
	triangles [][3]int32
	twin      []int32 // of each half-edge; set by pairEdges
}

func newSurface(m *Mesh) *surface {
	points, triangles := weld.Join(m.Vertices, m.Triangles)
	return &surface{points: points, triangles: triangles}
}

func (s *surface) point(v int32) *point { return (*point)(&s.points[v]) }

func (s *surface) triangle(t int32) triangle {
	v := &s.triangles[t]
	return triangle{s.point(v[0]), s.point(v[1]), s.point(v[2])}
}

func (s *surface) bounds() box {
	b := boxAt(s.point(0))
	for v := range s.points {
		b.add(s.point(int32(v)))
	}
	return b
}

func (s *surface) tail(edge int32) int32 { return s.triangles[uint32(edge)/3][uint32(edge)%3] }
func (s *surface) head(edge int32) int32 { return s.triangles[uint32(edge)/3][uint32(edge+1)%3] }

// spoke is a triangle's corner, seen from its vertex.
type spoke struct {
	out, in  int32 // the half-edges that leave the vertex and come to it
	to, from int32 // their other ends
}

// spokes returns all corners, and where those of each vertex start.
func (s *surface) spokes() (all []spoke, starts []int32) {
	starts = make([]int32, len(s.points)+2)
	for t := range s.triangles {
		for _, v := range &s.triangles[t] {
			starts[v+2]++
		}
	}
	for v := 2; v < len(starts); v++ {
		starts[v] += starts[v-1]
	}
	all = make([]spoke, 3*len(s.triangles))
	place := func(v int32, sp spoke) {
		all[starts[v+1]] = sp
		starts[v+1]++
	}
	for t := range s.triangles {
		a, b, c, edge := s.triangles[t][0], s.triangles[t][1], s.triangles[t][2], int32(3*t)
		place(a, spoke{edge, edge + 2, b, c})
		place(b, spoke{edge + 1, edge, c, a})
		place(c, spoke{edge + 2, edge + 1, a, b})
	}
	return all, starts
}

// pairEdges finds each half-edge's twin. It fails unless the triangles round
// every vertex form one closed fan, all running the same way.
func (s *surface) pairEdges() error {
	all, starts := s.spokes()
	s.twin = make([]int32, len(all))
	// comesFrom[w] is 1 + the last spoke seen that comes from w. Spokes are seen
	// in order, so those of earlier vertices need no clearing.
	comesFrom := make([]int32, len(s.points))
	for v := range int32(len(s.points)) {
		start, end := starts[v], starts[v+1]
		for i := start; i < end; i++ {
			from := all[i].from
			if comesFrom[from] > start {
				return s.edgeFault(v, from, all[start:end])
			}
			comesFrom[from] = i + 1
		}
		steps := int32(0)
		for i := start; steps == 0 || i != start; steps++ {
			next := comesFrom[all[i].to] - 1
			if next < start || steps == end-start {
				return s.fanFault(v, all[start:end])
			}
			s.twin[all[i].out] = all[next].in
			i = next
		}
		if steps != end-start {
			return s.fanFault(v, all[start:end])
		}
	}
	return nil
}

// fanFault says why the spokes of v do not form one closed fan.
func (s *surface) fanFault(v int32, spokes []spoke) error {
	for _, sp := range spokes {
		if err := s.edgeFault(v, sp.to, spokes); err != nil {
			return err
		}
	}
	return fmt.Errorf("the surface is pinched to a point at %v", s.point(v))
}

// edgeFault says what is wrong with the edge from v to w, if anything.
func (s *surface) edgeFault(v, w int32, spokes []spoke) error {
	var out, in int
	for _, sp := range spokes {
		if sp.to == w {
			out++
		}
		if sp.from == w {
			in++
		}
	}
	switch {
	case out+in == 1:
		return fmt.Errorf("the surface is open along the edge %v %v", s.point(v), s.point(w))
	case out+in > 2:
		return fmt.Errorf("%d triangles share the edge %v %v", out+in, s.point(v), s.point(w))
	case out != in:
		return fmt.Errorf("the triangles at the edge %v %v face opposite ways", s.point(v), s.point(w))
	}
	return nil
}

// checkOneBody fails unless every triangle can be reached from the first.
func (s *surface) checkOneBody() error {
	reached := make([]bool, len(s.triangles))
	reached[0] = true
	queue := make([]int32, 1, len(s.triangles))
	for i := 0; i < len(queue); i++ {
		for _, edge := range s.twin[3*queue[i]:][:3] {
			if t := edge / 3; !reached[t] {
				reached[t] = true
				queue = append(queue, t)
			}
		}
	}
	for t := range reached {
		if !reached[t] {
			return fmt.Errorf("there is more than one body: %v is not joined to %v", s.point(s.triangles[t][0]), s.point(0))
		}
	}
	return nil
}
