package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/measure"
)

// mm turns a length of design.json into one of the solids.
const mm = 1000

var (
	pumpExamples = []string{"process", "low-nq", "high-nq", "existing"}
	partNames    = []string{"impeller", "casing", "cover"}
	bodyPaths    = []string{"parts/impeller", "parts/casing", "parts/cover", "fluid/impeller", "fluid/volute"}
)

// buildsDir holds the folders that tests share.
var buildsDir string

func TestMain(m *testing.M) {
	var err error
	if buildsDir, err = os.MkdirTemp("", "pumpsmith-test"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(buildsDir)
	m.Run()
}

// outcome is what a user sees of a command.
type outcome struct {
	status         int
	stdout, stderr string
}

func pumpsmith(args ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(context.Background(), args, &stdout, &stderr)
	return outcome{status, stdout.String(), stderr.String()}
}

func examplePath(name string) string { return filepath.Join("examples", name+".yaml") }

// output is a folder that build wrote, with its design.json.
type output struct {
	dir string
	design.Pump
}

func buildInto(t testing.TB, dir string, args ...string) output {
	t.Helper()
	if got := pumpsmith(slices.Concat([]string{"build", "-o", dir}, args)...); got.status != exitDone {
		t.Fatalf("build %q: status %d\n%s", args, got.status, got.stderr)
	}
	return readOutput(t, dir)
}

func readOutput(t testing.TB, dir string) output {
	t.Helper()
	o := output{dir: dir}
	if err := json.Unmarshal(o.read(t, "design.json"), &o.Pump); err != nil {
		t.Fatal(err)
	}
	return o
}

var exampleBuilds sync.Map // of *sync.Once, by name

// example returns an example built as it is written, which all tests share.
func example(t testing.TB, name string) output {
	t.Helper()
	dir := filepath.Join(buildsDir, name)
	once, _ := exampleBuilds.LoadOrStore(name, new(sync.Once))
	once.(*sync.Once).Do(func() { buildInto(t, dir, examplePath(name)) })
	return readOutput(t, dir)
}

// variant returns an example's STL files, built with some keys set.
func variant(t testing.TB, name string, settings ...string) output {
	t.Helper()
	args := []string{examplePath(name), "--format", "stl"}
	for _, s := range settings {
		args = append(args, "--set", s)
	}
	return buildInto(t, t.TempDir(), args...)
}

func forEachExample(t *testing.T, test func(t *testing.T, o output)) {
	forExamples(t, pumpExamples, test)
}

func forExamples(t *testing.T, names []string, test func(t *testing.T, o output)) {
	t.Parallel()
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, example(t, name))
		})
	}
}

func (o output) path(name string) string { return filepath.Join(o.dir, filepath.FromSlash(name)) }

func (o output) read(t testing.TB, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(o.path(name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func (o output) mesh(t testing.TB, body string) *mesh.Mesh {
	t.Helper()
	m, err := measure.ParseSTL(o.read(t, body+".stl"))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// files returns the sorted paths of the files that are not hidden.
func (o output) files(t testing.TB) (paths []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(o.dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(path, ".") {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(paths)
	return paths
}

// turn is +1 if the impeller turns by the right-hand rule about +z, and −1 if not.
func (o output) turn() float64 {
	if o.Rotation == design.Counterclockwise {
		return -1
	}
	return 1
}

func writeDesign(t testing.TB, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "pump.yaml")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}
