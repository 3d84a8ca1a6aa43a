package outside

import (
	"encoding/json"
	"os/exec"
	"strings"
	"testing"
)

// DXFReport is what ezdxf finds in a drawing.
type DXFReport struct {
	Millimetres bool
	// Layers counts the entities on each layer.
	Layers map[string]int
	// Texts are as a reader sees them, with their codes worked out.
	Texts      []string
	Dimensions []DXFDimension
}

// DXFDimension is a dimension of a drawing.
type DXFDimension struct {
	// Key is the text of its extended data, and Shown the one in its block.
	Key, Shown string
	Angular    bool
	// Measured is worked out from its points, in the drawing's units or in degrees.
	Measured float64
	// Gap is the greater of its two points' distances from the nearest line or circle outside any dimension.
	Gap float64
}

const dxfScript = `
import json, logging, sys
from collections import Counter
import numpy, ezdxf
from ezdxf import recover

faults = []
class Collector(logging.Handler):
    def emit(self, record):
        faults.append(record.getMessage())
logging.getLogger("ezdxf").addHandler(Collector(logging.WARNING))

def gap_finder(space):
    pairs, circles = [], []
    for e in space.query('*[layer!="HATCHING"]'):
        if e.dxftype() == "LINE":
            pairs.append([complex(p.x, p.y) for p in (e.dxf.start, e.dxf.end)])
        elif e.dxftype() == "LWPOLYLINE":
            points = [complex(x, y) for x, y in e.get_points("xy")]
            pairs += zip(points, points[1:] + (points[:1] if e.closed else []))
        elif e.dxftype() == "CIRCLE":
            circles.append((complex(e.dxf.center.x, e.dxf.center.y), e.dxf.radius))
    a, b = numpy.array([pair for pair in pairs if pair[0] != pair[1]]).T
    def gap(point):
        p = complex(point.x, point.y)
        feet = a + (b - a) * ((p - a) / (b - a)).real.clip(0, 1)
        return float(min([abs(feet - p).min()] + [abs(abs(p - c) - r) for c, r in circles]))
    return gap

reports = []
for path in sys.argv[1:]:
    doc = ezdxf.readfile(path)
    for auditor in doc.audit(), recover.readfile(path)[1]:
        faults += [path + ": " + entry.message for entry in auditor.errors + auditor.fixes]
    space = doc.modelspace()
    faults += [path + ": no layer " + e.dxf.layer for e in space if e.dxf.layer not in doc.layers]
    gap = gap_finder(space)
    reports.append({
        "Millimetres": doc.units == ezdxf.units.MM,
        "Layers": Counter(e.dxf.layer for e in space),
        "Texts": [e.plain_text(fast=False) for e in space.query("MTEXT")],
        "Dimensions": [{
            "Key": e.get_xdata("PUMPSMITH")[0].value if e.has_xdata("PUMPSMITH") else "",
            "Shown": e.get_geometry_block().query("MTEXT")[0].plain_text(fast=False),
            "Angular": e.dimtype == 5,
            "Measured": e.get_measurement(),
            "Gap": max(gap(e.dxf.defpoint2), gap(e.dxf.defpoint3)),
        } for e in space.query("DIMENSION")],
    })
print(json.dumps({"Faults": faults, "Reports": reports}))
`

// CheckDXF has ezdxf read and audit drawings, in which it must find nothing wrong and nothing to repair.
func CheckDXF(t testing.TB, paths ...string) []DXFReport {
	t.Helper()
	const python = "/usr/bin/python3" // the one that has the system's packages
	if exec.Command(python, "-c", "import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, ['ezdxf', 'numpy'])))").Run() != nil {
		missing(t, "ezdxf or NumPy", "python3-ezdxf python3-numpy")
	}
	w := newWorkspace(t)
	w.put("audit.py", dxfScript)
	output, err := w.run(python, append([]string{"audit.py"}, paths...)...)
	var found struct {
		Faults  []string
		Reports []DXFReport
	}
	if err != nil || json.Unmarshal([]byte(output[strings.LastIndex(output, "\n{")+1:]), &found) != nil || len(found.Reports) != len(paths) {
		t.Fatalf("%q: ezdxf failed (%v):\n%s", paths, err, ending(output))
	}
	for _, fault := range found.Faults {
		t.Errorf("ezdxf: %s", fault)
	}
	return found.Reports
}
