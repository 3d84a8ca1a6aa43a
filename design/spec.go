package design

// Spec is a request for a pump: a design file in memory. A nil field is left for
// the program to choose, and any other is held exactly. Values are in SI units,
// but for speed (rpm), temperature (°C) and angles (Degrees).
//
// The field tags drive the reader, the range checks and the key reference.
type Spec struct {
	Name     string   `key:"name" doc:"A name for the pump."`
	Speed    *float64 `key:"speed" unit:"speed" range:"[10,60000]" doc:"Shaft speed."`
	Rotation Rotation `key:"rotation" oneof:"cw,ccw" doc:"Sense of rotation, seen from the drive end. The default is cw."`
	Stages   *int     `key:"stages" range:"[1,40]" doc:"Number of stages."`

	Fluid      FluidSpec      `key:"fluid"`
	Duty       DutySpec       `key:"duty"`
	Impeller   ImpellerSpec   `key:"impeller"`
	Meridional MeridionalSpec `key:"meridional"`

	origins origins
}

// FluidSpec is water at a temperature, or any liquid by its properties.
type FluidSpec struct {
	Temperature    *float64 `key:"temperature" unit:"temperature" range:"[0,300]" doc:"The fluid is water at this temperature. The default is 20 C."`
	Density        *float64 `key:"density" unit:"density" range:"[0.1,20000]" doc:"Density."`
	Viscosity      *float64 `key:"viscosity" unit:"viscosity" range:"[1e-8,3e-3]" doc:"Kinematic viscosity. A dynamic one, such as 30 cP, needs fluid.density beside it."`
	VapourPressure *float64 `key:"vapour_pressure" unit:"pressure" range:"[0,3e7]" doc:"Absolute vapour pressure."`
}

// DutySpec is the point at which the pump must work.
type DutySpec struct {
	Flow *float64 `key:"flow" unit:"flow" range:"(0,50]" doc:"Flow. Without a head, it names the point at which a given impeller is rated."`
	Head *float64 `key:"head" unit:"head" range:"(0,10000]" doc:"Head of the whole pump."`
}

// ImpellerSpec pins dimensions of the impeller.
type ImpellerSpec struct {
	OutletDiameter *float64  `key:"outlet_diameter" unit:"length" range:"[0.02,5]" doc:"D2."`
	OutletWidth    *float64  `key:"outlet_width" unit:"length" range:"[0.001,2]" doc:"b2."`
	OutletAngle    *Degrees  `key:"outlet_angle" unit:"angle" range:"[8,90]" doc:"Blade angle at the outlet."`
	InletAngles    []Degrees `key:"inlet_angles" unit:"angle" range:"[4,90]" count:"[2,21]" doc:"Blade angles at the inlet, from hub to shroud."`
	Blades         *int      `key:"blades" range:"[2,24]" doc:"Number of blades."`
	Twisted        *bool     `key:"twisted" doc:"Twisted blades, or plain ones."`
	ThicknessShape []float64 `key:"thickness_shape" unit:"ratio" range:"[0.1,1]" count:"[2,21]" doc:"Thickness from leading to trailing edge, as fractions of impeller.thickness."`
}

// MeridionalSpec pins the impeller's meridional profile.
type MeridionalSpec struct {
	Hub [][2]float64 `key:"hub" unit:"length" range:"[-5,5]" count:"[4,40]" doc:"Control points [r, z] of the hub, from eye to outlet."`
}

// Rotation is the sense of rotation, seen from the drive end.
type Rotation string

// Clockwise turns by the right-hand rule about +z; Counterclockwise is its mirror image.
const (
	Clockwise        Rotation = "cw"
	Counterclockwise Rotation = "ccw"
)
