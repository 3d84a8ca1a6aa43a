// Package grid builds body-fitted, multi-block hexahedral grids of a pump's waterway. Lengths are in metres.
package grid

import (
	"context"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/internal/hexgrid"
)

// Grid is the grid of one element, or of several that slide on each other. None of its cells is folded.
type Grid struct {
	// Name is that of the element's fluid volume, or "pump".
	Name string
	// Elements names those that it covers, in the order of the flow, as design.Pump.Waterway does.
	Elements []string
	// Mesh holds the blocks, for package export to write.
	Mesh    *hexgrid.Mesh
	Quality Quality
}

// Quality holds a grid's measures, as finite-volume solvers define them.
type Quality struct {
	Cells  int `json:"cells"`
	Blocks int `json:"blocks"`
	// Passages is how many of the grid make a whole turn.
	Passages int `json:"passages"`

	NonOrthogonality     design.Degrees `json:"non_orthogonality"`
	MeanNonOrthogonality design.Degrees `json:"mean_non_orthogonality"`
	Skewness             float64        `json:"skewness"`
	AspectRatio          float64        `json:"aspect_ratio"`

	// FirstCell is the mean height of the cells on walls, and YPlus an estimate of that at their centres.
	FirstCell float64 `json:"first_cell"`
	YPlus     float64 `json:"y_plus"`
	// Growth is the greatest ratio of the second cell's height on a wall to the first's.
	Growth float64 `json:"growth"`

	// Volume includes the ExtensionVolume, which lies outside the element's fluid solid.
	Volume          float64 `json:"volume"`
	ExtensionVolume float64 `json:"extension_volume"`
}

// Warnings names the measures that are past the limits of OpenFOAM's checkMesh, each with a remedy.
func (q Quality) Warnings() (warnings []string) {
	if q.NonOrthogonality > mostNonOrthogonality {
		warnings = append(warnings, fmt.Sprintf("the non-orthogonality reaches %.0f°, and solvers struggle above 70°; "+
			"leave the pinned dimensions to the program, or try a higher first cell or more cells", q.NonOrthogonality))
	}
	if q.Skewness > mostSkewness {
		warnings = append(warnings, fmt.Sprintf("the skewness reaches %.1f, and checkMesh allows %d; use a lower first cell", q.Skewness, mostSkewness))
	}
	if q.AspectRatio > 1000 {
		warnings = append(warnings, fmt.Sprintf("the aspect ratio reaches %.0f, and checkMesh allows 1000; use more cells, or a higher first cell", q.AspectRatio))
	}
	return warnings
}

// Options tune the grids. The zero value gives the defaults.
type Options struct {
	// Cells is about the number in each blade row's grid; the default is 100,000. A collector has twice as many.
	Cells int
	// FirstCell is the height of the cells on walls. YPlus gives it from the flow instead.
	// With neither, it is in proportion to the other cells.
	FirstCell, YPlus float64
	// Growth is the ratio from one cell's height to the next near walls; the default is 1.25.
	Growth float64
	// FullWheel repeats each row's passage round the axis. Cells then counts them all.
	FullWheel bool
	// Coarsening makes a coarser grid of the same family: each step makes all cells FamilyRatio times as large each way.
	Coarsening int
	// Only, unless empty, names the elements that Build grids.
	Only []string
}

// FamilyRatio is the ratio of the cells' sizes between a family's grids.
const FamilyRatio = 1.4

// Build returns a grid of each of a pump's elements, with extensions, in the order of the flow. If the
// options are wrong, or an element has no sound grid, the error is a *design.InputError.
func Build(ctx context.Context, pump *design.Pump, options Options) ([]Grid, error) {
	grids, err := buildElements(ctx, pump, options)
	return grids, pump.Blame(err, func(other *design.Pump) error {
		_, err := buildElements(ctx, other, options)
		return err
	})
}

func buildElements(ctx context.Context, pump *design.Pump, options Options) ([]Grid, error) {
	all := elements(pump)
	var names []string
	for _, e := range all {
		names = append(names, e.name)
	}
	for _, name := range options.Only {
		if !slices.Contains(names, name) {
			return nil, problem("only", fmt.Sprintf("this pump has no element %q", name), fmt.Sprintf("name any of %q", names))
		}
	}
	return build(ctx, pump, slices.DeleteFunc(all, func(e element) bool { return len(options.Only) > 0 && !slices.Contains(options.Only, e.name) }), options, false)
}

// BuildPump returns one grid of the full wheel and what follows it: up to the discharge, or with several
// stages up to the second eye. Each passage has the cells that Build gives it. A bare impeller has none, and gives nil.
func BuildPump(ctx context.Context, pump *design.Pump, options Options) (*Grid, error) {
	stage := firstStage(pump)
	if stage == nil {
		return nil, nil
	}
	grids, err := build(ctx, pump, stage, options, true)
	if err != nil {
		return nil, pump.Blame(err, func(other *design.Pump) error {
			_, err := build(ctx, other, firstStage(other), options, true)
			return err
		})
	}
	whole := &Grid{Name: "pump", Mesh: &hexgrid.Mesh{}}
	for n, g := range grids {
		whole.Elements = append(whole.Elements, g.Name)
		whole.Mesh.Append(g.Mesh.Wheel(), func(p hexgrid.Patch) hexgrid.Patch {
			if p == inletPatch && n == 0 || p == outletPatch && n == len(grids)-1 {
				return p
			}
			if p == inletPatch || p == outletPatch {
				p.Kind = hexgrid.Interface
			}
			return hexgrid.Patch{Name: hexgrid.PatchOf(g.Name, p.Name), Kind: p.Kind}
		})
		whole.Quality.add(g.Quality.wheel())
	}
	return whole, nil
}

