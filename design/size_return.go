package design

import (
	"fmt"
	"math"
	"slices"

	"github.com/pumpsmith/pumpsmith/blades"
	"github.com/pumpsmith/pumpsmith/design/internal/predict"
	"github.com/pumpsmith/pumpsmith/internal/solve"
	"github.com/pumpsmith/pumpsmith/meridional"
)

// layReturnChannel lays out the way from a diffuser back to the next stage's eye.
func (d *draft) layReturnChannel() error {
	if *d.spec.Stages == 1 {
		return nil
	}
	if err := d.chooseReturnWalls(); err != nil {
		return err
	}
	s, diffuser, crossover := &d.spec.ReturnVanes, d.spec.Diffuser, d.spec.Crossover
	r4, b4, b5 := *diffuser.OutletDiameter/2, *diffuser.OutletWidth, *s.InletWidth
	level := -b4/2 - 2**crossover.InnerRadius
	end := meridional.Point{R: *s.OutletDiameter / 2, Z: level}
	hub := radialWall(r4, valueOr(s.InletDiameter, 2*r4)/2, level, end)
	end.Z -= *s.OutletWidth
	shroud := radialWall(r4, valueOr(s.InletDiameter, 2*r4)/2, level-b5, end)
	choose(&s.OutletAngle, 90)
	if crossover.Type == Vaned {
		return d.layVanedCrossover(hub, shroud)
	}

	bend := predict.Vaneless{
		Part: predict.CrossoverPart, InletWidth: b4, OutletWidth: b5, OutletRadius: *s.InletDiameter / 2, Bend: 0.6,
		Length: math.Pi*(*crossover.InnerRadius+(b4+b5)/4) + r4 - *s.InletDiameter/2,
	}
	inflow := d.outflow(append(slices.Clone(d.diffusing), bend)...)
	count := choose(&s.Vanes, min(valueOr(diffuser.Vanes, 8), 9))
	// Błaszczyk 2011, §6.4.3: tan α5* = 1.3 tan α5 / μ5.
	tan := 1.3 * inflow.Meridional * d.knobs[collectorKnob] / math.Max(inflow.Swirl, 0.1*inflow.Meridional)
	blocked := float64(count) * *s.Thickness / (math.Pi * *s.InletDiameter)
	d.angle(&s.InletAngle, solve.Nearest(func(a float64) float64 { return math.Sin(a) - blocked - tan*math.Cos(a) }, 0.17, 1.3, 1e-9))
	law := ArcVanes
	if diffuser.Law == VelocityVanes || diffuser.Law == MomentumVanes {
		law = diffuser.Law
	}
	var err error
	if d.returns, err = d.layVanes(d.returnPlan(chooseWord(&s.Law, law), count, *s.InletDiameter/2, s.InletAngle.Radians()), hub, shroud); err != nil {
		return err
	}
	d.returning = append(slices.Clone(d.diffusing), bend, d.measureReturnVanes(d.returns, 0))
	return nil
}

func (d *draft) returnPlan(law VaneLaw, count int, radius, angle float64) vanePlan {
	s := d.spec.ReturnVanes
	return vanePlan{
		section: "return_vanes", law: law, count: count, thickness: valueOr(s.Thickness, valueOr(d.spec.Diffuser.Thickness, 0)), edge: blades.Round,
		radii: [2]float64{radius, *s.OutletDiameter / 2}, angles: [2]float64{angle, s.OutletAngle.Radians()}, widening: *s.OutletWidth / *s.InletWidth,
	}
}

func (d *draft) measureReturnVanes(row *blades.Row, from float64) predict.Vanes {
	vanes := measureVanes(predict.ReturnVanesPart, row, from, 1)
	vanes.Bend, vanes.Square = vanedBendLoss/2, true // the turn into the eye
	return vanes
}

// rearRoom returns how far the impeller's rear side room reaches behind the diffuser's rear wall.
func (d *draft) rearRoom() float64 {
	i := d.spec.Impeller
	return *i.OutletWidth/2 + *i.ShroudThickness + *i.SideGap - *d.spec.Diffuser.OutletWidth/2
}

// bushLength is that of the wall between two stages, and of the bush's nose, which turns the flow into the next eye.
func (d *draft) bushLength() float64 {
	next := d.later.spec.Impeller
	return 2**d.spec.Crossover.InnerRadius - d.rearRoom() + 0.1*(*next.EyeDiameter-*next.HubDiameter)
}

