package main

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/measure"
)

// vanesAt returns the outlines of the vanes that a plane cuts: the loops that do not go round the axis.
func vanesAt(m *mesh.Mesh, z, inner, outer float64) []measure.Loop {
	return slices.DeleteFunc(measure.Section(m, r3.Vec{Z: z}, r3.Vec{Z: 1}), func(l measure.Loop) bool {
		turn, radius := 0.0, math.Hypot(l.Points[0].X, l.Points[0].Y)
		for i, p := range l.Points {
			q := l.Points[(i+1)%len(l.Points)]
			turn += math.Atan2(p.X*q.Y-p.Y*q.X, p.X*q.X+p.Y*q.Y)
		}
		return math.Abs(turn) > math.Pi || radius < inner || radius > outer
	})
}

// footOn returns the point of a segment that is nearest p.
func footOn(from, to, p r3.Vec) r3.Vec {
	along := r3.Sub(to, from)
	return r3.Add(from, r3.Scale(min(max(r3.Dot(r3.Sub(p, from), along)/r3.Norm2(along), 0), 1), along))
}

// leastGap returns the shortest distance between the first outline and any other that starts on a nose, and its middle.
func leastGap(vanes []measure.Loop, onNose func(r3.Vec) bool) (gap float64, middle r3.Vec) {
	gap = math.Inf(1)
	for _, vane := range vanes[1:] {
		for _, pair := range [][2]measure.Loop{{vanes[0], vane}, {vane, vanes[0]}} {
			for _, p := range pair[0].Points {
				if !onNose(p) {
					continue
				}
				for k, a := range pair[1].Points[1:] {
					foot := footOn(a, pair[1].Points[k], p)
					if d := r3.Norm(r3.Sub(p, foot)); d < gap {
						gap, middle = d, r3.Scale(0.5, r3.Add(p, foot))
					}
				}
			}
		}
	}
	return gap, middle
}

// span returns the length of the free line through a point, along a direction.
func span(t *testing.T, m *mesh.Mesh, p, direction r3.Vec) (length float64) {
	t.Helper()
	for _, sign := range []float64{1, -1} {
		hits := measure.Hits(m, p, r3.Scale(sign, direction))
		if len(hits) == 0 {
			t.Fatalf("nothing bounds the passage at %.1f", p)
		}
		length += hits[0].Distance
	}
	return length
}

// checkThroats cuts the written diffuser through each row of vanes, and measures where its passages begin.
// Steep return vanes draw closer further in, which the prediction reads as their exit area.
func checkThroats(t *testing.T, o output) {
	check := func(name string, v *design.Vanes, m *mesh.Mesh, z float64) {
		radii := []float64{mm * v.InletDiameter / 2, mm * v.OutletDiameter / 2}
		vanes := vanesAt(m, z, 0.9*slices.Min(radii), 1.02*slices.Max(radii))
		if len(vanes) != v.Vanes {
			t.Fatalf("the %s has %d vanes, want %d", name, len(vanes), v.Vanes)
		}
		gap, middle := leastGap(vanes, func(p r3.Vec) bool { return math.Abs(math.Hypot(p.X, p.Y)-radii[0]) < 1.5*mm*v.Thickness })
		measured := float64(v.Vanes) * gap * span(t, m, middle, r3.Vec{Z: 1}) / (mm * mm * v.ThroatArea)
		expect.Near(t, "the "+name+"'s throats over the design's", measured, 1, 0.02)
		t.Logf("the %s's throats are %.4f of the design's", name, measured)
	}
	d := o.Diffuser
	if d == nil || d.Type == design.Vaneless && o.Stages == 1 {
		return
	}
	if d.Type == design.RadialAxial {
		checkRadialAxialThroat(t, o)
		return
	}
	ring := "parts/diffuser"
	if o.Stages > 1 {
		ring = "parts/last-diffuser"
	}
	if d.Type == design.Vaned {
		m := o.mesh(t, ring)
		check("diffuser", d, m, m.Bounds().Center().Z)
	}
	if v := o.ReturnVanes; v != nil && v.ThroatArea > 0 {
		check("return channel", v, o.mesh(t, "parts/diffuser"), -mm*(d.OutletWidth/2+2*o.Crossover.InnerRadius+v.InletWidth/2))
	}
}

