package mesh

import (
	"cmp"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/weld"
)

const (
	// leastArea, in mm², is that of a square 1 nm wide. Readers take anything
	// smaller for a triangle without area.
	leastArea = 1e-12
	// leastEdge is a fraction of the diagonal of the mesh's bounds. TetGen
	// takes points nearer than this for one.
	leastEdge = 1e-8
)

// Validate returns nil if m is the surface of one solid, and otherwise an
// error that says what is wrong and where.
//
// It judges the mesh as a reader of its STL file meets it, with coordinates
// rounded to float32 and equal vertices joined. That surface must be finite,
// closed, manifold at edges and vertices, connected, and face outward. No
// triangle may be degenerate, and no two may cross or touch except at the
// vertices and the edge that they share. The test for crossing is exact.
func (m *Mesh) Validate() error {
	if len(m.Triangles) == 0 {
		return errors.New("the mesh has no triangles")
	}
	if err := weld.Check(m.Vertices, m.Triangles); err != nil {
		return err
	}
	s := newSurface(m)

	facings := make([]facing, len(s.triangles))
	if err := inParallel(func() error { return s.checkTriangles(facings) }, s.pairEdges); err != nil {
		return err
	}
	var insideOut error
	err := inParallel(
		func() error {
			if m.Volume() <= 0 {
				insideOut = fmt.Errorf("the body at %v is inside out", s.point(0))
			}
			return s.checkOneBody()
		},
		func() error { return s.checkCrossings(s.charts(facings)) },
	)
	// A surface that crosses itself has no inside, so that fault comes first.
	return cmp.Or(err, insideOut)
}

// checkTriangles fails at the first degenerate triangle, and notes which way the others face.
func (s *surface) checkTriangles(facings []facing) error {
	bounds := s.bounds()
	least := leastEdge * leastEdge * r3.Norm2(r3.Sub(bounds.high.vec(), bounds.low.vec()))
	for i := range facings {
		t := s.triangle(int32(i))
		a, b, c := t[0].vec(), t[1].vec(), t[2].vec()
		facings[i] = facingOf(&t)
		if facings[i] == 0 || r3.Norm2(t.normal()) < 4*leastArea*leastArea ||
			r3.Norm2(r3.Sub(a, b)) < least || r3.Norm2(r3.Sub(b, c)) < least || r3.Norm2(r3.Sub(c, a)) < least {
			return fmt.Errorf("the triangle %v is degenerate", t)
		}
	}
	return nil
}

// checkCrossings fails if two triangles clash, in one chart or in two.
func (s *surface) checkCrossings(charts []chart) error {
	trees := make([]*tree, len(charts))
	search := func(a, b int) (err error) {
		trees[a].anyPair(trees[b], func(i, j int32) bool {
			one, other := s.triangle(charts[a].triangles[i]), s.triangle(charts[b].triangles[j])
			if clash(one, other) {
				err = fmt.Errorf("the triangle %v crosses or touches the triangle %v", one, other)
			}
			return err != nil
		})
		return err
	}

	bounds := make([]box, len(charts))
	err := firstError(len(charts), func(c int) error {
		trees[c] = s.treeOf(charts[c].triangles)
		bounds[c] = trees[c].nodes[0].box
		if charts[c].castsSingleShadow(s) {
			return nil
		}
		return search(c, c)
	})
	if err != nil {
		return err
	}

	var pairs [][2]int32
	all := newTree(bounds)
	all.anyPair(all, func(a, b int32) bool {
		pairs = append(pairs, [2]int32{a, b})
		return false
	})
	return firstError(len(pairs), func(i int) error { return search(int(pairs[i][0]), int(pairs[i][1])) })
}

func (s *surface) treeOf(triangles []int32) *tree {
	boxes := make([]box, len(triangles))
	for i, index := range triangles {
		t := s.triangle(index)
		boxes[i] = t.bounds()
	}
	return newTree(boxes)
}
