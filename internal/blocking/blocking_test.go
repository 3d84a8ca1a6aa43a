package blocking

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/hexgrid"
)

// pipe returns a pipe of radius 1 and length 4, beside the z axis. Its core's corners are flat.
func pipe() *Layout {
	end, wall := hexgrid.Patch{Name: "end", Kind: hexgrid.Inlet}, hexgrid.Patch{Name: "wall", Kind: hexgrid.Wall}
	other := hexgrid.Patch{Name: "other", Kind: hexgrid.Outlet}
	plane := func(z float64) *Opening {
		return &Opening{
			Surface: func(x, y float64) (p, byX, byY r3.Vec) { return r3.Vec{X: x, Y: y, Z: z}, r3.Vec{X: 1}, r3.Vec{Y: 1} },
			Locate:  func(p r3.Vec) (x, y float64) { return p.X, p.Y },
		}
	}
	l := Sheathed([]Core{{
		Size: hexgrid.Size{4, 4, 3},
		At: func(i, j, k float64) r3.Vec {
			u, v := i/2-1, j/2-1
			return r3.Vec{X: 5 + u*math.Sqrt(1-v*v/2), Y: v * math.Sqrt(1-u*u/2), Z: 4 * k / 3}
		},
		Patch: func(side int, _ [3]float64) hexgrid.Patch {
			return [6]hexgrid.Patch{wall, wall, wall, wall, end, other}[side]
		},
	}}, map[hexgrid.Patch]*Opening{end: plane(0), other: plane(4)})
	l.Close()
	return l
}

func TestAPipeIsRoundAndNearlySquare(t *testing.T) {
	l := pipe()
	if err := l.Smooth(context.Background()); err != nil {
		t.Fatal(err)
	}
	for _, mirrored := range []bool{false, true} {
		m, err := l.Refine(Fineness{Division: 6, FirstCell: 0.002, Growth: 1.2}, mirrored)
		if err != nil {
			t.Fatal(err)
		}
		q := m.Measure()
		expect.Near(t, "the volume", q.Volume, 4*math.Pi, 0.015)
		expect.Between(t, "the non-orthogonality", q.NonOrthogonality, 0, 40)
		expect.Near(t, "the first cell", q.FirstCell[1], 0.002, 0.0001)
		expect.Between(t, "the growth", q.Growth, 1.17, 1.2)
		for _, face := range m.Faces(hexgrid.Patch{Name: "wall", Kind: hexgrid.Wall}) {
			p := m.Points[face.Quad[0]]
			expect.Near(t, "the wall's radius", math.Hypot(math.Abs(p.X)-5, p.Y), 1, 2e-4)
		}
	}
}

func TestTheEnergysGradientIsItsSlope(t *testing.T) {
	e, random := pipe().energy(), rand.New(rand.NewPCG(1, 2))
	e.scale()
	count := len(e.scales)
	for _, e.softening = range []float64{0, 0.3} {
		x, direction, gradient := make([]float64, count), make([]float64, count), make([]float64, count)
		for i := range x {
			x[i], direction[i] = 0.02*random.NormFloat64(), random.NormFloat64()
		}
		e.at(x, gradient)
		along := func(step float64) float64 {
			moved := make([]float64, count)
			for i := range moved {
				moved[i] = x[i] + step*direction[i]
			}
			return e.at(moved, make([]float64, count))
		}
		slope := 0.0
		for i := range gradient {
			slope += gradient[i] * direction[i]
		}
		expect.Near(t, "the gradient over the slope", slope/((along(1e-6)-along(-1e-6))/2e-6), 1, 1e-5)
	}
}

func TestATangleUnfolds(t *testing.T) {
	l := pipe()
	for n := range l.nodes {
		if p := &l.nodes[n].At; l.nodes[n].On == nil && math.Hypot(p.X-5, p.Y) < 0.01 {
			p.X += 0.7
		}
	}
	if l.energy().leastSquareness() > 0 {
		t.Fatal("it is not tangled")
	}
	if err := l.Smooth(context.Background()); err != nil {
		t.Fatal(err)
	}
	expect.Between(t, "the least squareness", l.energy().leastSquareness(), 0.5, 1)
}

func TestASpanGrowsFromBothWalls(t *testing.T) {
	shares := (&Span{To: 1, Width: 1, Cell: 0.1}).shares(Fineness{Division: 2, FirstCell: 0.001, Growth: 1.3})
	last := len(shares) - 1
	expect.Between(t, "the first cell", shares[1], 0.00095, 0.00101)
	expect.Near(t, "the last cell", 1-shares[last-1], shares[1], 1e-10)
	expect.Between(t, "the growth", shares[2]/shares[1]-1, 1.28, 1.301)
	expect.Between(t, "the middle cell", shares[last/2+1]-shares[last/2], 0.048, 0.0501)
}

func TestTensionDrawsAParabolaToItsChords(t *testing.T) {
	squares := []r3.Vec{{X: 0}, {X: 1}, {X: 4}}
	for tension, want := range map[float64]float64{0: 0.25, 0.5: 0.375, 1: 0.5} {
		got := resample(squares, hexgrid.Size{2, 0, 0}, [3][]float64{{0.25}, {0}, {0}}, tension)
		expect.Near(t, "the value halfway along the first piece", got[0].X, want, 1e-12)
	}
}
