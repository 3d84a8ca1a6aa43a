package design

// Collector holds a collector's dimensions; CollectorSpec explains them.
type Collector struct {
	Type      CollectorType `json:"type"`
	Law       VoluteLaw     `json:"law,omitempty"`
	Section   Section       `json:"section,omitempty"`
	Discharge Discharge     `json:"discharge,omitempty"`

	WallAngle       Degrees `json:"wall_angle,omitempty"`
	InletWidth      float64 `json:"inlet_width,omitempty"`
	TongueDiameter  float64 `json:"tongue_diameter,omitempty"`
	TongueThickness float64 `json:"tongue_thickness,omitempty"`
	TongueAngle     Degrees `json:"tongue_angle,omitempty"`
	EndArea         float64 `json:"end_area,omitempty"`
	ThroatArea      float64 `json:"throat_area,omitempty"` // beside the tongue
	RibThickness    float64 `json:"rib_thickness,omitempty"`
	RingDiameter    float64 `json:"ring_diameter,omitempty"`
	RingWidth       float64 `json:"ring_width,omitempty"`

	DischargeDiameter float64 `json:"discharge_diameter,omitempty"`
	DischargeLength   float64 `json:"discharge_length,omitempty"`
	ConeAngle         Degrees `json:"cone_angle,omitempty"` // the full angle
	// BendStart is how far along its tangent a volute's radial discharge starts to turn.
	BendStart float64 `json:"bend_start,omitempty"`

	Sections []CollectorSection `json:"sections,omitempty"`
}

// CollectorSection is a radial cut through a collector.
type CollectorSection struct {
	// Angle runs with the rotation: from +x for Clockwise, and from −x for its mirror image.
	Angle       Degrees `json:"angle"`
	Area        float64 `json:"area"` // outside the tongue's circle
	OuterRadius float64 `json:"outer_radius"`
}

// Casing holds the dimensions of the casing and its cover; CasingSpec explains them.
type Casing struct {
	Pressure      float64 `json:"pressure"`
	WallThickness float64 `json:"wall_thickness"`
	// Material is the class of alloy whose strength the wall is judged by.
	Material        string  `json:"material"`
	SuctionDiameter float64 `json:"suction_diameter"`
	// OpeningDiameter is that of the bore through which the impeller goes in.
	OpeningDiameter float64 `json:"opening_diameter"`

	SuctionFlange   Flange `json:"suction_flange"`
	DischargeFlange Flange `json:"discharge_flange"`
	CoverFlange     Flange `json:"cover_flange"`
	// InletFlange joins an elbow, a chamber or a spiral to the casing.
	InletFlange *Flange `json:"inlet_flange,omitempty"`
	// JointFlange carries a multistage pump's tie bolts, or joins a submersible's casing to its
	// diffuser. BarrelDiameter is the bore that it surrounds.
	JointFlange    *Flange `json:"joint_flange,omitempty"`
	BarrelDiameter float64 `json:"barrel_diameter,omitempty"`
}

// Flange is a bolted flange.
type Flange struct {
	// Standard names the drilling, as "DN 100 PN 16"; it is empty for one of our own proportions.
	Standard     string  `json:"standard,omitempty"`
	Diameter     float64 `json:"diameter"`
	Thickness    float64 `json:"thickness"`
	BoltCircle   float64 `json:"bolt_circle"` // its diameter
	Bolts        int     `json:"bolts"`
	HoleDiameter float64 `json:"hole_diameter"`
}
