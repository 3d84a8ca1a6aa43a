package design

import (
	"math"
	"testing"
)

func TestEnergyBalancesAtEveryFlow(t *testing.T) {
	for _, c := range cases {
		pump := sized(t, c.text)
		curve := pump.Performance.Curve
		if len(curve) < 41 || curve[0].Flow != 0 || math.Abs(pump.At(maxFlow(pump)).Head) > 1e-6 {
			t.Errorf("%s: the curve does not run from zero flow to zero head", c.name)
		}
		for _, p := range curve {
			head := p.EulerHead
			for _, e := range p.Elements {
				if head -= e.Loss; !(e.Loss >= 0) {
					t.Errorf("%s: the %s loses %v", c.name, e.Name, e.Loss)
				}
			}
			w := p.Powers
			within(t, c.name+": Euler's head less the losses", head, p.Head, 1e-6)
			within(t, c.name+": the powers' sum", w.Useful+w.Hydraulic+w.Leakage+w.Recirculation+w.Disc+w.Mechanical, p.Power, 1e-9*p.Power)
			within(t, c.name+": the efficiency", p.Efficiency, pump.Fluid.Density*gravity*p.Flow*p.Head/p.Power, 1e-7)
			if p.Efficiency > pump.Performance.BestEfficiency.Efficiency || !(p.NPSHRequired > 0) {
				t.Errorf("%s: efficiency %v and NPSH %v at %v", c.name, p.Efficiency, p.NPSHRequired, p.Flow)
			}
		}
	}
}

func TestStaticRisesAddUpToTheHeadLessTheBranchesVelocities(t *testing.T) {
	pump := sized(t, caseText("process"))
	duty, rise := pump.Performance.Duty, 0.0
	for _, e := range duty.Elements {
		rise += e.StaticRise
	}
	velocityHead := func(bore float64) float64 { return math.Pow(duty.Flow/(math.Pi/4*bore*bore), 2) / (2 * gravity) }
	within(t, "the static rise", rise, duty.Head-velocityHead(pump.Collector.DischargeDiameter)+velocityHead(pump.Casing.SuctionDiameter), 1e-9)
}

func TestCurvesMoveAsARealPumpsDo(t *testing.T) {
	pump := sized(t, caseText("process"))
	was := pump.Performance.Duty
	// Each row gives the range in which head, power and efficiency change, as factors.
	for setting, want := range map[string][3][2]float64{
		"impeller.blades=5":               {{0.92, 0.98}, {0.92, 0.98}, {0.97, 1.02}},
		"impeller.outlet_diameter=160 mm": {{0.76, 0.88}, {0.75, 0.88}, {0.95, 1.02}},
		"seals.clearance=0.6 mm":          {{0.93, 0.995}, {1.005, 1.06}, {0.9, 0.97}},
		"model.roughness=0.4 mm":          {{0.9, 0.995}, {1, 1.04}, {0.88, 0.99}},
		"inlet.swirl_angle=60":            {{0.85, 0.98}, {0.85, 0.98}, {0.96, 1.03}},
		"inlet.swirl_angle=120":           {{1, 1.12}, {1.02, 1.15}, {0.92, 1.01}},
		"impeller.splitters=true":         {{1.02, 1.2}, {1.02, 1.2}, {0.95, 1.02}},
		"impeller.balance_holes=6":        {{0.97, 0.999}, {1.002, 1.03}, {0.96, 0.995}},
		"inlet.strainer_loss=2":           {{0.955, 0.965}, {0.995, 1.005}, {0.955, 0.965}},
	} {
		is := changed(t, pump, setting).Performance.Duty
		for k, factor := range []float64{is.Head / was.Head, is.Power / was.Power, is.Efficiency / was.Efficiency} {
			if factor < want[k][0] || factor > want[k][1] {
				t.Errorf("%s changes %s by %.3f, want %v", setting, []string{"head", "power", "efficiency"}[k], factor, want[k])
			}
		}
	}
}

