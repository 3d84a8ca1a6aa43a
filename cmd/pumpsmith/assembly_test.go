package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/measure"
	"github.com/pumpsmith/pumpsmith/internal/outside"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
)

// elementExamples have the elements that an end-suction pump lacks.
var elementExamples = []string{"drainage", "multistage", "ercoftac"}

func (o output) placed(t testing.TB, folder string) []measure.Placed {
	t.Helper()
	bodies, err := measure.ReadAssembly(o.dir, folder)
	if err != nil {
		t.Fatal(err)
	}
	return bodies
}

func triangleOf(m *mesh.Mesh, i int) r3.Triangle {
	return r3.Triangle{m.Vertices[m.Triangles[i][0]], m.Vertices[m.Triangles[i][1]], m.Vertices[m.Triangles[i][2]]}
}

// sag is a little more than two meshes of one surface can be apart.
func (o output) sag() float64 { return 2.5 * 0.02 / 250 * mm * o.Impeller.OutletDiameter }

func checkApart(t *testing.T, parts []measure.Placed) {
	for i, a := range parts {
		for _, b := range parts[:i] {
			if mesh.Overlap(a.Mesh, b.Mesh) {
				t.Errorf("the %s and the %s overlap", a.Name, b.Name)
			}
		}
	}
}

// contact returns the area of a that lies face to face with b.
func (o output) contact(a, b *mesh.Mesh) (area float64) {
	rays := measure.NewRays(b)
	box := b.Bounds()
	for i := range a.Triangles {
		tri := triangleOf(a, i)
		if min(tri[0].Z, tri[1].Z, tri[2].Z) > box.Max.Z+o.sag() || max(tri[0].Z, tri[1].Z, tri[2].Z) < box.Min.Z-o.sag() {
			continue
		}
		// Flat faces have long triangles, so each is judged in many places.
		normal := r3.Unit(tri.Normal())
		n := 1 + int((r3.Norm(r3.Sub(tri[1], tri[0]))+r3.Norm(r3.Sub(tri[2], tri[0])))/(0.02*mm*o.Impeller.OutletDiameter))
		for k := range n {
			u, v := math.Sqrt((float64(k)+0.5)/float64(n)), math.Mod(0.5+0.618034*float64(k+i), 1)
			p := r3.Add(tri[0], r3.Add(r3.Scale(u*v, r3.Sub(tri[1], tri[0])), r3.Scale(u*(1-v), r3.Sub(tri[2], tri[0]))))
			if hit, ok := rays.First(r3.Sub(p, r3.Scale(o.sag(), normal)), normal, 2*o.sag()); ok && r3.Dot(hit.Normal, normal) < -0.99 {
				area += tri.Area() / float64(n)
			}
		}
	}
	return area
}

// passage is a fluid volume, and the least area through which the flow must leave it for the next.
type passage struct {
	name string
	exit float64
}

// flowPath lists the fluid volumes that the pump must have, from suction to discharge.
func (o output) flowPath() (path []passage) {
	ring := func(outer, inner float64) float64 { return math.Pi / 4 * (outer*outer - inner*inner) }
	add := func(name string, exit float64) { path = append(path, passage{name, mm * mm * exit}) }
	i, d := o.Impeller, o.Diffuser
	if o.Casing != nil {
		add("inlet", ring(i.EyeDiameter, i.HubDiameter))
	}
	for stage := range o.Stages {
		name, last := "impeller", stage == o.Stages-1
		if stage > 0 {
			name = "later-impeller"
		}
		// Less the fillets' corners, whose cut is oblique.
		add(name, 0.96*math.Pi*i.OutletDiameter*i.OutletWidth*i.Streamlines[2].Outlet.OpenFraction)
		if d == nil {
			continue
		}
		exit := d.OutletWidth * math.Pi * d.OutletDiameter
		if d.Type == design.Vaned {
			exit -= 1.1 * d.OutletWidth * float64(d.Vanes) * d.Thickness / math.Sin(d.OutletAngle.Radians())
		}
		vaned := o.Stages > 1 && o.Crossover.Type == design.Vaned
		switch {
		case last && vaned:
			add("last-diffuser", exit)
		case last:
			add("diffuser", exit)
		case vaned:
			add("diffuser", ring(o.LaterStages.Impeller.EyeDiameter, i.HubDiameter))
		default:
			add("diffuser", exit)
			add("crossover", math.Pi*d.OutletDiameter*o.ReturnVanes.InletWidth)
			add("return-vanes", ring(o.LaterStages.Impeller.EyeDiameter, i.HubDiameter))
		}
	}
	switch {
	case o.Jacket != nil:
		add("jacket", ring(o.Jacket.DischargeDiameter, 0))
		add("elbow", 0)
	case o.Collector.Type == design.Annular:
		add("collector", 0)
	case o.Casing != nil:
		add("volute", 0)
	}
	return path
}

