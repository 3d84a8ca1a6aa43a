package outside

import (
	"strings"
	"testing"
)

// repairs are the steps by which OpenCASCADE's reader mends a broken solid and
// then calls it valid. Its fixer cannot be left out altogether, because it also
// computes the edges' curves on their faces.
var repairs = []string{
	"CreateOpenSolid", "FixAddNaturalBound", "FixConnected", "FixEdgeSameParameter", "FixFaceOrientation",
	"FixIntersectingWires", "FixLacking", "FixLoopWires", "FixMissingSeam", "FixNotchedEdges", "FixOrientation",
	"FixReorder", "FixSelfIntersection", "FixShellOrientation", "FixSmall", "FixSmallAreaWire", "FixSplitFace",
	"FixVertexPosition",
}

func readerSettings() string {
	lines := []string{"exec.op : FixShape", "FixShape.MinTolerance3d : 1.e-7",
		"FixShape.Tolerance3d : &Runtime.Tolerance", "FixShape.MaxTolerance3d : &Runtime.MaxTolerance"}
	for _, repair := range repairs {
		lines = append(lines, "FixShape."+repair+"Mode : 0")
	}
	return "FromSTEP." + strings.Join(lines, "\nFromSTEP.") + "\n"
}

// prelude defines how a script reports: one marked line for each answer.
const prelude = `
proc answer {key value} { puts "\nANSWER $key [string map [list \n { }] $value]"; flush stdout }
proc volumeOf {name} { upvar #0 $name shape; regexp {Mass\s*:\s*(\S+)} [vprops shape 1e-6 -full] _ mass; return $mass }
pload MODELING XSDRAW
answer loaded yes
`

// answers holds what a script reported under each key, in order.
type answers map[string][]string

func (a answers) text(key string) string { return strings.Join(a[key], " ") }

// runDraw runs a Tcl script in OpenCASCADE's test harness, with repairs off.
// The script finds step in the file model.step.
func runDraw(t testing.TB, step, script string) answers {
	t.Helper()
	const packages = "occt-draw libocct-draw-dev"
	Require(t, "occt-draw", packages)
	w := newWorkspace(t)
	w.put("model.step", step)
	w.put("STEP", readerSettings())
	w.put("script.tcl", prelude+script+"\nanswer finished yes\n")
	w.env = []string{"CSF_STEPDefaults=" + w.dir, "CSF_STEPUserDefaults=" + w.dir}
	output, err := w.run("occt-draw", "-b", "-f", "script.tcl")

	said := answers{}
	for line := range strings.Lines(output) {
		if rest, ok := strings.CutPrefix(strings.TrimRight(line, "\r\n"), "ANSWER "); ok {
			key, value, _ := strings.Cut(rest, " ")
			said[key] = append(said[key], value)
		}
	}
	if said["loaded"] == nil {
		t.Log(ending(output))
		missing(t, "occt-draw's STEP reader", packages)
	}
	if said["finished"] == nil {
		t.Fatalf("OpenCASCADE stopped early (%v):\n%s", err, ending(output))
	}
	return said
}
