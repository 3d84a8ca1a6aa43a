package brep

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/solve"
	"github.com/pumpsmith/pumpsmith/internal/spline"
)

const (
	// sagShare is the share of the tolerance that the sag along each of a cell's two
	// directions may take. The rest covers curvature that peaks between probes.
	sagShare = 0.45
	// largestTurn keeps small radii round, however coarse the tolerance. In radians.
	largestTurn = 0.4
	// probes is the number of even stretches of a parameter in which a density is taken.
	probes = 32
)

// density is the number of segments wanted per unit of a parameter, in each even stretch of it.
type density [probes]float64

// need raises the density on both sides of probe i, from 0 to probes, to hold a curve's
// sag, which is bend·Δt²/8.
func (d *density) need(i int, bend, speed, sag float64) {
	wanted := max(math.Sqrt(bend/(8*sag)), bend/(speed*largestTurn))
	before, after := max(i-1, 0), min(i, probes-1)
	d[before], d[after] = max(d[before], wanted), max(d[after], wanted)
}

// include raises the density to another one, which runs the opposite way if backward.
func (d *density) include(other *density, backward bool) {
	for i := range d {
		k := i
		if backward {
			k = probes - 1 - i
		}
		d[i] = max(d[i], other[k])
	}
}

// steps returns parameters from 0 to 1 that meet the density.
func (d density) steps() []float64 {
	// A long segment reaches into its neighbours' stretches, so the density may only fall gently.
	graded := func(from float64) float64 { return 1 / (1/from + 0.5/probes) }
	for i := 1; i < probes; i++ {
		d[i] = max(d[i], graded(d[i-1]))
	}
	for i := probes - 2; i >= 0; i-- {
		d[i] = max(d[i], graded(d[i+1]))
	}
	var counts [probes + 1]float64
	for i, perUnit := range d {
		counts[i+1] = counts[i] + max(perUnit, 1e-3)/probes
	}
	if !(counts[probes] < mostSegments) {
		return nil
	}
	ts, even := solve.Steps(0, counts[probes], int(math.Ceil(counts[probes]-1e-9))+1), solve.Steps(0, 1, probes+1)
	for i, count := range ts {
		ts[i] = solve.Table(counts[:], even, count)
	}
	return ts
}

// mostSegments bounds an edge's segments, far above any sound solid's need.
const mostSegments = 20000

// bendAndSpeed returns the part of the second derivative that is square to the first, and the first's length.
func bendAndSpeed(first, second r3.Vec) (bend, speed float64) {
	speed = math.Sqrt(r3.Norm2(first))
	return math.Sqrt(r3.Norm2(r3.Cross(first, second))) / speed, speed
}

func curveDensity(c Curve, sag float64) (d density) {
	switch c := c.(type) {
	case Arc:
		for i := range d {
			d.need(i, c.Radius*c.Sweep*c.Sweep, c.Radius*c.Sweep, sag)
		}
	case Spline:
		d.follow(c.Derivative(), sag)
	}
	return d
}

// follow raises the density to hold the sag of the curve with this derivative.
func (d *density) follow(derivative spline.Curve, sag float64) {
	for i := range probes + 1 {
		bend, speed := bendAndSpeed(derivative.WithTangent(float64(i) / probes))
		d.need(i, bend, speed, sag)
	}
}

// patchDensities returns the densities along u and v that hold a patch's sag.
func patchDensities(p Patch, sag float64) (alongU, alongV density) {
	const lines = 8 // across the patch, in each direction
	var twists [probes + 1][probes + 1]float64
	var sumU, sumV, sumTwist float64
	byU := p.DerivativeU()
	for i := range probes + 1 {
		u := float64(i) / probes
		slopeU, bendU := byU.AcrossWithSlope(u)
		slopeV := p.Across(u).Derivative()
		stride := probes / lines
		if i%stride == 0 {
			stride = 1
		}
		for j := 0; j <= probes; j += stride {
			v := float64(j) / probes
			su, suv := slopeU.WithTangent(v)
			sv, svv := slopeV.WithTangent(v)
			suu, normal := bendU.At(v), r3.Cross(su, sv)
			normal = r3.Scale(1/math.Sqrt(r3.Norm2(normal)), normal)
			a, c := r3.Dot(suu, normal), r3.Dot(svv, normal)
			// In a dome the two sags add up. Elsewhere, and within the surface, each may be twice as large.
			if a*c > 0 {
				alongU.need(i, math.Abs(a), math.Inf(1), sag)
				alongV.need(j, math.Abs(c), math.Inf(1), sag)
			}
			bend, speed := bendAndSpeed(su, suu)
			alongU.need(i, bend, speed, 2*sag)
			sumU += bend
			bend, speed = bendAndSpeed(sv, svv)
			alongV.need(j, bend, speed, 2*sag)
			sumV += bend
			twists[i][j] = math.Abs(r3.Dot(suv, normal))
			sumTwist += twists[i][j]
		}
	}
	// Twist moves a diagonal by twist·Δu·Δv/4, and the better diagonal moves against the sag. So
	// it needs only the cells' area to be small: the direction that is finer anyway provides that.
	ratio := math.Min(math.Sqrt((max(sumU, sumV)+sag)/(min(sumU, sumV)+sag)), math.Max(max(sumU, sumV)/(2*sumTwist+sag), 1))
	if sumV > sumU {
		ratio = 1 / ratio
	}
	for i := range twists {
		for j, twist := range twists[i] {
			if twist > 0 {
				alongU.need(i, twist*ratio, math.Inf(1), sag)
				alongV.need(j, twist/ratio, math.Inf(1), sag)
			}
		}
	}
	return alongU, alongV
}

// spaceEdges returns the parameters at which each edge is sampled. Opposite edges of a
// patch get the same ones, so that each patch is meshed as a grid.
func (s Shell) spaceEdges(sag float64) [][]float64 {
	type link struct {
		edge     int
		backward bool
	}
	opposite := make([][]link, len(s.Edges))
	densities := make([]density, len(s.Edges))
	for _, f := range s.Faces {
		if p, ok := f.Surface.(Patch); ok {
			alongU, alongV := patchDensities(p, sag)
			for k, d := range []*density{&alongU, &alongV} {
				a, b := f.Loops[0][k], f.Loops[0][k+2]
				densities[a.Edge].include(d, a.Backward)
				opposite[a.Edge] = append(opposite[a.Edge], link{b.Edge, a.Backward == b.Backward})
				opposite[b.Edge] = append(opposite[b.Edge], link{a.Edge, a.Backward == b.Backward})
			}
		}
	}
	steps := make([][]float64, len(s.Edges))
	seen := make([]bool, len(s.Edges))
	for first, e := range s.Edges {
		if seen[first] {
			continue
		}
		seen[first] = true
		var shared density
		if len(opposite[first]) == 0 {
			shared = curveDensity(e.Curve, sag)
		}
		rail := []link{{first, false}}
		for i := 0; i < len(rail); i++ {
			shared.include(&densities[rail[i].edge], rail[i].backward)
			for _, next := range opposite[rail[i].edge] {
				if !seen[next.edge] {
					seen[next.edge] = true
					rail = append(rail, link{next.edge, next.backward != rail[i].backward})
				}
			}
		}
		forward := shared.steps()
		for _, l := range rail {
			steps[l.edge] = directedSteps(forward, l.backward)
		}
	}
	return steps
}

func directedSteps(steps []float64, backward bool) []float64 {
	if !backward {
		return steps
	}
	reversed := make([]float64, len(steps))
	for i, t := range steps {
		reversed[len(steps)-1-i] = 1 - t
	}
	return reversed
}
