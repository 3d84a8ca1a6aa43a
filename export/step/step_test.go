package step

import (
	"bytes"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry"
	"github.com/pumpsmith/pumpsmith/internal/brep"
	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/outside"
)

// knob is a solid of revolution with every kind of such face, 20 mm across and 16 mm high.
func knob(t *testing.T, name string, frame brep.Frame) geometry.Body {
	t.Helper()
	var b brep.Builder
	b.Revolve(brep.World, brep.Halves, slices.Concat(
		brep.Outline(brep.Corner{}, brep.Corner{R: 10, Radius: 2}, brep.Corner{R: 10, Z: 10}, brep.Corner{R: 2, Z: 13}),
		[]brep.Curve{brep.Through([]r3.Vec{brep.RZ(2, 13), brep.RZ(1.5, 14.75), brep.RZ(1, 16)}), brep.Line{From: brep.RZ(1, 16), To: brep.RZ(0, 16)}})...)
	solid, err := b.Solid()
	if err != nil {
		t.Fatal(err)
	}
	return geometry.Body{Name: name, Solid: brep.Placed(solid, frame)}
}

// knobVolume adds a cylinder, less its rounded corner, to a frustum and a paraboloid's frustum.
const knobVolume = 1000*math.Pi - 2*math.Pi*(10-2*(10-3*math.Pi)/(12-3*math.Pi))*(4-math.Pi) + 124*math.Pi + 7.5*math.Pi

func written(t *testing.T, write func(io.Writer) error) (path, text string) {
	t.Helper()
	var content bytes.Buffer
	if err := write(&content); err != nil {
		t.Fatal(err)
	}
	path = filepath.Join(t.TempDir(), "model.step")
	if err := os.WriteFile(path, content.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	return path, content.String()
}

// OpenCASCADE converts from the file's unit, so a wrong one would scale what it finds.
func TestCADFindsTheExactSolidInMillimetres(t *testing.T) {
	for _, frame := range []brep.Frame{brep.World, brep.Mirror} {
		path, _ := written(t, func(w io.Writer) error { return Write(w, knob(t, "knob", frame)) })
		report := outside.CheckSTEP(t, path)
		expect.Near(t, "the volume", report.Volume, knobVolume, 1e-5*knobVolume)
		expect.Near(t, "the height", outside.STEPBounds(t, path).Size().Z, 16, 1e-3)
		for _, kind := range []string{"Plane", "CylindricalSurface", "ConicalSurface", "ToroidalSurface", "SurfaceOfRevolution"} {
			if report.SurfaceTypes[kind] != 2 {
				t.Errorf("want two faces of a %s among %v", kind, report.SurfaceTypes)
			}
		}
	}
}

func TestNamesStayText(t *testing.T) {
	names := []string{"it's 100%r ');#1=PLANE('", "wirnik Łódź 泵", `a\b /* c`}
	var bodies []geometry.Body
	for i, name := range names {
		bodies = append(bodies, knob(t, name, brep.World.At(r3.Vec{X: 30 * float64(i)})))
	}
	path, text := written(t, func(w io.Writer) error { return WriteAssembly(w, "ENDSEC;\n'%s", bodies) })
	if strings.ContainsFunc(text, func(r rune) bool { return r > '~' || r < ' ' && r != '\n' }) {
		t.Error("the file is not plain ASCII")
	}
	if got := outside.PartNames(t, path); !slices.Equal(got, names) {
		t.Errorf("CAD shows %q, want %q", got, names)
	}
	expect.Near(t, "the volume", outside.CheckSTEP(t, path).Volume, 3*knobVolume, 1e-5*knobVolume)
}

func TestStringsFollowTheStandard(t *testing.T) {
	for text, want := range map[string]string{
		"it's": `'it\X2\0027\X0\s'`, `a\b`: `'a\\b'`, "a\nb": `'a b'`, "Ł": `'\X2\0141\X0\'`, "💧": `'\X4\0001F4A7\X0\'`,
	} {
		if got := string(appendString(nil, text)); got != want {
			t.Errorf("%q is written %s, want %s", text, got, want)
		}
	}
	for _, unit := range []string{"a", "'", "💧"} {
		expect.Between(t, "a long string's length", float64(len(appendString(nil, strings.Repeat(unit, 999)))), 200, 258)
	}
}

func TestRealsAlwaysHaveTheirPoint(t *testing.T) {
	for x, want := range map[float64]string{0: "0.", 100: "100.", -0.05: "-0.05", 1.9999999999: "2.", -1e-12: "0.", 1234.000000001: "1234.000000001"} {
		if got := string(appendReal(nil, x, 9)); got != want {
			t.Errorf("%v is written %s, want %s", x, got, want)
		}
	}
}

func TestBodyWithoutASolidIsAnError(t *testing.T) {
	if Write(io.Discard, geometry.Body{}) == nil || WriteAssembly(io.Discard, "pump", []geometry.Body{{}}) == nil {
		t.Error("no error")
	}
}
