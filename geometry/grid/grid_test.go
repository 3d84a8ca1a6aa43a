package grid

import (
	"errors"
	"testing"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/internal/expect"
)

func sized(t *testing.T, request string) *design.Pump {
	t.Helper()
	spec, err := design.Parse(t.Name(), []byte(request))
	if err != nil {
		t.Fatal(err)
	}
	pump, err := design.Size(spec)
	if err != nil {
		t.Fatal(err)
	}
	return pump
}

const leaningBlades = `{speed: 2900, duty: {flow: 329 m3/h, head: 25.94 m}, impeller: {camber: log-spiral, trailing_edge: under-filed}}`

// Each of these once gave no sound grid.
func TestAwkwardDimensionsHaveGrids(t *testing.T) {
	for name, c := range map[string]struct{ element, request string }{
		"a narrow tangential branch": {"collector", `{stages: 3, speed: 980, duty: {flow: 5.519 m3/h, head: 15.29 m}, construction: api610,
  impeller: {splitters: true, camber: log-spiral}, diffuser: {law: angular-momentum, vanes: 9}, collector: {discharge: tangential}}`},
		"twisted log spirals":            {"impeller", `{speed: 980, duty: {flow: 9.686 m3/h, head: 2.483 m}, impeller: {camber: log-spiral}, diffuser: {type: vaned}}`},
		"blades that lean on the shroud": {"impeller", leaningBlades},
		"plain blades drawn into the eye": {"impeller", `{speed: 980, duty: {flow: 76.68 m3/h, head: 17.48 m}, collector: {type: none},
  impeller: {thickness: 4.7286 mm, outlet_width: 18.312 mm, inlet_diameter: 143.42 mm}}`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			grids, err := Build(t.Context(), sized(t, c.request), Options{Cells: 30_000, Only: []string{c.element}})
			if err != nil || grids[0].Quality.Warnings() != nil {
				t.Errorf("%v, %+v", err, grids)
			}
		})
	}
}

// With smooth lines alone these fold, though only once they are fine enough.
func TestLinesThatWouldCrossAreDrawnTaut(t *testing.T) {
	for name, c := range map[string]struct{ element, request string }{
		"at a rib's nose": {"volute", `{speed: 590, duty: {flow: 68.09 m3/h, head: 2.334 m}, impeller: {side_gap: 3.7389 mm},
  diffuser: {type: vaneless, inlet_width: 30.917 mm}, collector: {type: double-volute, rib_thickness: 6.0664 mm}}`},
		"on a twisted blade": {"impeller", `{speed: 1750, duty: {flow: 12.67 m3/h, head: 2.156 m}, collector: {type: none},
  impeller: {camber: log-spiral, shroud_thickness: 2.7124 mm, inlet_diameter: 43.08 mm, outlet_angle: 22.564 deg}}`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			grids, err := Build(t.Context(), sized(t, c.request), Options{Only: []string{c.element}})
			if err != nil || grids[0].Quality.Warnings() != nil {
				t.Errorf("%v, %+v", err, grids)
			}
		})
	}
}

func TestAFamilyWithALoweredFirstCellKeepsItsRatioOrIsRefused(t *testing.T) {
	pump := sized(t, leaningBlades)
	build := func(cells, coarsening int) ([]Grid, error) {
		return Build(t.Context(), pump, Options{Cells: cells, Coarsening: coarsening, Only: []string{"impeller"}})
	}
	// This many would do with the usual first cell.
	usual := newPlan(pump, elements(pump)[0], Options{Coarsening: 1})
	_, err := build(int(usual.count(FamilyRatio))+100, 1)
	if refusal, ok := errors.AsType[*design.InputError](err); !ok || refusal.Problems[0].Key != "cells" {
		t.Errorf("too few cells gave %v", err)
	}
	var heights [2]float64
	for coarsening := range heights {
		grids, err := build(60_000, coarsening)
		if err != nil {
			t.Fatal(err)
		}
		heights[coarsening] = grids[0].Quality.FirstCell
	}
	expect.Near(t, "the ratio of the first cells", heights[1]/heights[0], FamilyRatio, 0.1)
}
