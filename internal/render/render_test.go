package render

import (
	"image"
	"image/color"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
)

var red, blue = color.RGBA{R: 250, A: 255}, color.RGBA{B: 250, A: 255}

// fromAbove draws at one pixel a millimetre, and returns the colour at a given x and y.
func fromAbove(t *testing.T, cut []HalfSpace, parts ...Part) func(x, y int) color.RGBA {
	t.Helper()
	picture, err := Draw(parts, Options{View: r3.Vec{Z: 1}, Centre: &r3.Vec{}, Width: 100, Size: image.Pt(100, 100), Cut: cut})
	if err != nil {
		t.Fatal(err)
	}
	return func(x, y int) color.RGBA { return picture.RGBAAt(50+x, 49-y) }
}

func TestNearerPartHidesFartherAndIsNotMirrored(t *testing.T) {
	at := fromAbove(t, nil,
		Part{Mesh: shapes.Shift(shapes.Cube(20), 10, 10, 30), Colour: red},
		Part{Mesh: shapes.Cube(20), Colour: blue})
	if near, far, empty := at(15, 15), at(5, 5), at(-15, 15); near.R < 150 || near.B > 50 || far.B < 150 || far.R > 50 || empty.G != 255 {
		t.Errorf("got %v, %v, %v; want red, blue, white", near, far, empty)
	}
	if outline := at(25, 30); outline.G > 128 {
		t.Errorf("the silhouette is %v, want it dark", outline)
	}
}

func TestCapHasTheAreaOfTheSection(t *testing.T) {
	ring := Part{Mesh: shapes.Torus(30, 10, 96, 48), Colour: red}
	above, east := HalfSpace{Normal: r3.Vec{Z: 2}, Offset: 12}, HalfSpace{Normal: r3.Vec{X: 1}}
	annulus := math.Pi * (38*38 - 22*22)
	for _, test := range []struct {
		cut  []HalfSpace
		want float64
	}{
		{[]HalfSpace{above}, annulus},
		{[]HalfSpace{above, east}, annulus / 2},
		{[]HalfSpace{{Normal: r3.Vec{Z: -1}}}, 0}, // the far half
	} {
		cam := newCamera([]Part{ring}, Options{View: r3.Vec{Z: 1}, Size: image.Pt(100, 100)})
		f := newFrame(cam, test.cut)
		f.draw(newBody(ring.Mesh, red, cam), true)
		var area float64
		for _, s := range f.samples {
			if s.face < 0 {
				area += 1 / (cam.scale * cam.scale)
			}
		}
		if facets := 0.01 * annulus; math.Abs(area-test.want) > facets {
			t.Errorf("cut %v: the cap has %.0f mm², want %.0f", test.cut, area, test.want)
		}
	}
}

func TestCapIsDarkerAndUncutPartsStayWhole(t *testing.T) {
	at := fromAbove(t, []HalfSpace{{Normal: r3.Vec{Z: 1}, Offset: 10}},
		Part{Mesh: shapes.Cube(20), Colour: red},
		Part{Mesh: shapes.Shift(shapes.Cube(20), -30, 0, 0), Colour: red, Uncut: true})
	if capped, whole := at(10, 10), at(-20, 10); capped.G != 0 || int(capped.R) > int(whole.R)-40 {
		t.Errorf("the cap is %v and the whole part %v", capped, whole)
	}
}

func TestInsideOutMeshIsMagenta(t *testing.T) {
	at := fromAbove(t, nil, Part{Mesh: shapes.Reverse(shapes.Cube(20))})
	if got := at(10, 10); got != (color.RGBA{255, 0, 255, 255}) {
		t.Errorf("got %v", got)
	}
}

func TestDrawRefusesBadInput(t *testing.T) {
	cube := []Part{{Mesh: shapes.Cube(1)}}
	for _, options := range []Options{{Size: image.Pt(0, 5)}, {Size: image.Pt(1e5, 1e5)}, {Width: -1}, {Cut: []HalfSpace{{}}}} {
		if _, err := Draw(cube, options); err == nil {
			t.Errorf("%+v was accepted", options)
		}
	}
	if _, err := Draw([]Part{{Mesh: &mesh.Mesh{}}}, Options{}); err == nil {
		t.Error("an empty mesh was accepted")
	}
}
