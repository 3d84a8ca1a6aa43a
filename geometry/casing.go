package geometry

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/internal/brep"
	"github.com/pumpsmith/pumpsmith/internal/solve"
	"github.com/pumpsmith/pumpsmith/internal/volute"
)

// casing is an end-suction volute casing, whose impeller goes in from the drive side.
type casing struct {
	wheel *wheel
	wet   *volute.Volute
	skin  *skin

	wall, half                float64 // the wall's thickness, and half the volute's width
	opening, seal, suction    float64 // radii
	inlet, outlet, joint      flange
	pocket, rear, suctionFace float64 // along z: the cover's floor, the casing's rear face and the suction flange's face
}

func voluteOf(c design.Collector) *volute.Volute {
	return volute.New(volute.Shape{
		Form: volute.Form(c.Section), Law: volute.Law(c.Law), WallAngle: c.WallAngle.Radians(),
		TongueRadius: c.TongueDiameter / 2, TongueAngle: c.TongueAngle.Radians(), TongueThickness: c.TongueThickness,
		Width: c.InletWidth, EndArea: c.EndArea, DischargeDiameter: c.DischargeDiameter, DischargeLength: c.DischargeLength,
	}.Scaled(mm))
}

func newCasing(pump *design.Pump, w *wheel) *casing {
	d := pump.Casing
	c := &casing{
		wheel: w, wet: voluteOf(pump.Collector), wall: mm * d.WallThickness, half: mm * pump.Collector.InletWidth / 2,
		opening: mm * d.OpeningDiameter / 2, seal: w.neck + w.clearance, suction: mm * d.SuctionDiameter / 2,
		inlet: newFlange(d.SuctionFlange), outlet: newFlange(d.DischargeFlange), joint: newFlange(d.CoverFlange),
		pocket: w.bottom - w.gap,
	}
	lip := math.Min(0.2*c.wall, 0.6*(c.wet.TongueRadius-c.opening))
	const margin = 1.04 // the skin is offset in plane sections and then drawn to its lips, which thins it in places
	c.skin = newSkin(c.wet, margin*c.wall, c.opening+c.wall+lip, math.Max(c.half+c.wall, c.frontOutside(c.opening+c.wall/2)))
	roomLeft := c.wet.DischargeLength - c.outlet.thickness - c.wall
	c.skin.round = math.Min(math.Max(c.wet.ConeStart, c.skin.crotch+2*(c.wet.ConeRadius(c.skin.crotch)+c.wall)), roomLeft)

	// The flanges on the shaft's axis must clear the scroll and the discharge.
	reach := func(f flange) float64 {
		height := 0.0
		for _, y := range solve.Steps(0, math.Min(f.radius, c.wet.DischargeLength), 5) {
			_, axial := c.wet.Discharge(y).Reach()
			height = math.Max(height, axial)
		}
		return math.Max(height+1.25*c.wall, c.skin.height) + f.nutRoom() + f.thickness
	}
	c.rear = math.Min(-reach(c.joint), c.pocket-1.5*c.wall)
	const coneSlope = 0.18 // a tenth of a right angle on each side
	cone := math.Max(math.Abs(c.suction-w.eye)/coneSlope, 2*c.wall+c.inlet.nutRoom()+c.inlet.thickness)
	c.suctionFace = math.Max(w.top+w.gap, c.skin.height) + cone
	if c.inlet.radius > c.opening {
		c.suctionFace = math.Max(c.suctionFace, reach(c.inlet))
	}
	return c
}

// widening returns how much further out along z the volute's lip is than the side room would be.
func (c *casing) widening() float64 { return c.half - c.wheel.frontRoom(c.opening) }

// frontOutside returns z of the front wall's outside at a radius.
func (c *casing) frontOutside(r float64) float64 {
	w := c.wheel
	return w.front.height(r, w.disc+w.gap+c.wall) + max(c.widening(), w.frontSeal-w.frontRoom(w.ledge), 0)
}

// addWetted adds the volute's wall, with lips that reach in to a radius and face the
// outside of the fluid (+1) or of the metal (−1).
func (c *casing) addWetted(b *brep.Builder, detail, inner, facing float64) {
	wet := wettedSnail(c.wet)
	lips := wet.add(b, detail)
	b.Plane(r3.Vec{Z: -facing}, lips[0], brep.Circle(brep.World, inner, -c.half))
	b.Plane(r3.Vec{Z: facing}, lips[1], brep.Circle(brep.World, inner, c.half))
	b.Revolve(dischargeFrame(c.wet.Axis), wet.seams(c.wet.Axis), brep.Line{From: c.cone(c.wet.ConeStart, 0), To: c.cone(c.wet.DischargeLength, 0)})
}

