package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/grid"
	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/outside"
)

const elementCases = "openfoam,openfoam-elements"

// gridInto writes grids of few cells, unless the arguments say otherwise.
func gridInto(t testing.TB, dir string, args ...string) output {
	t.Helper()
	if got := pumpsmith(slices.Concat([]string{"grid", "-o", dir, "--cells", "20000"}, args)...); got.status != exitDone {
		t.Fatalf("grid %q: status %d\n%s", args, got.status, got.stderr)
	}
	return output{dir: dir}
}

func (o output) quality(t testing.TB, path string) (q grid.Quality) {
	t.Helper()
	if err := json.Unmarshal(o.read(t, path), &q); err != nil {
		t.Fatal(err)
	}
	return q
}

// cases returns the names of the elements that have a case, with their folders.
func (o output) cases(t testing.TB) map[string]string {
	folders, _ := filepath.Glob(o.path("openfoam*"))
	cases := map[string]string{}
	for _, folder := range folders {
		name, other := strings.CutPrefix(filepath.Base(folder), "openfoam-")
		if !other {
			name = "impeller"
		}
		cases[name] = filepath.Base(folder)
	}
	if len(cases) == 0 {
		t.Fatalf("%s has no case", o.dir)
	}
	return cases
}

// mostNonOrthogonal returns the limit for an element, in degrees.
func mostNonOrthogonal(o output, name string) float64 {
	impeller := o.Impeller
	if name == "later-impeller" {
		impeller = o.LaterStages.Impeller
	}
	switch {
	case name == "volute" || name == "collector" || name == "pump":
		return 70
	case !strings.HasSuffix(name, "impeller") || !impeller.Twisted:
		return 45
	case o.SpecificSpeed <= 50:
		return 65
	}
	return 70
}

// checkCases has checkMesh judge each case, and holds our own figures to its.
func checkCases(t *testing.T, o output, args []string) {
	sized := pumpsmith(append([]string{"size", "--json"}, args...)...)
	if err := json.Unmarshal([]byte(sized.stdout), &o.Pump); err != nil {
		t.Fatal(err, sized.stderr)
	}
	for name, folder := range o.cases(t) {
		ours := o.quality(t, folder+"/quality.json")
		expect.Between(t, name+": non-orthogonality", float64(ours.NonOrthogonality), 0, mostNonOrthogonal(o, name))
		theirs := outside.CheckMesh(t, o.path(folder))
		expect.Near(t, name+": cells", float64(ours.Cells), float64(theirs.Cells), 0)
		expect.Near(t, name+": checkMesh's non-orthogonality", theirs.NonOrthogonality, float64(ours.NonOrthogonality), 0.01)
		expect.Near(t, name+": checkMesh's skewness", theirs.Skewness, ours.Skewness, 0.01)
		if name != "pump" { // the ratio depends on a cell's bearing, and we measure one passage of a wheel
			expect.Near(t, name+": checkMesh's aspect ratio, over ours", theirs.AspectRatio/ours.AspectRatio, 1, 0.001)
		}
		expect.Near(t, name+": checkMesh's volume, over ours", theirs.Volume/ours.Volume, 1, 1e-6)
		t.Logf("%s, nq %.0f, twisted %v: %.1f°, skewness %.1f", name, o.SpecificSpeed, o.Impeller.Twisted, theirs.NonOrthogonality, theirs.Skewness)
	}
}

// checkVolumes compares each grid with its fluid solid.
func checkVolumes(t *testing.T, o output, args []string) {
	solids := buildInto(t, t.TempDir(), slices.Concat(args, []string{"--format", "stl"})...)
	for name, folder := range o.cases(t) {
		if name == "pump" {
			continue
		}
		q, solid := o.quality(t, folder+"/quality.json"), solids.mesh(t, "fluid/"+name)
		want := solid.Volume()
		if name == "return-vanes" || name == "diffuser" && solids.Crossover != nil && solids.Crossover.Type == "vaned" {
			want -= pipeToNextEye(solids, solid.Vertices)
		}
		if name == "return-vanes" {
			want += solids.mesh(t, "fluid/crossover").Volume()
		}
		got := mm * mm * mm * (q.Volume - q.ExtensionVolume) * float64(q.Passages)
		expect.Near(t, name+": the grid's volume over the solid's", got/want, 1, 0.01)
		t.Logf("%s: the grid has %.4f of the solid's volume", name, got/want)
	}
}

