package design

import (
	"github.com/pumpsmith/pumpsmith/blades"
	"github.com/pumpsmith/pumpsmith/meridional"
)

// Vanes holds the dimensions of a diffuser or of return vanes; DiffuserSpec and ReturnVanesSpec
// explain them. A vaneless diffuser has only diameters and widths.
type Vanes struct {
	Type DiffuserType `json:"type"`
	Law  VaneLaw      `json:"law,omitempty"`

	Vanes          int     `json:"vanes,omitempty"`
	InletDiameter  float64 `json:"inlet_diameter"`
	OutletDiameter float64 `json:"outlet_diameter"`
	InletWidth     float64 `json:"inlet_width"`
	OutletWidth    float64 `json:"outlet_width"`
	InletAngle     Degrees `json:"inlet_angle,omitempty"`
	OutletAngle    Degrees `json:"outlet_angle,omitempty"`
	WrapAngle      Degrees `json:"wrap_angle,omitempty"`
	Thickness      float64 `json:"thickness,omitempty"`
	AxialLength    float64 `json:"axial_length,omitempty"`
	// ThroatArea is that of all the passages together, where they begin.
	ThroatArea float64 `json:"throat_area,omitempty"`

	row     *blades.Row
	channel *meridional.Channel
}

// Channel returns the walls in the first stage. A diffuser's start a running gap outside the impeller.
func (v *Vanes) Channel() *meridional.Channel { return v.channel }

// Row returns the vanes and their channel in the first stage, as they are for Clockwise
// rotation. It is nil for a vaneless diffuser, and for return vanes that belong to a vaned crossover.
func (v *Vanes) Row() *blades.Row { return v.row }

// Crossover holds the dimensions of the bend between diffuser and return vanes.
type Crossover struct {
	Type        DiffuserType `json:"type"`
	InnerRadius float64      `json:"inner_radius"`

	row *blades.Row
}

// Row returns a vaned crossover's vanes, from the diffuser's inlet to the return vanes' outlet; or nil.
func (c *Crossover) Row() *blades.Row { return c.row }

// Jacket holds the dimensions of a submersible pump's jacket and elbow.
type Jacket struct {
	Width             float64 `json:"width"`
	DischargeDiameter float64 `json:"discharge_diameter"`
}

// Balance holds the dimensions of a multistage pump's balance device; BalanceSpec explains them.
type Balance struct {
	Type      BalanceType `json:"type"`
	Diameter  float64     `json:"diameter"`
	Length    float64     `json:"length"`
	Clearance float64     `json:"clearance"`
	// ThrottleDiameter is that of the running gap: a drum's own, or that of a disc's hub.
	ThrottleDiameter float64 `json:"throttle_diameter"`
}

// LaterStages holds the impeller of the stages after the first.
type LaterStages struct {
	Impeller   Impeller   `json:"impeller"`
	Meridional Meridional `json:"meridional"`
	// HeadShares are the stages' heads at the duty over their mean, from the first to the last.
	HeadShares []float64 `json:"head_shares"`
}
