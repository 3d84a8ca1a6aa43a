// Package stl writes meshes as binary STL.
package stl

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strings"

	stlfile "github.com/hschendel/stl"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/weld"
)

// Write writes m as a binary STL in millimetres. The header holds as much of
// name as fits, in ASCII. The same arguments give the same bytes.
func Write(w io.Writer, name string, m *mesh.Mesh) error {
	if err := weld.Check(m.Vertices, m.Triangles); err != nil {
		return fmt.Errorf("writing %s as STL: %w", name, err)
	}
	solid := stlfile.Solid{BinaryHeader: header(name), Triangles: make([]stlfile.Triangle, len(m.Triangles))}
	for i, t := range m.Triangles {
		facet := &solid.Triangles[i]
		for k, v := range t {
			facet.Vertices[k] = weld.Round(m.Vertices[v])
		}
		facet.Normal = normal(&facet.Vertices)
	}
	buffered := bufio.NewWriterSize(w, 1<<16)
	if err := solid.WriteAll(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// header never starts with the name, since readers take a file that starts with "solid" for text.
func header(name string) []byte {
	printable := strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return '?'
		}
		return r
	}, name)
	return fmt.Appendf(nil, "%-80.80s", "Pumpsmith, millimetres: "+printable)
}

// normal is that of the rounded corners, which is what a reader compares it with.
func normal(corners *[3]stlfile.Vec3) stlfile.Vec3 {
	a, b, c := widen(&corners[0]), widen(&corners[1]), widen(&corners[2])
	n := r3.Cross(r3.Sub(b, a), r3.Sub(c, a))
	length := math.Sqrt(r3.Norm2(n))
	if length == 0 {
		return stlfile.Vec3{}
	}
	return weld.Round(r3.Scale(1/length, n))
}

func widen(v *stlfile.Vec3) r3.Vec {
	return r3.Vec{X: float64(v[0]), Y: float64(v[1]), Z: float64(v[2])}
}
