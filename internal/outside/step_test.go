package outside

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// exact is the relative error of OpenCASCADE's measures of analytic solids.
const exact = 1e-6

// made returns the file that a script writes as made.step.
func made(t *testing.T, script string) string {
	t.Helper()
	said := runDraw(t, "", "param write.surfacecurve.mode 0\n"+script+"\nanswer path [file normalize made.step]")
	return readFile(t, said.text("path"))
}

func madeShape(t *testing.T, script string) string {
	t.Helper()
	return made(t, script+"\nstepwrite a shape made.step")
}

// edited replaces the first count matches of a pattern, or all if count is −1.
func edited(t *testing.T, step, pattern string, count int, replace func(string) string) string {
	t.Helper()
	result := regexp.MustCompile(pattern).ReplaceAllStringFunc(step, func(match string) string {
		if count == 0 {
			return match
		}
		count--
		return replace(match)
	})
	if result == step {
		t.Fatalf("nothing matches %s", pattern)
	}
	return result
}

const drilledBox = "box block -10 -10 0 20 20 30; pcylinder drill 5 30; bcut shape block drill"

func TestSoundSolidPasses(t *testing.T) {
	path := saved(t, madeShape(t, drilledBox))
	report, want := CheckSTEP(t, path), 12000-750*math.Pi
	if report.Solids != 1 || report.Faces != 7 || !maps.Equal(report.SurfaceTypes, map[string]int{"Plane": 6, "CylindricalSurface": 1}) {
		t.Errorf("got %+v", report)
	}
	near(t, "volume", report.Volume, want, exact)
	near(t, "height", STEPBounds(t, path).Size().Z, 30, exact)

	_, filled := FillWithTetrahedra(t, path)
	near(t, "volume of the tetrahedra", filled, want, 0.01)
}

func TestBrokenSolidsFail(t *testing.T) {
	box := madeShape(t, "box shape 10 20 30")
	flip := strings.NewReplacer(".T.", ".F.", ".F.", ".T.").Replace
	with := func(text string) func(string) string { return func(string) string { return text } }
	const faceAndBound = `(?s)(ADVANCED_FACE|FACE_BOUND)\(.*?;`
	open := edited(t, box, `CLOSED_SHELL\('',\(#\d+,`, 1, with("CLOSED_SHELL('',("))
	for name, test := range map[string]struct{ step, want string }{
		"truncated":    {box[:len(box)/2], "not a complete"},
		"flipped face": {edited(t, box, faceAndBound, 2, flip), "not valid"},
		"inside out":   {edited(t, box, faceAndBound, -1, flip), "inside out"},
		"open":         {open, "6 as written and 5 as read"},
		"loose faces":  {madeShape(t, "box b 1 1 1; explode b sh; copy b_1 shape"), "bound no closed solid"},
		"gap":          {edited(t, box, `\(0\.,0\.,30\.\)`, 1, with("(0.05,0.,30.)")), "over the tolerance"},
		"crossing": {madeShape(t, `polyline spine 0 0 0 40 0 0 40 20 0 20 20 0 20 -20 0
			polyline section 0 -1 -1 0 1 -1 0 1 1 0 -1 1 0 -1 -1
			mksweep spine; addsweep section; buildsweep shape -C -S`), "faces cross"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			expectToSay(t, test.want, func(w testing.TB) { CheckSTEP(w, saved(t, test.step)) })
		})
	}
	t.Run("Gmsh", func(t *testing.T) {
		Require(t, "gmsh", "gmsh")
		expectToSay(t, "Gmsh", func(w testing.TB) { FillWithTetrahedra(w, saved(t, open)) })
	})
}

func TestAssembly(t *testing.T) {
	path := saved(t, made(t, `pload XDE OCAF
		box a 10 10 10; box b 10 10 10; box c 10 10 10; ttranslate b 7 0 0; ttranslate c 0 0 10
		compound a b c all; XNewDoc document; XAddShape document all 1
		foreach {tag name} {1 pump 2 casing 3 "wear ring" 4 cover} { SetName document 0:1:1:$tag $name }
		WriteStep document made.step`))
	if got, want := PartNames(t, path), []string{"casing", "wear ring", "cover"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	want := []Common{{"casing", "wear ring", 300}, {"casing", "cover", 0}, {"wear ring", "cover", 0}}
	if got := CommonVolumes(t, path); !slices.EqualFunc(got, want, func(a, b Common) bool {
		return a.A == b.A && a.B == b.B && math.Abs(a.Volume-b.Volume) < exact
	}) {
		t.Errorf("got %v, want %v", got, want)
	}
	if report := CheckSTEP(t, path); report.Solids != 3 {
		t.Errorf("got %+v", report)
	}
}
