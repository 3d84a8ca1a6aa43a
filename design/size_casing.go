package design

import (
	"fmt"
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
	"github.com/pumpsmith/pumpsmith/internal/volute"
)

// voluteVelocity is the usual mean velocity in a volute (Błaszczyk 2011, eq. 6.32 and 6.155).
func (a aim) voluteVelocity() float64 {
	nq := a.usualNq()
	return (3.6/math.Pow(nq, 0.75) + 0.0008*nq) * a.spouting()
}

// layVolute sizes the scroll for the aim's flow, which brings the angular momentum r·cu.
func (d *draft) layVolute(momentum float64) error {
	c, i := &d.spec.Collector, &d.spec.Impeller
	d2, b2 := *i.OutletDiameter, *i.OutletWidth
	s := volute.Shape{Law: volute.Law(chooseWord(&c.Law, AngularMomentum)), Form: volute.Form(chooseWord(&c.Section, Circular))}
	if s.Form == volute.Trapezoidal {
		s.WallAngle = choose(&c.WallAngle, 20).Radians()
	}
	gap := d.size(&d.spec.Casing.SideGap, math.Max(0.015*d2, 0.0012), 3)
	width := b2 + 2*(*i.ShroudThickness+gap) // flush with the side rooms
	if roughArea := valueOr(c.EndArea, d.aim.flow/d.aim.voluteVelocity()); s.Form == volute.Rectangular {
		width = math.Max(width, math.Sqrt(roughArea/1.5))
	}
	if s.Width = d.size(&c.InletWidth, width, 3); s.Width < b2 {
		return d.refuse(fmt.Sprintf("a volute %s wide is narrower than the impeller's outlet", millimetres(s.Width)),
			"make collector.inlet_width at least "+millimetres(b2), "collector.inlet_width")
	}
	// The gap that keeps pressure pulsations low (Gülich, table 10.2).
	ratio := math.Min(1.03+0.1*d.aim.usualNq()/40+7e-8*d.fluid.Density*d.aim.head, 1.22)
	s.TongueRadius = d.size(&c.TongueDiameter, math.Max(ratio*d2, d2+0.004), 4) / 2
	if s.TongueRadius < 0.505*d2 || s.TongueRadius > d2 {
		return d.refuse(fmt.Sprintf("a tongue at a diameter of %s does not suit an impeller of %s", millimetres(2*s.TongueRadius), millimetres(d2)),
			fmt.Sprintf("make collector.tongue_diameter %s to %s", millimetres(1.011*d2), millimetres(2*d2)), "collector.tongue_diameter")
	}
	s.TongueThickness = d.size(&c.TongueThickness, math.Max(0.022*d2, castable(d2)), 3)
	if most := 0.2 * s.TongueRadius; s.TongueThickness > most {
		return d.refuse("the tongue is too thick for this volute", "make it at most "+millimetres(0.999*most), "collector.tongue_thickness")
	}

	endArea := func() float64 {
		if s.Law == volute.AngularMomentum {
			return s.AreaAtMomentum(d.aim.flow, momentum)
		}
		return s.AreaAtVelocity(d.aim.flow, d.aim.voluteVelocity())
	}
	s.EndArea = valueOr(c.EndArea, endArea()) // of a whole turn, so the tongue's angle errs on the safe side
	s.TongueAngle = d.angle(&c.TongueAngle, math.Max(s.LeastTongueAngle(), Degrees(8).Radians())+Degrees(1.5).Radians())
	s.EndArea = d.size(&c.EndArea, endArea(), 4)
	if most := 5 * s.TongueRadius * s.TongueRadius; !(s.EndArea < most) {
		return d.refuse(fmt.Sprintf("a last section of %s mm2 is too large for this impeller", figure(1e6*s.EndArea, 4)),
			fmt.Sprintf("make collector.end_area under %s mm2", figure(0.99e6*most, 3)), "collector.end_area", "duty.flow")
	}
	if least := s.LeastTongueAngle(); s.TongueAngle < least {
		return d.refuse(fmt.Sprintf("at a tongue angle of %.1f° the discharge runs into the scroll", degrees(s.TongueAngle)),
			fmt.Sprintf("make collector.tongue_angle at least %.1f°, or the tongue thinner", degrees(least)+0.05), "collector.tongue_angle")
	}
	s.DischargeLength = 4 * s.TongueRadius // until the casing is known
	d.volute = volute.New(s)
	return d.chooseDischarge()
}

