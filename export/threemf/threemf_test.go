package threemf

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"io/fs"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/export/stl"
	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/measure"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
)

type model struct {
	Unit   string `xml:"unit,attr"`
	Object struct {
		Name     string `xml:"name,attr"`
		Vertices []struct {
			X float32 `xml:"x,attr"`
			Y float32 `xml:"y,attr"`
			Z float32 `xml:"z,attr"`
		} `xml:"mesh>vertices>vertex"`
		Triangles []struct {
			A int32 `xml:"v1,attr"`
			B int32 `xml:"v2,attr"`
			C int32 `xml:"v3,attr"`
		} `xml:"mesh>triangles>triangle"`
	} `xml:"resources>object"`
}

func written(t *testing.T, name string, m *mesh.Mesh) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, name, m); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func readModel(t *testing.T, data []byte) model {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range archive.File {
		if entry.Modified.Year() != 1980 {
			t.Errorf("%s is dated %v, so the bytes depend on the clock", entry.Name, entry.Modified)
		}
	}
	text, err := fs.ReadFile(archive, modelPath)
	if err != nil {
		t.Fatal(err)
	}
	var read model
	if err := xml.Unmarshal(text, &read); err != nil {
		t.Fatal(err)
	}
	return read
}

func TestSurfaceIsThatOfTheSTL(t *testing.T) {
	ring := shapes.Torus(100, 30, 20, 10)
	ring.Vertices = append(ring.Vertices, ring.Vertices[0]) // a twin, to be joined
	ring.Triangles[0][0] = int32(len(ring.Vertices) - 1)
	var out bytes.Buffer
	if err := stl.Write(&out, "ring", ring); err != nil {
		t.Fatal(err)
	}
	want, err := measure.ParseSTL(out.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	got := readModel(t, written(t, "ring", ring))
	if got.Unit != "millimeter" || len(got.Object.Vertices) != 200 || len(got.Object.Triangles) != 400 {
		t.Fatalf("unit %q, %d vertices, %d triangles", got.Unit, len(got.Object.Vertices), len(got.Object.Triangles))
	}
	for i, triangle := range got.Object.Triangles {
		for k, index := range []int32{triangle.A, triangle.B, triangle.C} {
			v := got.Object.Vertices[index]
			if want := want.Vertices[want.Triangles[i][k]]; (r3.Vec{X: float64(v.X), Y: float64(v.Y), Z: float64(v.Z)}) != want {
				t.Fatalf("triangle %d has %v, want %v", i, v, want)
			}
		}
	}
}

func TestNameStaysText(t *testing.T) {
	for name, want := range map[string]string{
		`"><b>R&D's]]>`:      `"><b>R&D's]]>`,
		"wirnik ø250\n\t泵":   "wirnik ø250\n\t泵",
		"a\x00b\xffc\uffffd": "a\ufffdb\ufffdc\ufffdd",
	} {
		if got := readModel(t, written(t, name, shapes.Cube(1))).Object.Name; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWriteReportsFailure(t *testing.T) {
	reader, closed := io.Pipe()
	reader.Close()
	if Write(closed, "cube", shapes.Cube(1)) == nil {
		t.Error("a failed write was not reported")
	}
	if Write(io.Discard, "cube", shapes.Cube(math.NaN())) == nil {
		t.Error("NaN was written")
	}
}

func BenchmarkWrite(b *testing.B) {
	m := shapes.Torus(100, 30, 500, 100)
	for b.Loop() {
		if err := Write(io.Discard, "ring", m); err != nil {
			b.Fatal(err)
		}
	}
}
