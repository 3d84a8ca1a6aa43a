package design

import (
	"fmt"
	"math"

	"github.com/pumpsmith/pumpsmith/blades"
	"github.com/pumpsmith/pumpsmith/design/internal/closedform"
	"github.com/pumpsmith/pumpsmith/design/internal/predict"
	"github.com/pumpsmith/pumpsmith/internal/solve"
	"github.com/pumpsmith/pumpsmith/meridional"
)

// statorFlow is the flow that the stationary passages are sized for.
func (d *draft) statorFlow() float64 { return d.aim.flow * d.knobs[collectorKnob] }

// outflow returns the stream at the aim, after the impeller and some elements.
func (d *draft) outflow(elements ...predict.Element) predict.Stream {
	rotor := d.rotor()
	flow := d.aim.impellerFlow()
	out := predict.Stream{Radius: rotor.OutletRadius, Meridional: flow / rotor.OutletArea, Swirl: math.Max(rotor.OutletSwirl(flow), 0.15*rotor.TipSpeed())}
	return predict.Through(d.setting(), d.aim.flow, out, elements...)
}

// layDiffuser lays out what follows the impeller, up to a collector or a crossover.
func (d *draft) layDiffuser() error {
	s, i := &d.spec.Diffuser, d.spec.Impeller
	if s.Type == NoDiffuser {
		return nil
	}
	d2, b2 := *i.OutletDiameter, *i.OutletWidth
	b3 := d.size(&s.InletWidth, b2+0.015*d2, 3)
	if b3 < b2 || b3 > b2+0.25*d2 {
		return d.refuse(fmt.Sprintf("a diffuser %s wide does not suit impeller.outlet_width, %s", millimetres(b3), millimetres(b2)),
			fmt.Sprintf("make diffuser.inlet_width %s to %s", millimetres(b2), millimetres(b2+0.249*d2)), "diffuser.inlet_width")
	}
	if s.Type == Vaneless {
		if err := d.chooseRadialOutlet(d2, 1.35*d2, b3); err != nil {
			return err
		}
		d.diffusing = []predict.Element{predict.Vaneless{
			Part: predict.VanelessPart, InletWidth: b3, OutletWidth: *s.OutletWidth, OutletRadius: *s.OutletDiameter / 2, Length: (*s.OutletDiameter - d2) / 2,
		}}
		var err error
		if d.vaneless, err = meridional.NewChannel(d.diffuserWall(-1), d.diffuserWall(1)); err != nil {
			return d.refuse(err.Error(), "bring diffuser.outlet_width nearer diffuser.inlet_width", "diffuser.outlet_width")
		}
		return nil
	}
	roughGap := d.aim.flow / d.aim.voluteVelocity() / b3 / float64(valueOr(s.Vanes, 8))
	thickness := d.size(&s.Thickness, math.Min(math.Max(0.011*d2, 0.7*castable(d2)), 0.45*roughGap), 3)
	// The gap keeps pressure pulsations low (Gülich, table 10.2).
	d3 := d.size(&s.InletDiameter, d2+math.Max((0.03+0.0006*d.aim.usualNq())*d2, 3*thickness), 4)
	if least := d2 + 2*thickness; d3 < least {
		return d.refuse(fmt.Sprintf("vanes that start at %s reach into the impeller, whose impeller.outlet_diameter is %s", millimetres(d3), millimetres(d2)),
			"make diffuser.inlet_diameter at least "+millimetres(1.001*least), "diffuser.inlet_diameter", "diffuser.thickness")
	}
	gap := predict.Vaneless{Part: predict.VanelessPart, InletWidth: b3, OutletWidth: b3, OutletRadius: d3 / 2, Length: (d3 - d2) / 2}
	inflow := d.outflow(gap)
	// The throat slows the flow as much as a volute would (Błaszczyk 2011, eq. 6.30–6.33).
	throat := d.statorFlow() / solve.Clamp(d.aim.voluteVelocity(), 0.62*inflow.Swirl, 0.85*inflow.Swirl)
	count := choose(&s.Vanes, d.usualVaneCount(throat))
	d.angle(&s.InletAngle, math.Asin(solve.Clamp((0.94*throat/b3+float64(count)*thickness)/(math.Pi*d3), 0.07, 0.7)))
	lay, part := d.layRadialVanes, predict.DiffuserPart
	if s.Type == RadialAxial {
		lay, part = d.layRadialAxialVanes, predict.RadialAxialPart
	}
	if err := lay(); err != nil {
		return err
	}
	vanes := measureVanes(part, d.diffuser, 0, 1)
	if s.Type == RadialAxial {
		vanes.Bend, vanes.Square = vanedBendLoss/2, true
	}
	d.diffusing = []predict.Element{gap, vanes}
	return nil
}

