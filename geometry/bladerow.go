package geometry

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/blades"
	"github.com/pumpsmith/pumpsmith/internal/brep"
	"github.com/pumpsmith/pumpsmith/internal/solve"
	"github.com/pumpsmith/pumpsmith/internal/spline"
	"github.com/pumpsmith/pumpsmith/meridional"
)

// Indices of a channel's walls, and of a blade's sides.
const (
	hub, shroud       = 0, 1
	pressure, suction = 0, 1
)

// bladeRow holds the wetted faces of a row: its first blade, and the walls between the blades.
// The metal and the fluid both take these faces, and close them each in its own way.
type bladeRow struct {
	row     *blades.Row
	count   int
	walls   [2]brep.Revolved
	patches []brep.Patch
	roots   [2]root // by wall
	// cuts are the curves, by side, in which a cut blade ends. A round one has none.
	cuts [2][]brep.Curve
}

func wallCurve(control []meridional.Point) brep.Spline {
	points := make([]r3.Vec, len(control))
	for i, p := range control {
		points[i] = brep.RZ(mm*p.R, mm*p.Z)
	}
	return brep.Spline{Curve: spline.Cubic(points)}
}

// newBladeRow samples a row with fillets, in metres, at hub and shroud.
func newBladeRow(row *blades.Row, fillets [2]float64, detail float64) *bladeRow {
	r := &bladeRow{row: row, count: row.Shape().Count}
	r.walls[hub] = brep.Revolved{Frame: brep.World, Profile: wallCurve(row.Channel().Hub())}
	r.walls[shroud] = brep.Revolved{Frame: brep.World, Profile: wallCurve(row.Channel().Shroud())}
	bands := []blades.Band{blades.Flank}
	if fillets[hub] > 0 {
		bands = slices.Insert(bands, 0, blades.HubFillet)
	}
	if fillets[shroud] > 0 {
		bands = append(bands, blades.ShroudFillet)
	}
	s := bladeSampler{row: row, skin: row.Skin(fillets[hub], fillets[shroud]), detail: detail}
	round := row.Shape().TrailingEdge == blades.Round
	pieces := 2
	if round {
		pieces = 3
	}
	for k, side := range []blades.Side{blades.Pressure, blades.Suction} {
		for piece := range pieces {
			for b, band := range bands {
				places := s.places(side, band, piece)
				patch := r.patch(places)
				r.patches = append(r.patches, patch)
				first, last := places[0], places[len(places)-1]
				if b == 0 {
					r.roots[hub].add(k, patch.Low(), first[0], last[0])
				}
				if b == len(bands)-1 {
					r.roots[shroud].add(k, patch.High(), first[len(first)-1], last[len(last)-1])
				}
				if !round && piece == pieces-1 {
					r.cuts[k] = append(r.cuts[k], patch.End())
				}
			}
		}
	}
	r.roots[hub].divide(round)
	r.roots[shroud].divide(round)
	return r
}

// bladeSampler takes the grids of points that a blade's patches pass through.
type bladeSampler struct {
	row    *blades.Row
	skin   *blades.Skin
	detail float64
}

// places samples one band along one piece of a side: its nose, its flank or its tail.
func (s bladeSampler) places(side blades.Side, band blades.Band, piece int) [][]blades.Place {
	along, across := 11.0, 7.0
	if piece == 1 {
		along = 24 + 5*math.Max(math.Abs(s.row.Wrap(0)), math.Abs(s.row.Wrap(1)))
	}
	if band == blades.Flank {
		across = 9
	}
	grid := make([][]blades.Place, int(along*s.detail))
	for _, v := range solve.Steps(0, 1, int(across*s.detail)) {
		end := float64(piece + 1)
		if piece == 1 && s.row.Shape().TrailingEdge != blades.Round {
			end = solve.Nearest(func(u float64) float64 { return s.skin.Place(side, band, u, v).Station - 1 }, 1.1, 2.6, 1e-12)
		}
		for i, t := range solve.Steps(0, 1, len(grid)) {
			if piece == 1 {
				t *= 0.6 + 0.4*t // closer near the inlet, where the walls turn
			}
			grid[i] = append(grid[i], s.skin.Place(side, band, solve.Lerp(float64(piece), end, t), v))
		}
	}
	return grid
}

func (r *bladeRow) patch(places [][]blades.Place) brep.Patch {
	grid := make([][]r3.Vec, len(places))
	for i, row := range places {
		grid[i] = make([]r3.Vec, len(row))
		for j, place := range row {
			grid[i][j] = r.point(place)
		}
	}
	return brep.NewPatch(grid)
}

func (r *bladeRow) point(p blades.Place) r3.Vec { return r3.Scale(mm, r.row.Point(p)) }

func (r *bladeRow) pitch() float64 { return 2 * math.Pi / float64(r.count) }

