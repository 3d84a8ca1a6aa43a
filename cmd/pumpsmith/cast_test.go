package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/casting"
	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/measure"
	"github.com/pumpsmith/pumpsmith/internal/outside"
)

// tooled is a folder that cast wrote, with its casting.json.
type tooled struct {
	folder output
	casting.Tooling
}

func castInto(t testing.TB, dir string, args ...string) tooled {
	t.Helper()
	if got := pumpsmith(slices.Concat([]string{"cast", "-o", dir}, args)...); got.status != exitDone {
		t.Fatalf("cast %q: status %d\n%s", args, got.status, got.stderr)
	}
	return readTooled(t, dir)
}

func readTooled(t testing.TB, dir string) tooled {
	t.Helper()
	c := tooled{folder: output{dir: dir}}
	if err := json.Unmarshal(c.folder.read(t, "casting/casting.json"), &c.Tooling); err != nil {
		t.Fatal(err)
	}
	return c
}

func castSTL(t testing.TB, args ...string) tooled {
	t.Helper()
	return castInto(t, t.TempDir(), append(args, "--format", "stl")...)
}

var exampleCasts sync.Map // of *sync.Once, by name

// castExample returns an example's tools, which all tests share.
func castExample(t testing.TB, name string) tooled {
	t.Helper()
	dir := filepath.Join(buildsDir, "cast-"+name)
	once, _ := exampleCasts.LoadOrStore(name, new(sync.Once))
	once.(*sync.Once).Do(func() { castInto(t, dir, examplePath(name)) })
	return readTooled(t, dir)
}

func (c tooled) mesh(t testing.TB, part, body string) *mesh.Mesh {
	return c.folder.mesh(t, "casting/"+part+"/"+body)
}

func (c tooled) part(name string) casting.Part {
	return c.Parts[slices.IndexFunc(c.Parts, func(p casting.Part) bool { return p.Name == name })]
}

// gauge is a body's file, ready for rays.
type gauge struct {
	*mesh.Mesh
	rays *measure.Rays
	name string
}

func gaugeOf(name string, m *mesh.Mesh, scale, turn float64) gauge {
	for i, v := range m.Vertices {
		m.Vertices[i] = r3.Scale(scale, r3.Rotate(v, turn, r3.Vec{Z: 1}))
	}
	return gauge{m, measure.NewRays(m), name}
}

// gauges returns a part's bodies of a kind, with every copy in its place.
func (c tooled) gauges(t *testing.T, p casting.Part, kind casting.Kind, scale float64) (all []gauge) {
	for _, b := range p.Of(kind) {
		for k := range b.Copies {
			all = append(all, gaugeOf(b.Name, c.mesh(t, p.Name, b.Name), scale, 2*math.Pi*float64(k)/float64(b.Copies)))
		}
	}
	return all
}

// runs returns the heights at which a line along z enters and leaves the body.
func (g gauge) runs(x, y float64) (heights []float64) {
	for z := -1e4; ; z += 1e-5 {
		hit, found := g.rays.First(r3.Vec{X: x, Y: y, Z: z}, r3.Vec{Z: 1}, 2e4)
		if !found {
			return heights
		}
		z = hit.Point.Z
		heights = append(heights, z)
	}
}

func (g gauge) holds(p r3.Vec) bool {
	hit, found := g.rays.First(p, r3.Vec{X: 0.3, Y: 0.2, Z: 1}, math.Inf(1))
	return found && !hit.Enters
}

// misses reports whether a point lies outside the body by more than a distance.
func (g gauge) misses(p r3.Vec, distance float64) bool {
	if g.holds(p) {
		return false
	}
	_, near := g.rays.Nearest(p, distance)
	return !near
}

// eachLine visits lines along z that cover a box evenly, with the area that each stands for.
func eachLine(box r3.Box, visit func(x, y, area float64)) {
	const lines = 6000
	size := box.Size()
	for i := range lines {
		u, v := math.Mod(0.5+0.7548776662466927*float64(i), 1), math.Mod(0.5+0.5698402909980532*float64(i), 1)
		visit(box.Min.X+u*size.X, box.Min.Y+v*size.Y, size.X*size.Y/lines)
	}
}