// vanedBendLoss is the loss coefficient of a passage's half turn in the meridional plane.
const vanedBendLoss = 0.2

// resonates reports whether blades and vanes meet all at once, or in a wave that pushes the
// rotor sideways, in the first harmonics (Gülich, §10.7).
func resonates(blades, vanes int) bool {
	for _, orders := range [][2]int{{1, 1}, {2, 1}, {1, 2}, {2, 2}} {
		if lobes := orders[0]*blades - orders[1]*vanes; lobes >= -1 && lobes <= 1 {
			return true
		}
	}
	return 3*blades == vanes || 3*blades == 2*vanes
}

// outletBlades is the number of blades that pass a vane, splitters included.
func (d *draft) outletBlades() int {
	if *d.spec.Impeller.Splitters {
		return 2 * *d.spec.Impeller.Blades
	}
	return *d.spec.Impeller.Blades
}

// usualVaneCount makes the throats nearly square and the vanes overlap, with no resonance.
func (d *draft) usualVaneCount(throat float64) int {
	s := d.spec.Diffuser
	ideal := solve.Clamp(throat/math.Pow(*s.InletWidth, 2), 8, 11)
	if s.Type == Vaned {
		ideal = solve.Clamp(30*throat/(math.Pi**s.InletDiameter**s.InletWidth), ideal, 14)
	}
	for step := 0; ; step++ {
		for _, count := range []int{int(ideal) + step, int(ideal) - step} {
			if count >= 7 && !resonates(d.outletBlades(), count) {
				return count
			}
		}
	}
}

// chooseRadialOutlet sizes the end of a radial diffuser that starts at a diameter.
func (d *draft) chooseRadialOutlet(start, usualDiameter, usualWidth float64) error {
	s := &d.spec.Diffuser
	d4, b3 := d.size(&s.OutletDiameter, usualDiameter, 4), *s.InletWidth
	if least, most := 1.06*start, 2.5*start; d4 < least || d4 > most {
		return d.refuse(fmt.Sprintf("a diffuser that starts at %s cannot end at %s", millimetres(start), millimetres(d4)),
			fmt.Sprintf("make diffuser.outlet_diameter %s to %s, or diffuser.inlet_diameter and impeller.outlet_diameter smaller", millimetres(1.001*least), millimetres(0.999*most)),
			"diffuser.outlet_diameter")
	}
	if b4, change := d.size(&s.OutletWidth, usualWidth, 3), 0.3*(d4-start); math.Abs(b4-b3) > change || b4 < 0.4*b3 {
		return d.refuse(fmt.Sprintf("the walls cannot go from %s to %s apart over this length", millimetres(b3), millimetres(b4)),
			"bring diffuser.outlet_width nearer diffuser.inlet_width, or make diffuser.outlet_diameter larger", "diffuser.outlet_width")
	}
	return nil
}

// radialWall returns a wall that is level from one radius until past a second, and then runs straight to its end.
func radialWall(from, level, z float64, end meridional.Point) []meridional.Point {
	knee := meridional.Point{R: solve.Lerp(level, end.R, 0.2), Z: z}
	wall := []meridional.Point{{R: from, Z: z}, {R: solve.Lerp(from, knee.R, 0.4), Z: z}, knee}
	for _, t := range []float64{0.4, 0.8, 1} {
		wall = append(wall, meridional.Point{R: solve.Lerp(knee.R, end.R, t), Z: solve.Lerp(z, end.Z, t)})
	}
	wall[len(wall)-1] = end
	return wall
}

// diffuserBore returns the radius at which a diffuser's walls start: a running gap outside the shrouds' rims.
func (d *draft) diffuserBore() float64 {
	d2 := *d.spec.Impeller.OutletDiameter
	return d2/2 + math.Min(0.008*d2, 0.15*(valueOr(d.spec.Diffuser.InletDiameter, 2*d2)-d2))
}

// diffuserWall returns a radial diffuser's wall on one side, −1 or +1, of z = 0.
func (d *draft) diffuserWall(side float64) []meridional.Point {
	s, bore := d.spec.Diffuser, d.diffuserBore()
	return radialWall(bore, valueOr(s.InletDiameter, 2*bore)/2, side**s.InletWidth/2, meridional.Point{R: *s.OutletDiameter / 2, Z: side * *s.OutletWidth / 2})
}