// checkFlowPath follows the flow through the files. Each volume must meet the next over its
// whole outlet, and none may reach into the metal.
func checkFlowPath(t *testing.T, o output, parts []measure.Placed) {
	left, path := o.placed(t, "fluid"), o.flowPath()
	var before *mesh.Mesh
	for k, p := range path {
		at := slices.IndexFunc(left, func(b measure.Placed) bool { return b.Name == p.name })
		if at < 0 {
			t.Fatalf("volume %d, the %s, is missing", k+1, p.name)
		}
		body := left[at].Mesh
		left = slices.Delete(left, at, at+1)
		if k > 0 {
			// From the smaller face onto the larger.
			met := math.Max(o.contact(before, body), o.contact(body, before))
			expect.Between(t, fmt.Sprintf("the face from the %s to the %s, over its design's", path[k-1].name, p.name), met/path[k-1].exit, 0.98, 1.35)
		}
		near := slices.DeleteFunc(slices.Clone(parts), func(p measure.Placed) bool {
			a, b := p.Mesh.Bounds(), body.Bounds()
			return a.Min.Z > b.Max.Z || b.Min.Z > a.Max.Z || p.Name == "tie-bolt"
		})
		for _, part := range near {
			bounds := part.Mesh.Bounds()
			for i := 0; i < len(body.Triangles); i += 1 + len(body.Triangles)/25 {
				tri := triangleOf(body, i)
				inside := r3.Sub(tri.Centroid(), r3.Scale(o.sag(), r3.Unit(tri.Normal())))
				if bounds.Contains(inside) && measure.Contains(part.Mesh, inside) && measure.Contains(body, inside) {
					t.Errorf("the %s's fluid is inside the %s at %.2f", p.name, part.Name, inside)
				}
			}
		}
		before = body
	}
	if len(left) > 0 {
		t.Errorf("the flow does not pass the %s", left[0].Name)
	}
}

// checkClearance moves a part along a direction: it must run free within its clearance, and strike beyond.
func checkClearance(t *testing.T, what string, moving, still *mesh.Mesh, direction r3.Vec, clearance float64) {
	t.Helper()
	strikes := func(share float64) bool {
		by := r3.Scale(share*mm*clearance, direction)
		return mesh.Overlap(shapes.Shift(moving, by.X, by.Y, by.Z), still)
	}
	if strikes(0.75) || !strikes(1.25) {
		t.Errorf("%s is not %.2f mm", what, mm*clearance)
	}
}

func checkClearances(t *testing.T, o output, parts []measure.Placed) {
	part := func(names ...string) *mesh.Mesh {
		for _, name := range names {
			if at := slices.IndexFunc(parts, func(p measure.Placed) bool { return p.Name == name }); at >= 0 {
				return parts[at].Mesh
			}
		}
		return nil
	}
	sideways, forward := r3.Vec{X: 1}, r3.Vec{Z: 1}
	running, direction := o.Seals.Clearance, sideways
	if o.Impeller.Type != design.Closed {
		running, direction = o.Impeller.TipClearance, forward
	}
	if front := part("suction-casing", "casing", "wall"); front != nil {
		checkClearance(t, "the first impeller's front clearance", part("impeller"), front, direction, running)
	}
	if o.Impeller.Type == design.Open {
		checkClearance(t, "its rear clearance", part("impeller"), part("cover", "back-wall", "diffuser"), r3.Vec{Z: -1}, running)
	}
	if o.Stages > 1 {
		checkClearance(t, "the second impeller's front clearance", part("later-impeller"), part("stage-casing", "casing"), direction, running)
		checkClearance(t, "the bush's clearance", part("impeller"), part("bush"), sideways, o.Seals.BushClearance)
	}
	if o.Balance != nil {
		checkClearance(t, "the balance's clearance", part("balance-drum", "balance-disc"), part("cover"), sideways, o.Balance.Clearance)
	}
}

