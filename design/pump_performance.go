package design

import "github.com/pumpsmith/pumpsmith/design/internal/predict"

// Performance holds what the pump is predicted to do.
type Performance struct {
	Duty           OperatingPoint `json:"duty"`
	BestEfficiency OperatingPoint `json:"best_efficiency"`
	MaxPower       OperatingPoint `json:"max_power"`
	// Curve runs in even steps from zero flow to zero head.
	Curve []OperatingPoint `json:"curve"`

	Slip SlipModel `json:"slip"`
	// ShapeNumber is B of the first impeller, and ShockFreeFlow the flow through it at which B is taken.
	ShapeNumber   float64 `json:"shape_number"`
	ShockFreeFlow float64 `json:"shock_free_flow"`

	System *System `json:"system,omitempty"`
	Family []Curve `json:"family,omitempty"`
}

// OperatingPoint is the pump's state at one flow.
type OperatingPoint struct {
	Flow         float64 `json:"flow"`
	Head         float64 `json:"head"`
	Power        float64 `json:"power"` // at the shaft
	Efficiency   float64 `json:"efficiency"`
	NPSHRequired float64 `json:"npsh_required"` // for a 3 % loss of head

	// EulerHead less the Elements' losses is the Head.
	EulerHead            float64       `json:"euler_head"`
	HydraulicEfficiency  float64       `json:"hydraulic_efficiency"`
	VolumetricEfficiency float64       `json:"volumetric_efficiency"`
	Elements             []ElementHead `json:"elements"`
	Powers               Powers        `json:"powers"`
	Leaks                Leaks         `json:"leaks"`

	// AxialThrust is on the rotor, toward the suction, and RadialThrust on the last impeller. In newtons.
	AxialThrust  float64 `json:"axial_thrust"`
	RadialThrust float64 `json:"radial_thrust"`
}

// ElementHead is what happens to the head in one kind of element, summed over the stages.
type ElementHead struct {
	Name       string  `json:"name"`
	Loss       float64 `json:"loss"`
	StaticRise float64 `json:"static_rise"`
}

// Powers add up to the shaft power.
type Powers struct {
	Useful        float64 `json:"useful"`
	Hydraulic     float64 `json:"hydraulic_loss"`
	Leakage       float64 `json:"leakage"`
	Recirculation float64 `json:"recirculation"`
	Disc          float64 `json:"disc_friction"`
	Mechanical    float64 `json:"mechanical"`
}

// Leaks are the flows through the leak paths. The first three are the first stage's.
type Leaks struct {
	FrontRing    float64 `json:"front_ring"`
	BalanceHoles float64 `json:"balance_holes"`
	Bush         float64 `json:"bush"`
	Balance      float64 `json:"balance"`
}

// Curve is the pump's performance at another speed, or with a trimmed impeller.
type Curve struct {
	Speed          float64          `json:"speed"`
	OutletDiameter float64          `json:"outlet_diameter"`
	BestEfficiency OperatingPoint   `json:"best_efficiency"`
	Curve          []OperatingPoint `json:"curve"`
}

// System is a plant whose head is StaticHead + Resistance·Q², and the pumps' points in it.
type System struct {
	StaticHead  float64     `json:"static_head"`
	Resistance  float64     `json:"resistance"`
	Arrangement Arrangement `json:"arrangement"`
	// Points are for one pump, two and so on. A number of pumps that meets the plant nowhere is left out.
	Points []SystemPoint `json:"points"`
}

// SystemPoint is where a number of pumps meets a plant.
type SystemPoint struct {
	Pumps int            `json:"pumps"`
	Flow  float64        `json:"flow"`
	Head  float64        `json:"head"`
	Each  OperatingPoint `json:"each"`
}

// Motor holds the motor's rating, and a submersible one's size.
type Motor struct {
	Power    float64 `json:"power"`
	Diameter float64 `json:"diameter,omitempty"`
	Length   float64 `json:"length,omitempty"`
	// Spent, unless nil, says what its surplus bought.
	Spent *SpentSurplus `json:"spent_surplus,omitempty"`
}

// SpentSurplus is the end of the head curve, a flow or a head, as it was asked for and as it was raised.
type SpentSurplus struct {
	On   Surplus `json:"on"`
	From float64 `json:"from"`
	To   float64 `json:"to"`
}

// At predicts the pump's state at a flow. Past the end of its Curve the head is negative.
func (p *Pump) At(flow float64) OperatingPoint { return p.prediction.at(max(flow, 0)) }

// prediction is a model, and the parts that its pump has.
type prediction struct {
	*predict.Model
	parts []predict.Part
}

func (p prediction) at(flow float64) OperatingPoint {
	state := p.At(flow)
	point := OperatingPoint{
		Flow: flow, Head: state.Head, Power: state.Power, Efficiency: state.Efficiency, NPSHRequired: state.NPSH,
		EulerHead: state.EulerHead, Powers: Powers(state.Powers), Leaks: Leaks(state.Leaks),
		AxialThrust: state.AxialThrust, RadialThrust: state.RadialThrust,
	}
	if flow > 0 {
		point.VolumetricEfficiency = flow / state.ImpellerFlow
	}
	if state.Head > 0 {
		point.HydraulicEfficiency = state.Head / state.EulerHead
	}
	for _, part := range p.parts {
		point.Elements = append(point.Elements, ElementHead{Name: part.String(), Loss: state.Losses[part], StaticRise: state.Rises[part]})
	}
	return point
}