// checkRadialAxialThroat measures on the surface of revolution halfway between the walls.
func checkRadialAxialThroat(t *testing.T, o output) {
	pump, err := design.Read(o.path("resolved.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	sized, err := design.Size(pump)
	if err != nil {
		t.Fatal(err)
	}
	channel, m := sized.Diffuser.Channel(), o.mesh(t, "parts/diffuser")
	const stations = 400
	var line []r3.Vec
	for k := range stations {
		p := channel.At(0.6*float64(k)/stations, 0.5)
		line = append(line, r3.Vec{X: mm * p.R, Z: mm * p.Z})
	}
	nearest := func(p r3.Vec) (k int, offset float64) {
		q, least := r3.Vec{X: math.Hypot(p.X, p.Y), Z: p.Z}, math.Inf(1)
		for i := 1; i < stations; i++ {
			if d := r3.Norm2(r3.Sub(q, line[i])); d < least {
				k, least = i, d
			}
		}
		return k, r3.Cross(r3.Sub(q, line[k]), r3.Unit(r3.Sub(line[k], line[k-1]))).Y
	}
	offsets := make([]float64, len(m.Vertices))
	for i, v := range m.Vertices {
		if offsets[i] = math.NaN(); math.Hypot(v.X, v.Y) > line[0].X && v.Z > line[stations-20].Z {
			_, offsets[i] = nearest(v)
		}
	}
	type trace struct{ from, to, normal r3.Vec } // of a vane's triangle on that surface
	var traces []trace
	for i, tri := range m.Triangles {
		var ends []r3.Vec
		for k, a := range tri {
			if b := tri[(k+1)%3]; offsets[a]*offsets[b] < 0 {
				ends = append(ends, r3.Add(m.Vertices[a], r3.Scale(offsets[a]/(offsets[a]-offsets[b]), r3.Sub(m.Vertices[b], m.Vertices[a]))))
			}
		}
		if len(ends) == 2 {
			traces = append(traces, trace{ends[0], ends[1], r3.Unit(triangleOf(m, i).Normal())})
		}
	}
	gap, middle := math.Inf(1), r3.Vec{}
	for _, a := range traces {
		for _, b := range traces {
			if foot := footOn(b.from, b.to, a.from); r3.Dot(a.normal, b.normal) < -0.9 && r3.Dot(a.normal, r3.Sub(foot, a.from)) > 0.8*r3.Norm(r3.Sub(foot, a.from)) {
				if d := r3.Norm(r3.Sub(foot, a.from)); d < gap {
					gap, middle = d, r3.Scale(0.5, r3.Add(foot, a.from))
				}
			}
		}
	}
	k, _ := nearest(middle)
	along := r3.Unit(r3.Sub(line[k], line[k-1]))
	across := r3.Add(r3.Scale(-along.Z, r3.Unit(r3.Vec{X: middle.X, Y: middle.Y})), r3.Vec{Z: along.X})
	measured := float64(o.Diffuser.Vanes) * gap * span(t, m, middle, across) / (mm * mm * o.Diffuser.ThroatArea)
	expect.Near(t, "the diffuser's throats over the design's", measured, 1, 0.02)
	t.Logf("the diffuser's throats are %.4f of the design's", measured)
}

func TestVanesRunWithTheRotation(t *testing.T) {
	t.Parallel()
	for _, rotation := range []string{"cw", "ccw"} {
		o := variant(t, "ercoftac", "rotation="+rotation)
		m := o.mesh(t, "parts/diffuser")
		// Where a circle just outside the noses, and one a little further out, enter the first vane.
		vane := vanesAt(m, 0, 0, 1000)[0].Points
		middle := func(radius float64) (sum r3.Vec) {
			for i, p := range vane {
				q := vane[(i+1)%len(vane)]
				if a, b := math.Hypot(p.X, p.Y)-radius, math.Hypot(q.X, q.Y)-radius; a*b < 0 {
					sum = r3.Add(sum, r3.Add(p, r3.Scale(a/(a-b), r3.Sub(q, p))))
				}
			}
			return sum
		}
		a, b := middle(228), middle(238)
		turned := o.turn() * math.Atan2(r3.Cross(a, b).Z, r3.Dot(a, b))
		expect.Near(t, "the vanes' inlet angle", math.Atan2(math.Log(238.0/228), turned)*180/math.Pi, 16, 0.3)
	}
}

func TestARadialInletHasParallelWalls(t *testing.T) {
	t.Parallel()
	m := example(t, "ercoftac").mesh(t, "fluid/impeller")
	for _, radius := range []float64{120, 160, 205} {
		low, high := math.Inf(1), math.Inf(-1)
		for _, loop := range measure.CylinderSection(m, radius) {
			from, to := heights(loop)
			low, high = math.Min(low, from), math.Max(high, to)
		}
		expect.Near(t, "the hub's z", low, -20, 0.05)
		expect.Near(t, "the wall's z", high, 20.4, 0.05)
	}
}

func TestWheelsHaveWhatWasAskedFor(t *testing.T) {
	t.Parallel()
	genus := func(m *mesh.Mesh) float64 { return 1 - float64(len(m.Vertices)-len(m.Triangles)/2)/2 }
	build := func(settings ...string) (output, *mesh.Mesh) {
		o := variant(t, "process", append(settings, "impeller.blades=5", "collector.type=none")...)
		return o, o.mesh(t, "parts/impeller")
	}
	// A closed wheel has a handle for each blade and one for the bore; each hole adds one.
	_, m := build("impeller.splitters=true", "impeller.balance_holes=4")
	expect.Near(t, "a closed wheel's handles", genus(m), 10+1+4, 0)

	o, m := build("impeller.type=semi-open", "impeller.back_vanes=7")
	expect.Near(t, "a semi-open wheel's handles", genus(m), 1, 0)
	behind := -mm * (o.Impeller.OutletWidth/2 + o.Impeller.ShroudThickness + o.Impeller.BackVaneHeight/2)
	expect.Near(t, "the number of back vanes", float64(len(vanesAt(m, behind, 0, 1000))), 7, 0)

	o, m = build("impeller.type=open")
	for share, want := range map[float64]float64{1.02: 5, 0.98: 2} { // apart outside the web; inside it, the edges of one ring
		expect.Near(t, "the number of outlines round an open wheel", float64(len(measure.CylinderSection(m, share*mm*o.Impeller.WebDiameter/2))), want, 0)
	}
}

// areasAt returns the areas outside a radius of the loops in a half plane through the axis, from the innermost out.
func areasAt(o output, m *mesh.Mesh, angle, radius float64) (areas []float64) {
	outward := polar(1, angle, 0)
	outward.X *= o.turn()
	loops := measure.Section(m, r3.Vec{}, r3.Vec{X: -outward.Y, Y: outward.X})
	slices.SortFunc(loops, func(a, b measure.Loop) int { return int(r3.Dot(r3.Sub(centre(a), centre(b)), outward) * 100) })
	for _, loop := range loops {
		area := 0.0
		for i, p := range loop.Points {
			q := loop.Points[(i+1)%len(loop.Points)]
			area += (math.Max(r3.Dot(p, outward)-radius, 0) + math.Max(r3.Dot(q, outward)-radius, 0)) / 2 * (q.Z - p.Z)
		}
		if area != 0 {
			areas = append(areas, math.Abs(area))
		}
	}
	return areas
}

func centre(l measure.Loop) r3.Vec { return (&mesh.Mesh{Vertices: l.Points}).Bounds().Center() }

func TestEachHalfOfADoubleVoluteFollowsTheLaw(t *testing.T) {
	t.Parallel()
	for _, section := range []string{"circular", "rectangular"} {
		o := variant(t, "process", "collector={type: double-volute, law: constant-velocity, section: "+section+"}")
		m, c := o.mesh(t, "fluid/volute"), o.Collector
		rate := mm * mm * c.EndArea / (360 - float64(c.TongueAngle))
		for _, angle := range []float64{255, 300, 345} {
			areas := areasAt(o, m, angle*math.Pi/180, mm*c.TongueDiameter/2)
			if len(areas) != 2 {
				t.Fatalf("%s: %d passages at %v°", section, len(areas), angle)
			}
			expect.Near(t, "the inner passage over the law's", areas[0]/(rate*(angle-180-float64(c.TongueAngle))), 1, 0.01)
			expect.Near(t, "the outer passage over the law's", areas[1]/(rate*180), 1, 0.01)
		}
	}
}

func TestAnnularCollectorHasOneSection(t *testing.T) {
	t.Parallel()
	o := example(t, "multistage")
	for _, angle := range []float64{0.1, 3, 4.5} {
		areas := areasAt(o, o.mesh(t, "fluid/collector"), angle, mm*o.Collector.RingDiameter/2)
		expect.Near(t, "its area over the design's", areas[0]/(mm*mm*o.Collector.EndArea), 1, 0.01)
	}
}

func TestARadialDischargeEndsAboveTheShaft(t *testing.T) {
	t.Parallel()
	o := variant(t, "process", "collector.discharge=radial")
	m, length := o.mesh(t, "fluid/volute"), mm*o.Collector.DischargeLength
	outlet := measure.Section(m, r3.Vec{Y: length - 0.01}, r3.Vec{Y: 1})
	expect.Near(t, "the flange's distance", m.Bounds().Max.Y, length, 0.001)
	expect.Near(t, "the outlet's distance from the y axis", math.Hypot(centre(outlet[0]).X, centre(outlet[0]).Z), 0, 0.05)
	expect.Near(t, "its area over the bore's", measure.Area(outlet)/(math.Pi/4*math.Pow(mm*o.Collector.DischargeDiameter, 2)), 1, 0.002)
}