func checkAssembly(t *testing.T, o output) {
	parts := o.placed(t, "parts")
	checkApart(t, parts)
	checkClearances(t, o, parts)
	checkFlowPath(t, o, parts)
	checkThroats(t, o)
}

func TestExamplesAssemble(t *testing.T) {
	t.Parallel()
	for _, name := range append([]string{"shaped"}, elementExamples...) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkAssembly(t, example(t, name))
		})
	}
}

// elements are pumps that between them have every element.
var elements = map[string][]string{
	"open":           {"impeller={type: open, splitters: true, balance_holes: 3}", "inlet.type=elbow", "collector.discharge=radial"},
	"back vanes":     {"impeller={type: semi-open, back_vanes: 8}", "inlet.type=chamber", "collector.type=double-volute"},
	"vaned":          {"construction=api610", "diffuser={type: vaned, law: velocity}", "inlet.type=spiral"},
	"vaneless":       {"impeller={splitters: true, trailing_edge: round}", "diffuser.type=vaneless", "inlet.type=cylinder", "collector={type: annular, discharge: tangential}"},
	"bare":           {"impeller.type=open", "diffuser.type=vaneless", "collector.type=none"},
	"submersible":    {"diffuser.type=radial-axial"},
	"vaned stages":   {"stages=3", "crossover.type=vaned", "balance.type=disc", "collector={type: double-volute, section: trapezoidal, discharge: radial}"},
	"vaneless stage": {"stages=2", "impeller.type=semi-open", "diffuser.type=vaneless", "balance.type=none", "inlet.type=chamber"},
	"classic stages": {"stages=2", "diffuser.law=classic", "return_vanes.law=velocity"},
}

func elementVariant(t *testing.T, settings []string, seed int, formats string) output {
	return buildInto(t, t.TempDir(), append(elementArguments(t, settings, seed), "--format", formats)...)
}

// elementArguments states one of the elements at a seeded duty for each stage.
func elementArguments(t *testing.T, settings []string, seed int) []string {
	args := seededDuty(seed, 30)
	for _, setting := range settings {
		var stages, head float64
		if _, err := fmt.Sscanf(setting, "stages=%g", &stages); err == nil {
			if _, err := fmt.Sscanf(args[3], "%g m", &head); err != nil {
				t.Fatal(err)
			}
			args[3] = fmt.Sprintf("%.5g m", stages*head)
		}
		args = append(args, "--set", setting)
	}
	return append(args, "--set", "rotation="+[]string{"cw", "ccw"}[seed%2])
}

func TestEveryElementAssembles(t *testing.T) {
	t.Parallel()
	for name, settings := range elements {
		for _, seed := range []int{len(name) % 9, 9 + len(name)%9} {
			t.Run(fmt.Sprint(name, " ", seed), func(t *testing.T) {
				t.Parallel()
				checkAssembly(t, elementVariant(t, settings, seed, "stl"))
			})
		}
	}
}

func TestASpiralInletTakesAPipeMuchWiderThanTheEye(t *testing.T) {
	t.Parallel()
	checkAssembly(t, buildInto(t, t.TempDir(), "--flow", "180 m3/h", "--head", "247 m", "--speed", "2900", "--format", "stl",
		"--set", "construction=api610", "--set", "inlet.type=spiral"))
}

func TestALargeVoluteClearsItsDiffuser(t *testing.T) {
	t.Parallel()
	checkAssembly(t, buildInto(t, t.TempDir(), "--flow", "30.86 m3/h", "--head", "5.305 m", "--speed", "2900", "--format", "stl",
		"--set", "diffuser={type: vaned, law: velocity}"))
}