func TestAWiderTipClearanceCostsHeadAndEfficiency(t *testing.T) {
	pump := sized(t, caseText("drainage"))
	was, is := pump.Performance.Duty, changed(t, pump, "impeller.tip_clearance=0.6 mm").Performance.Duty
	if is.Head > 0.95*was.Head || is.Efficiency > 0.97*was.Efficiency || is.Power > was.Power {
		t.Errorf("from %+v\nto %+v", was, is)
	}
}

func TestPredictionDoesNotSeeTheRequest(t *testing.T) {
	pump := sized(t, caseText("process"))
	other := changed(t, pump, "duty.flow=60 m3/h")
	for k, p := range pump.Performance.Curve {
		within(t, "the head", other.Performance.Curve[k].Head, p.Head, 0)
	}
	// The same geometry, asked for more than it can give, must say so.
	if failed := changed(t, pump, "duty.head=40 m").Failed(); len(failed) != 1 || failed[0].Name != "duty head" {
		t.Errorf("got %+v", failed)
	}
}

func TestFamilyFollowsTheAffinityLaws(t *testing.T) {
	pump := sized(t, caseText("process"), "impeller.outlet_diameter=172 mm", "family={speeds: [1450], diameters: [154.8 mm, 172 mm]}")
	best, family := pump.Performance.BestEfficiency, pump.Performance.Family
	trimmed, full, slow := family[0].BestEfficiency, family[1].BestEfficiency, family[2].BestEfficiency
	within(t, "the untrimmed head", full.Head, best.Head, 1e-9)
	within(t, "the flow at half speed", slow.Flow/best.Flow, 0.5, 0.02)
	within(t, "the head at half speed", slow.Head/best.Head, 0.25, 0.01)
	// Trimming takes head and flow down with the second to third, and the first to second, power.
	within(t, "the trimmed head's exponent", math.Log(family[0].Curve[0].Head/family[1].Curve[0].Head)/math.Log(0.9), 2.5, 0.5)
	within(t, "the trimmed flow's exponent", math.Log(trimmed.Flow/best.Flow)/math.Log(0.9), 1.3, 0.7)
}

// The Hydraulic Institute's method (ANSI/HI 9.6.7) is a fit to tests, and owes nothing to this model.
func TestViscousLiquidsAgreeWithTheHydraulicInstitute(t *testing.T) {
	pump := sized(t, caseText("process"))
	onWater := pump.Performance.BestEfficiency
	for _, viscosity := range []float64{30, 100, 300} {
		b := 16.5 * math.Sqrt(viscosity) * math.Pow(onWater.Head, 0.0625) / (math.Pow(3600*onWater.Flow, 0.375) * math.Pow(pump.Speed, 0.25))
		flowFactor, efficiencyFactor := math.Exp(-0.165*math.Pow(math.Log10(b), 3.15)), math.Pow(b, -0.0547*math.Pow(b, 0.69))
		spec := pump.Resolved()
		spec.Fluid.Viscosity = new(viscosity * 1e-6)
		viscous, err := Size(spec)
		if err != nil {
			t.Fatal(err)
		}
		p := viscous.At(flowFactor * onWater.Flow)
		t.Logf("%v cSt: head %.3f for %.3f, efficiency %.3f for %.3f", viscosity, p.Head/onWater.Head, flowFactor, p.Efficiency/onWater.Efficiency, efficiencyFactor)
		within(t, "the head's factor", p.Head/onWater.Head, flowFactor, 0.06)
		within(t, "the efficiency's factor", p.Efficiency/onWater.Efficiency, efficiencyFactor, 0.08)
	}
}