// misfit returns the volume, within a box, in which some bodies are not exactly as many as some others.
func misfit(box r3.Box, these, those []gauge) (volume float64) {
	eachLine(box, func(x, y, area float64) {
		var steps [][2]float64
		for i, g := range slices.Concat(these, those) {
			for k, z := range g.runs(x, y) {
				steps = append(steps, [2]float64{z, float64(1-2*(k%2)) * math.Copysign(1, float64(len(these)-i)-0.5)})
			}
		}
		slices.SortFunc(steps, func(a, b [2]float64) int { return int(math.Copysign(1, a[0]-b[0])) })
		for i, excess := 0, 0.0; i+1 < len(steps); i++ {
			excess += steps[i][1]
			volume += area * math.Abs(excess) * (steps[i+1][0] - steps[i][0])
		}
	})
	return volume
}

func volumeOf(gauges []gauge) (sum float64) {
	for _, g := range gauges {
		sum += g.Volume()
	}
	return sum
}

// checkDraws fails if sand would lie between two runs of a piece. A mesh's facets may make a sliver of that.
func checkDraws(t *testing.T, g gauge, tolerance float64) {
	t.Helper()
	measure.SampleAll(g.Mesh, 6000, func(point, normal r3.Vec, _ float64) {
		sand := r3.Add(point, r3.Scale(2*tolerance, normal))
		runs := g.runs(sand.X, sand.Y)
		if !t.Failed() && len(runs) > 2 && sand.Z > runs[0] && sand.Z < runs[len(runs)-1] && g.misses(sand, 1.5*tolerance) {
			t.Errorf("%s holds the sand at %.2f", g.name, sand)
		}
	})
}

// checkTools measures a pump's tools on their files.
func checkTools(t *testing.T, c tooled) {
	t.Helper()
	growth := 1 / (1 - c.Shrinkage)
	for _, p := range c.Parts {
		t.Run(p.Name, func(t *testing.T) {
			raw, patterns, core, box := c.gauges(t, p, casting.Raw, growth), c.gauges(t, p, casting.Pattern, 1), c.gauges(t, p, casting.Core, 1), c.gauges(t, p, casting.CoreBox, 1)
			for _, b := range p.Bodies {
				if err := c.mesh(t, p.Name, b.Name).Validate(); err != nil {
					t.Errorf("%s: %v", b.Name, err)
				}
				if i := slices.IndexFunc(b.Faces, func(f casting.Face) bool { return f.Undercut > 0 }); i >= 0 {
					t.Errorf("%s: %+v", b.Name, b.Faces[i])
				}
			}
			for _, g := range slices.Concat(patterns, box) {
				checkDraws(t, g, c.Tolerance)
			}

			bounds := patterns[0].Bounds()
			for _, g := range patterns {
				bounds = bounds.Union(g.Bounds())
			}
			expect.Near(t, "the pattern less the core, over the casting", (volumeOf(patterns)-volumeOf(core))/raw[0].Volume(), 1, 0.01)
			// Here the dowel holes and the gaps round the prints add up.
			expect.Between(t, "their misfit", misfit(bounds, patterns, slices.Concat(raw, core))/raw[0].Volume(), 0, 0.035)

			finished := c.gauges(t, p, casting.Investment, 1)[0]
			measure.SampleAll(finished.Mesh, 8000, func(point, normal r3.Vec, _ float64) {
				if metal := r3.Sub(point, r3.Scale(2*c.Tolerance, normal)); !t.Failed() && finished.holds(metal) && raw[0].misses(metal, c.Tolerance/2) {
					t.Errorf("the finished part stands out of the casting at %.2f", r3.Scale(1/growth, metal))
				}
			})
			if core != nil {
				checkFills(t, core[0], slices.Concat(box, c.gauges(t, p, casting.LooseVane, 1)))
			}
			named := slices.ContainsFunc(p.Warnings, func(w string) bool { return strings.Contains(w, "cannot be drawn") })
			if named != (len(p.Of(casting.LooseVane)) > 0) {
				t.Errorf("warnings: %q", p.Warnings)
			}
		})
	}
}

// checkFills fails unless core and box leave no gap and do not overlap, on the lines that pass through the core.
func checkFills(t *testing.T, core gauge, box []gauge) {
	t.Helper()
	wrong := 0.0
	eachLine(core.Bounds(), func(x, y, area float64) {
		sand := core.runs(x, y)
		if sand == nil {
			return
		}
		all := slices.Clone(sand)
		for _, g := range box {
			all = append(all, g.runs(x, y)...)
		}
		var starts, ends []float64
		for i := 0; i+1 < len(all); i += 2 {
			starts, ends = append(starts, all[i]), append(ends, all[i+1])
		}
		slices.Sort(starts)
		slices.Sort(ends)
		for i, start := range starts[1:] {
			// Dowel holes lie between two pieces, clear of the core.
			if slices.ContainsFunc(sand, func(z float64) bool { return z == start || z == ends[i] }) || start < ends[i] {
				wrong += area * math.Abs(start-ends[i])
			}
		}
	})
	expect.Between(t, "the core's misfit in its box", wrong/core.Volume(), 0, 0.01)
}

