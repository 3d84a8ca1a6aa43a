package outside

import (
	"strings"
	"testing"
)

// walkScript reports the name of each placed part, and again for each of its
// solids. That is the order in which the whole model lists them.
const walkScript = `
pload XDE OCAF
ReadStep document model.step
proc walk {label} {
	global document part
	set components [XNbComponents document $label]
	if {$components == 0} {
		answer part [GetName document $label]
		XGetShape part document $label
		compound part holder
		foreach solid [explode holder so] { answer solid [GetName document $label] }
	}
	foreach component [lrange [Children document $label] 0 $components-1] {
		walk [string trim [XGetReferredShape document $component]]
	}
}
foreach label [XGetFreeShapes document] { walk $label }
`

// Solids are counted from 0. A failed intersection leaves no result, which stops the script.
const commonScript = `
XGetOneShape whole document
compound whole model
set solids [explode model so]
for {set i 0} {$i < [llength $solids]} {incr i} {
	for {set j [expr {$i + 1}]} {$j < [llength $solids]} {incr j} {
		unset -nocomplain common
		set complaints [bcommon common [lindex $solids $i] [lindex $solids $j]]
		if {[string match *Error* $complaints]} { error "solids $i and $j: $complaints" }
		answer common "$i $j [volumeOf common]"
	}
}
`

// PartNames returns the names that a CAD program's tree shows for the parts of
// a STEP file, once for each time that a part is placed.
func PartNames(t testing.TB, path string) []string {
	t.Helper()
	return runDraw(t, readFile(t, path), walkScript)["part"]
}

// Common is the volume, in mm³, that two solids of the named parts share.
type Common struct {
	A, B   string
	Volume float64
}

// CommonVolumes intersects every pair of solids in a STEP file with
// OpenCASCADE. Solids that only touch share no volume. The caller judges the result.
func CommonVolumes(t testing.TB, path string) []Common {
	t.Helper()
	said := runDraw(t, readFile(t, path), walkScript+commonScript)
	names := said["solid"]
	if len(names) < 2 || len(said["common"]) != len(names)*(len(names)-1)/2 {
		t.Fatalf("%s: %d pairs among the solids [%s]; is it an assembly?", path, len(said["common"]), strings.Join(names, ", "))
	}
	var pairs []Common
	for _, line := range said["common"] {
		n := numbers(t, line)
		pairs = append(pairs, Common{names[int(n[0])], names[int(n[1])], n[2]})
	}
	return pairs
}
