package step

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/brep"
	"github.com/pumpsmith/pumpsmith/internal/spline"
)

func (f *file) shell(s brep.Shell) ref {
	vertices := make([]ref, len(s.Vertices))
	for i, v := range s.Vertices {
		vertices[i] = f.add("VERTEX_POINT('',%r)", f.point(v))
	}
	edges := make([]ref, len(s.Edges))
	for i, e := range s.Edges {
		edges[i] = f.add("EDGE_CURVE('',%r,%r,%r,.T.)", vertices[e.From], vertices[e.To], f.curve(e.Curve))
	}
	faces := make([]ref, len(s.Faces))
	for i, face := range s.Faces {
		var bounds []ref
		for k, loop := range face.Loops {
			if face.Inward {
				loop = brep.Reversed(loop)
			}
			uses := make([]ref, len(loop))
			for j, use := range loop {
				uses[j] = f.add("ORIENTED_EDGE('',*,*,%r,%b)", edges[use.Edge], !use.Backward)
			}
			bound := "FACE_BOUND('',%r,.T.)"
			if k == 0 {
				bound = "FACE_OUTER_BOUND('',%r,.T.)"
			}
			bounds = append(bounds, f.add(bound, f.add("EDGE_LOOP('',%l)", uses)))
		}
		surface, sameNormal := f.surface(face.Surface)
		faces[i] = f.add("ADVANCED_FACE('',%l,%r,%b)", bounds, surface, sameNormal != face.Inward)
	}
	return f.add("CLOSED_SHELL('',%l)", faces)
}

func (f *file) direction(d r3.Vec) ref {
	d = r3.Unit(d)
	return f.add("DIRECTION('',(%f,%f,%f))", d.X, d.Y, d.Z)
}

func (f *file) placement(origin, axis, reference r3.Vec) ref {
	return f.add("AXIS2_PLACEMENT_3D('',%r,%r,%r)", f.point(origin), f.direction(axis), f.direction(reference))
}

// turningAxis is the axis about which a frame's X turns toward its Y, whichever its hand.
func turningAxis(frame brep.Frame) r3.Vec { return r3.Cross(frame.X, frame.Y) }

func (f *file) points(points []r3.Vec) []ref {
	refs := make([]ref, len(points))
	for i, p := range points {
		refs[i] = f.point(p)
	}
	return refs
}

func distinctKnots(b spline.Basis) (repeats []int, knots []float64) {
	for i, knot := range b.Knots {
		if i == 0 || knot != b.Knots[i-1] {
			repeats, knots = append(repeats, 0), append(knots, knot)
		}
		repeats[len(repeats)-1]++
	}
	return repeats, knots
}

func (f *file) curve(c brep.Curve) ref {
	switch c := c.(type) {
	case brep.Line:
		return f.add("LINE('',%r,%r)", f.point(c.From), f.add("VECTOR('',%r,1.)", f.direction(r3.Sub(c.To, c.From))))
	case brep.Arc:
		return f.add("CIRCLE('',%r,%f)", f.placement(c.Frame.Origin, turningAxis(c.Frame), c.Frame.X), c.Radius)
	}
	s := c.(brep.Spline)
	repeats, knots := distinctKnots(s.Basis)
	return f.add("B_SPLINE_CURVE_WITH_KNOTS('',%d,%l,.UNSPECIFIED.,.F.,.F.,%l,%l,.UNSPECIFIED.)", s.Degree, f.points(s.Points), repeats, knots)
}

// surface writes a surface, and reports whether the standard's normal for it is the surface's own.
func (f *file) surface(s brep.Surface) (surface ref, sameNormal bool) {
	switch s := s.(type) {
	case brep.Plane:
		return f.add("PLANE('',%r)", f.placement(s.Frame.Origin, turningAxis(s.Frame), s.Frame.X)), true
	case brep.Revolved:
		return f.revolved(s)
	}
	p := s.(brep.Patch)
	net := make([][]ref, len(p.Net))
	for i, row := range p.Net {
		net[i] = f.points(row)
	}
	repeatsU, knotsU := distinctKnots(p.U)
	repeatsV, knotsV := distinctKnots(p.V)
	return f.add("B_SPLINE_SURFACE_WITH_KNOTS('',%d,%d,%l,.UNSPECIFIED.,.F.,.F.,.F.,%l,%l,%l,%l,.UNSPECIFIED.)",
		p.U.Degree, p.V.Degree, net, repeatsU, repeatsV, knotsU, knotsV), true
}

// revolved writes the simplest surface that a profile sweeps. The standard's normal points
// away from the axis of a cylinder or a cone, and out of a torus's tube.
func (f *file) revolved(s brep.Revolved) (surface ref, sameNormal bool) {
	frame := s.Frame
	start, tangent := s.Profile.WithTangent(0)
	normal := r3.Scale(r3.Dot(turningAxis(frame), frame.Z), brep.RZ(tangent.Z, -tangent.X))
	onAxis := func(z float64) r3.Vec { return frame.Point(r3.Vec{Z: z}) }
	switch profile := s.Profile.(type) {
	case brep.Line:
		if math.Abs(tangent.X) < 1e-9 {
			return f.add("CYLINDRICAL_SURFACE('',%r,%f)", f.placement(onAxis(start.Z), frame.Z, frame.X), start.X), normal.X > 0
		}
		widening := r3.Scale(tangent.X*tangent.Z, frame.Z)
		return f.add("CONICAL_SURFACE('',%r,%f,%f)", f.placement(onAxis(start.Z), widening, frame.X), start.X,
			math.Atan(math.Abs(tangent.X/tangent.Z))), normal.X > 0
	case brep.Arc:
		centre := profile.Frame.Origin
		return f.add("TOROIDAL_SURFACE('',%r,%f,%f)", f.placement(onAxis(centre.Z), frame.Z, frame.X), centre.X, profile.Radius),
			r3.Dot(normal, r3.Sub(start, centre)) > 0
	}
	axis := f.add("AXIS1_PLACEMENT('',%r,%r)", f.point(frame.Origin), f.direction(turningAxis(frame)))
	return f.add("SURFACE_OF_REVOLUTION('',%r,%r)", f.curve(s.Meridian(0)), axis), true
}
