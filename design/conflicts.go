package design

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pumpsmith/pumpsmith/blades"
)

// conflicts lists what a request lacks, and the keys in it that cannot all be held.
func (s *Spec) conflicts() []Problem {
	var problems []Problem
	report := func(wrong bool, key, cause, remedy string) {
		if wrong {
			problems = append(problems, s.problem(key, cause, remedy))
		}
	}
	i := s.Impeller
	report(s.Speed == nil, "speed", "the speed is missing", "state it, as speed: 2900 rpm")
	report(s.Duty.Flow == nil && (s.Duty.Head != nil || !s.givesImpeller()), "duty.flow", "the flow is missing", "state it, as duty.flow: 100 m3/h")
	report(s.Duty.Head == nil && !s.givesImpeller(), "duty.head", "there is no head to size for, and no impeller to rate",
		"state duty.head, as 32 m, or impeller.outlet_diameter")

	if i.OutletDiameter != nil {
		for _, inner := range []struct {
			key      string
			diameter *float64
		}{{"impeller.eye_diameter", i.EyeDiameter}, {"impeller.inlet_diameter", i.InletDiameter}, {"impeller.hub_diameter", i.HubDiameter}} {
			report(valueOr(inner.diameter, 0) >= *i.OutletDiameter, inner.key,
				fmt.Sprintf("%s is not smaller than impeller.outlet_diameter, %s", millimetres(valueOr(inner.diameter, 0)), millimetres(*i.OutletDiameter)),
				"make it smaller, or leave it out")
		}
	}

	distribution := i.Camber == "" || i.Camber == blades.Distribution
	report(i.WrapAngle != nil && !distribution && i.Camber != blades.DoubleArc, "impeller.wrap_angle",
		fmt.Sprintf("the wrap of a %s follows from its angles", i.Camber), "leave it out, or use camber: distribution or double-arc")
	report(i.MiddleAngles != nil && !distribution, "impeller.middle_angles",
		fmt.Sprintf("the angles of a %s follow from those at its ends", i.Camber), "leave them out, or use camber: distribution")
	report(i.MiddleAngles != nil && i.WrapAngle != nil, "impeller.wrap_angle", "the wrap follows from impeller.middle_angles", "leave one of them out")
	spiral := i.Camber == blades.LogSpiral
	report(spiral && i.InletAngle != nil && (i.OutletAngle != nil && *i.InletAngle != *i.OutletAngle || !valueOr(i.Twisted, true)), "impeller.inlet_angle",
		"a log-spiral takes its one angle from impeller.outlet_angle", "leave the inlet angle out, or use another camber")
	for k, angle := range []*Degrees{i.InletAngleHub, i.InletAngleShroud} {
		report(angle != nil && (spiral || !valueOr(i.Twisted, true)), []string{"impeller.inlet_angle_hub", "impeller.inlet_angle_shroud"}[k],
			"plain blades and log-spirals have no inlet angle of their own there", "leave it out, or use twisted blades of another camber")
	}

	report(s.Collector.WallAngle != nil && s.Collector.Section != Trapezoidal, "collector.wall_angle",
		"only a trapezoidal section has a wall angle", "leave it out, or use collector.section: trapezoidal")
	for _, key := range s.stated() {
		report(s.Collector.Type == NoCollector && key != "collector.type" && (strings.HasPrefix(key, "collector.") || strings.HasPrefix(key, "casing.")),
			key, "with collector.type: none there is no collector and no casing", "leave it out")
	}
	return slices.Concat(problems, s.wallProblems("meridional.hub", s.Meridional.Hub, s.Meridional.HubShape),
		s.wallProblems("meridional.shroud", s.Meridional.Shroud, s.Meridional.ShroudShape))
}

// givesImpeller reports whether the request fixes the impeller's diameter.
func (s *Spec) givesImpeller() bool {
	return s.Impeller.OutletDiameter != nil || s.Meridional.Hub != nil || s.Meridional.Shroud != nil
}

// wallProblems checks a wall's control points, stated in lengths or as a shape.
func (s *Spec) wallProblems(key string, points, shape [][2]float64) []Problem {
	fault := func(key, cause, remedy string) []Problem { return []Problem{s.problem(key, cause, remedy)} }
	if points != nil && shape != nil {
		return fault(key+"_shape", key+" states the same wall", "leave one of them out")
	}
	if points != nil {
		first, last := points[0], points[len(points)-1]
		if !(first[0] > 0 && last[0] > first[0] && last[1] < first[1]) || (last[1] > 0) != (key == "meridional.shroud") || last[1] == 0 {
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
