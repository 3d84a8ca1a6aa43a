package blocking

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/hexgrid"
	"github.com/pumpsmith/pumpsmith/internal/solve"
)

func (b *Block) sizeAt(f Fineness) (size hexgrid.Size) {
	for axis, cells := range b.Size {
		size[axis] = int(math.Round(f.Division * float64(cells)))
	}
	if b.Feet != nil {
		size[1] = f.layerCount(b.Thickness)
	}
	if b.Span != nil {
		size[2] = b.Span.count(f)
	}
	return size
}

// Close ends the adding of blocks.
func (l *Layout) Close() { l.split() }

// UsualFirstCell returns the height of a cell on a wall that suits the others, at a Division of 1.
func (l *Layout) UsualFirstCell() float64 {
	var sizes [2]float64
	for _, b := range l.blocks {
		if sizes[0] = max(sizes[0], b.Thickness); b.Span != nil {
			sizes[1] = max(sizes[1], b.Span.Cell)
		}
	}
	return min(cmp.Or(sizes[0], sizes[1]), cmp.Or(sizes[1], sizes[0]/2)) / 3.5
}

// Cells returns the number of cells at a fineness.
func (l *Layout) Cells(f Fineness) (count int) {
	for _, b := range l.blocks {
		count += b.sizeAt(f).Cells()
	}
	return count
}

// Refine returns the grid at a fineness, or its mirror image in x = 0.
func (l *Layout) Refine(f Fineness, mirrored bool) (*hexgrid.Mesh, error) {
	if mirrored {
		other := *l
		other.blocks = slices.Clone(l.blocks)
		for b, block := range l.blocks {
			other.blocks[b] = block.reversed()
		}
		l = &other
	}
	sides, err := l.joins()
	if err != nil {
		return nil, err
	}
	m := &hexgrid.Mesh{Pitch: l.Pitch}
	for b, block := range l.blocks {
		m.Blocks = append(m.Blocks, hexgrid.Block{Size: block.sizeAt(f), Sides: sides[b], Extension: block.Extension})
	}
	m.Number()
	// A shared point is the first of its blocks' to place, which then has the numbers from firsts on.
	firsts := make([]int32, len(m.Blocks)+1)
	for b, block := range m.Blocks {
		firsts[b+1] = max(firsts[b], slices.Max(block.Nodes)+1)
	}
	hand := 1.0
	if mirrored {
		hand, m.Pitch = -1, -m.Pitch
	}
	m.EachBlock(func(b int) {
		for n, q := range l.fill(&l.blocks[b], f) {
			if point := m.Blocks[b].Nodes[n]; point >= firsts[b] {
				m.Points[point] = l.inSpace(q)
				m.Points[point].X *= hand
			}
		}
	})
	return m, nil
}

// fill returns the coordinates of a block's nodes at a fineness.
func (l *Layout) fill(b *Block, f Fineness) []r3.Vec {
	size := b.sizeAt(f)
	var shares [3][]float64
	for axis, cells := range size {
		shares[axis] = solve.Steps(0, 1, cells+1)
	}
	if b.Span != nil {
		shares[2] = b.Span.shares(f)
	}
	coarse := make([]r3.Vec, len(b.Nodes))
	for n, node := range b.Nodes {
		coarse[n], _ = l.coordinates(&l.nodes[node])
	}
	interpolate := resample
	if l.Space == nil {
		interpolate = resampleRound
	}
	fine := interpolate(coarse, b.Size, shares, f.Tension)
	if b.Feet != nil {
		l.growLayer(b, f, shares, fine)
	}
	return fine
}
