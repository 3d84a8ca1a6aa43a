package geometry

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/internal/brep"
	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// wheel is a closed impeller: a blade row between two discs, with necks, a boss and a bore.
type wheel struct {
	pump *design.Pump

	radius, eye, boss, neck, ledge float64 // radii
	disc                           float64 // the shrouds' thickness
	gap, clearance                 float64 // of the side rooms, and of the necks
	front, back                    envelope

	// Along z: the eye, and where the front and the rear neck start to seal and where they end.
	eyeZ, frontSeal, top, rearSeal, bottom float64

	mutex sync.Mutex
	rows  map[float64]*bladeRow // by detail
}

func newWheel(pump *design.Pump) *wheel {
	i, channel := pump.Impeller, pump.Impeller.Row().Channel()
	hubWall := wallCurve(channel.Hub())
	w := &wheel{
		pump: pump, radius: mm * i.OutletDiameter / 2, eye: mm * i.EyeDiameter / 2, boss: mm * i.HubDiameter / 2,
		neck: mm * i.NeckDiameter / 2, disc: mm * i.ShroudThickness, gap: mm * i.SideGap, clearance: mm * pump.Seals.Clearance,
		front: newEnvelope(wallCurve(channel.Shroud()), 1), back: newEnvelope(hubWall, -1),
		eyeZ: hubWall.At(0).Z, rows: map[float64]*bladeRow{},
	}
	length := mm * i.NeckLength
	// The front side room ends in a ledge, a gap above the foot of the neck.
	seal := w.neck + w.clearance
	w.ledge = solve.Nearest(func(r float64) float64 { return w.frontRoom(r) - w.frontDisc(w.neck) - w.gap },
		solve.Lerp(seal, w.radius, 0.03), solve.Lerp(seal, w.radius, 0.6), 1e-6)
	w.frontSeal = math.Max(w.frontRoom(w.ledge), w.frontDisc(w.neck)+0.5*w.gap)
	w.top = math.Max(w.frontSeal+length, w.eyeZ+0.1*length)
	w.rearSeal = math.Inf(1)
	for _, r := range solve.Steps(w.boss, w.radius, 20) {
		w.rearSeal = math.Min(w.rearSeal, w.backDisc(r)-w.gap)
	}
	w.bottom = w.rearSeal - length
	return w
}

// These give z at a radius: of the discs' dry sides, and of the casing's wall beside the front one.
func (w *wheel) frontDisc(r float64) float64 { return w.front.height(r, w.disc) }
func (w *wheel) backDisc(r float64) float64  { return w.back.height(r, w.disc) }
func (w *wheel) frontRoom(r float64) float64 { return w.front.height(r, w.disc+w.gap) }

// row returns the blade row, which the part and the fluid share.
func (w *wheel) row(detail float64) *bladeRow {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.rows[detail] == nil {
		i := w.pump.Impeller
		w.rows[detail] = newBladeRow(i.Row(), [2]float64{i.FilletRadius, i.ShroudFilletRadius}, detail)
	}
	return w.rows[detail]
}

// addFluid adds the faces of the fluid between the eye and the outlet.
func (w *wheel) addFluid(b *brep.Builder, detail float64) {
	row := w.row(detail)
	row.addWetted(b)
	row.addOutlets(b)
	b.Revolve(brep.World, brep.Halves, brep.Line{From: row.end(shroud, 0), To: row.end(hub, 0)})
}

// addPart adds the impeller's faces.
func (w *wheel) addPart(b *brep.Builder, detail float64) {
	row := w.row(detail)
	row.addWetted(b)
	seams := row.addRim(b, [2]float64{w.backDisc(w.radius), w.frontDisc(w.radius)})

	b.Revolve(brep.World, seams[shroud], contour(w.radius, w.neck, w.frontDisc))
	b.Revolve(brep.World, seams[shroud], brep.Polyline(brep.RZ(w.neck, w.frontDisc(w.neck)), brep.RZ(w.neck, w.top), brep.RZ(w.eye, w.top))...)
	nose := row.roots[shroud].nose()
	b.Revolve(brep.World, [2]float64{nose, nose + float64(row.count/2)*row.pitch()}, brep.Line{From: brep.RZ(w.eye, w.top), To: row.end(shroud, 0)})

	b.Revolve(brep.World, seams[hub], w.backProfile()...)
	w.addBore(b)
}

// backProfile runs from the boss's rear end round the pocket inside the rear neck to the rim.
func (w *wheel) backProfile() []brep.Curve {
	inner := math.Max(w.neck-1.2*w.disc, solve.Lerp(w.boss, w.neck, 0.6))
	// The pocket follows the hub until that is steep, and is flat from there to the boss.
	floor := solve.Nearest(func(r float64) float64 {
		const step, steep = 0.01, 0.8
		return (w.backDisc(r)-w.backDisc(r+step*w.radius))/(step*w.radius) - steep
	}, solve.Lerp(w.boss, inner, 0.3), solve.Lerp(w.boss, inner, 0.7), 1e-3)
	floorZ := w.backDisc(floor)
	return slices.Concat(
		brep.Outline(brep.Corner{R: w.boss, Z: w.bottom}, brep.Corner{R: w.boss, Z: floorZ, Radius: w.disc}, brep.Corner{R: floor, Z: floorZ}),
		[]brep.Curve{contour(floor, inner, w.backDisc)},
		brep.Polyline(brep.RZ(inner, w.backDisc(inner)), brep.RZ(inner, w.bottom), brep.RZ(w.neck, w.bottom), brep.RZ(w.neck, w.backDisc(w.neck))),
		[]brep.Curve{contour(w.neck, w.radius, w.backDisc)},
	)
}

// addBore adds the bore with its keyway, and the boss's two end faces.
func (w *wheel) addBore(b *brep.Builder) {
	shaft := w.pump.Shaft
	radius, half := mm*shaft.Diameter/2, mm*shaft.KeywayWidth/2
	opening := func(z float64) []brep.Curve { return brep.Circle(brep.World, radius, z) }
	if half == 0 {
		b.Revolve(brep.World, brep.Halves, brep.Line{From: brep.RZ(radius, w.eyeZ), To: brep.RZ(radius, w.bottom)})
	} else {
		// The keyway points along +y, so that the mirror image has it in the same place.
		mouth, roof := math.Sqrt(radius*radius-half*half), radius+mm*shaft.KeywayDepth
		slot := func(z float64) []brep.Curve {
			return brep.Polyline(r3.Vec{X: -half, Y: mouth, Z: z}, r3.Vec{X: -half, Y: roof, Z: z}, r3.Vec{X: half, Y: roof, Z: z}, r3.Vec{X: half, Y: mouth, Z: z})
		}
		from, to := math.Pi/2+math.Asin(half/radius), 5*math.Pi/2-math.Asin(half/radius)
		opening = func(z float64) []brep.Curve { return append(slot(z), brep.ArcAbout(brep.World, radius, z, from, to)) }
		bore := brep.Revolved{Frame: brep.World, Profile: brep.Line{From: brep.RZ(radius, w.eyeZ), To: brep.RZ(radius, w.bottom)}}
		b.Sector(bore, from, 3*math.Pi/2)
		b.Sector(bore, 3*math.Pi/2, to)
		b.Extrude(r3.Vec{Z: w.eyeZ - w.bottom}, slot(w.bottom)...)
	}
	b.Plane(r3.Vec{Z: 1}, brep.Circle(brep.World, w.boss, w.eyeZ), opening(w.eyeZ))
	b.Plane(r3.Vec{Z: -1}, brep.Circle(brep.World, w.boss, w.bottom), opening(w.bottom))
}
