package main

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/outside"
)

func TestTetGenAndOpenCASCADEAcceptEveryBody(t *testing.T) {
	forEachExample(t, func(t *testing.T, o output) {
		for _, body := range bodyPaths {
			t.Run(body, func(t *testing.T) {
				t.Parallel()
				stl, step := outside.CheckSTL(t, o.path(body+".stl")), outside.CheckSTEP(t, o.path(body+".step"))
				expect.Near(t, "the number of solids", float64(step.Solids), 1, 0)
				expect.Between(t, "the number of faces", float64(step.Faces), 3, 1499)
				expect.Near(t, "the STL's volume over the STEP's", stl.Volume/step.Volume, 1, 0.005)
				if body == "parts/impeller" {
					expect.Near(t, "the number of holes through the impeller", float64(stl.Genus), float64(o.Impeller.Blades+1), 0)
					expect.Between(t, "its STL's megabytes", 50e-6*float64(stl.Triangles), 0.1, 10)
				}
				t.Logf("%d faces, gap %.2g mm, %d triangles, volumes %.3f %% apart", step.Faces, step.Tolerance, stl.Triangles, 100*(stl.Volume/step.Volume-1))
			})
		}
	})
}

func TestSTLAndSTEPHaveTheSameBounds(t *testing.T) {
	forExamples(t, sampledExamples(), func(t *testing.T, o output) {
		for _, body := range bodyPaths {
			expect.Near(t, body+": the distance between their bounds", r3.Norm(r3.Sub(o.mesh(t, body).Bounds().Max, outside.STEPBounds(t, o.path(body+".step")).Max)), 0, 0.1)
		}
	})
}

func TestAssemblyHasNamedPartsThatShareNoVolume(t *testing.T) {
	forExamples(t, sampledExamples(), func(t *testing.T, o output) {
		if got := outside.PartNames(t, o.path("pump.step")); !slices.Equal(got, partNames) {
			t.Errorf("the parts are %q, want %q", got, partNames)
		}
		for _, pair := range outside.CommonVolumes(t, o.path("pump.step")) {
			expect.Near(t, "the volume common to "+pair.A+" and "+pair.B, pair.Volume, 0, 1e-6)
		}
	})
}

func TestGmshFillsTheFluid(t *testing.T) {
	forExamples(t, sampledExamples(), func(t *testing.T, o output) {
		for _, body := range []string{"fluid/impeller", "fluid/volute"} {
			count, volume := outside.FillWithTetrahedra(t, o.path(body+".step"))
			expect.Near(t, body+": the tetrahedra's volume over the STL's", volume/o.mesh(t, body).Volume(), 1, 0.02)
			t.Logf("%s: %d tetrahedra", body, count)
		}
	})
}

func TestSlicerReadsTheParts(t *testing.T) {
	forEachExample(t, func(t *testing.T, o output) {
		for _, part := range partNames {
			report, m := outside.Check3MF(t, o.path("parts/"+part+".3mf")), o.mesh(t, "parts/"+part)
			expect.Near(t, part+": the slicer's volume over the STL's", report.Volume/m.Volume(), 1, 0.002)
			expect.Near(t, part+": the miss of its size", r3.Norm(r3.Sub(report.Size, m.Bounds().Size())), 0, 0.01)
		}
	})
}
