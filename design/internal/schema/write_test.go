package schema

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

func checkRoundTrip(t *testing.T, r *rig) {
	t.Helper()
	file := rigs.Write(r)
	if got, _, faults := rigs.Read(file); !reflect.DeepEqual(got, r) {
		t.Errorf("%+v is written as\n%s\nwhich reads as %+v, %v", r, file, got, faults)
	}
}

func TestWrite(t *testing.T) {
	if got := string(rigs.Write(fullRig())); got != fullFile {
		t.Errorf("got\n%s", got)
	}
}

func TestWritePutsLongListsOnSeveralLines(t *testing.T) {
	r := &rig{}
	r.Wheel.Hub = make([][2]float64, 9)
	if got, want := string(rigs.Write(r)), "version: 1\nwheel:\n  hub:\n"+strings.Repeat("    - [0 mm, 0 mm]\n", 9); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestWriteKeepsText(t *testing.T) {
	for _, name := range []string{
		"Kühlwasser 3", `the "big" one's`, "a\n\tb\r\n", "pump #3", "a: b", " padded ", "null", "No", "010", "~", "- x",
		"*a", `C:\new`, "a\u00a0b\u200b\ufeff", "\u2028\u0085\x00\x1a\x7f", "−5 💧 泵", "x\nspeed: 100",
	} {
		checkRoundTrip(t, &rig{Name: name})
	}
}

func TestWriteReadsBackToTheSameValues(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	for range 200 {
		r := &rig{Speed: new(between(10, 60000))}
		for range random.IntN(8) {
			r.Name += string(rune(random.IntN(1 << (7 + random.IntN(10)))))
		}
		r.Oil.Viscosity, r.Oil.Temperature = new(between(1e-8, 3e-3)), new(between(0, 300))
		r.Wheel.Blades, r.Wheel.Edge.Lean = new(2+random.IntN(23)), new(degrees(between(-90, 90)))
		for range random.IntN(10) {
			r.Wheel.Hub = append(r.Wheel.Hub, [2]float64{between(0, 1), between(-1, 1)})
			r.Wheel.Edge.Shape = append(r.Wheel.Edge.Shape, random.NormFloat64())
		}
		checkRoundTrip(t, r)
	}
}
