package csv

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/pumpsmith/pumpsmith/design"
)

func size(t *testing.T, path, text string) *design.Pump {
	t.Helper()
	spec, err := design.Parse(path, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	pump, err := design.Size(spec)
	if err != nil {
		t.Fatal(err)
	}
	return pump
}

const duty = "speed: 2900\nduty: {flow: 100 m3/h, head: 32 m}\n"

func TestACurveReadsBackAsARequiredOne(t *testing.T) {
	pump, dir := size(t, "", duty), t.TempDir()
	var text bytes.Buffer
	if err := WriteCurve(&text, pump); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "curves.csv"), text.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
	again := size(t, filepath.Join(dir, "pump.yaml"), "speed: 2900\ncurve: {points: curves.csv}")
	if failed := again.Failed(); len(failed) > 0 || math.Abs(again.Impeller.OutletDiameter/pump.Impeller.OutletDiameter-1) > 0.03 {
		t.Errorf("D2 is %v, was %v; missed: %+v", again.Impeller.OutletDiameter, pump.Impeller.OutletDiameter, failed)
	}
}

func TestFamilyIsInItsHeadersUnits(t *testing.T) {
	pump := size(t, "", duty+"family: {speeds: [1450]}")
	var text bytes.Buffer
	if err := WriteFamily(&text, pump); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(&text).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	p := pump.Performance.Family[0].Curve[20]
	for k, want := range []float64{1450, 1000 * pump.Impeller.OutletDiameter, 3600 * p.Flow, p.Head, p.Power / 1000, 100 * p.Efficiency} {
		if got, _ := strconv.ParseFloat(rows[21][k], 64); math.Abs(got/want-1) > 1e-5 {
			t.Errorf("%s is %v, want %v", rows[0][k], got, want)
		}
	}
}
