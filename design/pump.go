package design

import (
	"encoding/json"
	"slices"

	"github.com/pumpsmith/pumpsmith/blades"
)

// Pump is a sized pump. Its fields are what design.json holds, and are for reading: to
// change a pump, change its Resolved request and size that.
type Pump struct {
	Version  int      `json:"version"`
	Name     string   `json:"name"`
	Speed    float64  `json:"speed"`
	Rotation Rotation `json:"rotation"`
	// SpecificSpeed is nq = rpm √Q / H^¾ of one stage, at the duty.
	SpecificSpeed float64 `json:"nq"`
	Stages        int     `json:"stages"`

	Fluid       Fluid       `json:"fluid"`
	Impeller    Impeller    `json:"impeller"`
	Meridional  Meridional  `json:"meridional"`
	Shaft       Shaft       `json:"shaft"`
	Seals       Seals       `json:"seals"`
	Collector   Collector   `json:"collector"`
	Casing      *Casing     `json:"casing,omitempty"` // nil without a collector
	Performance Performance `json:"performance"`
	Checks      []Check     `json:"checks"`
	// Stated lists the keys that the request gave. All else was chosen.
	Stated []string `json:"stated"`

	row      *blades.Row
	resolved *Spec
}

// Row returns the impeller's blades and their channel, as they are for Clockwise rotation.
func (p *Pump) Row() *blades.Row { return p.row }

// Resolved returns a request with every choice pinned and nothing left to solve for.
// It sizes to the same geometry.
func (p *Pump) Resolved() *Spec { return p.resolved.clone() }

// JSON returns the text of design.json.
func (p *Pump) JSON() ([]byte, error) {
	text, err := json.MarshalIndent(p, "", "  ")
	return append(text, '\n'), err
}

// Failed returns the checks of the requirements that the pump misses.
func (p *Pump) Failed() []Check {
	return slices.DeleteFunc(slices.Clone(p.Checks), func(c Check) bool { return c.Status != Failed })
}

// Fluid holds the properties of what is pumped.
type Fluid struct {
	Density        float64 `json:"density"`
	Viscosity      float64 `json:"viscosity"` // kinematic
	VapourPressure float64 `json:"vapour_pressure"`
}

// Impeller holds an impeller's dimensions; ImpellerSpec explains them. Angles are those of
// the mean streamline.
type Impeller struct {
	Type           ImpellerType `json:"type"`
	OutletDiameter float64      `json:"outlet_diameter"`
	OutletWidth    float64      `json:"outlet_width"`
	OutletAngle    Degrees      `json:"outlet_angle"`
	EyeDiameter    float64      `json:"eye_diameter"`
	HubDiameter    float64      `json:"hub_diameter"`
	InletDiameter  float64      `json:"inlet_diameter"`
	InletWidth     float64      `json:"inlet_width"`
	InletAngle     Degrees      `json:"inlet_angle"`

	Blades      int           `json:"blades"`
	Twisted     bool          `json:"twisted"`
	Camber      blades.Camber `json:"camber"`
	WrapAngle   Degrees       `json:"wrap_angle"`
	BladeLength float64       `json:"blade_length"`
	Lean        Degrees       `json:"lean"`

	Thickness          float64             `json:"thickness"`
	NoseRatio          float64             `json:"nose_ratio"`
	TrailingEdge       blades.TrailingEdge `json:"trailing_edge"`
	FilletRadius       float64             `json:"fillet_radius"`
	ShroudFilletRadius float64             `json:"shroud_fillet_radius"`

	ShroudThickness float64 `json:"shroud_thickness"`
	NeckDiameter    float64 `json:"neck_diameter"`
	NeckLength      float64 `json:"neck_length"`

	// Streamlines run from hub to shroud and carry equal flows between them.
	Streamlines []Streamline `json:"streamlines"`
}

// Streamline holds the blade and the flow at the duty on one streamline.
type Streamline struct {
	Span      float64  `json:"span"` // 0 at the hub, 1 at the shroud
	WrapAngle Degrees  `json:"wrap_angle"`
	Inlet     Triangle `json:"inlet"`
	Outlet    Triangle `json:"outlet"`
}

// Triangle is a velocity triangle just inside the blades, so with their blockage. The blade
// angle less the flow angle is the incidence at an inlet, and the slip's deviation at an outlet.
type Triangle struct {
	Diameter      float64 `json:"diameter"`
	BladeAngle    Degrees `json:"blade_angle"`
	FlowAngle     Degrees `json:"flow_angle"`     // β, of the relative flow
	AbsoluteAngle Degrees `json:"absolute_angle"` // α
	OpenFraction  float64 `json:"open_fraction"`  // μ
	BladeSpeed    float64 `json:"blade_speed"`    // u
	Meridional    float64 `json:"meridional"`     // cm
	Swirl         float64 `json:"swirl"`          // cu
	Relative      float64 `json:"relative"`       // w
}

// Meridional holds the impeller's meridional profile; MeridionalSpec explains it.
type Meridional struct {
	AxialLength       float64      `json:"axial_length"`
	LeadingEdgeHub    float64      `json:"leading_edge_hub"`
	LeadingEdgeShroud float64      `json:"leading_edge_shroud"`
	Hub               [][2]float64 `json:"hub"`
	Shroud            [][2]float64 `json:"shroud"`
	// Areas are the channel's at even stations from the eye to the outlet.
	Areas []float64 `json:"areas"`
}

// Shaft holds the shaft's diameter, and the keyway in the impeller's bore, which is zero without one.
type Shaft struct {
	Diameter    float64 `json:"diameter"`
	KeywayWidth float64 `json:"keyway_width"`
	KeywayDepth float64 `json:"keyway_depth"`
}

// Seals holds the running clearances, which are radial.
type Seals struct {
	Clearance float64 `json:"clearance"`
}

// Check is one judgement of a pump.
type Check struct {
	Name    string    `json:"name"`
	Kind    CheckKind `json:"kind"`
	Status  Status    `json:"status"`
	Message string    `json:"message"`
}

// CheckKind says what a check stands for.
type CheckKind string

const (
	// Requirement is something that the request asked for. Only these can fail.
	Requirement CheckKind = "requirement"
	// Limit is a bound of the method or of good construction.
	Limit CheckKind = "limit"
	// Proportion compares the impeller with usual ones. It only advises.
	Proportion CheckKind = "proportion"
)

// Status is a check's outcome.
type Status string

// The outcomes.
const (
	OK      Status = "ok"
	Warning Status = "warning"
	Failed  Status = "failed"
)

// Performance holds what the pump is expected to do.
type Performance struct {
	Duty OperatingPoint `json:"duty"`
}

// OperatingPoint is the pump's state at one flow.
type OperatingPoint struct {
	Flow         float64 `json:"flow"`
	Head         float64 `json:"head"`
	Power        float64 `json:"power"` // at the shaft
	Efficiency   float64 `json:"efficiency"`
	NPSHRequired float64 `json:"npsh_required"` // for a 3 % loss of head

	HydraulicEfficiency  float64 `json:"hydraulic_efficiency"`
	VolumetricEfficiency float64 `json:"volumetric_efficiency"`
}
