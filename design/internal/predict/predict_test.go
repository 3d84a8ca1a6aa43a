package predict

import (
	"math"
	"testing"
)

const degree = math.Pi / 180

var water = Setting{Omega: 300, Density: 1000, Viscosity: 1e-6}

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %.6g, want %.6g within %.2g of it", what, got, want, share)
	}
}

// radial is a plain impeller with parallel walls, D2 200 mm, D1 80 mm, b 20 mm and six blades.
func radial(model SlipModel) Impeller {
	edge := Edge{Radius: 0.04, Area: math.Pi * 0.08 * 0.02, Angle: 20 * degree, Open: 1}
	return Impeller{
		Blades: 6, Slip: Slip{Model: model, Bu: 0.8, K: 3, M: 1}, EyeRadius: 0.04, Inlets: [3]Edge{edge, edge, edge},
		OutletRadius: 0.1, OutletWidth: 0.02, OutletArea: math.Pi * 0.2 * 0.02, OutletAngle: 30 * degree, OutletOpen: 1, Shrouds: 2,
		Length: 0.14, StreamlineMoment: (0.01 - 0.0016) / 2, SectionMoment: 0.02 * (0.01 - 0.0016) / 2,
	}
}

func TestSlipModelsGiveTheirPublishedForms(t *testing.T) {
	const phi = 0.1
	ideal, wiesner := 1-phi*math.Sqrt(3), 1-math.Sqrt(0.5)/math.Pow(6, 0.7)
	for model, want := range map[SlipModel]float64{
		Stodola:    ideal - math.Pi*0.5/6,
		Gundlach:   ideal - 0.8*math.Pi*0.5/6,
		Wiesner:    ideal - (1 - wiesner),
		Gulich:     ideal - (1 - 0.98*wiesner),
		Pfleiderer: ideal / (1 + 0.75*1.5*2/(6*(1-0.16))),
		Eck:        ideal / (1 + math.Pi*0.5/(6*(1-0.16))),
	} {
		near(t, string(model), radial(model).slippedSwirl(phi, SingleVolute), want, 1e-12)
	}
	// M 4.43 by hand: 3 · 2.5 · (20/120) / √(140/73.3).
	near(t, "Kuczewski's B", NewRotor(radial(Kuczewski), water, 0, SingleVolute).B, 1.25/math.Sqrt(140/(math.Pi*280/12)), 1e-9)
}

func TestRotorMeetsTheSlipModelAtItsShockFreeFlow(t *testing.T) {
	r := NewRotor(radial(Stodola), water, 0, SingleVolute)
	flow := 12 * math.Tan(20*degree) * math.Pi * 0.08 * 0.02
	near(t, "the shock-free flow", r.NominalFlow, flow, 1e-12)
	near(t, "c2u there", r.OutletSwirl(flow), 30*(1-math.Pi*0.5/6)-flow/(math.Pi*0.004)*math.Sqrt(3), 1e-12)
	near(t, "c2u at shut-off", r.OutletSwirl(0), 30, 1e-12)
}

func TestBladeSwirlHasTheSlopeOfEquation976(t *testing.T) {
	const phi, angle, b = 0.15, 25 * degree, 0.5
	beta := (1-b)*angle + b*math.Atan(phi)
	want := -2/math.Tan(beta) + 2*b*phi/((1+phi*phi)*square(math.Sin(beta)))
	near(t, "dψu/dφ2", 2*(BladeSwirl(phi+1e-6, angle, b)-BladeSwirl(phi-1e-6, angle, b))/2e-6, want, 1e-8)
	near(t, "B read back", ShapeNumber(phi, BladeSwirl(phi, angle, b), angle), b, 1e-12)
}

func TestInletSwirlTakesItsEulerWork(t *testing.T) {
	r := NewRotor(radial(Gulich), water, 0.5, SingleVolute)
	const flow = 0.015
	near(t, "the work", r.pass(flow).work, 30*r.OutletSwirl(flow)-12*0.5*flow/(math.Pi*0.0016), 1e-12)
}

