// Package summary writes a pump's main figures for a terminal.
package summary

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/pumpsmith/pumpsmith/design"
)

// sheet is a summary in the making.
type sheet struct {
	*tabwriter.Writer
	pump *design.Pump
}

// Write writes the summary.
func Write(w io.Writer, pump *design.Pump) error {
	var text strings.Builder
	s := sheet{tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0), pump}
	s.heading()
	s.impeller()
	s.triangles()
	s.collector()
	s.checks()
	if err := s.Flush(); err != nil {
		return err
	}
	lines := strings.Split(text.String(), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	_, err := io.WriteString(w, strings.Join(lines, "\n"))
	return err
}

func (s sheet) line(format string, values ...any) { fmt.Fprintf(s, format+"\n", values...) }

// item is a named value, marked if the request stated its key.
func (s sheet) item(name, key, value string) string {
	if slices.Contains(s.pump.Stated, key) {
		value += " *"
	}
	return name + "\t" + value
}

// items writes a titled table of items, two to a line.
func (s sheet) items(title string, items ...string) {
	s.line("\n%s", title)
	for pair := range slices.Chunk(items, 2) {
		s.line("  %s\t", strings.Join(pair, "\t  "))
	}
}

func length(metres float64) string     { return fmt.Sprintf("%.4g mm", 1000*metres) }
func angle(d design.Degrees) string    { return fmt.Sprintf("%.1f°", d) }
func area(squareMetres float64) string { return fmt.Sprintf("%.0f mm²", 1e6*squareMetres) }
func percent(fraction float64) string  { return fmt.Sprintf("%.1f %%", 100*fraction) }
func flow(cubicMetres float64) string  { return fmt.Sprintf("%.1f m³/h", 3600*cubicMetres) }
func head(metres float64) string       { return fmt.Sprintf("%.2f m", metres) }
func power(watts float64) string       { return fmt.Sprintf("%.4g kW", watts/1000) }

func (s sheet) heading() {
	p := s.pump
	// A name may hold anything, but must not steer the terminal.
	name := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, p.Name)
	if name == "" {
		name = "Pump"
	}
	sense, stages := "clockwise", "one stage"
	if p.Rotation == design.Counterclockwise {
		sense = "counter-clockwise"
	}
	if p.Stages > 1 {
		stages = fmt.Sprintf("%d stages", p.Stages)
	}
	s.line("%s: %s, nq %.1f, %g rpm, %s seen from the drive end", name, stages, p.SpecificSpeed, p.Speed, sense)
	s.line("Fluid: %.5g kg/m³, %.3g cSt. Stated values are marked *; angles are from the tangent.", p.Fluid.Density, 1e6*p.Fluid.Viscosity)
	duty := p.Performance.Duty
	s.items("At the duty",
		s.item("flow", "duty.flow", flow(duty.Flow)), s.item("efficiency", "", percent(duty.Efficiency)),
		s.item("head", "", head(duty.Head)), s.item("hydraulic", "", percent(duty.HydraulicEfficiency)),
		s.item("shaft power", "", power(duty.Power)), s.item("volumetric", "", percent(duty.VolumetricEfficiency)),
		s.item("NPSH required", "", head(duty.NPSHRequired)))
}

func (s sheet) impeller() {
	i := s.pump.Impeller
	kind := "plain"
	if i.Twisted {
		kind = "twisted"
	}
	of := func(name, key, value string) string { return s.item(name, "impeller."+key, value) }
	s.items(fmt.Sprintf("Impeller: %s, %s blades (%s), %s trailing edge", i.Type, kind, i.Camber, i.TrailingEdge),
		of("outlet diameter", "outlet_diameter", length(i.OutletDiameter)), of("inlet diameter", "inlet_diameter", length(i.InletDiameter)),
		of("outlet width", "outlet_width", length(i.OutletWidth)), of("inlet width", "inlet_width", length(i.InletWidth)),
		of("outlet angle", "outlet_angle", angle(i.OutletAngle)), of("inlet angle", "inlet_angle", angle(i.InletAngle)),
		of("blades", "blades", fmt.Sprint(i.Blades)), of("eye diameter", "eye_diameter", length(i.EyeDiameter)),
		of("thickness", "thickness", length(i.Thickness)), of("hub diameter", "hub_diameter", length(i.HubDiameter)),
		of("wrap", "wrap_angle", angle(i.WrapAngle)), s.item("shaft", "shaft.diameter", length(s.pump.Shaft.Diameter)),
		of("root fillets", "fillet_radius", length(i.FilletRadius)), s.item("axial length", "meridional.axial_length", length(s.pump.Meridional.AxialLength)),
		of("necks", "neck_diameter", length(i.NeckDiameter)), s.item("their clearance", "seals.clearance", length(s.pump.Seals.Clearance)))
}

func (s sheet) triangles() {
	s.line("\nVelocity triangles (m/s)")
	s.line("  \tdiameter\tblade\tflow\tu\tcm\tcu\tw\topen")
	row := func(name string, t design.Triangle) {
		s.line("  %s\t%s\t%s\t%s\t%.1f\t%.2f\t%.1f\t%.1f\t%.2f", name, length(t.Diameter), angle(t.BladeAngle), angle(t.FlowAngle),
			t.BladeSpeed, t.Meridional, t.Swirl, t.Relative, t.OpenFraction)
	}
	lines := s.pump.Impeller.Streamlines
	row("inlet, hub", lines[0].Inlet)
	row("inlet, mean", lines[len(lines)/2].Inlet)
	row("inlet, shroud", lines[len(lines)-1].Inlet)
	row("outlet", lines[len(lines)/2].Outlet)
}

func (s sheet) collector() {
	c, casing := s.pump.Collector, s.pump.Casing
	if casing == nil {
		return
	}
	of := func(name, key, value string) string { return s.item(name, "collector."+key, value) }
	branch := func(bore float64, f design.Flange) string {
		if f.Standard != "" {
			return f.Standard
		}
		return length(bore)
	}
	s.items(fmt.Sprintf("Volute: %s sections, %s law", c.Section, c.Law),
		of("tongue diameter", "tongue_diameter", length(c.TongueDiameter)), of("inlet width", "inlet_width", length(c.InletWidth)),
		of("tongue thickness", "tongue_thickness", length(c.TongueThickness)), of("last section", "end_area", area(c.EndArea)),
		of("tongue angle", "tongue_angle", angle(c.TongueAngle)), of("throat", "", area(c.ThroatArea)),
		s.item("suction", "casing.suction_diameter", branch(casing.SuctionDiameter, casing.SuctionFlange)),
		of("discharge", "discharge_diameter", branch(c.DischargeDiameter, casing.DischargeFlange)),
		s.item("casing wall", "casing.wall_thickness", length(casing.WallThickness)),
		s.item("for", "casing.pressure", fmt.Sprintf("%.4g bar, %s", casing.Pressure/1e5, casing.Material)))
}

func (s sheet) checks() {
	passed := 0
	for _, c := range s.pump.Checks {
		if c.Status == design.OK {
			passed++
		}
	}
	s.line("\nChecks: %d of %d ok (proportions only advise)", passed, len(s.pump.Checks))
	for _, c := range s.pump.Checks {
		if c.Status != design.OK || c.Kind == design.Requirement {
			s.line("  %s\t%s\t%s", c.Status, c.Name, c.Message)
		}
	}
}