// wheel returns the quality of the whole turn.
func (q Quality) wheel() Quality {
	q.Cells, q.Blocks, q.Volume, q.ExtensionVolume = q.Cells*q.Passages, q.Blocks*q.Passages, q.Volume*float64(q.Passages), q.ExtensionVolume*float64(q.Passages)
	q.Passages = 1
	return q
}

// add takes in another whole turn. Means are by the number of cells.
func (q *Quality) add(other Quality) {
	share := float64(other.Cells) / float64(q.Cells+other.Cells)
	q.MeanNonOrthogonality += design.Degrees(share) * (other.MeanNonOrthogonality - q.MeanNonOrthogonality)
	q.FirstCell, q.YPlus = q.FirstCell+share*(other.FirstCell-q.FirstCell), q.YPlus+share*(other.YPlus-q.YPlus)
	q.Cells, q.Blocks, q.Passages, q.Volume, q.ExtensionVolume = q.Cells+other.Cells, q.Blocks+other.Blocks, 1, q.Volume+other.Volume, q.ExtensionVolume+other.ExtensionVolume
	q.NonOrthogonality, q.Skewness = max(q.NonOrthogonality, other.NonOrthogonality), max(q.Skewness, other.Skewness)
	q.AspectRatio, q.Growth = max(q.AspectRatio, other.AspectRatio), max(q.Growth, other.Growth)
}

func problem(key, cause, remedy string) error {
	return &design.InputError{Problems: []design.Problem{{Key: key, Cause: cause, Remedy: remedy}}}
}

// inParallel runs jobs on all cores, and returns the first job's error of those that fail.
func inParallel(count int, job func(n int) error) error {
	faults := make([]error, count)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for n := range count {
		group.Go(func() error { faults[n] = job(n); return nil })
	}
	group.Wait()
	for _, err := range faults {
		if err != nil {
			return err
		}
	}
	return nil
}

// build makes the elements' grids. whole says that they are to make one of the whole pump.
func build(ctx context.Context, pump *design.Pump, all []element, options Options, whole bool) ([]Grid, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	plans := make([]plan, len(all))
	inParallel(len(all), func(n int) error {
		plans[n] = newPlan(pump, all[n], options)
		return nil
	})
	if err := checkCells(pump, plans, options, whole); err != nil {
		return nil, err
	}
	grids := make([]Grid, len(all))
	return grids, inParallel(len(all), func(n int) (err error) {
		p := plans[n]
		if err = p.layout.Smooth(ctx); err == nil {
			// Thinner cells may need more than were asked for. One grid takes them, but a family would lose its ratio.
			if p = p.unskewed(); p.thinning < 1 && options.Coarsening > 0 {
				if err := checkCells(pump, []plan{p}, options, false); err != nil {
					return err
				}
			}
			grids[n], err = p.grid(ctx, pump.Rotation)
		}
		if err != nil && ctx.Err() == nil {
			return problem("", fmt.Sprintf("there is no sound grid of the %s: %v", all[n].name, err),
				"leave the pinned dimensions near that place to the program, or leave this element out")
		}
		if options.FullWheel && err == nil {
			grids[n].Mesh, grids[n].Quality = grids[n].Mesh.Wheel(), grids[n].Quality.wheel()
		}
		return err
	})
}

// grid divides a smoothed layout.
func (p plan) grid(ctx context.Context, rotation design.Rotation) (Grid, error) {
	mesh, q, err := p.refined(rotation == design.Counterclockwise)
	if err != nil {
		return Grid{}, err
	}
	for b := range mesh.Blocks {
		mesh.Blocks[b].Zone = p.name
	}
	if isFolded(q) || q.PeriodicGap > 1e-8 {
		return Grid{}, fmt.Errorf("its cells fold near (%.1f, %.1f, %.1f) mm", 1000*q.Worst.X, 1000*q.Worst.Y, 1000*q.Worst.Z)
	}
	return Grid{Name: p.name, Elements: []string{p.name}, Mesh: mesh, Quality: Quality{
		Cells: mesh.Cells(), Blocks: len(mesh.Blocks), Passages: mesh.Passages(),
		NonOrthogonality: design.Degrees(q.NonOrthogonality), MeanNonOrthogonality: design.Degrees(q.MeanNonOrthogonality),
		Skewness: q.Skewness, AspectRatio: q.AspectRatio, FirstCell: q.FirstCell[1], YPlus: q.FirstCell[1] / 2 / p.wallUnit, Growth: q.Growth,
		Volume: q.Volume, ExtensionVolume: q.ExtensionVolume + p.margin,
	}}, ctx.Err()
}