// chooseDischarge slows the flow in a cone to a pipe size, whose flange clears the casing.
func (d *draft) chooseDischarge() error {
	const (
		coneAngle     = 8 * math.Pi / 180
		mostAreaRatio = 3.0 // beyond it a cone recovers little more
	)
	c, v := &d.spec.Collector, d.volute
	throat := v.ConeRadius(v.Nose.Y) * 2
	pipeVelocity := math.Max(6.5, 0.2*d.aim.spouting())
	wanted := solve.Clamp(math.Sqrt(4*d.aim.flow/(math.Pi*pipeVelocity)), 1.02*throat, math.Sqrt(mostAreaRatio)*throat/1.2)
	bore := choose(&c.DischargeDiameter, nextSize(pipeSizes, wanted))
	if bore < 0.5*throat || bore > 5*throat {
		return d.refuse(fmt.Sprintf("a discharge of %s does not suit a throat of %s", millimetres(bore), millimetres(throat)),
			fmt.Sprintf("make collector.discharge_diameter %s to %s", millimetres(0.501*throat), millimetres(4.99*throat)), "collector.discharge_diameter", "collector.end_area")
	}
	casing, err := d.chooseCasing()
	if err != nil {
		return err
	}
	scroll := 0.0
	for _, polar := range solve.Steps(math.Pi/4, 0.6*math.Pi, 8) {
		outward, _ := v.Scroll(polar).Reach()
		scroll = math.Max(scroll, outward*math.Sin(polar))
	}
	wall, flange := casing.WallThickness, casing.DischargeFlange
	least := max(scroll+2.5*wall, casing.CoverFlange.Diameter/2, v.ConeStart+wall) + 1.5*wall + flange.Thickness
	length := math.Max(least+2*flange.HoleDiameter, v.Nose.Y+math.Abs(bore-throat)/(2*math.Tan(coneAngle/2)))
	if length = d.size(&c.DischargeLength, 1.005*length, 3); length < least {
		return d.refuse(fmt.Sprintf("%s from the axis, the discharge flange does not clear the casing", millimetres(length)),
			"make collector.discharge_length at least "+millimetres(1.001*least), "collector.discharge_length")
	}
	shape := v.Shape
	shape.DischargeDiameter, shape.DischargeLength = bore, length
	d.volute = volute.New(shape)
	return nil
}

// wallForPressure returns the wall that holds a pressure, and the alloy that it is judged
// by. The side walls govern: they are nearly flat, and open to each other across the volute.
func wallForPressure(pressure, tongueRadius, sectionRadius float64) (wall float64, material string) {
	stress, material := 50e6, "grey iron"
	if pressure > 16e5 {
		stress, material = 130e6, "cast steel"
	}
	return math.Max(tongueRadius*math.Sqrt(0.3*pressure/stress), 1.5*pressure*sectionRadius/stress), material
}

// chooseCasing sizes the walls, the suction branch and the flanges.
func (d *draft) chooseCasing() (*Casing, error) {
	s, i, v := &d.spec.Casing, &d.spec.Impeller, d.volute
	d2, eye := *i.OutletDiameter, *i.EyeDiameter
	// Shut-off head, on a suction pressure of 2 bar above what keeps the liquid from boiling.
	greatest := 1.3*d.fluid.Density*gravity*d.aim.head*float64(*d.spec.Stages) + 2e5 + math.Max(d.fluid.VapourPressure-atmosphere, 0)
	c := &Casing{Pressure: choose(&s.Pressure, math.Min(1e5*nextSize(pressureClasses, greatest/1e5), 1e8)), SideGap: *s.SideGap}
	wall, material := wallForPressure(c.Pressure, v.TongueRadius, math.Sqrt(v.EndArea/math.Pi))
	c.WallThickness, c.Material = d.size(&s.WallThickness, math.Max(wall, castableWall(d2)), 3), material
	if most := 0.55 * v.TongueRadius; c.WallThickness > most {
		return nil, d.refuse(fmt.Sprintf("a wall of %s is too thick for this volute", millimetres(c.WallThickness)),
			"make casing.wall_thickness at most "+millimetres(0.999*most), "casing.wall_thickness", "casing.pressure")
	}
	// A fifth more area than the eye's ring (Błaszczyk 2011, §5.1), and hardly less than the eye's bore.
	ring := eye*eye - math.Pow(*i.HubDiameter, 2)
	c.SuctionDiameter = choose(&s.SuctionDiameter, nextSize(pipeSizes, max(math.Sqrt(1.2*ring), 0.96*eye, *d.spec.Collector.DischargeDiameter)))
	if c.SuctionDiameter < 0.6*eye || c.SuctionDiameter > 4*math.Max(eye, *d.spec.Collector.DischargeDiameter) {
		return nil, d.refuse(fmt.Sprintf("a suction branch of %s does not suit an eye of %s", millimetres(c.SuctionDiameter), millimetres(eye)),
			"make casing.suction_diameter a little larger than the eye", "casing.suction_diameter")
	}
	c.OpeningDiameter = significant(d2+math.Min(0.4*(2*v.TongueRadius-d2), 0.002+0.01*d2), 4)
	c.SuctionFlange = pipeFlange(c.SuctionDiameter, c.WallThickness, c.Pressure)
	c.DischargeFlange = pipeFlange(*d.spec.Collector.DischargeDiameter, c.WallThickness, c.Pressure)
	c.CoverFlange = proportionedFlange(c.OpeningDiameter, c.WallThickness, c.Pressure)
	return c, nil
}

// castableWall is the thinnest wall that fills in a sand mould of a casing's size.
func castableWall(outletDiameter float64) float64 {
	return math.Min(0.004+0.012*outletDiameter, 0.1*outletDiameter)
}
