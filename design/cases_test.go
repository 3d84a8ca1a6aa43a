package design

import (
	"errors"
	"math"
	"strings"
	"testing"
)

var cases = []struct{ name, text string }{
	{"process", "speed: 2900\nduty: {flow: 100 m3/h, head: 32 m}"},
	{"low-nq", "speed: 2900\nrotation: ccw\nduty: {flow: 25 m3/h, head: 50 m}\ncollector: {section: trapezoidal}"},
	{"high-nq", "speed: 1450\nduty: {flow: 3170 gpm, head: 66 ft}"},
	{"existing", `speed: 1450
impeller: {outlet_diameter: 250 mm, outlet_width: 18 mm, outlet_angle: 24, eye_diameter: 110 mm, inlet_angle: 20, blades: 6, thickness: 4 mm}`},
	{"shaped", `speed: 1450
duty: {flow: 100 m3/h, head: 28 m}
curve: {shutoff_head: 40 m, max_flow: 180 m3/h, slope_at_shutoff: -0.01 m/(m3/h), slope_at_duty: -0.27 m/(m3/h)}
motor: {non_overloading: true, power: 15 kW}
suction: {cavitation_free: true}`},
	{"drainage", `speed: 2900
curve: {shutoff_head: 30 m, max_flow: 72 m3/h}
motor: {non_overloading: true, surplus: flow}
suction: {cavitation_free: true}
impeller: {type: semi-open}
diffuser: {type: radial-axial}`},
	{"multistage", `speed: 2950
stages: 4
fluid: {temperature: 105 C}
duty: {flow: 120 m3/h, head: 220 m}
diffuser: {type: vaned, law: angular-momentum}
collector: {type: annular}`},
	{"ercoftac", `speed: 2000
fluid: {density: 1.2 kg/m3, viscosity: 15 cSt}
duty: {flow: 1042 m3/h}
impeller: {type: semi-open, outlet_diameter: 420 mm, outlet_width: 40 mm, outlet_angle: 20, inlet_diameter: 240 mm,
  inlet_width: 40 mm, inlet_angle: 25, blades: 7, tip_clearance: 0.4 mm}
diffuser: {type: vaned, vanes: 12, inlet_diameter: 444 mm, outlet_diameter: 664 mm, inlet_width: 40 mm, inlet_angle: 16, outlet_angle: 22}
collector: {type: none}`},
}

func caseText(name string) string {
	for _, c := range cases {
		if c.name == name {
			return c.text
		}
	}
	panic("no case " + name)
}

// parsed reads a design file's text, and applies settings of the form "key=value".
func parsed(t testing.TB, text string, settings ...string) *Spec {
	t.Helper()
	spec, err := Parse("pump.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	for _, setting := range settings {
		key, value, _ := strings.Cut(setting, "=")
		if err := spec.Set(key, value); err != nil {
			t.Fatal(err)
		}
	}
	return spec
}

func sized(t testing.TB, text string, settings ...string) *Pump {
	t.Helper()
	pump, err := Size(parsed(t, text, settings...))
	if err != nil {
		t.Fatal(err)
	}
	return pump
}

// met is sized, for a request whose requirements can all be met.
func met(t testing.TB, text string, settings ...string) *Pump {
	t.Helper()
	pump := sized(t, text, settings...)
	if failed := pump.Failed(); len(failed) > 0 {
		t.Fatalf("missed: %+v", failed)
	}
	return pump
}

// changed sizes a pump's own geometry again, with some settings.
func changed(t testing.TB, pump *Pump, settings ...string) *Pump {
	t.Helper()
	return sized(t, string(pump.Resolved().YAML()), settings...)
}

// refused expects an InputError about a key, with a remedy, whose text has all the words.
func refused(t *testing.T, spec *Spec, key string, words ...string) {
	t.Helper()
	_, err := Size(spec)
	input, ok := errors.AsType[*InputError](err)
	if !ok {
		t.Fatalf("got %v, want an InputError", err)
	}
	if p := input.Problems[0]; p.Key != key || p.Remedy == "" {
		t.Errorf("got %q, want a fault of %s with a remedy", p, key)
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("%q does not mention %q", err, word)
		}
	}
}

func within(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g ± %.2g", what, got, want, tolerance)
	}
}

func checkNamed(t testing.TB, pump *Pump, name string) Check {
	t.Helper()
	for _, c := range pump.Checks {
		if c.Name == name {
			return c
		}
	}
	t.Fatalf("no check %q", name)
	return Check{}
}

const cubicMetresAnHour = 1.0 / 3600
