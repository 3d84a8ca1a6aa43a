package design

import (
	"fmt"
	"math"
	"strings"
)

// wallProblems checks a wall's control points, stated in lengths or as a shape.
func (s *Spec) wallProblems(key string, points, shape [][2]float64) []Problem {
	fault := func(key, cause, remedy string) []Problem { return []Problem{s.problem(key, cause, remedy)} }
	if points != nil && shape != nil {
		return fault(key+"_shape", key+" states the same wall", "leave one of them out")
	}
	if points != nil {
		first, last := points[0], points[len(points)-1]
		if !(first[0] > 0 && last[0] > first[0] && last[1] < first[1]) || (last[1] > 0) != strings.HasSuffix(key, "shroud") || last[1] == 0 {
			return fault(key, "the points do not run from the eye to the outlet",
				"give [r, z] with r rising and z falling, to z = −b2/2 for the hub and +b2/2 for the shroud")
		}
		shape = shapeOf(points)
	} else if key += "_shape"; shape != nil && (shape[0] != [2]float64{0, 0} || shape[len(shape)-1] != [2]float64{1, 1}) {
		return fault(key, "a shape must run from [0, 0] to [1, 1]", "change its first and last point")
	}
	for k := 1; k < len(shape); k++ {
		if shape[k][0] < shape[k-1][0] || shape[k][1] <= 0 || k == len(shape)-1 && shape[k][0] == shape[k-1][0] {
			return fault(key, fmt.Sprintf("point %d turns back toward the axis or the eye, or ends the wall axially", k+1), "let r rise, and keep z behind the eye")
		}
	}
	return nil
}

func shapeOf(points [][2]float64) [][2]float64 {
	first, last := points[0], points[len(points)-1]
	shape := make([][2]float64, len(points))
	for k, p := range points {
		shape[k] = [2]float64{(p[0] - first[0]) / (last[0] - first[0]), math.Abs((p[1] - first[1]) / (last[1] - first[1]))}
		if p[1] > first[1] {
			shape[k][1] *= -1
		}
	}
	return shape
}

// adoptWalls turns control points stated in lengths into main dimensions and shapes.
func (d *draft) adoptWalls() error {
	i, m := &d.spec.Impeller, &d.spec.Meridional
	for _, wall := range []struct {
		key           string
		points, shape *[][2]float64
		eye           **float64
		eyeKey        string
	}{
		{"meridional.hub", &m.Hub, &m.HubShape, &i.HubDiameter, "impeller.hub_diameter"},
		{"meridional.shroud", &m.Shroud, &m.ShroudShape, &i.EyeDiameter, "impeller.eye_diameter"},
	} {
		points := *wall.points
		if points == nil {
			continue
		}
		first, last := points[0], points[len(points)-1]
		halfWidth := math.Abs(last[1])
		for _, fixed := range []struct {
			key   string
			field **float64
			value float64
		}{
			{wall.eyeKey, wall.eye, 2 * first[0]}, {"impeller.outlet_diameter", &i.OutletDiameter, 2 * last[0]},
			{"impeller.outlet_width", &i.OutletWidth, 2 * halfWidth}, {"meridional.axial_length", &m.AxialLength, first[1] + halfWidth},
		} {
			if held := choose(fixed.field, significant(fixed.value, 12)); math.Abs(held-fixed.value) > 1e-7 {
				return d.refuse(fmt.Sprintf("its ends make %s %s, but that is already %s", fixed.key, millimetres(fixed.value), millimetres(held)),
					"make them agree: both walls start at one z, and end at one r and at z = ∓b2/2", wall.key)
			}
		}
		*wall.shape, *wall.points = shapeOf(points), nil
	}
	if problems := d.spec.rangeProblems(); problems != nil {
		return &InputError{Problems: problems}
	}
	return nil
}
