package outside

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

// SlicerReport is what PrusaSlicer finds in a 3MF file, in float32 arithmetic. Lengths are in mm.
type SlicerReport struct {
	Triangles int
	Volume    float64
	Size      r3.Vec
}

// Check3MF fails the test unless PrusaSlicer reads a 3MF file as one manifold body.
func Check3MF(t testing.TB, path string) SlicerReport {
	t.Helper()
	Require(t, "prusa-slicer", "prusa-slicer")
	w := newWorkspace(t)
	w.put("model.3mf", readFile(t, path))
	output, err := w.run("prusa-slicer", "--datadir", w.dir, "--info", "model.3mf")
	said := map[string]string{}
	for line := range strings.Lines(output) {
		key, value, _ := strings.Cut(line, " = ")
		said[key] += strings.TrimSpace(value)
	}
	if err != nil || said["manifold"] != "yes" || said["number_of_parts"] != "1" {
		t.Fatalf("%s: PrusaSlicer does not find one manifold body (%v):\n%s", path, err, ending(output))
	}
	number := func(key string) float64 { return numbers(t, said[key])[0] }
	return SlicerReport{
		Triangles: int(number("number_of_facets")),
		Volume:    number("volume"),
		Size:      r3.Vec{X: number("size_x"), Y: number("size_y"), Z: number("size_z")},
	}
}
