package export_test

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/export"
	"github.com/pumpsmith/pumpsmith/geometry"
)

func bareImpeller(t *testing.T) (*design.Pump, []geometry.Body) {
	t.Helper()
	pump, err := design.Size(&design.Spec{
		Speed: new(1450.0), Impeller: design.ImpellerSpec{OutletDiameter: new(0.25)}, Collector: design.CollectorSpec{Type: design.NoCollector},
	})
	if err != nil {
		t.Fatal(err)
	}
	bodies, err := geometry.Build(t.Context(), pump, geometry.Options{Tolerance: 0.2})
	if err != nil {
		t.Fatal(err)
	}
	return pump, bodies
}

func TestWriteReplacesItsOwnFilesAndNoOthers(t *testing.T) {
	pump, bodies := bareImpeller(t)
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "notes.txt"), []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	all, err := export.Write(t.Context(), dir, pump, bodies, export.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{"design.json", "resolved.yaml", "pump.step", "parts/impeller.3mf", "fluid/impeller.stl"} {
		if !slices.Contains(all, path) {
			t.Errorf("%s is not among %q", path, all)
		}
	}
	few, err := export.Write(t.Context(), dir, pump, bodies, export.Options{Formats: []export.Format{export.STL, export.STL}})
	if err != nil {
		t.Fatal(err)
	}
	if slices.Contains(few, "pump.step") || len(slices.Compact(slices.Clone(few))) != len(few) {
		t.Errorf("STL alone gives %q", few)
	}
	for _, path := range append(all, "notes.txt") {
		_, err := os.Stat(filepath.Join(dir, path))
		if want := slices.Contains(few, path) || path == "notes.txt"; (err == nil) != want {
			t.Errorf("%s: should exist: %v; error: %v", path, want, err)
		}
	}
}

func TestFailedWriteLeavesNothing(t *testing.T) {
	pump, bodies := bareImpeller(t)
	dir := filepath.Join(t.TempDir(), "out")
	_, err := export.Write(t.Context(), dir, pump, bodies, export.Options{Formats: []export.Format{export.STL, "iges"}})
	if _, ok := errors.AsType[*design.InputError](err); !ok {
		t.Errorf("an unknown format gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := export.Write(ctx, dir, pump, bodies, export.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled write gives %v", err)
	}
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the folder was made: %v", err)
	}
}