func TestADeepRectangularDoubleVoluteIsSound(t *testing.T) {
	t.Parallel()
	o := buildInto(t, t.TempDir(), "--flow", "225.66 m3/h", "--head", "1.9357 m", "--speed", "590", "--format", "stl",
		"--set", "collector={type: double-volute, section: rectangular}", "--set", "impeller.splitters=true", "--set", "inlet.type=chamber")
	if c := o.Collector; c.EndArea > 3*c.InletWidth*c.InletWidth {
		t.Errorf("the last section is a slot, %.1f widths deep", c.EndArea/c.InletWidth/c.InletWidth)
	}
}

// checkBodies has OpenCASCADE and TetGen judge those of a build's bodies that are named, or all of them.
func checkBodies(t *testing.T, o output, names ...string) {
	for _, file := range o.files(t) {
		body, isSTL := strings.CutSuffix(file, ".stl")
		if !isSTL || names != nil && !slices.Contains(names, body) {
			continue
		}
		t.Run(body, func(t *testing.T) {
			t.Parallel()
			stl, step := outside.CheckSTL(t, o.path(file)), outside.CheckSTEP(t, o.path(body+".step"))
			expect.Near(t, "the number of solids", float64(step.Solids), 1, 0)
			expect.Between(t, "the number of faces", float64(step.Faces), 3, 1499)
			expect.Near(t, "the STL's volume over the STEP's", stl.Volume/step.Volume, 1, 0.005)
		})
	}
}

func TestOutsideProgramsAcceptTheElements(t *testing.T) {
	t.Parallel()
	for _, name := range elementExamples {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkBodies(t, example(t, name))
		})
	}
	for name, bodies := range map[string][]string{
		"open":         sample([]string{"parts/impeller", "parts/inlet", "fluid/volute"}, "fluid/impeller"),
		"back vanes":   sample([]string{"parts/impeller", "parts/inlet"}, "fluid/volute"),
		"vaned":        sample([]string{"parts/impeller"}, "fluid/inlet"),
		"vaneless":     sample([]string{"fluid/collector"}, "parts/impeller"),
		"vaned stages": {"fluid/diffuser"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkBodies(t, elementVariant(t, elements[name], 13, "stl,step"), bodies...)
		})
	}
}

func TestARepeatedPartIsWrittenOnceAndPlacedManyTimes(t *testing.T) {
	t.Parallel()
	o := example(t, "multistage")
	text, counts := string(o.read(t, "pump.step")), map[string]int{}
	volume, files := 0.0, []string{}
	for _, part := range o.placed(t, "parts") {
		files = append(files, o.path("parts/"+part.Name+".step"))
		counts[part.Name]++
		volume += part.Mesh.Volume()
	}
	for name, want := range map[string]int{"impeller": 1, "later-impeller": 3, "diffuser": 3, "bush": 3, "stage-casing": 2, "shaft": 1, "balance-drum": 1} {
		if counts[name] != want || strings.Count(text, "MANIFOLD_SOLID_BREP('"+name+"'") != 1 {
			t.Errorf("the %s has %d places, want %d and one solid", name, counts[name], want)
		}
	}
	// OpenCASCADE must put each where the STL files and assembly.json do.
	report := outside.CheckSTEP(t, o.path("pump.step"), files...)
	expect.Near(t, "the assembly's volume over the parts'", report.Volume/volume, 1, 0.005)
	var bounds r3.Box
	for _, part := range o.placed(t, "parts") {
		bounds = bounds.Union(part.Mesh.Bounds())
	}
	read := outside.STEPBounds(t, o.path("pump.step"))
	expect.Near(t, "the miss of its bounds", r3.Norm(r3.Sub(read.Max, bounds.Max))+r3.Norm(r3.Sub(read.Min, bounds.Min)), 0, 0.2)
}

func BenchmarkBuildMultistage(b *testing.B) {
	b.ReportAllocs()
	dir := b.TempDir()
	for b.Loop() {
		buildInto(b, dir, examplePath("multistage"))
	}
}
