package outside

import (
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

// The sizes follow the part, and are fine enough to bring the volume within about 2 %.
const fillScript = `Merge "model.step";
Mesh.MeshSizeMax = General.BoundingBoxSize / 30;
Mesh.MeshSizeMin = General.BoundingBoxSize / 150;
Mesh.MeshSizeFromCurvature = 24;
`

// FillWithTetrahedra meshes the solids of a STEP file with Gmsh, and returns
// the number of tetrahedra and their volume in mm³. It fails the test if Gmsh
// reports an error or makes none.
func FillWithTetrahedra(t testing.TB, stepPath string) (count int, volume float64) {
	t.Helper()
	Require(t, "gmsh", "gmsh")
	w := newWorkspace(t)
	w.put("model.step", readFile(t, stepPath))
	w.put("fill.geo", fillScript)
	output, err := w.run("gmsh", "fill.geo", "-3", "-v", "2", "-format", "msh2", "-o", "fill.msh")
	if err != nil || strings.Contains(output, "Error") {
		t.Fatalf("%s: Gmsh failed (%v):\n%s", stepPath, err, ending(output))
	}

	msh := readFile(t, filepath.Join(w.dir, "fill.msh"))
	nodes := map[float64]r3.Vec{}
	for _, row := range mshRows(t, msh, "Nodes") {
		nodes[row[0]] = r3.Vec{X: row[1], Y: row[2], Z: row[3]}
	}
	for _, row := range mshRows(t, msh, "Elements") {
		const tetrahedron = 4 // its type in the MSH format
		if row[1] == tetrahedron {
			corners := row[len(row)-4:]
			edge := func(k int) r3.Vec { return r3.Sub(nodes[corners[k]], nodes[corners[0]]) }
			volume += r3.Dot(edge(1), r3.Cross(edge(2), edge(3))) / 6
			count++
		}
	}
	if count == 0 {
		t.Fatalf("%s: Gmsh made no tetrahedra:\n%s", stepPath, ending(output))
	}
	return count, volume
}

// mshRows returns the rows of a section, without the count that heads it.
func mshRows(t testing.TB, msh, section string) [][]float64 {
	t.Helper()
	_, body, _ := strings.Cut(msh, "$"+section)
	body, _, _ = strings.Cut(body, "$End"+section)
	var rows [][]float64
	for line := range strings.Lines(body) {
		if row := numbers(t, line); len(row) > 1 {
			rows = append(rows, row)
		}
	}
	return rows
}
