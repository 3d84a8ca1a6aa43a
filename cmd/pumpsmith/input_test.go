package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// refused runs a build that must exit 2 and write nothing, and returns its message.
func refused(t *testing.T, args ...string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "out")
	got := pumpsmith(slices.Concat([]string{"build", "-o", dir}, args)...)
	if got.status != exitBadInput || got.stdout != "" {
		t.Errorf("%q: %+v", args, got)
	}
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%q made the folder: %v", args, err)
	}
	return got.stderr
}

func TestBadInputNamesKeyCauseAndRemedy(t *testing.T) {
	t.Parallel()
	process, existing := examplePath("process"), examplePath("existing")
	for _, c := range []struct {
		name               string
		args               []string
		key, cause, remedy string
	}{
		{"missing unit", []string{"--flow", "100", "--head", "32 m", "--speed", "2900"}, "duty.flow", "unit", "m3/h"},
		{"negative head", []string{writeDesign(t, "speed: 2900\nduty: {flow: 100 m3/h, head: -32 m}")}, "pump.yaml:2: duty.head", "-32", "above 0 m"},
		{"unknown key", []string{process, "--set", "impeller.blaeds=7"}, "impeller.blaeds", "unknown", "blades"},
		{"blocked inlet", []string{existing, "--set", "impeller.thickness=12 mm"}, "impeller.thickness", "more than half", "fewer blades"},
		{"eye over outlet", []string{existing, "--set", "impeller.eye_diameter=260 mm"}, "impeller.eye_diameter", "not smaller", "make it smaller"},
		{"eye over chosen outlet", []string{process, "--set", "impeller.eye_diameter=400 mm"}, "impeller.eye_diameter", "no room", "at most"},
		{"format", []string{process, "--format", "iges"}, "format", "iges", "stl"},
		{"tolerance without a unit", []string{process, "--tolerance", "0.1"}, "--tolerance", "unit", "mm"},
		{"tolerance too fine", []string{process, "--tolerance", "0.00001mm"}, "tolerance", "out of range", "use"},
		{"setting without a value", []string{process, "--set", "speed"}, "--set", "no value", "KEY=VALUE"},
		{"no design", nil, "", "no design", "--flow"},
	} {
		said := refused(t, c.args...)
		pattern := "error: .*" + regexp.QuoteMeta(c.key) + ".*" + regexp.QuoteMeta(c.cause) + ".*; .*" + regexp.QuoteMeta(c.remedy)
		if !regexp.MustCompile(pattern).MatchString(said) {
			t.Errorf("%s: %q does not match %q", c.name, said, pattern)
		}
	}
}

func TestBadCommandLinesExitTwo(t *testing.T) {
	t.Parallel()
	for says, args := range map[string][]string{
		"--colour": {"size", "--colour"}, "biuld": {"biuld"}, "-o DIR": {"build", examplePath("process")},
		"absent.yaml": {"size", "absent.yaml"}, "low-nq": {"init", "turbine"},
	} {
		if got := pumpsmith(args...); got.status != exitBadInput || !strings.Contains(got.stderr, says) {
			t.Errorf("%q: %+v", args, got)
		}
	}
}

func TestSpecificSpeedOutOfRangeIsRefusedWithARemedyThatWorks(t *testing.T) {
	t.Parallel()
	for _, duty := range [][]string{
		{"--flow", "10 m3/h", "--head", "120 m", "--speed", "2900"},
		{"--flow", "20 m3/h", "--head", "50 m", "--speed", "980"},
		{"--flow", "2000 m3/h", "--head", "10 m", "--speed", "1450"},
	} {
		said := refused(t, duty...)
		remedies := regexp.MustCompile(`use (speed|stages): (\d+)`).FindAllStringSubmatch(said, -1)
		if remedies == nil {
			t.Errorf("%q names no speed or stage count", said)
		}
		for _, remedy := range remedies {
			if got := pumpsmith(slices.Concat([]string{"size"}, duty, []string{"--set", remedy[1] + "=" + remedy[2]})...); got.status != exitDone {
				t.Errorf("%q with %q: %+v", duty, remedy[0], got)
			}
		}
	}
}

func TestUnusualSpecificSpeedIsWarnedOf(t *testing.T) {
	t.Parallel()
	for head, warned := range map[string]bool{"200 m": true, "32 m": false, "9.5 m": true} { // nq 9, 36 and 89
		got := pumpsmith("size", "--flow", "100 m3/h", "--head", head, "--speed", "2900")
		if got.status != exitDone || strings.Contains(got.stderr, "warning: specific speed") != warned {
			t.Errorf("%s: status %d, %q", head, got.status, got.stderr)
		}
	}
}
