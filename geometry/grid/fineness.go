package grid

import (
	"cmp"
	"fmt"
	"math"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/internal/blocking"
	"github.com/pumpsmith/pumpsmith/internal/hexgrid"
)

const (
	defaultCells, defaultGrowth = 100_000, 1.25
	// The limits keep a run within the memory of a workstation.
	mostCells, mostPumpCells = 20_000_000, 80_000_000
	leastGrowth, mostGrowth  = 1.05, 2
	leastYPlus, mostYPlus    = 0.1, 1000
	// Beyond these the first cell is below what the walls are held to, or as large as a pump.
	leastFirstCell, mostFirstCell = 1e-7, 0.1
	// These are checkMesh's.
	mostSkewness, mostNonOrthogonality = 4, 70
)

func (o Options) check() error {
	outside := func(value, least, most float64) bool { return value != 0 && !(value >= least && value <= most) }
	switch {
	case o.FirstCell != 0 && o.YPlus != 0:
		return problem("y-plus", "it sets the first cell's height, which is stated too", "give only one of the two")
	case outside(o.FirstCell, leastFirstCell, mostFirstCell):
		return problem("first-cell", fmt.Sprintf("%g mm is out of range", 1000*o.FirstCell), "use 0.0001 mm to 100 mm")
	case outside(o.YPlus, leastYPlus, mostYPlus):
		return problem("y-plus", fmt.Sprintf("%g is out of range", o.YPlus), fmt.Sprintf("use %g to %d", leastYPlus, mostYPlus))
	case outside(o.Growth, leastGrowth, mostGrowth):
		return problem("growth", fmt.Sprintf("%g is out of range", o.Growth), fmt.Sprintf("use %g to %d", leastGrowth, mostGrowth))
	case o.Coarsening < 0 || o.Coarsening > 4:
		return problem("coarsening", fmt.Sprintf("%d is out of range", o.Coarsening), "use 0 to 4")
	}
	return nil
}

// plan is an element's layout, and how to divide it.
type plan struct {
	element
	layout  *blocking.Layout
	options Options
	// wallUnit is the length ν/uτ, estimated.
	wallUnit float64
	// scale turns the layout's cells into the count that a user asks for.
	scale float64
	// thinning is the share of the usual first cell that is taken, unless the options set one.
	thinning float64
}

func newPlan(pump *design.Pump, e element, options Options) plan {
	p := plan{element: e, layout: e.layout(), options: options, wallUnit: wallUnit(pump, e.name), scale: 1 / e.share, thinning: 1}
	p.layout.Close()
	if options.FullWheel && p.layout.Pitch != 0 {
		p.scale *= 2 * math.Pi / p.layout.Pitch
	}
	return p
}

// wallUnit takes an element's walls as flat plates, with cf = 0.0576 Re^−⅕ halfway along them (Schlichting).
func wallUnit(pump *design.Pump, name string) float64 {
	e, omega := flowIn(pump, name), 0.0
	if e.After == "" {
		omega = pump.Speed * math.Pi / 30
	}
	speed := 0.0
	for _, s := range []design.Stream{e.Inlet, e.Outlet} {
		speed += math.Hypot(s.Meridional, s.Swirl-omega*s.Radius) / 2
	}
	viscosity, length := pump.Fluid.Viscosity, pump.Impeller.BladeLength/2
	return viscosity / (speed * math.Sqrt(0.0576/2*math.Pow(speed*length/viscosity, -0.2)))
}

// at returns the fineness of the family's finest grid at a division.
func (p plan) at(division float64) blocking.Fineness {
	o := p.options
	return blocking.Fineness{Division: division, Growth: cmp.Or(o.Growth, defaultGrowth), FirstCell: cmp.Or(o.FirstCell, 2*o.YPlus*p.wallUnit, p.thinning*p.layout.UsualFirstCell()/division)}
}

