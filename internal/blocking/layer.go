package blocking

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/hexgrid"
)

// growLayer moves a layer's interpolated lines on to the true wall, and spaces their nodes from there.
func (l *Layout) growLayer(b *Block, f Fineness, shares [3][]float64, fine []r3.Vec) {
	size := b.sizeAt(f)
	for n, foot := range l.feet(b, size, shares, f.Tension, fine) {
		at := hexgrid.Index{n % (size[0] + 1), size[1], n / (size[0] + 1)}
		edge := fine[size.Node(at)]
		const near = 0.01 // the line's length is taken at the rate that it has by the wall
		ratio := f.growthOver(r3.Norm(r3.Sub(l.inSpace(mix(foot, edge, near)), l.inSpace(foot)))/near, size[1])
		whole, part := 0.0, 0.0
		for range size[1] {
			whole = whole*ratio + 1
		}
		for at[1] = 0; at[1] < size[1]; at[1]++ {
			fine[size.Node(at)], part = r3.Add(foot, r3.Scale(part/whole, r3.Sub(edge, foot))), part*ratio+1
		}
	}
}

// feet returns the coordinates at which a layer's lines meet the true wall.
func (l *Layout) feet(b *Block, size hexgrid.Size, shares [3][]float64, tension float64, fine []r3.Vec) []r3.Vec {
	coarse, wall := hexgrid.Size{b.Size[0], 0, b.Size[2]}, hexgrid.Size{size[0], 0, size[2]}
	// An edge of the wall whose nodes did not slide across it is a crease, and stays.
	var slides [2][2]bool // by axis and end
	starts := make([]r3.Vec, len(b.Feet))
	for at := range coarse.NodeBox().All {
		foot := &b.Feet[coarse.Node(at)]
		starts[coarse.Node(at)] = l.own(foot)
		for k, axis := range [2]int{0, 2} {
			if at[axis]%coarse[axis] == 0 && foot.Moves[k][0] != 0 {
				slides[k][at[axis]/coarse[axis]] = true
			}
		}
	}
	starts = resample(starts, coarse, [3][]float64{shares[0], {0}, shares[2]}, tension)
	feet, strays := make([]r3.Vec, len(starts)), make([]r3.Vec, len(starts))
	// The edges go first. The lines between them are then aimed as far off as those have strayed.
	for _, edges := range []bool{true, false} {
		for at := range wall.NodeBox().All {
			n, inside := wall.Node(at), [2]bool{at[0]%size[0] != 0, at[2]%size[2] != 0}
			if edges == (inside[0] && inside[1]) {
				continue
			}
			aim := l.inSpace(fine[size.Node(at)])
			if !edges {
				stray := func(i, k int) r3.Vec { return strays[wall.Node(hexgrid.Index{i, 0, k})] }
				across := func(k int) r3.Vec { return mix(stray(0, k), stray(size[0], k), shares[0][at[0]]) }
				bow := mix(r3.Sub(stray(at[0], 0), across(0)), r3.Sub(stray(at[0], size[2]), across(size[2])), shares[2][at[2]])
				aim = r3.Add(aim, r3.Add(across(at[2]), bow))
			}
			free := [2]bool{inside[0] || slides[0][at[0]/size[0]], (inside[1] || slides[1][at[2]/size[2]]) && b.Span == nil}
			feet[n] = l.meet(Node{At: starts[n], On: b.Feet[0].On}, free, l.inSpace(fine[size.Node(hexgrid.Index{at[0], size[1], at[2]})]), aim)
			strays[n] = r3.Sub(l.inSpace(feet[n]), aim)
		}
	}
	return feet
}

func mix(a, b r3.Vec, t float64) r3.Vec { return r3.Add(a, r3.Scale(t, r3.Sub(b, a))) }

// meet slides a foot, along its free coordinates, as near as it comes to the line through two points.
// So the wall's nodes follow the layer's lines, however its parameters run.
func (l *Layout) meet(foot Node, free [2]bool, from, through r3.Vec) (coordinates r3.Vec) {
	const rounds, longestStep, settled = 12, 0.2, 1e-5
	line := r3.Unit(r3.Sub(through, from))
	across := func(v r3.Vec) r3.Vec { return r3.Sub(v, r3.Scale(r3.Dot(v, line), line)) }
	for range rounds {
		p, by := l.place(&foot)
		miss, gram, pull := r3.Sub(through, p), [2]float64{1, 1}, [2]float64{}
		for k := range free {
			if by[k] = across(by[k]); free[k] {
				gram[k], pull[k] = r3.Norm2(by[k]), r3.Dot(by[k], miss)
			} else {
				by[k] = r3.Vec{}
			}
		}
		mixed := r3.Dot(by[0], by[1])
		step := r3.Scale(1/(gram[0]*gram[1]-mixed*mixed), r3.Vec{X: pull[0]*gram[1] - pull[1]*mixed, Y: pull[1]*gram[0] - pull[0]*mixed})
		length := r3.Norm(step)
		if !(length > settled) {
			break
		}
		foot.At = r3.Add(foot.At, r3.Scale(min(1, longestStep/length), step))
	}
	coordinates, _ = l.coordinates(&foot)
	return coordinates
}
