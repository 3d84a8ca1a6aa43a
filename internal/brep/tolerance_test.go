package brep_test

import (
	"testing"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/geometry"
	"github.com/pumpsmith/pumpsmith/internal/brep"
	"github.com/pumpsmith/pumpsmith/internal/expect"
)

func TestPumpMeshesLieWithinTheTolerance(t *testing.T) {
	for _, c := range []struct {
		name, request string
		at250         float64 // the tolerance for an impeller of 250 mm
	}{
		{"twisted", "{speed: 2900, duty: {flow: 100 m3/h, head: 32 m}}", 0.02},
		{"plain", "{speed: 2900, duty: {flow: 25 m3/h, head: 50 m}, impeller: {trailing_edge: round}, collector: {section: trapezoidal}}", 0.02},
		{"wide", "{speed: 1450, duty: {flow: 720 m3/h, head: 20 m}, impeller: {lean: 15}, collector: {section: rectangular}}", 0.05},
		{"coarse", "{speed: 2900, duty: {flow: 60 m3/h, head: 40 m}, impeller: {fillet_radius: 0 mm}}", 0.3},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			spec, err := design.Parse(c.name, []byte(c.request))
			if err != nil {
				t.Fatal(err)
			}
			pump, err := design.Size(spec)
			if err != nil {
				t.Fatal(err)
			}
			tolerance := c.at250 * pump.Impeller.OutletDiameter / 0.25
			bodies, err := geometry.Build(t.Context(), pump, geometry.Options{Tolerance: tolerance})
			if err != nil {
				t.Fatal(err)
			}
			for _, body := range bodies {
				greatest, where := brep.GreatestDistance(t, body.Solid, tolerance)
				t.Logf("%s: %d triangles, %.2f of the tolerance on a %s", body.Name, len(body.Mesh.Triangles), greatest/tolerance, where)
				expect.Between(t, body.Name+": the distance of a "+where, greatest, 0, tolerance)
			}
		})
	}
}
