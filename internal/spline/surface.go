package spline

import "gonum.org/v1/gonum/spatial/r3"

// Surface is a tensor-product B-spline surface.
type Surface struct {
	U, V Basis
	Net  [][]r3.Vec // control points; the first index runs along U
}

// InterpolateGrid returns the surface through a grid of points at evenly spaced parameters.
// Its boundaries are the curves that Interpolate gives for the grid's outer rows, so two
// grids with a common row give surfaces with a common edge.
func InterpolateGrid(grid [][]r3.Vec) Surface {
	u, v := newInterpolator(len(grid), maxDegree), newInterpolator(len(grid[0]), maxDegree)
	net := make([][]r3.Vec, len(grid))
	for i, row := range grid {
		net[i] = v.controlPoints(row)
	}
	column := make([]r3.Vec, len(net))
	for j := range net[0] {
		for i := range net {
			column[i] = net[i][j]
		}
		for i, p := range u.controlPoints(column) {
			net[i][j] = p
		}
	}
	return Surface{u.Basis, v.Basis, net}
}

// Across returns the curve along V at u.
func (s Surface) Across(u float64) Curve {
	var w weights
	return s.blendRows(s.U.at(u, &w, nil), &w)
}

// AcrossWithSlope returns the curve along V at u, and the curve of its derivative by u.
func (s Surface) AcrossWithSlope(u float64) (curve, slope Curve) {
	var w, dw weights
	first := s.U.at(u, &w, &dw)
	return s.blendRows(first, &w), s.blendRows(first, &dw)
}

func (s Surface) blendRows(first int, w *weights) Curve {
	points := make([]r3.Vec, len(s.Net[0]))
	for i, row := range s.Net[first : first+s.U.Degree+1] {
		for j, p := range row {
			points[j] = r3.Add(points[j], r3.Scale(w[i], p))
		}
	}
	return Curve{s.V, points}
}

// DerivativeU returns the surface of the derivative by u.
func (s Surface) DerivativeU() Surface {
	basis, factors := s.U.derivative()
	net := make([][]r3.Vec, len(factors))
	for i, f := range factors {
		net[i] = make([]r3.Vec, len(s.Net[i]))
		for j := range net[i] {
			net[i][j] = r3.Scale(f, r3.Sub(s.Net[i+1][j], s.Net[i][j]))
		}
	}
	return Surface{basis, s.V, net}
}

// Mapped returns the image of the surface under an affine map.
func (s Surface) Mapped(f func(r3.Vec) r3.Vec) Surface {
	net := make([][]r3.Vec, len(s.Net))
	for i, row := range s.Net {
		net[i] = mapPoints(row, f)
	}
	return Surface{s.U, s.V, net}
}
