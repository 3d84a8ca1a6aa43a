package schema

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

type (
	degrees float64
	finish  string
)

// rig has a field of every shape.
type rig struct {
	Name   string   `key:"name" doc:"Either | or."`
	Speed  *float64 `key:"speed" unit:"speed" range:"[10,60000]"`
	Finish finish   `key:"finish" oneof:"as-cast,polished"`
	Oil    struct {
		Viscosity   *float64 `key:"viscosity" unit:"viscosity" range:"[1e-8,3e-3]"`
		Density     *float64 `key:"density" unit:"density" range:"(0,20000]"`
		Temperature *float64 `key:"temperature" unit:"temperature" range:"[0,300]"`
	} `key:"oil"`
	Wheel struct {
		Head    *float64     `key:"head" unit:"head" range:"(0,3048]"`
		Blades  *int         `key:"blades" range:"[2,24]"`
		Twisted *bool        `key:"twisted"`
		Angles  []degrees    `key:"angles" unit:"angle" range:"[4,90]" count:"[2,5]"`
		Hub     [][2]float64 `key:"hub" unit:"length" count:"[1,9]"`
		Edge    struct {
			Lean   *degrees  `key:"lean" unit:"angle"`
			Share  *float64  `key:"share" unit:"ratio" range:"[0,1)"`
			Factor *float64  `key:"factor"`
			Shape  []float64 `key:"shape"`
		} `key:"edge"`
	} `key:"wheel"`
	untagged int
}

var rigs = Of[rig](1)

const fullFile = `version: 1
name: Test rig
speed: 1450 rpm
finish: as-cast
oil:
  viscosity: 30 cSt
  density: 900 kg/m3
wheel:
  head: 32.5 m
  blades: 6
  twisted: false
  angles: [20 deg, 22.5 deg]
  hub: [[55 mm, -4 mm]]
  edge:
    lean: -5 deg
    share: 0.35
`

func fullRig() *rig {
	r := &rig{Name: "Test rig", Speed: new(1450.0), Finish: "as-cast"}
	r.Oil.Viscosity, r.Oil.Density = new(30e-6), new(900.0)
	r.Wheel.Head, r.Wheel.Blades, r.Wheel.Twisted = new(32.5), new(6), new(false)
	r.Wheel.Angles, r.Wheel.Hub = []degrees{20, 22.5}, [][2]float64{{0.055, -0.004}}
	r.Wheel.Edge.Lean, r.Wheel.Edge.Share = new(degrees(-5)), new(0.35)
	return r
}

func TestStated(t *testing.T) {
	r := &rig{Finish: "polished"}
	r.Wheel.Twisted, r.Wheel.Edge.Factor = new(false), new(0.0)
	if got, want := rigs.Stated(r), []string{"finish", "wheel.twisted", "wheel.edge.factor"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCloneSharesNothing(t *testing.T) {
	original := fullRig()
	original.untagged = 7
	clone := rigs.Clone(original)
	if !reflect.DeepEqual(clone, original) {
		t.Fatalf("the clone differs: %+v", clone)
	}
	*clone.Speed, *clone.Wheel.Edge.Lean, clone.Wheel.Angles[0], clone.Wheel.Hub[0][1] = 1, 1, 1, 1
	if got := string(rigs.Write(original)); got != fullFile {
		t.Errorf("the original changed:\n%s", got)
	}
}

func TestCheck(t *testing.T) {
	r := fullRig()
	if faults := rigs.Check(r); faults != nil {
		t.Fatal(faults)
	}
	r.Name, r.Finish = "\xff", "rough"
	r.Wheel.Head, r.Wheel.Blades, r.Wheel.Angles = new(0.0), new(25), []degrees{}
	r.Wheel.Hub[0][1], r.Wheel.Edge.Share, r.Wheel.Edge.Factor = math.NaN(), new(1.0), new(math.Inf(1))
	checkFaults(t, rigs.Check(r),
		"0 name: the text is not valid UTF-8",
		`0 finish: unknown word "rough"`,
		"0 wheel.head: must be positive, not 0 m",
		"0 wheel.blades: 25 is too large; it must be 2 to 24",
		"0 wheel.angles: the list has 0 items; give 2 to 5",
		"0 wheel.hub: NaN is not a finite number",
		"0 wheel.edge.share: 1 is too large; it must be at least 0 and below 1",
		"0 wheel.edge.factor: +Inf is not a finite number",
	)
}

func TestReference(t *testing.T) {
	table := rigs.Reference()
	for _, row := range []string{
		"| `name` | text |  | Either \\| or. |",
		"| `finish` | `as-cast`, `polished` |  |  |",
		"| `wheel.angles` | angle, a list of 2 to 5 values | 4 deg to 90 deg |  |",
		"| `wheel.edge.factor` | number |  |  |",
	} {
		if !strings.Contains(table, row) {
			t.Errorf("no row %q in\n%s", row, table)
		}
	}
}

func TestWordForAnInteger(t *testing.T) {
	type train struct {
		Stages *int `key:"stages" range:"[1,20]" word:"auto"`
	}
	trains := Of[train](1)
	v, _, faults := trains.Read([]byte("stages: Auto"))
	if faults != nil || *v.Stages != 0 || trains.Check(v) != nil {
		t.Fatalf("got %+v, %v", v, faults)
	}
	if got := string(trains.Write(v)); got != "version: 1\nstages: auto\n" {
		t.Errorf("written as %q", got)
	}
	if table := trains.Reference(); !strings.Contains(table, "| whole number, or `auto` | 1 to 20 |") {
		t.Errorf("the word is not in\n%s", table)
	}
	for value, want := range map[string]string{
		"0":    "0 stages: must be positive, not 0; it must be 1 to 20, or auto",
		"many": `0 stages: "many" is not a number; write a whole number, or auto`,
	} {
		_, faults := trains.Set(v, "stages", value)
		checkFaults(t, faults, want)
	}
}

func TestMalformedFieldsAreRefused(t *testing.T) {
	number := reflect.TypeFor[*float64]()
	for _, declared := range []reflect.StructField{
		{Type: number, Tag: `key:"a" unit:"lenght"`},
		{Type: number, Tag: `key:"a" range:"0,1"`},
		{Type: number, Tag: `key:"a" range:"[2,1]"`},
		{Type: number, Tag: `key:"a" range:"[1,2]" word:"auto"`},
		{Type: reflect.TypeFor[*int](), Tag: `key:"a" range:"[0,2]" word:"auto"`},
		{Type: number.Elem(), Tag: `key:"a"`},
	} {
		if _, err := newField(&field{}, declared); err == nil {
			t.Errorf("%s `%s` is accepted", declared.Type, declared.Tag)
		}
	}
}
