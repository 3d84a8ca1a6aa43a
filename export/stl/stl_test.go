package stl

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
)

func TestWriteFollowsTheFormat(t *testing.T) {
	m := &mesh.Mesh{Vertices: []r3.Vec{{X: 0.1, Z: 7}, {X: 2, Z: 7}, {Y: 3, Z: 7}}, Triangles: [][3]int32{{0, 2, 1}}}
	var out bytes.Buffer
	if err := Write(&out, "solid wirnik ø\n"+strings.Repeat("x", 100), m); err != nil {
		t.Fatal(err)
	}
	var file struct {
		Header    [80]byte
		Count     uint32
		Numbers   [12]float32
		Attribute uint16
	}
	if err := binary.Read(&out, binary.LittleEndian, &file); err != nil || out.Len() != 0 {
		t.Fatalf("%v, with %d bytes left over", err, out.Len())
	}
	if header := string(file.Header[:]); strings.HasPrefix(header, "solid") || !strings.Contains(header, "wirnik ??x") {
		t.Errorf("header %q", header)
	}
	if want := [12]float32{0, 0, -1, 0.1, 0, 7, 0, 3, 7, 2, 0, 7}; file.Count != 1 || file.Numbers != want || file.Attribute != 0 {
		t.Errorf("got %v, want one triangle %v", file, want)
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
