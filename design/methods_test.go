package design

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func maxFlow(p *Pump) float64 { return p.Performance.Curve[len(p.Performance.Curve)-1].Flow }

// peaksInside checks the power curve by its points, not by the reported peak.
func peaksInside(t *testing.T, pump *Pump) {
	t.Helper()
	var powers []float64
	for _, p := range pump.Performance.Curve {
		powers = append(powers, p.Power)
	}
	peak := slices.Max(powers)
	if at := slices.Index(powers, peak); at == 0 || at == len(powers)-1 || peak > pump.Motor.Power {
		t.Errorf("the power peaks at point %d with %.0f W, on a motor of %.0f W", at, peak, pump.Motor.Power)
	}
	within(t, "the reported peak", pump.Performance.MaxPower.Power, peak, 1e-3*peak)
}

func freeOfCavitation(t *testing.T, pump *Pump) {
	t.Helper()
	i, n := pump.Impeller, pump.Speed/60
	if i.InletDiameter > 12.93/(math.Pi*n) || i.InletWidth < maxFlow(pump)*n/(i.Streamlines[2].Inlet.OpenFraction*68.63) {
		t.Errorf("D1 %v and b1 %v cavitate", i.InletDiameter, i.InletWidth)
	}
}

func TestShapedCurve(t *testing.T) {
	pump := met(t, caseText("shaped"))
	within(t, "the shut-off head", pump.At(0).Head, 40, 1.2)
	within(t, "the duty's head", pump.At(100*cubicMetresAnHour).Head, 28, 1.2)
	within(t, "the greatest flow", maxFlow(pump)*3600, 180, 9)
	within(t, "the slope", (pump.At(101*cubicMetresAnHour).Head-pump.At(99*cubicMetresAnHour).Head)/2, -0.27, 0.04)
	peaksInside(t, pump)
	freeOfCavitation(t, pump)
}

func TestCavitationFreeInletIsReshaped(t *testing.T) {
	for _, text := range []string{
		"speed: 2900\ncurve: {shutoff_head: 50 m, max_flow: 135 m3/h}",                            // too narrow
		"speed: 2900\ncurve: {shutoff_head: 95 m, max_flow: 85 m3/h}\nimpeller: {twisted: false}", // too far out
	} {
		if unasked := changed(t, met(t, text), "suction.cavitation_free=true"); len(unasked.Failed()) == 0 {
			t.Fatalf("%s is free of cavitation unasked, so it tests nothing", text)
		}
		freeOfCavitation(t, met(t, text, "suction.cavitation_free=true"))
	}
}

func TestSurplusRaisesOneEnd(t *testing.T) {
	kept := met(t, caseText("drainage"), "motor.surplus=none", "curve.max_flow=60 m3/h")
	peaksInside(t, kept)
	for _, on := range []Surplus{SurplusToFlow, SurplusToHead} {
		pump := met(t, caseText("drainage"), "motor.surplus="+string(on), "curve.max_flow=60 m3/h")
		peaksInside(t, pump)
		freeOfCavitation(t, pump)
		within(t, "the motor", pump.Motor.Power, kept.Motor.Power, 0)
		within(t, "the peak, with the reserve", 1.05*pump.Performance.MaxPower.Power, 0.99*pump.Motor.Power, 0.01*pump.Motor.Power)
		raised, held := maxFlow(pump)*3600/60, pump.At(0).Head/30
		if on == SurplusToHead {
			raised, held = held, raised
		}
		within(t, "the end that is held", held, 1, 0.03)
		within(t, "the end that is raised", raised, pump.Motor.Spent.To/pump.Motor.Spent.From, 0.03)
		if raised < 1.08 {
			t.Errorf("the %s rose by a factor of only %.3f", on, raised)
		}
	}
}

func TestCurveByCoefficients(t *testing.T) {
	pump := met(t, "speed: 1750\ncurve: {coefficients: [150, 0, -0.00012], flow_unit: gpm, head_unit: ft}")
	const gpm, foot = 6.30902e-5, 0.3048
	for _, flow := range []float64{0, 300, 600, 850} {
		within(t, "the head", pump.At(flow*gpm).Head/foot, 150-0.00012*flow*flow, 4.5)
	}
	within(t, "the greatest flow", maxFlow(pump)/gpm, math.Sqrt(150/0.00012), 56)
}

func TestCurveByPointsBesideTheDesignFile(t *testing.T) {
	dir := t.TempDir()
	points := [][2]float64{{0, 36}, {5, 35.6}, {10, 34.9}, {15, 33.2}, {20, 30.4}, {25, 26.1}, {30, 20.5}}
	text := "Q (l/s);H (m)\n"
	for _, p := range points {
		text += strings.ReplaceAll(fmt.Sprintf("%v;%v\n", p[0], p[1]), ".", ",")
	}
	for name, content := range map[string]string{"h.csv": text, "pump.yaml": "speed: 2900\ncurve: {points: h.csv}"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	spec, err := Read(filepath.Join(dir, "pump.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	pump, err := Size(spec)
	if err != nil || len(pump.Failed()) > 0 {
		t.Fatal(err, pump)
	}
	for _, p := range points {
		within(t, "the head", pump.At(p[0]/1000).Head, p[1], 0.03*36)
	}
	refused(t, parsed(t, "speed: 2900\ncurve: {points: missing.csv}"), "curve.points", "missing.csv")
}

func TestAMissIsNamedWithItsSizeAndARemedy(t *testing.T) {
	for name, settings := range map[string][]string{
		"motor power":           {"motor.power=9.5 kW"},
		"shut-off head":         {"impeller.outlet_diameter=310 mm"},
		"cavitation-free width": {"impeller.inlet_width=17 mm", "impeller.inlet_diameter=160 mm"},
		"NPSH":                  {"suction.npsh_available=0.5 m"},
	} {
		c := checkNamed(t, sized(t, caseText("shaped"), settings...), name)
		if c.Status != Failed || !strings.Contains(c.Message, " %") || !strings.Contains(c.Message, "; ") {
			t.Errorf("%v: %+v", settings, c)
		}
	}
}

func TestAnUnstableRequiredCurveIsNamed(t *testing.T) {
	if c := checkNamed(t, sized(t, caseText("shaped")), "required curve"); c.Status != OK {
		t.Errorf("a falling curve: %+v", c)
	}
	// So steep at the duty, the quartic has to climb before it.
	c := checkNamed(t, sized(t, caseText("shaped"), "duty.head=37 m", "curve.slope_at_duty=-0.35 m/(m3/h)", "motor.power="), "required curve")
	if c.Status == OK || !strings.Contains(c.Message, "unstable") {
		t.Errorf("a humped curve: %+v", c)
	}
}