func TestVoluteHasKuczewskisLosses(t *testing.T) {
	v := Volute{TongueRadius: 0.11, ThroatArea: 0.003, Capacity: 0.0225, OutletArea: 0.005, ConeLength: 1e-9}
	_, loss := v.pass(water, 0.027, Stream{Radius: 0.1, Meridional: 3, Swirl: 15})
	cj, cjS := 15/1.1, 0.027/(0.0225*0.11)
	near(t, "the loss", loss, (0.2*9+0.9*square(cj-cjS)+0.3*cjS*cjS+0.45*square(9-5.4))/2, 1e-3)
}

func TestLaminarLimits(t *testing.T) {
	oil := Setting{Omega: 10, Density: 900, Viscosity: 3e-3}
	const mu = 900 * 3e-3
	near(t, "Hagen–Poiseuille", oil.ductLoss(0.5, 20, 0.01), 32*3e-3*0.5*20/1e-4, 1e-3)
	near(t, "Couette disc", oil.discFriction(0, 0.2, 0.0001), math.Pi*mu*100*math.Pow(0.2, 4)/(2*0.0001), 2e-3)
	near(t, "Couette cylinder", oil.cylinderFriction(0.01, 0.02, 0.0001), 2*math.Pi*mu*100*math.Pow(0.01, 3)*0.02/0.0001, 1e-3)
	seal := Seal{Diameter: 0.1, Clearance: 2e-4, Length: 0.02}
	near(t, "flow in a slit", seal.flow(oil, 300, 0), math.Pi*0.1*math.Pow(2e-4, 3)*300/(12*3e-3*0.02), 1e-3)
}

func TestTurbulentFrictionAgreesWithOtherFormulas(t *testing.T) {
	near(t, "Prandtl–Schlichting", water.skinFriction(10, 1), 0.455/math.Pow(7, 2.58), 0.05)
	// Daily and Nece's regime IV, for one side.
	near(t, "Daily and Nece", water.discFriction(0, 0.1, 0.005), 0.0255*math.Pow(0.05, 0.1)/math.Pow(3e6, 0.2)*1000*27e6*1e-5, 0.1)
	// Equation 9.26 with Haaland's friction factor, in a seal that stands still.
	seal := Seal{Diameter: 0.1, Clearance: 2e-4, Length: 0.015}
	velocity := seal.flow(Setting{Viscosity: 1e-6}, 200, 0) / seal.area()
	lambda := 1 / square(1.8*math.Log10(math.Pow(5e-6/4e-4/3.7, 1.11)+6.9/(velocity*400)))
	near(t, "the seal", velocity, 20/math.Sqrt(1.5+lambda*37.5), 0.1)
}

func TestVanelessSpaceKeepsAngularMomentumButForFriction(t *testing.T) {
	v := Vaneless{InletWidth: 0.02, OutletWidth: 0.02, OutletRadius: 0.15}
	in := Stream{Radius: 0.1, Meridional: 0.03 / (2 * math.Pi * 0.002), Swirl: 15}
	out, loss := v.pass(water, 0.03, in)
	if near(t, "cu without walls", out.Swirl, 10, 1e-12); loss > 1e-12 {
		t.Errorf("it loses %v without walls", loss)
	}
	v.Length = 0.05
	out, _ = v.pass(water, 0.03, in)
	// Equation 6.88, with λ/4 as the model's friction factor.
	want := in.Meridional/in.Swirl + water.dissipation(12.2, math.Pi*0.125)*0.05/0.02
	near(t, "tan α", out.Meridional/out.Swirl, want, 0.005)
}

func TestBridgeJoinsWithoutAKink(t *testing.T) {
	for _, fall := range []float64{-0.1, 0.02, 0.2, 0.9} {
		b := newBridge(2, fall, 0.8)
		near(t, "its start", b.at(0), 2, 1e-12)
		near(t, "its end", b.at(1), 2-fall, 1e-12)
		near(t, "its end's slope", (b.at(1)-b.at(1-1e-7))/1e-7, -0.8, 1e-5)
	}
}
