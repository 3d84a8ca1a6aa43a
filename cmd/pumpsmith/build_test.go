package main

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/pumpsmith/pumpsmith/internal/expect"
)

func isSolidFile(name string) bool {
	return slices.Contains([]string{".stl", ".step", ".3mf"}, path.Ext(name))
}

func checkSameFiles(t *testing.T, a, b output, names []string) {
	t.Helper()
	expect.Between(t, "the number of files to compare", float64(len(names)), 5, 1000)
	for _, name := range names {
		if !bytes.Equal(a.read(t, name), b.read(t, name)) {
			t.Errorf("%s differs", name)
		}
	}
}

func (o output) solidFiles(t *testing.T) []string {
	return slices.DeleteFunc(o.files(t), func(name string) bool { return !isSolidFile(name) })
}

func TestFlagsAloneBuildAPump(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	got := pumpsmith("build", "--flow", "100 m3/h", "--head", "32 m", "--speed", "2900", "-o", dir)
	if got.status != exitDone || !strings.Contains(got.stdout, "clockwise seen from the drive end") || !strings.Contains(got.stderr, dir) {
		t.Fatalf("%+v", got)
	}
	o := readOutput(t, dir)
	want := []string{"fluid/impeller.step", "fluid/impeller.stl", "fluid/inlet.step", "fluid/inlet.stl", "fluid/volute.step", "fluid/volute.stl",
		"parts/casing.3mf", "parts/casing.step", "parts/casing.stl", "parts/cover.3mf", "parts/cover.step", "parts/cover.stl",
		"parts/impeller.3mf", "parts/impeller.step", "parts/impeller.stl", "pump.step"}
	if !slices.Equal(o.solidFiles(t), want) {
		t.Errorf("the solids are %q", o.solidFiles(t))
	}
	expect.Near(t, "nq", o.SpecificSpeed, 2900*math.Sqrt(100.0/3600)/math.Pow(32, 0.75), 1e-6)
}

func TestResolvedFileBuildsTheSameSolids(t *testing.T) {
	forEachExample(t, func(t *testing.T, o output) {
		checkSameFiles(t, o, buildInto(t, t.TempDir(), o.path("resolved.yaml")), o.solidFiles(t))
	})
}

// It is not parallel, since it changes the whole process.
func TestOneCoreWritesTheSameBytesAsMany(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := buildInto(t, t.TempDir(), examplePath("process"))
	for _, cores := range []int{2, 7} {
		runtime.GOMAXPROCS(cores)
		checkSameFiles(t, one, buildInto(t, t.TempDir(), examplePath("process")), one.files(t))
	}
}

// seededDuty returns the flags of duty i of n. Together they cover nq 10 to 80 and 3 to
// 5000 m³/h, ends included, each at the fastest motor speed that keeps the head under 160 m.
func seededDuty(i, n int) []string {
	flowRank := rand.New(rand.NewPCG(2, 0)).Perm(n)[i]
	nq := 10 * math.Pow(8, float64(i)/float64(n-1))
	flow := 3 * math.Pow(5000.0/3, float64(flowRank)/float64(n-1))
	var rpm, head float64
	for _, rpm = range []float64{2900, 1450, 980, 740, 590} {
		if head = math.Pow(rpm*math.Sqrt(flow/3600)/nq, 4.0/3); head < 160 {
			break
		}
	}
	return []string{"--flow", fmt.Sprintf("%.4g m3/h", flow), "--head", fmt.Sprintf("%.4g m", head), "--speed", fmt.Sprint(rpm)}
}

func TestSeededDutiesBuild(t *testing.T) {
	t.Parallel()
	const count = 30
	for _, i := range dutiesToTry(count) {
		duty := seededDuty(i, count)
		t.Run(strings.ReplaceAll(strings.Join(duty, " "), "/", ""), func(t *testing.T) {
			t.Parallel()
			o := buildInto(t, t.TempDir(), append(duty, "--format", "stl", "--set", "rotation="+[]string{"cw", "ccw"}[i%2])...)
			for _, body := range bodyPaths {
				if err := o.mesh(t, body).Validate(); err != nil {
					t.Errorf("%s: %v", body, err)
				}
			}
			checkOutlet(t, o)
			checkAreas(t, o)
			checkWall(t, o)
		})
	}
}

func TestFormatChoosesTheFiles(t *testing.T) {
	t.Parallel()
	for formats, want := range map[string][]string{
		"step":     {"fluid/impeller.step", "parts/impeller.step", "pump.step"},
		"3MF, stl": {"fluid/impeller.stl", "parts/impeller.3mf", "parts/impeller.stl"},
	} {
		o := buildInto(t, t.TempDir(), examplePath("existing"), "--set", "collector.type=none", "--format", formats)
		if got := o.solidFiles(t); !slices.Equal(got, want) {
			t.Errorf("--format %s writes %q, want %q", formats, got, want)
		}
	}
}

func TestToleranceBoundsTheSagOfTheRim(t *testing.T) {
	t.Parallel()
	for flag, tolerance := range map[string]float64{"": 0.02, "0.1mm": 0.1, "0.0004 in": 0.01016} {
		m := buildInto(t, t.TempDir(), examplePath("existing"), "--set", "impeller.outlet_diameter=250 mm", "--set", "collector.type=none",
			"--format", "stl", "--tolerance", flag).mesh(t, "parts/impeller")
		sag := 0.0
		for _, tri := range m.Triangles {
			if a, b := m.Vertices[tri[0]], m.Vertices[tri[1]]; math.Min(math.Hypot(a.X, a.Y), math.Hypot(b.X, b.Y)) > 124.9999 {
				sag = math.Max(sag, 125-math.Hypot(a.X+b.X, a.Y+b.Y)/2)
			}
		}
		expect.Between(t, "the sag at --tolerance "+flag, sag, 0.25*tolerance, tolerance)
	}
}

func TestInitPrintsFilesThatSize(t *testing.T) {
	t.Parallel()
	inits := [][]string{{"init"}}
	for _, name := range exampleNames() {
		inits = append(inits, []string{"init", name})
	}
	for _, args := range inits {
		printed := pumpsmith(args...)
		if printed.status != exitDone || !strings.HasPrefix(printed.stdout, "#") {
			t.Fatalf("%q: %+v", args, printed)
		}
		sized := pumpsmith("size", writeDesign(t, printed.stdout), "--json")
		if name := append(args, "process")[1]; sized.status != exitDone || sized.stdout != string(example(t, name).read(t, "design.json")) {
			t.Errorf("%q: size gives status %d and not the design.json of build\n%s", args, sized.status, sized.stderr)
		}
	}
}

func TestUnwritableFolderExitsOne(t *testing.T) {
	t.Parallel()
	file := writeDesign(t, "mine")
	got := pumpsmith("build", examplePath("existing"), "--set", "collector.type=none", "-o", file)
	if content, _ := os.ReadFile(file); got.status != exitUnfinished || !strings.Contains(got.stderr, file) || string(content) != "mine" {
		t.Errorf("%+v, and the file holds %q", got, content)
	}
}

func BenchmarkBuildProcess(b *testing.B) {
	b.ReportAllocs()
	dir := b.TempDir()
	for b.Loop() {
		buildInto(b, dir, examplePath("process"))
	}
}
