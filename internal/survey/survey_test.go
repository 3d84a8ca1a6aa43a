package survey

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/export"
	"github.com/pumpsmith/pumpsmith/geometry"
	"github.com/pumpsmith/pumpsmith/geometry/grid"
	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/outside"
)

var (
	designs = flag.Int("designs", 6, "the number of random designs")
	sample  = flag.Int("outside", 0, "the number of them that OpenCASCADE, TetGen and checkMesh judge too")
	cells   = flag.Int("cells", 30_000, "the number of cells in a row's grid")
	keep    = flag.String("keep", "", "a folder in which to save each design's file")
)

func TestSurvey(t *testing.T) {
	var mutex sync.Mutex
	outcomes := map[string]int{}
	t.Cleanup(func() { t.Log(outcomes) })
	for n := range *designs {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			outcome := "failed"
			defer func() {
				mutex.Lock()
				defer mutex.Unlock()
				outcomes[outcome]++
			}()
			r, err := randomDesign(n)
			if err == nil {
				save(t, r, n)
				err = try(t, r, n < *sample)
			}
			switch {
			case err == nil && !t.Failed():
				outcome = "sound"
			case r.isBlamed(err):
				outcome = "refused"
				t.Logf("refused: %v\n%v", err, r)
			default:
				t.Errorf("%v\n%v", err, r)
			}
		})
	}
}

func save(t *testing.T, r request, n int) {
	if spec, err := r.spec(); err == nil && *keep != "" {
		if err := os.WriteFile(filepath.Join(*keep, fmt.Sprint(n, ".yaml")), spec.YAML(), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// isBlamed reports whether an error is a refusal in which each problem is one of a pinned key.
func (r request) isBlamed(err error) bool {
	refusal, ok := errors.AsType[*design.InputError](err)
	return ok && !slices.ContainsFunc(refusal.Problems, func(p design.Problem) bool {
		return !slices.ContainsFunc(r.pins, func(pin string) bool { return strings.HasPrefix(pin, p.Key+"=") })
	})
}

// try builds a design's solids and grids, which the program's own validators pass or refuse.
func try(t *testing.T, r request, judged bool) error {
	pump, err := r.size()
	if err != nil {
		return err
	}
	bodies, err := geometry.Build(t.Context(), pump, geometry.Options{})
	if err != nil {
		return err
	}
	grids, err := grid.Build(t.Context(), pump, grid.Options{Cells: *cells})
	if err != nil {
		return err
	}
	for _, g := range grids {
		if g.Quality.Skewness > 4 {
			return fmt.Errorf("checkMesh would fail the %s for a skewness of %.1f", g.Name, g.Quality.Skewness)
		}
		for _, warning := range g.Quality.Warnings() {
			t.Logf("warned of the %s: %s\n%v", g.Name, warning, r)
		}
	}
	if judged {
		judge(t, pump, bodies)
	}
	return nil
}

func judge(t *testing.T, pump *design.Pump, bodies []geometry.Body) {
	dir := t.TempDir()
	paths, err := export.Write(t.Context(), dir, pump, bodies, export.Options{Formats: []export.Format{export.STL, export.STEP}})
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		if body, isMesh := strings.CutSuffix(filepath.Join(dir, path), ".stl"); isMesh {
			expect.Near(t, path+": its volume over the STEP's", outside.CheckSTL(t, body+".stl").Volume/outside.CheckSTEP(t, body+".step").Volume, 1, 0.005)
		}
	}
	options := export.GridOptions{Options: grid.Options{Cells: *cells}, Formats: []export.GridFormat{export.OpenFOAM, export.OpenFOAMElements}}
	if _, err := export.WriteGrids(t.Context(), dir, pump, options); err != nil {
		t.Fatal(err)
	}
	cases, _ := filepath.Glob(filepath.Join(dir, "openfoam*"))
	for _, folder := range cases {
		outside.CheckMesh(t, folder)
	}
}