// chooseReturnWalls sizes the crossover and the return channel.
func (d *draft) chooseReturnWalls() error {
	s, diffuser, next := &d.spec.ReturnVanes, d.spec.Diffuser, d.later.spec.Impeller
	d2, d4, b4 := *next.OutletDiameter, *diffuser.OutletDiameter, *diffuser.OutletWidth
	// The wall between the two rows also holds the impeller's rear side room.
	least := (math.Max(d.rearRoom(), 0) + 0.5*castableWall(d2)) / 2
	if radius := d.size(&d.spec.Crossover.InnerRadius, math.Max(least+0.01*d2, 0.3*b4), 3); radius < least {
		return d.refuse(fmt.Sprintf("a bend of %s leaves no wall behind the impeller", millimetres(radius)), "make crossover.inner_radius at least "+millimetres(1.001*least), "crossover.inner_radius")
	}
	b5 := d.size(&s.InletWidth, b4, 3)
	if b5 < 0.5*b4 || b5 > 2.5*b4 {
		return d.refuse(fmt.Sprintf("a return channel %s wide does not suit diffuser.outlet_width, %s", millimetres(b5), millimetres(b4)),
			fmt.Sprintf("make return_vanes.inlet_width %s to %s", millimetres(0.501*b4), millimetres(2.499*b4)), "return_vanes.inlet_width")
	}
	eye, hub := *next.EyeDiameter, *next.HubDiameter
	d6 := d.size(&s.OutletDiameter, eye+0.5*(eye-hub), 3)
	if low, high := eye+0.1*(eye-hub), 0.8*d4; d6 < low || d6 > high {
		return d.refuse(fmt.Sprintf("return vanes that end at %s do not lie between the next eye and the crossover", millimetres(d6)),
			fmt.Sprintf("make return_vanes.outlet_diameter %s to %s, or diffuser.outlet_diameter larger", millimetres(1.001*low), millimetres(0.999*high)),
			"return_vanes.outlet_diameter", "diffuser.outlet_diameter")
	}
	// The flow should quicken a little into the eye.
	b6 := d.size(&s.OutletWidth, solve.Clamp(1.15*(eye*eye-hub*hub)/(4*d6), b5, b5+0.12*(d4-d6)), 3)
	if math.Abs(b6-b5) > 0.25*(d4-d6) || b6 < 0.4*b5 {
		return d.refuse(fmt.Sprintf("the walls cannot go from %s to %s apart over this length", millimetres(b5), millimetres(b6)),
			"bring return_vanes.outlet_width nearer return_vanes.inlet_width", "return_vanes.outlet_width")
	}
	if d.spec.Crossover.Type == Vaned {
		return nil
	}
	thickness := d.size(&s.Thickness, math.Max(0.014*d2, 0.8*castable(d2)), 3)
	d5 := d.size(&s.InletDiameter, d4-math.Max(0.02*d4, 2.5*thickness), 4)
	if low, high := 1.15*d6, d4-1.6*thickness; d5 < low || d5 > high {
		return d.refuse(fmt.Sprintf("return vanes that start at %s do not lie between the crossover and their own end", millimetres(d5)),
			fmt.Sprintf("make return_vanes.inlet_diameter %s to %s, or diffuser.outlet_diameter larger", millimetres(1.001*low), millimetres(0.999*high)),
			"return_vanes.inlet_diameter", "return_vanes.outlet_diameter")
	}
	return nil
}

// layVanedCrossover runs each diffuser vane on round the bend and inward, as its own return vane.
func (d *draft) layVanedCrossover(returnHub, returnShroud []meridional.Point) (err error) {
	outward := d.diffuserPlan
	r4, bendAngle := outward.radii[1], outward.angles[1]
	inward := d.returnPlan(chooseWord(&d.spec.ReturnVanes.Law, VelocityVanes), outward.count, r4, bendAngle)
	// Control points a little outside a half circle give a spline that lies on it.
	join := func(out, back []meridional.Point) []meridional.Point {
		from, to := out[len(out)-1], back[0]
		radius := 1.12 * (from.Z - to.Z) / 2
		wall := []meridional.Point{out[0], out[1], out[2], out[3], from}
		for _, turn := range []float64{0.25, 0.5, 0.75} {
			sin, cos := math.Sincos(turn * math.Pi)
			wall = append(wall, meridional.Point{R: r4 + radius*sin, Z: (from.Z+to.Z)/2 + radius*cos})
		}
		return append(append(wall, to), back[2:]...)
	}
	plan := outward
	plan.edge, plan.angles[1], plan.law = blades.Round, inward.angles[1], ""
	plan.table = func(channel *meridional.Channel, station float64) (angle, thickness float64) {
		p, direction, _ := channel.Derivatives(station, 0.5)
		part := outward
		if direction.R < 0 {
			part = inward
		}
		// Each row's law is eased into the bend, through which the angle stays as it is.
		t := solve.Clamp((p.R-part.radii[0])/(part.radii[1]-part.radii[0]), 0, 1)
		angle, _ = part.at(t)
		return angle, 1
	}
	if d.crossover, err = d.layVanes(plan, join(d.diffuserWall(-1), returnHub), join(d.diffuserWall(1), returnShroud)); err != nil {
		return err
	}
	row := d.crossover
	beyond := func(chord float64) float64 { return row.Channel().At(row.Station(chord, 0.5), 0.5).R - r4 }
	top := solve.Peak(beyond, 0, 1, 10)
	enters, leaves := solve.Nearest(beyond, 0, top, 1e-9), solve.Nearest(beyond, top, 1, 1e-9)
	bend := measureVanes(predict.CrossoverPart, row, enters, leaves)
	bend.Bend = vanedBendLoss
	d.returning = []predict.Element{d.diffusing[0], measureVanes(predict.DiffuserPart, row, 0, enters), bend, d.measureReturnVanes(row, leaves)}
	return nil
}
