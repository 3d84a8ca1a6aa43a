package mesh

import (
	"math/bits"
	"slices"
)

// box is a closed axis-aligned box.
type box struct{ low, high point }

func boxAt(p *point) box { return box{*p, *p} }

func (b *box) add(p *point) {
	for k := range 3 {
		if p[k] < b.low[k] {
			b.low[k] = p[k]
		}
		if p[k] > b.high[k] {
			b.high[k] = p[k]
		}
	}
}

func (b *box) join(c *box) {
	for k := range 3 {
		if c.low[k] < b.low[k] {
			b.low[k] = c.low[k]
		}
		if c.high[k] > b.high[k] {
			b.high[k] = c.high[k]
		}
	}
}

func (b *box) meets(c *box) bool {
	return b.low[0] <= c.high[0] && c.low[0] <= b.high[0] &&
		b.low[1] <= c.high[1] && c.low[1] <= b.high[1] &&
		b.low[2] <= c.high[2] && c.low[2] <= b.high[2]
}

// girth is the sum of the box's three extents.
func (b *box) girth() float32 {
	return b.high[0] - b.low[0] + b.high[1] - b.low[1] + b.high[2] - b.low[2]
}

// leafSize is the most boxes in a leaf: smaller leaves take longer to build
// than they save in the search.
const leafSize = 8

// tree is a bounding volume hierarchy, which finds the pairs of boxes that meet.
type tree struct {
	boxes []box
	order []int32 // indices of boxes, each leaf's together
	nodes []node  // the root first, and each left child straight after its parent
}

type node struct {
	box
	right      int32 // 0 in a leaf
	start, end int32 // in order
}

// newTree sorts at least one box along a Morton curve, and splits them where
// the curve's cells do.
func newTree(boxes []box) *tree {
	keys := mortonKeys(boxes)
	t := &tree{boxes: boxes, order: make([]int32, len(boxes)), nodes: make([]node, 0, 1+len(boxes)*7/(2*leafSize))}
	for i, key := range keys {
		t.order[i] = int32(uint32(key))
	}
	t.grow(keys, 0, len(keys))
	return t
}

func (t *tree) grow(keys []uint64, start, end int) int32 {
	at := int32(len(t.nodes))
	t.nodes = append(t.nodes, node{box: t.boxes[t.order[start]], start: int32(start), end: int32(end)})
	if end-start <= leafSize {
		for _, i := range t.order[start+1 : end] {
			t.nodes[at].join(&t.boxes[i])
		}
		return at
	}
	bit := bits.Len64(keys[start]^keys[end-1]) - 1
	half, _ := slices.BinarySearch(keys[start:end], keys[end-1]>>bit<<bit)
	left, right := t.grow(keys, start, start+half), t.grow(keys, start+half, end)
	t.nodes[at].right = right
	t.nodes[at].join(&t.nodes[left].box)
	t.nodes[at].join(&t.nodes[right].box)
	return at
}

// cells is the number of Morton cells along an axis.
const (
	cellBits = 10
	cells    = 1 << cellBits
)

// mortonKeys returns, in ascending order, a key for each box: the Morton code
// of its centre in the upper half and its index in the lower.
func mortonKeys(boxes []box) []uint64 {
	all := boxes[0]
	for i := range boxes {
		all.join(&boxes[i])
	}
	scale := (cells - 1) / (2 * max(all.high[0]-all.low[0], all.high[1]-all.low[1], all.high[2]-all.low[2]))
	keys := make([]uint64, len(boxes))
	for i := range boxes {
		var code uint64
		for k := range 3 {
			cell := (boxes[i].low[k] - all.low[k] + boxes[i].high[k] - all.low[k]) * scale
			code = code<<1 | uint64(spread[int32(cell)&(cells-1)])
		}
		keys[i] = code<<32 | uint64(i)
	}
	if len(keys) < cells/8 { // too few to pay for the radix sort's tables
		slices.Sort(keys)
		return keys
	}
	sorted := make([]uint64, len(keys))
	for shift := 32; shift < 32+3*cellBits; shift += cellBits {
		var next [cells + 1]int32
		for _, key := range keys {
			next[key>>shift%cells+1]++
		}
		for digit := range cells {
			next[digit+1] += next[digit]
		}
		for _, key := range keys {
			digit := key >> shift % cells
			sorted[next[digit]] = key
			next[digit]++
		}
		keys, sorted = sorted, keys
	}
	return keys
}

// spread maps a number to itself with two zeros after each bit.
var spread = func() (table [cells]uint32) {
	for i := 1; i < cells; i++ {
		table[i] = table[i>>1]<<3 | uint32(i&1)
	}
	return table
}()

// anyPair reports whether test holds for a box i of t and a box j of u that
// meet. If u is t, it tries each pair of different boxes once.
func (t *tree) anyPair(u *tree, test func(i, j int32) bool) bool {
	return t.anyPairBelow(u, 0, 0, test)
}

func (t *tree) anyPairBelow(u *tree, i, j int32, test func(i, j int32) bool) bool {
	a, b := &t.nodes[i], &u.nodes[j]
	switch {
	case !a.meets(&b.box):
		return false
	case a.right == 0 && b.right == 0:
		return t.anyPairInLeaves(u, a, b, test)
	case a == b:
		return t.anyPairBelow(u, i+1, i+1, test) || t.anyPairBelow(u, a.right, a.right, test) ||
			t.anyPairBelow(u, i+1, a.right, test)
	case b.right == 0 || a.right != 0 && a.girth() > b.girth():
		return t.anyPairBelow(u, i+1, j, test) || t.anyPairBelow(u, a.right, j, test)
	}
	return t.anyPairBelow(u, i, j+1, test) || t.anyPairBelow(u, i, b.right, test)
}

func (t *tree) anyPairInLeaves(u *tree, a, b *node, test func(i, j int32) bool) bool {
	others := u.order[b.start:b.end]
	for _, i := range t.order[a.start:a.end] {
		if a == b {
			others = others[1:]
		}
		one := &t.boxes[i]
		if !one.meets(&b.box) {
			continue
		}
		for _, j := range others {
			if one.meets(&u.boxes[j]) && test(i, j) {
				return true
			}
		}
	}
	return false
}
