package measure

import (
	"encoding/json"
	"os"
	"path"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
)

// Placed is one of a build's bodies in one of its places.
type Placed struct {
	Name string
	Mesh *mesh.Mesh
}

// ReadAssembly reads the STL files of a build's folder "parts" or "fluid", and puts each in all of its places.
func ReadAssembly(dir, folder string) (all []Placed, err error) {
	text, err := os.ReadFile(filepath.Join(dir, "assembly.json"))
	if err != nil {
		return nil, err
	}
	var assembly struct {
		Bodies []struct {
			Path   string
			Shifts [][3]float64
		}
	}
	if err := json.Unmarshal(text, &assembly); err != nil {
		return nil, err
	}
	for _, body := range assembly.Bodies {
		if path.Dir(body.Path) != folder {
			continue
		}
		m, err := ReadSTL(filepath.Join(dir, filepath.FromSlash(body.Path)+".stl"))
		if err != nil {
			return nil, err
		}
		for _, shift := range body.Shifts {
			moved := &mesh.Mesh{Triangles: m.Triangles}
			for _, v := range m.Vertices {
				moved.Vertices = append(moved.Vertices, r3.Add(v, r3.Vec{X: shift[0], Y: shift[1], Z: shift[2]}))
			}
			all = append(all, Placed{path.Base(body.Path), moved})
		}
	}
	return all, nil
}