func TestCastEveryExample(t *testing.T) {
	t.Parallel()
	endSuction := "impeller casing"
	for name, want := range map[string]string{
		"process": endSuction, "low-nq": endSuction, "high-nq": endSuction, "existing": endSuction, "shaped": endSuction,
		"drainage": "impeller diffuser casing", "ercoftac": "impeller diffuser", "multistage": "impeller later-impeller diffuser last-diffuser casing",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := castExample(t, name)
			var parts []string
			for _, p := range c.Parts {
				parts = append(parts, p.Name)
			}
			if got := strings.Join(parts, " "); got != want {
				t.Errorf("cast %s", got)
			}
			if fast := len(c.part("impeller").Of(casting.LooseVane)) == 0; fast != (name == "low-nq" || name == "shaped" || name == "ercoftac") {
				t.Errorf("the vanes stand fast: %v", fast)
			}
			checkTools(t, c)
		})
	}
}

func TestCastSeededDuties(t *testing.T) {
	t.Parallel()
	const count = 20
	for _, i := range dutiesToTry(count) {
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			t.Parallel()
			checkTools(t, castSTL(t, append(seededDuty(i, count), "--set", "rotation="+[]string{"cw", "ccw"}[i%2],
				"--set", "collector.section="+[]string{"circular", "trapezoidal", "rectangular"}[i%3], "--set", fmt.Sprint("casting.draft=", []float64{1.5, 0.5, 3, 0, 2}[i%5]))...))
		})
	}
}

func TestCastEveryElement(t *testing.T) {
	t.Parallel()
	for name, settings := range elements {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkTools(t, castSTL(t, elementArguments(t, settings, 9+len(name)%9)...))
		})
	}
}

func TestCastPassesOutsideChecks(t *testing.T) {
	t.Parallel()
	for _, pair := range sample([][2]string{{"process", "impeller"}, {"existing", "casing"}}, [][2]string{{"low-nq", "impeller"}, {"multistage", "diffuser"}}...) {
		name, part := pair[0], pair[1]
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := castExample(t, name)
			for _, b := range c.part(part).Bodies {
				if path := c.folder.path("casting/" + part + "/" + b.Name); b.Kind != casting.Investment && b.Kind != casting.Raw {
					outside.CheckSTL(t, path+".stl")
					expect.Near(t, b.Name+"'s volume", outside.CheckSTEP(t, path+".step").Volume, b.Volume, 0.005*b.Volume)
				}
			}
		})
	}
}

func TestCastGivesTheSameBytes(t *testing.T) {
	t.Parallel()
	first := castExample(t, "process")
	checkSameFiles(t, first.folder, castInto(t, t.TempDir(), examplePath("process"), "--alloy", "Gray Iron").folder, first.folder.files(t))
}

func TestCastRefusesBadInput(t *testing.T) {
	t.Parallel()
	for flags, want := range map[string]string{
		"--alloy brass":                        "grey-iron, ductile-iron, carbon-steel, stainless-steel, bronze, aluminium",
		"--set casting.shrinkage=2":            "casting.shrinkage: ",
		"--set casting.draft=20":               "casting.draft: ",
		"--set casting.machining_stock=3":      "casting.machining_stock: ",
		"--set casting.machining_stock=30mm":   "too much for an impeller",
		"--set casting.print_clearance=-1mm":   "casting.print_clearance: ",
		"--tolerance 5mm":                      "out of range",
		"--set collector.type=none --format x": `"x" is not a format`,
	} {
		dir := filepath.Join(t.TempDir(), "out")
		got := pumpsmith(slices.Concat([]string{"cast", examplePath("process"), "-o", dir}, strings.Fields(flags))...)
		if _, err := os.Stat(dir); got.status != exitBadInput || !strings.Contains(got.stderr, want) || !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s: %+v, %v", flags, got, err)
		}
	}
}

func benchmarkCast(b *testing.B, name string) {
	b.ReportAllocs()
	dir := b.TempDir()
	for b.Loop() {
		castInto(b, dir, examplePath(name))
	}
}

func BenchmarkCastProcess(b *testing.B)    { benchmarkCast(b, "process") }
func BenchmarkCastMultistage(b *testing.B) { benchmarkCast(b, "multistage") }
