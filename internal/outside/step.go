package outside

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

// maxTolerance, in mm, is the widest gap that CAD systems commonly join without repair.
const maxTolerance = 0.01

// STEPReport is what OpenCASCADE finds in a STEP file. Lengths are in mm.
type STEPReport struct {
	Solids, Faces int
	Volumes       []float64      // of each solid
	Volume        float64        // of all
	Tolerance     float64        // the widest gap between an edge and its faces
	SurfaceTypes  map[string]int // faces by "Plane", "CylindricalSurface", "BSplineSurface", …
}

// The search for crossing faces runs on a mesh of each solid by itself, since
// the parts of an assembly may touch.
const inspectScript = `
stepread model.step root *
answer reader "[data c] [tpstat c]"
compound {*}[directory root_*] model
foreach face [explode model f] {
	mksurface surface $face
	regexp {\*\s*\n\s*(\w+)} [dump surface] _ kind
	answer face $kind
}
foreach edge [explode model e] {
	if {![string match *degenerated* [dump $edge]]} { answer edge 1 }
}
foreach vertex [explode model v] { answer vertex 1 }
if {[llength [explode model f]]} {
	answer gaps "[tolerance model] [checkcurveonsurf model]"
	answer verdict [set verdict [checkshape model]]
}
foreach solid [explode model so] {
	answer volume [volumeOf $solid]
	foreach face [explode $solid f] { answer bounding 1 }
	if {[string match "*seems to be valid*" $verdict]} {
		incmesh $solid 0.05 -a 15
		answer meshed [tricheck $solid]
		answer crossing [selfintersect $solid -tol 0]
	}
}
`

var (
	stringOrComment = regexp.MustCompile(`(?s)'[^']*'|/\*.*?\*/`)
	readerFailure   = regexp.MustCompile(`\sF: ?.{1,80}`)
	checkStatus     = regexp.MustCompile(`BRepCheck_\w+`)
	gapSize         = regexp.MustCompile(`(?:MAX=|max dist: )([^\s,]+)`)
	faceName        = regexp.MustCompile(`model_\d+_\d+`)
)

// CheckSTEP reads a STEP file with OpenCASCADE's repairs off. It fails the test
// unless the file holds only valid, closed, outward solids that do not cross
// themselves, with no gap over 0.01 mm, and every face, edge and vertex that was
// written is read. An assembly that places a part many times must come with the
// parts' own files, one for each place, and what is read is then counted against those.
func CheckSTEP(t testing.TB, path string, placed ...string) STEPReport {
	t.Helper()
	step := readFile(t, path)
	written := step
	if placed != nil {
		written = ""
		for _, part := range placed {
			written += readFile(t, part)
		}
	}
	if !strings.HasSuffix(strings.TrimSpace(step), "END-ISO-10303-21;") {
		t.Fatalf("%s: not a complete STEP file", path)
	}
	said := runDraw(t, step, inspectScript)
	if said["face"] == nil {
		t.Fatalf("%s: OpenCASCADE read no faces: %s", path, said.text("reader"))
	}

	report := STEPReport{Solids: len(said["volume"]), Faces: len(said["face"]), SurfaceTypes: map[string]int{}}
	report.Volumes = numbers(t, said.text("volume"))
	for _, volume := range report.Volumes {
		report.Volume += volume
	}
	for _, kind := range said["face"] {
		report.SurfaceTypes[kind]++
	}
	// The stored tolerances come from samples and can be too small, so measured gaps count too.
	for _, gap := range gapSize.FindAllStringSubmatch(said.text("gaps"), -1) {
		report.Tolerance = max(report.Tolerance, numbers(t, gap[1])[0])
	}

	for _, fault := range slices.Concat(readingFaults(written, said), solidFaults(report, said)) {
		t.Errorf("%s: %s", path, fault)
	}
	return report
}

const boundsScript = `
stepread model.step root *
compound {*}[directory root_*] model
answer bounds [bounding model -optimal -noTriangulation]
`

// STEPBounds returns the least box round a STEP file's exact surfaces, which is slow to find.
func STEPBounds(t testing.TB, path string) r3.Box {
	t.Helper()
	b := numbers(t, runDraw(t, readFile(t, path), boundsScript).text("bounds"))
	return r3.Box{Min: r3.Vec{X: b[0], Y: b[1], Z: b[2]}, Max: r3.Vec{X: b[3], Y: b[4], Z: b[5]}}
}

func readingFaults(step string, said answers) []string {
	var faults []string
	for _, failure := range readerFailure.FindAllString(said.text("reader"), 3) {
		faults = append(faults, "the reader failed:"+failure)
	}
	entities := stringOrComment.ReplaceAllString(step, "")
	for _, kind := range [][2]string{{"face", "ADVANCED_FACE|FACE_SURFACE"}, {"edge", "EDGE_CURVE"}, {"vertex", "VERTEX_POINT"}} {
		written := len(regexp.MustCompile(`\b(?:`+kind[1]+`)\s*\(`).FindAllStringIndex(entities, -1))
		if read := len(said[kind[0]]); read != written {
			faults = append(faults, fmt.Sprintf("the %s count is %d as written and %d as read", kind[0], written, read))
		}
	}
	return faults
}

func solidFaults(report STEPReport, said answers) []string {
	var faults []string
	fault := func(format string, arguments ...any) { faults = append(faults, fmt.Sprintf(format, arguments...)) }
	if verdict := said.text("verdict"); !strings.Contains(verdict, "seems to be valid") {
		fault("not valid: %v", slices.Compact(slices.Sorted(slices.Values(checkStatus.FindAllString(verdict, -1)))))
	}
	if bounding := len(said["bounding"]); bounding != report.Faces {
		fault("%d of %d faces bound no closed solid", report.Faces-bounding, report.Faces)
	}
	for i, volume := range report.Volumes {
		if !(volume > 0) {
			fault("solid %d is inside out", i+1)
		}
	}
	if !(report.Tolerance <= maxTolerance) {
		fault("a gap of %.3g mm is over the tolerance of %g mm", report.Tolerance, maxTolerance)
	}
	if strings.Contains(said.text("meshed"), "no triangulation") {
		fault("a face cannot be meshed: %s", ending(said.text("meshed")))
	}
	if crossing := faceName.FindAllString(said.text("crossing"), -1); crossing != nil {
		fault("faces cross (model_SOLID_FACE): %v", crossing)
	}
	return faults
}