// pipeToNextEye returns the volume of a return channel's solid past the end of its turn, where the grid's extension starts.
func pipeToNextEye(o output, vertices []r3.Vec) float64 {
	next := o.LaterStages.Impeller
	mouth, boss := mm*(next.EyeDiameter/2+next.TipClearance), mm*next.HubDiameter/2
	eye := slices.MinFunc(vertices, func(p, q r3.Vec) int { return int(math.Copysign(1, p.Z-q.Z)) }).Z
	turned := -mm*(o.Diffuser.OutletWidth/2+2*o.Crossover.InnerRadius+o.ReturnVanes.OutletWidth+o.ReturnVanes.OutletDiameter/2) + mouth
	return math.Pi * (mouth*mouth - boss*boss) * (turned - eye)
}

var noFillets = []string{"--set", "impeller.fillet_radius=0 mm"}

func TestExamplesHaveSoundGrids(t *testing.T) {
	t.Parallel()
	for _, name := range slices.Concat(pumpExamples, elementExamples, []string{"shaped"}) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			args := append([]string{examplePath(name)}, noFillets...)
			o := gridInto(t, t.TempDir(), append(args, "--format", elementCases+",openfoam-pump")...)
			checkVolumes(t, o, args)
			checkCases(t, o, args)
		})
	}
}

func TestSeededDutiesHaveSoundGrids(t *testing.T) {
	t.Parallel()
	outside.Require(t, "checkMesh", "openfoam")
	const count = 30
	for _, seed := range dutiesToTry(count) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			args := append(seededDuty(seed, count), "--set", "rotation="+[]string{"cw", "ccw"}[seed%2])
			checkCases(t, gridInto(t, t.TempDir(), append(args, "--format", elementCases)...), args)
		})
	}
}

func TestEveryElementHasASoundGrid(t *testing.T) {
	t.Parallel()
	for name, settings := range elements {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			args := append(elementArguments(t, settings, 9+len(name)%9), noFillets...)
			o := gridInto(t, t.TempDir(), append(args, "--cells", "30000", "--format", elementCases)...)
			checkVolumes(t, o, args)
			checkCases(t, o, args)
		})
	}
}

func TestLongFlatBladesUnderATipGapHaveASoundGrid(t *testing.T) {
	t.Parallel()
	args := []string{"--flow", "430 m3/h", "--head", "107 m", "--speed", "980", "--set", "impeller.type=semi-open", "--set", "impeller.outlet_diameter=1098 mm"}
	checkCases(t, gridInto(t, t.TempDir(), append(args, "--cells", "30000", "--format", "openfoam")...), args)
}

// firstHeights returns the heights of the first two cells along each line that leaves the blade.
func firstHeights(g plot3D) (heights [][2]float64) {
	for _, side := range g.sides {
		if side.name != "blade" {
			continue
		}
		block := g.blocks[side.faces[0].block]
		for i := range block.size[0] {
			for k := range block.size[2] {
				step := func(j int) float64 { return r3.Norm(r3.Sub(block.at([3]int{i, j + 1, k}), block.at([3]int{i, j, k}))) }
				heights = append(heights, [2]float64{step(0), step(1)})
			}
		}
	}
	return heights
}

func TestWallCellsHaveTheStatedHeightAndGrowth(t *testing.T) {
	t.Parallel()
	o := gridInto(t, t.TempDir(), examplePath("process"), "--only", "impeller", "--format", "plot3d", "--cells", "150000", "--first-cell", "0.01mm", "--growth", "1.3")
	heights, fastest := firstHeights(readPlot3D(t, o, "impeller")), 0.0
	for _, h := range heights {
		expect.Near(t, "the first cell's height", h[0], 1e-5, 1e-7)
		fastest = max(fastest, h[1]/h[0])
	}
	expect.Between(t, "the greatest growth", fastest, 1.25, 1.3)
	expect.Near(t, "the cells over those asked for", float64(o.quality(t, "grid/impeller.quality.json").Cells)/150000, 1, 0.05)
}

func TestAFirstCellThatCannotBeSoHighIsAWarning(t *testing.T) {
	t.Parallel()
	got := pumpsmith("grid", examplePath("process"), "--format", "openfoam", "--cells", "20000", "--first-cell", "20mm", "-o", t.TempDir())
	if got.status != exitDone || !strings.Contains(got.stderr, "warning: impeller: its first cells are only") {
		t.Errorf("status %d\n%s", got.status, got.stderr)
	}
}