func (d *draft) layRadialVanes() (err error) {
	s := &d.spec.Diffuser
	d3, b3, inlet := *s.InletDiameter, *s.InletWidth, s.InletAngle.Radians()
	if err := d.chooseRadialOutlet(d3, math.Max(1.4**d.spec.Impeller.OutletDiameter, 1.25*d3), b3); err != nil {
		return err
	}
	// The passages open to about twice their throats.
	d4, count := *s.OutletDiameter, float64(*s.Vanes)
	ends := count * *s.Thickness / math.Pi
	sin := (2.1*(d3*math.Sin(inlet)-ends)*b3 / *s.OutletWidth + ends) / d4
	d.angle(&s.OutletAngle, math.Asin(solve.Clamp(sin, math.Sin(inlet), 0.8)))
	plan := vanePlan{
		section: "diffuser", law: chooseWord(&s.Law, ClassicVanes), count: *s.Vanes, thickness: *s.Thickness, edge: blades.Cut,
		radii: [2]float64{d3 / 2, d4 / 2}, angles: [2]float64{inlet, s.OutletAngle.Radians()}, widening: *s.OutletWidth / b3,
	}
	d.diffuserPlan = plan
	d.diffuser, err = d.layVanes(plan, d.diffuserWall(-1), d.diffuserWall(1))
	return err
}

// layRadialAxialVanes turns the flow round the motor's end into its jacket.
func (d *draft) layRadialAxialVanes() (err error) {
	s, motor := &d.spec.Diffuser, &d.spec.Motor
	r2, r3, half := *d.spec.Impeller.OutletDiameter/2, *s.InletDiameter/2, *s.InletWidth/2
	// A motor's size follows its torque.
	usual := 0.075 * math.Cbrt(d.aim.power(d.fluid.Density)/d.omega())
	inner := d.size(&motor.Diameter, solve.Clamp(usual, 2*r2, 2.6*r2), 3) / 2
	d.size(&motor.Length, 3.2*inner, 3)
	if inner < 0.55*r2 || inner > 2.2*r2 {
		return d.refuse(fmt.Sprintf("a motor of %s does not suit an impeller of %s", millimetres(2*inner), millimetres(2*r2)),
			fmt.Sprintf("make motor.diameter %s to %s", millimetres(1.11*r2), millimetres(4.39*r2)), "motor.diameter")
	}
	ring := 2 * r3 * 2 * half // the area over π
	across := func(radius float64) float64 { return math.Sqrt(radius*radius+ring) - radius }
	gap := d.size(&d.spec.Jacket.Width, across(inner), 3)
	if gap < 0.3*across(inner) || gap > 3*across(inner) {
		return d.refuse(fmt.Sprintf("a jacket %s wide does not suit a diffuser %s wide", millimetres(gap), millimetres(2*half)),
			fmt.Sprintf("make jacket.width %s to %s", millimetres(0.31*across(inner)), millimetres(2.99*across(inner))), "jacket.width", "diffuser.inlet_width")
	}
	bend := 0.2 * r2
	crown := math.Max(r3+bend, inner)
	least := half + 2.2*bend + 1.5*(crown-inner)
	length := d.size(&s.AxialLength, least+0.35*r2+(crown-inner), 3)
	if length < least {
		return d.refuse(fmt.Sprintf("in %s the diffuser cannot turn the flow into the jacket", millimetres(length)), "make diffuser.axial_length at least "+millimetres(1.001*least), "diffuser.axial_length")
	}
	wall := func(z, corner, end float64) []meridional.Point {
		turned := -half - bend
		return []meridional.Point{
			{R: d.diffuserBore(), Z: z}, {R: solve.Lerp(d.diffuserBore(), crown-bend, 0.5), Z: z}, {R: crown - bend, Z: z},
			{R: solve.Lerp(crown-bend, corner, 0.6), Z: z}, {R: corner, Z: solve.Lerp(z, turned, 0.4)},
			{R: corner, Z: solve.Lerp(turned, -length, 0.15)}, {R: end, Z: solve.Lerp(turned, -length, 0.6)},
			{R: end, Z: solve.Lerp(turned, -length, 0.87)}, {R: end, Z: -length},
		}
	}
	d.diffuser, err = d.layVanes(vanePlan{
		section: "diffuser", count: *s.Vanes, thickness: *s.Thickness, edge: blades.Round,
		radii: [2]float64{r3, inner}, angles: [2]float64{s.InletAngle.Radians(), choose(&s.OutletAngle, 90).Radians()},
	}, wall(-half, crown, inner), wall(half, crown+across(crown), inner+gap))
	return err
}

// vanePlan states a row of stationary vanes. Pairs are at inlet and outlet.
type vanePlan struct {
	section       string // of the design file
	law           VaneLaw
	count         int
	thickness     float64
	edge          blades.TrailingEdge
	radii, angles [2]float64
	widening      float64 // the outlet's width over the inlet's
	// table, unless nil, takes the law's place. It gives the angle and the thickness's factor along the chord.
	table func(channel *meridional.Channel, station float64) (angle, thickness float64)
}

