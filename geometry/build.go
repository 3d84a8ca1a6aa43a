// Package geometry builds a sized pump's parts, and the volumes of fluid between them, as
// solids. Lengths are in millimetres.
package geometry

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/brep"
)

// mm is the number of millimetres in a design's unit of length.
const mm = 1000

// Body is one solid, in its first place in the pump. It has passed the validator.
type Body struct {
	Name string
	// Fluid tells a volume of the pumped fluid from a part.
	Fluid bool
	// Solid is the exact shape, for package step to write.
	Solid *brep.Solid
	Mesh  *mesh.Mesh
	// Shifts move it to each of its places in the pump. The first is zero, and most bodies have no other.
	Shifts []r3.Vec
}

// Options tune a build. The zero value gives the defaults.
type Options struct {
	// Tolerance is the meshes' greatest distance from the true surface. The default is
	// 0.02 mm for an impeller of 250 mm, and in proportion for others.
	Tolerance float64
}

// The default tolerance, and the range of stated ones, over the impeller's diameter.
// Triangles grow in number as the tolerance's inverse: the finest gives some ten million.
const (
	defaultTolerance  = 0.02 / 250
	finestTolerance   = defaultTolerance / 25
	coarsestTolerance = defaultTolerance * 50
)

// Build returns a pump's parts and fluid volumes. If its dimensions give no sound solid,
// or the options are wrong, the error is a *design.InputError.
func Build(ctx context.Context, pump *design.Pump, options Options) ([]Body, error) {
	d2 := mm * pump.Impeller.OutletDiameter
	tolerance := options.Tolerance
	if tolerance == 0 {
		tolerance = defaultTolerance * d2
	}
	if !(tolerance >= finestTolerance*d2 && tolerance <= coarsestTolerance*d2) {
		return nil, problem("tolerance", fmt.Sprintf("%.3g mm is out of range for an impeller of %.4g mm", tolerance, d2),
			fmt.Sprintf("use %.2g mm to %.2g mm", 1.05*finestTolerance*d2, 0.95*coarsestTolerance*d2))
	}
	recipes := assemblyOf(pump)
	bodies, faults := make([]Body, len(recipes)), make([]error, len(recipes))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0) + 1)    // which bounds the memory too
	for i, r := range slices.Backward(recipes) { // the casings take longest, and come last
		group.Go(func() error {
			bodies[i], faults[i] = r.build(ctx, pump.Rotation, tolerance)
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	for i, err := range faults {
		if err != nil {
			return nil, problem("", fmt.Sprintf("these dimensions give no sound %s: %v", bodies[i].label(), err), unsoundRemedy)
		}
	}
	return bodies, checkApart(bodies, tolerance)
}

const unsoundRemedy = "leave the pinned dimensions near that place to the program, or move them toward its choices"

func (b Body) label() string {
	if b.Fluid {
		return "fluid volume in the " + b.Name
	}
	return b.Name
}

func problem(key, cause, remedy string) error {
	return &design.InputError{Problems: []design.Problem{{Key: key, Cause: cause, Remedy: remedy}}}
}

// build makes the body for clockwise rotation, and mirrors that for the other.
func (r recipe) build(ctx context.Context, rotation design.Rotation, tolerance float64) (body Body, err error) {
	body = Body{Name: r.name, Fluid: r.fluid, Shifts: []r3.Vec{{}}}
	frame := brep.World
	if rotation == design.Counterclockwise {
		frame = brep.Mirror
	}
	if r.places != nil {
		for _, place := range r.places[1:] {
			body.Shifts = append(body.Shifts, frame.Direction(r3.Sub(place, r.places[0])))
		}
		frame = frame.At(frame.Point(r.places[0]))
	}
	for _, detail := range []float64{1, 1.6, 2.5, 4} {
		if err = ctx.Err(); err != nil {
			return body, err
		}
		var b brep.Builder
		r.faces(&b, detail)
		if body.Solid, err = b.Solid(); err == nil {
			if frame != brep.World {
				body.Solid = brep.Placed(body.Solid, frame)
			}
			body.Mesh, err = brep.Tessellate(body.Solid, tolerance)
		}
		if _, gap := errors.AsType[*brep.GapError](err); !gap {
			break
		}
	}
	if err != nil {
		return body, err
	}
	// A coarse mesh can cross itself where the solid does not: a finer one is within the tolerance too.
	err = body.Mesh.Validate()
	for try := 0; err != nil && try < 2 && len(body.Mesh.Triangles) < 1e6; try++ {
		tolerance /= 3
		if body.Mesh, err = brep.Tessellate(body.Solid, tolerance); err != nil {
			return body, err
		}
		err = body.Mesh.Validate()
	}
	return body, err
}
