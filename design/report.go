package design

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// designVersion is the version of design.json's format.
const designVersion = 1

// pump reads a finished draft out.
func (d *draft) pump() (*Pump, error) {
	s := d.spec
	p := &Pump{
		Version: designVersion, Name: s.Name, Speed: *s.Speed, Rotation: s.Rotation, Stages: *s.Stages,
		Fluid: d.fluid, Impeller: d.reportImpeller(), Meridional: d.reportMeridional(),
		Shaft: Shaft{Diameter: *s.Shaft.Diameter}, Seals: Seals{Clearance: *s.Seals.Clearance},
		Collector: d.reportCollector(), Stated: d.request.stated(), row: d.row, resolved: s.clone(),
	}
	if *s.Shaft.Keyway {
		p.Shaft.KeywayWidth, p.Shaft.KeywayDepth = keyway(p.Shaft.Diameter)
	}
	if d.volute != nil {
		var err error
		if p.Casing, err = d.chooseCasing(); err != nil {
			return nil, err
		}
	}
	p.resolved.Duty.Head, p.resolved.origins = nil, nil

	flow := *s.Duty.Flow
	head := math.Max(d.stageHead(flow), 1e-3)
	a := newAim(p.Speed, flow, head)
	for _, span := range solve.Steps(0, 1, 5) {
		p.Impeller.Streamlines = append(p.Impeller.Streamlines, d.reportStreamline(span, d.aim.impellerFlow(), d.outletSwirl(d.aim.impellerFlow())))
	}
	tip := p.Impeller.Streamlines[4].Inlet
	c := tip.Meridional * tip.OpenFraction
	p.SpecificSpeed = d.aim.nq
	p.Performance.Duty = OperatingPoint{
		Flow: flow, Head: head * float64(p.Stages), Power: a.power(d.fluid.Density) * float64(p.Stages),
		Efficiency:          d.fluid.Density * gravity * flow * head / a.power(d.fluid.Density),
		NPSHRequired:        (1.1*c*c + 0.18*(c*c+tip.BladeSpeed*tip.BladeSpeed)) / (2 * gravity),
		HydraulicEfficiency: a.hydraulic, VolumetricEfficiency: a.volumetric,
	}
	p.Checks = d.checks(p)
	return p, nil
}

func (d *draft) reportImpeller() Impeller {
	i := d.spec.Impeller
	measured := func(radians float64) Degrees { return Degrees(significant(float64(degrees(radians)), 4)) }
	return Impeller{
		Type: i.Type, OutletDiameter: *i.OutletDiameter, OutletWidth: *i.OutletWidth, OutletAngle: *i.OutletAngle,
		EyeDiameter: *i.EyeDiameter, HubDiameter: *i.HubDiameter, InletDiameter: *i.InletDiameter,
		InletWidth: valueOr(i.InletWidth, significant(d.channel.Width(d.edge[1]), 4)),
		InletAngle: valueOr(i.InletAngle, measured(d.row.Angle(0, 0.5))),
		Blades:     *i.Blades, Twisted: *i.Twisted, Camber: i.Camber, Lean: *i.Lean,
		WrapAngle: valueOr(i.WrapAngle, measured(d.row.Wrap(0.5))), BladeLength: significant(d.row.Length(0.5), 4),
		Thickness: *i.Thickness, NoseRatio: *i.NoseRatio, TrailingEdge: i.TrailingEdge,
		FilletRadius: *i.FilletRadius, ShroudFilletRadius: valueOr(i.ShroudFilletRadius, *i.FilletRadius),
		ShroudThickness: *i.ShroudThickness, NeckDiameter: *i.NeckDiameter, NeckLength: *i.NeckLength,
	}
}

// reportStreamline gives the triangles for a flow through the blades that leaves them with a swirl.
func (d *draft) reportStreamline(span, flow, outletSwirl float64) Streamline {
	triangle := func(chord, swirl float64) Triangle {
		station := d.row.Station(chord, span)
		radius, open := d.channel.At(station, span).R, d.row.OpenFraction(chord, span)
		u, cm := d.omega()*radius, flow/(d.channel.Area(station)*open)
		return Triangle{
			Diameter: 2 * radius, BladeAngle: degrees(d.row.Angle(chord, span)), OpenFraction: open,
			FlowAngle: degrees(math.Atan2(cm, u-swirl)), AbsoluteAngle: degrees(math.Atan2(cm, swirl)),
			BladeSpeed: u, Meridional: cm, Swirl: swirl, Relative: math.Hypot(cm, u-swirl),
		}
	}
	return Streamline{Span: span, WrapAngle: degrees(d.row.Wrap(span)), Inlet: triangle(0, 0), Outlet: triangle(1, outletSwirl)}
}

func (d *draft) reportMeridional() Meridional {
	m := Meridional{
		AxialLength: *d.spec.Meridional.AxialLength, LeadingEdgeHub: d.edge[0], LeadingEdgeShroud: d.edge[2],
		Hub: toPairs(d.channel.Hub()), Shroud: toPairs(d.channel.Shroud()),
	}
	for _, station := range solve.Steps(0, 1, 21) {
		m.Areas = append(m.Areas, d.channel.Area(station))
	}
	return m
}

func (d *draft) reportCollector() Collector {
	s, v := d.spec.Collector, d.volute
	if v == nil {
		return Collector{Type: s.Type}
	}
	c := Collector{
		Type: s.Type, Law: s.Law, Section: s.Section, WallAngle: valueOr(s.WallAngle, 0), InletWidth: *s.InletWidth,
		TongueDiameter: *s.TongueDiameter, TongueThickness: *s.TongueThickness, TongueAngle: *s.TongueAngle,
		EndArea: *s.EndArea, ThroatArea: v.ThroatArea(),
		DischargeDiameter: *s.DischargeDiameter, DischargeLength: *s.DischargeLength, ConeAngle: degrees(v.ConeAngle()),
	}
	for angle := Degrees(45); angle <= 360; angle += 45 {
		if polar := angle.Radians(); polar > v.Start {
			outward, _ := v.Scroll(polar).Reach()
			c.Sections = append(c.Sections, CollectorSection{Angle: angle, Area: v.Area(polar), OuterRadius: outward})
		}
	}
	return c
}