// unskewed lowers a row's first cell until its skewness is within the limit. Where a blade leans on the hub or
// the shroud, that falls with the cells' height there. One coarse grid decides, so that a family's grids agree.
func (p plan) unskewed() plan {
	const division, margin, thinnest = 1.5, 0.85, 0.125
	if p.layout.Pitch == 0 || p.options.FirstCell != 0 || p.options.YPlus != 0 {
		return p
	}
	for ; p.thinning > thinnest; p.thinning /= 2 {
		if mesh, err := p.layout.Refine(p.at(division), false); err != nil || mesh.Measure().Skewness < margin*mostSkewness {
			break
		}
	}
	return p
}

// refined divides the smoothed layout. Beside a crease or a much longer cell, smooth lines overshoot the layout's
// edges and can cross. So a grid past the limits is made again with tauter lines, for as long as that helps.
func (p plan) refined(mirrored bool) (best *hexgrid.Mesh, quality hexgrid.Quality, err error) {
	f, least := p.fineness(), math.Inf(1)
	for _, f.Tension = range []float64{0, 1.0 / 3, 2.0 / 3, 1} {
		mesh, err := p.layout.Refine(f, mirrored)
		if err != nil {
			return nil, quality, err
		}
		q := mesh.Measure()
		excess := max(q.NonOrthogonality/mostNonOrthogonality, q.Skewness/mostSkewness)
		if isFolded(q) {
			excess = math.Inf(1)
		}
		if excess > 0.99*least {
			break
		}
		if best, quality, least = mesh, q, excess; least <= 1 {
			break
		}
	}
	return best, quality, nil
}

func isFolded(q hexgrid.Quality) bool { return q.Folded > 0 || !(q.LeastVolume > 0) }

func (p plan) coarsening() float64 { return math.Pow(FamilyRatio, float64(p.options.Coarsening)) }

func (p plan) count(division float64) float64 {
	return p.scale * float64(p.layout.Cells(p.at(division)))
}

// fineness returns that which gives the nearest to the cells asked for.
func (p plan) fineness() blocking.Fineness {
	wanted, coarser := float64(cmp.Or(p.options.Cells, defaultCells)), p.coarsening()
	low, high := coarser, 200.0
	for range 24 {
		if middle := math.Sqrt(low * high); p.count(middle) < wanted {
			low = middle
		} else {
			high = middle
		}
	}
	if p.count(high)-wanted < wanted-p.count(low) {
		low = high
	}
	f := p.at(low)
	return blocking.Fineness{Division: f.Division / coarser, FirstCell: f.FirstCell * (math.Pow(f.Growth, coarser) - 1) / (f.Growth - 1), Growth: math.Pow(f.Growth, coarser)}
}

// checkCells refuses a count that some row cannot have. A collector takes as many as it needs.
func checkCells(pump *design.Pump, plans []plan, o Options, whole bool) error {
	least, most, inAll, what := 1.0, float64(mostCells), 0.0, "these grids"
	include := func(p plan) { least = max(least, 100*math.Ceil(p.count(p.coarsening())/100)) }
	for _, p := range plans {
		if p.layout.Pitch == 0 {
			inAll += p.share
		} else {
			include(p)
			inAll += 2 * math.Pi / p.layout.Pitch / p.scale
		}
	}
	if whole {
		most, what = min(most, 1e4*math.Floor(mostPumpCells/inAll/1e4)), "the whole pump's grid"
		for _, e := range elements(pump) { // so that one range holds for all of a pump's grids
			if e.share == 1 {
				include(newPlan(pump, e, o))
			}
		}
	}
	if least > most {
		return problem("growth", "so many layers on the walls are too many cells for "+what, "use a faster growth, or a higher first cell")
	}
	if cells := cmp.Or(o.Cells, defaultCells); float64(cells) < least || float64(cells) > most {
		remedy := fmt.Sprintf("use %.0f to %.0f", least, most)
		if float64(cells) < least && (o.FirstCell != 0 || o.YPlus != 0 || o.Growth != 0) {
			remedy += ", or fewer layers on the walls"
		}
		return problem("cells", fmt.Sprintf("%d is out of range for %s", cells, what), remedy)
	}
	return nil
}