// frame returns the frame in which blade k is the first one.
func (r *bladeRow) frame(k int) brep.Frame { return brep.World.Turned(float64(k%r.count) * r.pitch()) }

// end returns the RZ point at which a wall starts (0) or ends (1).
func (r *bladeRow) end(wall int, t float64) r3.Vec { return r.walls[wall].Profile.At(t) }

// outletArc returns a wall's end between blade k's pressure side and the next blade's suction side.
func (r *bladeRow) outletArc(wall, k int) brep.Curve {
	p := r.end(wall, 1)
	return brep.ArcAbout(r.frame(k), p.X, p.Z, r.roots[wall].tail(pressure), r.roots[wall].tail(suction)+r.pitch())
}

// addWetted adds the blades and, for each passage, a face on each wall.
func (r *bladeRow) addWetted(b *brep.Builder) {
	for k := range r.count {
		for _, patch := range r.patches {
			b.Patch(patch.Moved(r.frame(k)))
		}
	}
	for wall, surface := range r.walls {
		root := &r.roots[wall]
		lead, _ := surface.MeridiansAt(r.point(root.joints[root.lead]))
		borders := []brep.Curve{lead}
		if r.cuts[pressure] == nil {
			_, trail := surface.MeridiansAt(r.point(root.joints[0]))
			borders = append(borders, trail)
		}
		start := r.end(wall, 0)
		for k := range r.count {
			inlet := brep.ArcAbout(r.frame(k), start.X, start.Z, root.nose(), root.nose()+r.pitch())
			b.Trimmed(surface, slices.Concat([]brep.Curve{inlet, r.outletArc(wall, k)},
				brep.Moved(r.frame(k), slices.Concat(borders, root.side(pressure))...),
				brep.Moved(r.frame(k+1), slices.Concat(borders, root.side(suction))...))...)
		}
	}
}

// addOutlets closes each passage with its part of the surface between the walls' ends.
func (r *bladeRow) addOutlets(b *brep.Builder) {
	from, to := r.end(hub, 1), r.end(shroud, 1)
	sides := r.cuts
	if sides[pressure] == nil {
		var seam []r3.Vec
		for _, t := range solve.Steps(0, 1, 13) {
			p := brep.Between(from, to, t)
			seam = append(seam, brep.World.Polar(p.X, solve.Lerp(r.roots[hub].tail(pressure), r.roots[shroud].tail(pressure), t), p.Z))
		}
		sides[pressure], sides[suction] = []brep.Curve{brep.Through(seam)}, []brep.Curve{brep.Through(seam)}
	}
	for k := range r.count {
		b.Trimmed(brep.Revolved{Frame: brep.World, Profile: brep.Line{From: from, To: to}},
			slices.Concat([]brep.Curve{r.outletArc(hub, k), r.outletArc(shroud, k)},
				brep.Moved(r.frame(k), sides[pressure]...), brep.Moved(r.frame(k+1), sides[suction]...))...)
	}
}

// addRim adds the outer cylinder of two discs and the blades between them. It reaches along z
// to outer[hub] and outer[shroud], and returns the seams at which each disc must go on.
//
// A cut blade's end is one face with the discs' rims: apart, they would meet in cusps at the fillets' toes.
func (r *bladeRow) addRim(b *brep.Builder, outer [2]float64) (seams [2][2]float64) {
	radius := r.end(hub, 1).X
	ends := [2]r3.Vec{brep.RZ(radius, outer[hub]), brep.RZ(radius, outer[shroud])}
	for wall := range seams {
		toe := r.roots[wall].tail(suction)
		seams[wall] = [2]float64{toe, toe + float64(r.count/2)*r.pitch()}
	}
	if r.cuts[pressure] == nil {
		b.Revolve(brep.World, seams[hub], brep.Line{From: ends[hub], To: r.end(hub, 1)})
		b.Revolve(brep.World, seams[shroud], brep.Line{From: r.end(shroud, 1), To: ends[shroud]})
		return seams
	}
	for k := range r.count {
		loop := brep.Moved(r.frame(k), slices.Concat(r.cuts[pressure], r.cuts[suction])...)
		for wall, end := range ends {
			toe := r.roots[wall].tail(suction)
			seam := brep.Line{From: r.end(wall, 1), To: end}.Moved(brep.World.Turned(toe))
			loop = append(loop, seam.Moved(r.frame(k)), seam.Moved(r.frame(k+1)), r.outletArc(wall, k),
				brep.ArcAbout(r.frame(k), radius, end.Z, toe, toe+r.pitch()))
		}
		b.Trimmed(brep.Revolved{Frame: brep.World, Profile: brep.Line{From: ends[hub], To: ends[shroud]}}, loop...)
	}
	return seams
}
