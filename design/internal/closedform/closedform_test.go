package closedform

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/pumpsmith/pumpsmith/design/internal/predict"
)

const degree = math.Pi / 180

// worked compares with a value worked by hand from the equations, to its last digit.
func worked(t *testing.T, what string, got, want, lastDigit float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 0.6*lastDigit) {
		t.Errorf("%s is %.9g, want %.9g", what, got, want)
	}
}

var drainage = Limits{ShutoffHead: 30, MaxFlow: 120.0 / 3600, Speed: 2900.0 / 60, HeadFactor: 0.55, OpenWidth: 0.06, PeakAt: 0.62}

func TestNonOverloadingWorkedValues(t *testing.T) {
	o := drainage.Outlet()
	worked(t, "D2", 1000*o.Diameter, 152.315, 1e-3)
	worked(t, "β2N", o.FlowAngle/degree, 18.2408, 1e-4)
	worked(t, "Pu", drainage.PeakPower(1000), 4457.57, 1e-2)
	worked(t, "B", o.B, 0.506744, 1e-6)
	worked(t, "β2*", o.BladeAngle/degree, 26.4549, 1e-4)
	worked(t, "φ2N", o.Phi, 0.180747, 1e-6)
	worked(t, "ψuN", o.Psi, 0.903144, 1e-6)
	diameter, width := CavitationFree(drainage.Speed, drainage.MaxFlow, 0.85)
	worked(t, "D1", 1000*diameter, 85.153, 1e-3)
	worked(t, "b1", 1000*width, 27.618, 1e-3)
}

func TestBladePowerPeaksWhereItWasAskedTo(t *testing.T) {
	o := drainage.Outlet()
	power := func(phi float64) float64 { return phi * predict.BladeSwirl(phi, o.BladeAngle, o.B) }
	phiMax := math.Tan(o.FlowAngle)
	peak := drainage.PeakAt * phiMax
	worked(t, "the power's slope", (power(peak+1e-6)-power(peak-1e-6))/2e-6, 0, 1e-8)
	worked(t, "the peak", power(peak), phiMax/4, 1e-12)
}

func TestRequiredCurveWorkedValues(t *testing.T) {
	o, slope := Nominal{
		Flow: 100.0 / 3600, Head: 28, Slope: -0.27 * 3600, MaxFlow: 180.0 / 3600, Speed: 2900.0 / 60, Hydraulic: 0.84, Volumetric: 0.95, OpenWidth: 0.06,
	}.Outlet()
	worked(t, "D2", 1000*o.Diameter, 184.79, 1e-2)
	worked(t, "kH", predict.Gravity*40/math.Pow(math.Pi*o.Diameter*2900/60, 2), 0.49825, 1e-5)
	worked(t, "φ2N", o.Phi, 0.16190, 1e-5)
	worked(t, "K′", slope, -4.94581, 1e-5)
	worked(t, "B", o.B, 0.51400, 1e-5)
	worked(t, "β2*", o.BladeAngle/degree, 22.1153, 1e-4)
}

func TestQuarticWorkedValues(t *testing.T) {
	p := Fit(4, []Condition{{0, 1.15, false}, {0, -0.6, true}, {0.1, 0.8, false}, {0.1, -7, true}, {0.17, 0, false}})
	for k, want := range []float64{1.15, -0.6, -29.250971, 65.019420, -625.097098} {
		worked(t, "a coefficient", p[k], want, 1e-6)
	}
	end, _ := p.FirstZero(100)
	worked(t, "the zero", end, 0.17, 1e-10)
}

func TestFitNeedsEnoughConditions(t *testing.T) {
	if p := Fit(2, []Condition{{0, 1, false}, {1, 0, false}}); p != nil {
		t.Errorf("got %v from two points", p)
	}
}

func TestRiseFindsAHump(t *testing.T) {
	rise, top := Rise(Polynomial{10, 4, -2}.At, 0, 4)
	worked(t, "the rise", rise, 2, 1e-9)
	worked(t, "its top", top, 1, 1e-9)
	if rise, _ := Rise(Polynomial{10, 0, -2}.At, 0, 2); rise != 0 {
		t.Errorf("a falling curve rises by %v", rise)
	}
}

func TestAnalyticVaneWorkedValues(t *testing.T) {
	for _, c := range []struct {
		byMomentum   bool
		wrap, outlet float64
	}{{false, 64.5955, 21.2080}, {true, 56.9703, 27.6477}} {
		v := Vane{InletAngle: 10 * degree, RadiusRatio: 1.35, ByMomentum: c.byMomentum,
			Width: [3]float64{1, 1.05, 1.1}, Open: [3]float64{1, 0.9, 1.02}, Swirl: [3]float64{1, 0.55, 0.3}}
		wrap := quad.Fixed(func(x float64) float64 { return 1 / (math.Tan(v.Angle((x-1)/0.35)) * x) }, 1, 1.35, 20, nil, 0)
		worked(t, "θ", wrap/degree, c.wrap, 1e-4)
		worked(t, "αout*", v.Angle(1)/degree, c.outlet, 1e-4)
		worked(t, "the outlet's swirl", v.EndingAt(c.outlet*degree, 0.5).Swirl[2], 0.3, 1e-5)
		worked(t, "the inlet's thickness", v.Thickness(0, 0.8), 0.2*math.Sin(10*degree), 1e-12)
	}
}