func TestLossTablesReplaceTheModel(t *testing.T) {
	pump := changed(t, sized(t, caseText("process")), "losses={inlet: [[1, 0]], impeller: [[0, 0.3], [2, 0.1]], volute: [[1, 0.25]]}")
	duty, line := pump.Performance.Duty, pump.Impeller.Streamlines[2]
	in, out := line.Inlet, line.Outlet
	zeta := 0.3 - 0.1*duty.Flow/duty.VolumetricEfficiency/pump.Performance.ShockFreeFlow
	square := func(x float64) float64 { return x * x }
	lost := zeta*(square(out.BladeSpeed)-square(in.BladeSpeed)+square(in.Relative)-square(out.Relative)) +
		0.25*(square(out.Swirl)+square(out.Meridional*out.OpenFraction))
	within(t, "the head", duty.Head, duty.EulerHead-lost/(2*gravity), 1e-3)
}

func TestSlipModelsCanBeChosen(t *testing.T) {
	pump := sized(t, caseText("existing"))
	seen := map[float64]bool{}
	for _, model := range []string{"{slip: gulich}", "{slip: wiesner}", "{slip: pfleiderer}", "{slip: stodola}", "{slip: eck}", "{gundlach_bu: 0.9}", "{kuczewski_k: 5}"} {
		head := changed(t, pump, "model="+model).Performance.Duty.Head
		within(t, model, head, pump.Performance.Duty.Head, 0.15*head)
		seen[head] = true
	}
	if len(seen) != 7 {
		t.Errorf("seven models give %d heads", len(seen))
	}
}

func TestOperatingPointsLieOnBothCurves(t *testing.T) {
	for arrangement, scale := range map[string][2]float64{"parallel": {2, 1}, "series": {1, 2}} {
		pump := sized(t, caseText("process"), "system={static_head: 20 m, friction_head: 12 m, pumps: 2, arrangement: "+arrangement+"}")
		points := pump.Performance.System.Points
		within(t, "one pump's flow", points[0].Flow*3600, 100, 0.5)
		two := points[1]
		within(t, "the system's head", two.Head, 20+12*math.Pow(two.Flow*36, 2), 1e-6)
		within(t, "the pumps' head", two.Head, scale[1]*pump.At(two.Flow/scale[0]).Head, 1e-6)
	}
	if c := checkNamed(t, sized(t, caseText("process"), "system.static_head=60 m"), "operating point"); c.Status != Warning {
		t.Errorf("a plant above the shut-off head: %+v", c)
	}
}

func TestThrustIsOfTheUsualSize(t *testing.T) {
	pump := sized(t, caseText("process"))
	duty, i := pump.Performance.Duty, pump.Impeller
	pressure := pump.Fluid.Density * gravity * duty.Head
	// The rule of thumb: 0.7 to 0.9 of the head on the area inside the neck, less the side room's rotation.
	within(t, "the axial thrust's share", duty.AxialThrust/(pressure*math.Pi/4*(i.NeckDiameter*i.NeckDiameter-math.Pow(pump.Shaft.Diameter, 2))), 0.65, 0.25)
	if relieved := changed(t, pump, "impeller.balance_holes=6").Performance.Duty.AxialThrust; math.Abs(relieved) > 0.2*duty.AxialThrust {
		t.Errorf("balance holes leave %.0f N of %.0f N", relieved, duty.AxialThrust)
	}
	// Stepanoff's 0.36 is for wide volutes at shut-off.
	shutoff := pump.At(0)
	within(t, "the radial thrust's factor", shutoff.RadialThrust/(pump.Fluid.Density*gravity*shutoff.Head*i.OutletDiameter*(i.OutletWidth+2*i.ShroudThickness)), 0.28, 0.08)
	if double := changed(t, pump, "collector.type=double-volute").At(0); duty.RadialThrust > 0.3*shutoff.RadialThrust || double.RadialThrust > 0.3*shutoff.RadialThrust {
		t.Errorf("%.0f N at shut-off, %.0f N at the duty and %.0f N with a double volute", shutoff.RadialThrust, duty.RadialThrust, double.RadialThrust)
	}
}