// at returns the vane's angle, and its thickness over that at the inlet, a fraction t of the way.
func (p vanePlan) at(t float64) (angle, thickness float64) {
	inlet, outlet := p.angles[0], p.angles[1]
	switch p.law {
	case ClassicVanes:
		// A spiral for one pitch, which is as far as the next vane's throat.
		throat := p.radii[0] * math.Expm1(2*math.Pi/float64(p.count)*math.Tan(inlet)) / (p.radii[1] - p.radii[0])
		throat = math.Min(throat, 0.6)
		x := math.Max(t-throat, 0) / (1 - throat)
		return solve.Lerp(inlet, outlet, x*x*(2-x)), 1
	case VelocityVanes, MomentumVanes:
		ratio, pitch := p.radii[1]/p.radii[0], 2*math.Pi*p.radii[0]/float64(p.count)
		open := func(radius, angle, thickness float64) float64 { return 1 - thickness/(pitch*radius*math.Sin(angle)) }
		vane := closedform.Vane{InletAngle: inlet, RadiusRatio: ratio, ByMomentum: p.law == MomentumVanes, Width: [3]float64{1, (1 + p.widening) / 2, p.widening}}
		first := open(1, inlet, p.thickness)
		// As thick at the end as at the start, and thicker between.
		vane.Open = [3]float64{1, open((1+ratio)/2, math.Atan2(2, 1/math.Tan(inlet)+1/math.Tan(outlet)), 1.7*p.thickness) / first, open(ratio, outlet, p.thickness) / first}
		vane.Open[1] = math.Max(vane.Open[1], 0.95)
		vane = vane.EndingAt(outlet, 0.45)
		return vane.Angle(t), math.Max(vane.Thickness(t, first)*pitch/p.thickness, 0.5)
	}
	// The swirl falls most where it is fastest, and the last of the vane is straight.
	return math.Atan2(1, solve.Lerp(1/math.Tan(outlet), 1/math.Tan(inlet), math.Pow(1-t, 2.5))), 1
}

// layVanes lays vanes between two walls, from where these first reach the plan's inlet radius.
func (d *draft) layVanes(p vanePlan, hub, shroud []meridional.Point) (*blades.Row, error) {
	keys := []string{p.section + ".thickness", p.section + ".vanes", p.section + ".inlet_angle", p.section + ".outlet_diameter"}
	channel, err := meridional.NewChannel(hub, shroud)
	if err != nil {
		return nil, d.refuse(err.Error(), "leave the widths and diameters of "+p.section+" to the program", keys[3], p.section+".outlet_width")
	}
	shape := blades.Shape{
		Count: p.count, Camber: blades.Distribution, Stacked: true, Forward: true, Thickness: p.thickness, NoseRatio: 3, TrailingEdge: p.edge,
		InletAngles: [3]float64{p.angles[0], p.angles[0], p.angles[0]}, OutletAngle: p.angles[1],
	}
	for k := range shape.LeadingEdge {
		shape.LeadingEdge[k] = firstReaching(channel, p.radii[0], float64(k)/2)
	}
	if p.law == ArcVanes {
		shape.Camber = blades.SingleArc
	} else {
		const samples = 17
		for k, t := range solve.Steps(0, 1, samples) {
			angle, thickness := p.at(t)
			if p.table != nil {
				angle, thickness = p.table(channel, solve.Lerp(shape.LeadingEdge[1], 1, t))
			}
			if shape.ThicknessShape = append(shape.ThicknessShape, thickness); k > 0 && k < samples-1 {
				shape.MiddleAngles = append(shape.MiddleAngles, angle)
			}
		}
	}
	described := fmt.Sprintf("%d vanes %s thick at %.1f°", p.count, millimetres(p.thickness), degrees(p.angles[0]))
	remedy := fmt.Sprintf("use fewer %s, less %s or a steeper %s", keys[1], keys[0], keys[2])
	if blocked := float64(p.count) * p.thickness / (2 * math.Pi * p.radii[0] * math.Sin(p.angles[0])); blocked > 0.7 {
		return nil, d.refuse(fmt.Sprintf("%s close their own throat: they block %.0f %% of it", described, 100*blocked), remedy, keys...)
	}
	row, err := blades.NewRow(channel, shape)
	if err != nil {
		return nil, d.refuse(err.Error(), "leave the angles and diameters of "+p.section+" to the program", keys[2], keys[3])
	}
	for _, chord := range solve.Steps(0, 1, 9) {
		if !(row.OpenFraction(chord, 0.5) > 0.25) {
			return nil, d.refuse(described+" close their passages", remedy, keys...)
		}
	}
	return row, nil
}

// firstReaching returns the first station at which a streamline, which may turn back, is at a radius.
func firstReaching(channel *meridional.Channel, radius, span float64) float64 {
	beyond := func(station float64) float64 { return channel.At(station, span).R - radius }
	end := 0.05
	for end < 1 && beyond(end)*beyond(0) > 0 {
		end += 0.05
	}
	return solve.Nearest(beyond, end-0.05, end, 1e-12)
}