// cone returns the RZ point, in the discharge's frame, a distance outside its cone at y.
func (c *casing) cone(y, outside float64) r3.Vec { return brep.RZ(c.wet.ConeRadius(y)+outside, y) }

// addFluid adds the faces of the fluid from the impeller's outlet to the discharge flange.
func (c *casing) addFluid(b *brep.Builder, detail float64) {
	radius, end := c.wheel.radius, c.wet.DischargeLength
	c.addWetted(b, detail, radius, 1)
	b.Revolve(brep.World, brep.Halves, brep.Line{From: brep.RZ(radius, c.half), To: brep.RZ(radius, -c.half)})
	b.Ring(dischargeFrame(c.wet.Axis), brep.Line{From: c.cone(end, 0), To: brep.RZ(0, end)})
}

// addPart adds the casing's faces.
func (c *casing) addPart(b *brep.Builder, detail float64) {
	c.addWetted(b, detail, c.opening, -1)
	lips, height := c.skin.add(b, detail), c.skin.height

	front := slices.Concat(c.suctionOutside(), c.suctionInside())
	b.Plane(r3.Vec{Z: 1}, lips[1], brep.Circle(brep.World, front[0].At(0).X, height))
	c.inlet.revolve(b, brep.World, brep.Halves, c.suctionFace, c.suctionFace-c.inlet.thickness, front...)

	drum, back := c.opening+c.wall, c.rear+c.joint.thickness
	b.Plane(r3.Vec{Z: -1}, lips[0], brep.Circle(brep.World, drum, -height))
	c.joint.revolve(b, brep.World, brep.Halves, c.rear, back, brep.Outline(
		brep.Corner{R: c.opening, Z: -c.half}, brep.Corner{R: c.opening, Z: c.rear}, brep.Corner{R: c.joint.radius, Z: c.rear},
		brep.Corner{R: c.joint.radius, Z: back}, brep.Corner{R: drum, Z: back, Radius: c.joint.rounding(drum)}, brep.Corner{R: drum, Z: -height})...)

	face := c.wet.DischargeLength
	back = face - c.outlet.thickness
	neck := c.cone(back, c.skin.wall).X
	c.outlet.revolve(b, dischargeFrame(c.wet.Axis), c.skin.seams(c.wet.Axis), face, back, brep.Outline(
		brep.Corner{R: c.cone(c.skin.round, c.skin.wall).X, Z: c.skin.round}, brep.Corner{R: neck, Z: back, Radius: c.outlet.rounding(neck)},
		brep.Corner{R: c.outlet.radius, Z: back}, brep.Corner{R: c.outlet.radius, Z: face}, brep.Corner{R: c.cone(face, 0).X, Z: face})...)
}

// suctionOutside runs from the skin's front lip up the front wall, round the suction flange and to its bore.
func (c *casing) suctionOutside() (profile []brep.Curve) {
	housing, z := c.wheel.ledge+c.wall, c.skin.height
	foot := solve.Nearest(func(r float64) float64 { return c.frontOutside(r) - z }, housing, c.opening+c.wall/2, 1e-9)
	switch {
	case c.frontOutside(housing) < z+0.01*c.wall: // the lip is wall enough
	case foot < housing+0.5*c.wall: // too short for a face of its own
		housing = foot
	default:
		raised := z - c.frontOutside(foot)
		profile = append(profile, contour(foot, housing, func(r float64) float64 { return c.frontOutside(r) + raised }))
		z = c.frontOutside(housing) + raised
	}
	// A branch that is narrower than the eye widens inside, and so must its outside.
	outside := func(z float64) float64 {
		ceiling := c.wheel.top + c.wheel.gap
		return math.Max(c.suction, solve.Lerp(c.wheel.eye, c.suction, (z-ceiling)/(c.suctionFace-ceiling))) + c.wall
	}
	back := c.suctionFace - c.inlet.thickness
	pipe := outside(back)
	shoulder := math.Max(c.wheel.top+c.wheel.gap+c.wall, z+0.5*c.wall)
	corners := []brep.Corner{{R: housing, Z: z}}
	if math.Abs(housing-pipe) > 1e-3 {
		corners = append(corners, brep.Corner{R: housing, Z: shoulder, Radius: c.wall})
	}
	if housing > pipe+1e-3 { // narrow to the pipe before the nuts
		waist := math.Max(back-c.inlet.nutRoom(), solve.Lerp(shoulder, back, 0.4))
		corners = append(corners, brep.Corner{R: outside(waist), Z: waist, Radius: c.wall})
	}
	return append(profile, brep.Outline(append(corners, brep.Corner{R: pipe, Z: back, Radius: c.inlet.rounding(pipe)},
		brep.Corner{R: c.inlet.radius, Z: back}, brep.Corner{R: c.inlet.radius, Z: c.suctionFace}, brep.Corner{R: c.suction, Z: c.suctionFace})...)...)
}

