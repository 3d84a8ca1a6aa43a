package design

// DiffuserSpec pins the diffuser that follows each impeller.
type DiffuserSpec struct {
	Type DiffuserType `key:"type" oneof:"none,vaneless,vaned,radial-axial" doc:"The default is none, and vaned with several stages."`
	Law  VaneLaw      `key:"law" oneof:"classic,velocity,angular-momentum" doc:"The shape of a vaned diffuser's vanes. The default is classic."`

	Vanes          *int     `key:"vanes" range:"[3,40]" doc:"Number of vanes."`
	InletDiameter  *float64 `key:"inlet_diameter" unit:"length" range:"[0.015,8]" doc:"D3, where the vanes start."`
	OutletDiameter *float64 `key:"outlet_diameter" unit:"length" range:"[0.016,12]" doc:"D4, where a radial diffuser ends."`
	InletWidth     *float64 `key:"inlet_width" unit:"length" range:"[0.0005,3]" doc:"b3."`
	OutletWidth    *float64 `key:"outlet_width" unit:"length" range:"[0.0005,3]" doc:"b4 of a radial diffuser. If it is not b3, the walls are shaped from one to the other."`
	InletAngle     *Degrees `key:"inlet_angle" unit:"angle" range:"[3.5,70]" doc:"Vane angle at the inlet."`
	OutletAngle    *Degrees `key:"outlet_angle" unit:"angle" range:"[4,100]" doc:"Vane angle at the outlet."`
	Thickness      *float64 `key:"thickness" unit:"length" range:"[0.0003,0.3]" doc:"The vanes' thickness at the inlet."`
	AxialLength    *float64 `key:"axial_length" unit:"length" range:"[0.005,5]" doc:"How far a radial-axial diffuser reaches behind the impeller's outlet."`
}

// DiffuserType is a kind of diffuser.
type DiffuserType string

// A RadialAxial diffuser turns the flow into a jacket round a submersible pump's motor.
const (
	NoDiffuser  DiffuserType = "none"
	Vaneless    DiffuserType = "vaneless"
	Vaned       DiffuserType = "vaned"
	RadialAxial DiffuserType = "radial-axial"
)

// VaneLaw is the rule that shapes stationary vanes.
type VaneLaw string

const (
	// ClassicVanes start as a logarithmic spiral up to the throat, and open from there.
	ClassicVanes VaneLaw = "classic"
	// ArcVanes are one circular arc.
	ArcVanes VaneLaw = "single-arc"
	// VelocityVanes take the swirl cu down along a parabola.
	VelocityVanes VaneLaw = "velocity"
	// MomentumVanes take the angular momentum r·cu down along a parabola.
	MomentumVanes VaneLaw = "angular-momentum"
)

// CrossoverSpec pins the bend from a diffuser to its return vanes.
type CrossoverSpec struct {
	Type        DiffuserType `key:"type" oneof:"vaneless,vaned" doc:"The default is vaneless. In a vaned crossover, one vane runs from the diffuser's inlet to the next eye."`
	InnerRadius *float64     `key:"inner_radius" unit:"length" range:"[0.001,1]" doc:"Radius of the bend's inner wall: half the thickness of the wall between diffuser and return vanes."`
}

// ReturnVanesSpec pins the vanes that lead the flow inward to the next stage.
type ReturnVanesSpec struct {
	Law VaneLaw `key:"law" oneof:"single-arc,velocity,angular-momentum" doc:"Their shape. The default is the diffuser's law, or a single arc behind classic vanes."`

	Vanes          *int     `key:"vanes" range:"[3,40]" doc:"Number of vanes."`
	InletDiameter  *float64 `key:"inlet_diameter" unit:"length" range:"[0.015,12]" doc:"D5, where the vanes start."`
	OutletDiameter *float64 `key:"outlet_diameter" unit:"length" range:"[0.005,6]" doc:"D6, where they end."`
	InletWidth     *float64 `key:"inlet_width" unit:"length" range:"[0.0005,3]" doc:"b5."`
	OutletWidth    *float64 `key:"outlet_width" unit:"length" range:"[0.0005,3]" doc:"b6."`
	InletAngle     *Degrees `key:"inlet_angle" unit:"angle" range:"[3.5,85]" doc:"Vane angle at the inlet."`
	OutletAngle    *Degrees `key:"outlet_angle" unit:"angle" range:"[60,110]" doc:"Vane angle at the outlet. The default is 90: square to the next eye."`
	Thickness      *float64 `key:"thickness" unit:"length" range:"[0.0003,0.3]" doc:"The vanes' thickness at the inlet."`
}

// JacketSpec pins the jacket round a submersible pump's motor, and its discharge elbow.
type JacketSpec struct {
	Width             *float64 `key:"width" unit:"length" range:"[0.001,2]" doc:"The radial gap round the motor."`
	DischargeDiameter *float64 `key:"discharge_diameter" unit:"length" range:"[0.004,5]" doc:"Bore of the discharge elbow."`
}
