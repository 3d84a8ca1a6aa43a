// Package weld gives a triangle mesh the form it has in a file: coordinates
// rounded to float32, and equal points joined.
package weld

import (
	"fmt"
	"math"
	"math/bits"

	"gonum.org/v1/gonum/spatial/r3"
)

// Round returns v as a file holds it. Negative zero becomes zero, since some
// readers join points by their bytes.
func Round(v r3.Vec) [3]float32 {
	return [3]float32{float32(v.X) + 0, float32(v.Y) + 0, float32(v.Z) + 0}
}

// Check reports the first corner that no file could hold: an index out of
// range, or a coordinate that is not finite once rounded.
func Check(vertices []r3.Vec, triangles [][3]int32) error {
	for i := range triangles {
		for _, index := range &triangles[i] {
			if index < 0 || int(index) >= len(vertices) {
				return fmt.Errorf("triangle %d uses vertex %d, but there are %d vertices", i, index, len(vertices))
			}
			if v := vertices[index]; !(fits(v.X) && fits(v.Y) && fits(v.Z)) {
				return fmt.Errorf("vertex %d is not finite: (%g, %g, %g)", index, v.X, v.Y, v.Z)
			}
		}
	}
	return nil
}

func fits(x float64) bool { return math.Abs(x) <= math.MaxFloat32 }

// Join returns the distinct rounded points in order of first use, and the
// triangles renumbered to index them. Indices must be in range.
func Join(vertices []r3.Vec, triangles [][3]int32) ([][3]float32, [][3]int32) {
	// Both tables count points from 1, so that 0 means "none yet".
	numberOf := make([]int32, len(vertices))
	slots := make([]int32, 2<<bits.Len(uint(len(vertices))))
	mask := uint64(len(slots) - 1)

	points := make([][3]float32, 0, len(vertices))
	joined := make([][3]int32, len(triangles))
	for i := range triangles {
		for k, index := range &triangles[i] {
			if numberOf[index] == 0 {
				p := Round(vertices[index])
				slot := hash(p) & mask
				for slots[slot] != 0 && points[slots[slot]-1] != p {
					slot = (slot + 1) & mask
				}
				if slots[slot] == 0 {
					points = append(points, p)
					slots[slot] = int32(len(points))
				}
				numberOf[index] = slots[slot]
			}
			joined[i][k] = numberOf[index] - 1
		}
	}
	return points, joined
}

func hash(p [3]float32) uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴/φ, as in Fibonacci hashing
	var h uint64
	for _, x := range p {
		h = (h ^ uint64(math.Float32bits(x))) * golden
		h ^= h >> 32
	}
	return h
}
