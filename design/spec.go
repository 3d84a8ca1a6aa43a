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
	Shaft      ShaftSpec      `key:"shaft"`
	Seals      SealsSpec      `key:"seals"`
	Collector  CollectorSpec  `key:"collector"`
	Casing     CasingSpec     `key:"casing"`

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

// Rotation is the sense of rotation, seen from the drive end.
type Rotation string

// Clockwise turns by the right-hand rule about +z; Counterclockwise is its mirror image.
const (
	Clockwise        Rotation = "cw"
	Counterclockwise Rotation = "ccw"
)