// suctionInside runs down the suction branch, past the front neck and along the side room to the volute's lip.
func (c *casing) suctionInside() []brep.Curve {
	w := c.wheel
	// The side room's wall bends to meet the lip, unless that would crowd the impeller: then it steps.
	bend := c.widening()
	stepped := bend < -0.5*w.gap
	if stepped {
		bend = 0
	}
	raised := w.frontSeal - w.frontRoom(w.ledge)
	room := func(r float64) float64 {
		return w.frontRoom(r) + solve.Lerp(raised, bend, solve.Smoothstep((r-w.ledge)/(c.opening-w.ledge)))
	}
	ceiling := w.top + w.gap
	profile := append(brep.Polyline(brep.RZ(c.suction, c.suctionFace), brep.RZ(w.eye, ceiling), brep.RZ(c.seal, ceiling),
		brep.RZ(c.seal, w.frontSeal), brep.RZ(w.ledge, w.frontSeal)), contour(w.ledge, c.opening, room))
	if stepped {
		profile = append(profile, brep.Line{From: brep.RZ(c.opening, room(c.opening)), To: brep.RZ(c.opening, c.half)})
	}
	return profile
}

// addCover adds the cover: a spigot that fills the opening, with the rear wear ring's bore and a seal chamber.
func (c *casing) addCover(b *brep.Builder, _ float64) {
	w, wall := c.wheel, c.wall
	// The spigot's clearance takes an O-ring, and the flanges' a gasket.
	spigot, gasket := c.opening-math.Max(0.1, 0.001*c.opening), math.Max(0.5, 0.004*c.opening)
	face := c.rear - gasket
	back := face - c.joint.thickness
	shaft := mm * w.pump.Shaft.Diameter / 2
	throat := math.Min(shaft+math.Max(0.3, 0.03*shaft), solve.Lerp(shaft, w.boss, 0.5))
	chamber := math.Min(shaft+math.Max(0.7*shaft, 4), solve.Lerp(throat, spigot, 0.5))
	lip := math.Max(math.Min(-c.half, w.rearSeal), face+wall)
	if w.rearSeal-lip < 0.2*w.gap {
		lip = w.rearSeal
	}
	floor := c.pocket - wall
	corners := []brep.Corner{
		{R: c.joint.radius, Z: back}, {R: c.joint.radius, Z: face}, {R: spigot, Z: face}, {R: spigot, Z: lip},
		{R: c.seal, Z: w.rearSeal}, {R: c.seal, Z: c.pocket}, {R: throat, Z: c.pocket}, {R: throat, Z: floor},
		{R: chamber, Z: floor}, {R: chamber, Z: back},
	}
	// Behind the wetted wall it is hollow, where there is room.
	if inner, outer := chamber+wall, spigot-wall; outer-inner > wall && lip-wall > back+wall {
		corners = append(corners, brep.Corner{R: inner, Z: back})
		if ring := c.seal + wall; outer-ring > wall && ring > inner+wall/2 && lip-wall > floor+wall/2 {
			corners = append(corners, brep.Corner{R: inner, Z: floor, Radius: wall / 2}, brep.Corner{R: ring, Z: floor, Radius: wall / 2},
				brep.Corner{R: ring, Z: lip - wall, Radius: wall / 2}, brep.Corner{R: outer, Z: lip - wall, Radius: wall / 2})
		} else {
			floor = math.Min(floor, lip-wall)
			corners = append(corners, brep.Corner{R: inner, Z: floor, Radius: wall / 2}, brep.Corner{R: outer, Z: floor, Radius: wall / 2})
		}
		corners = append(corners, brep.Corner{R: outer, Z: back})
	}
	c.joint.revolve(b, brep.World, brep.Halves, face, back, brep.Outline(append(corners, corners[0])...)...)
}