func TestAFamilyRefinesEvenly(t *testing.T) {
	t.Parallel()
	o := gridInto(t, t.TempDir(), examplePath("process"), "--only", "impeller", "--format", "su2", "--cells", "150000", "--family")
	for _, pair := range [][2]string{{"fine", "medium"}, {"medium", "coarse"}} {
		fine, coarse := o.quality(t, pair[0]+"/grid/impeller.quality.json"), o.quality(t, pair[1]+"/grid/impeller.quality.json")
		expect.Near(t, "the ratio of the cells' sizes", math.Cbrt(float64(fine.Cells)/float64(coarse.Cells)), 1.4, 0.06)
		expect.Near(t, "the ratio of the first cells", coarse.FirstCell/fine.FirstCell, 1.45, 0.1)
	}
}

func TestAFullWheelIsItsPassages(t *testing.T) {
	t.Parallel()
	args := []string{examplePath("low-nq"), "--only", "impeller", "--format", "openfoam,plot3d"}
	passage := gridInto(t, t.TempDir(), args...).quality(t, "openfoam/quality.json")
	o := gridInto(t, t.TempDir(), append(args, "--full-wheel", "--cells", fmt.Sprint(20000*passage.Passages))...)
	if g := readPlot3D(t, o, "impeller"); g.checkJoins(t) == 0 || g.pitch != 0 {
		t.Error("the wheel has no joins, or periodic ones")
	}
	wheel := outside.CheckMesh(t, o.path("openfoam"))
	expect.Near(t, "the wheel's cells", float64(wheel.Cells), float64(passage.Cells*passage.Passages), 0)
	expect.Near(t, "its volume over the passages'", wheel.Volume/passage.Volume/float64(passage.Passages), 1, 1e-6)
}

func TestTheRangeOfCellsThatIsNamedWorks(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "out")
	for _, cells := range []string{"100", "-5", "999999999"} {
		got := pumpsmith("grid", examplePath("drainage"), "--cells", cells, "-o", dir)
		match := regexp.MustCompile(`--cells: .* use (\d+) to \d+`).FindStringSubmatch(got.stderr)
		if _, err := os.Stat(dir); got.status != exitBadInput || match == nil || err == nil {
			t.Fatalf("%s cells: status %d, and the folder's error is %v\n%s", cells, got.status, err, got.stderr)
		}
		if cells == "100" {
			least := gridInto(t, t.TempDir(), examplePath("drainage"), "--cells", match[1])
			defer func() { outside.CheckMesh(t, least.path("openfoam-pump")) }()
		}
	}
}

func TestBadGridFlagsAreNamed(t *testing.T) {
	t.Parallel()
	for _, flags := range [][]string{
		{"--growth", "0.9"}, {"--growth", "NaN"}, {"--y-plus", "-1"}, {"--y-plus", "0"}, {"--y-plus", "30", "--first-cell", "1mm"}, {"--first-cell", "3"},
		{"--first-cell", "2 m"}, {"--format", "fluent"}, {"--only", "diffuser"}, {"--cells", "0"}, {"--format", "openfoam-elements", "--only", "impeller", "--cells", "20000"},
	} {
		got := pumpsmith(append([]string{"grid", examplePath("process"), "-o", t.TempDir()}, flags...)...)
		if got.status != exitBadInput || !strings.Contains(got.stderr, "error: "+flags[0]+":") {
			t.Errorf("%q: status %d\n%s", flags, got.status, got.stderr)
		}
	}
}

func TestGridsRepeatOnOneCore(t *testing.T) {
	args := []string{examplePath("process"), "--format", "cgns,openfoam"}
	first := gridInto(t, t.TempDir(), args...)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	second := gridInto(t, t.TempDir(), args...)
	for _, file := range first.files(t) {
		if !slices.Equal(first.read(t, file), second.read(t, file)) {
			t.Errorf("%s differs", file)
		}
	}
}

func TestTheOpenFOAMFormatWritesOnlyItsFolder(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	gridInto(t, dir, examplePath("process"), "--only", "impeller")
	for _, file := range gridInto(t, dir, examplePath("process"), "--format", "openfoam").files(t) {
		if !strings.HasPrefix(file, "openfoam/") {
			t.Errorf("%s is there", file)
		}
	}
}

func benchmarkGrid(b *testing.B, cells string) {
	b.ReportAllocs()
	dir := b.TempDir()
	for b.Loop() {
		gridInto(b, dir, examplePath("process"), "--format", "openfoam", "--cells", cells)
	}
}

func BenchmarkGridMillion(b *testing.B)    { benchmarkGrid(b, "1000000") }
func BenchmarkGridTenMillion(b *testing.B) { benchmarkGrid(b, "10000000") }

// BenchmarkBlockMeshMillion is the yardstick: OpenFOAM's own mesher writes a plain box.
func BenchmarkBlockMeshMillion(b *testing.B) {
	for b.Loop() {
		outside.MeshBox(b, 100)
	}
}
