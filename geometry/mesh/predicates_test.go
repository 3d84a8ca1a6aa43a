package mesh

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func rationalSide(a, b, c, p *point) int {
	diff := func(q *point, k int) *big.Rat {
		return new(big.Rat).Sub(new(big.Rat).SetFloat64(float64(q[k])), new(big.Rat).SetFloat64(float64(a[k])))
	}
	det := new(big.Rat)
	for k := range 3 {
		i, j := (k+1)%3, (k+2)%3
		minor := new(big.Rat).Sub(new(big.Rat).Mul(diff(b, i), diff(c, j)), new(big.Rat).Mul(diff(b, j), diff(c, i)))
		det.Add(det, minor.Mul(minor, diff(p, k)))
	}
	return det.Sign()
}

// The points lie on the plane x = y or one float32 step off it, and differ so
// much in size that float64 cannot hold their differences.
func TestPredicatesAgreeWithRationalArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	number := func() float32 { return float32(math.Ldexp(random.NormFloat64(), random.IntN(80)-60)) }
	seen := map[int]int{}
	for range 3000 {
		var p [4]point
		for i := range p {
			x := number()
			p[i] = point{x, x, number()}
			if random.IntN(4) == 0 {
				p[i][1] = math.Nextafter32(x, 0)
			}
		}
		want := rationalSide(&p[0], &p[1], &p[2], &p[3])
		seen[want]++
		if got := side(&p[0], &p[1], &p[2], &p[3]); got != want {
			t.Fatalf("side%v = %d, want %d", p, got, want)
		}
		p[0][2], p[1][2], p[2][2], p[3][2] = 0, 0, 0, 1
		if got, want := turn(&p[0], &p[1], &p[2], 2), rationalSide(&p[0], &p[1], &p[2], &p[3]); got != want {
			t.Fatalf("turn%v = %d, want %d", p[:3], got, want)
		}
	}
	if len(seen) != 3 {
		t.Errorf("not every answer was tried: %v", seen)
	}
}

func TestClash(t *testing.T) {
	a, b, c := &point{0, 0, 0}, &point{4, 0, 0}, &point{0, 4, 0}
	for _, test := range []struct {
		name  string
		other triangle
		want  bool
	}{
		{"parallel above", triangle{{0, 0, 1e-30}, {4, 0, 1e-30}, {0, 4, 1e-30}}, false},
		{"piercing", triangle{{1, 1, -1}, {1, 1, 1}, {9, 9, 1}}, true},
		{"corner on the face", triangle{{1, 1, 0}, {1, 1, 1}, {2, 1, 1}}, true},
		{"edge on an edge", triangle{{2, 2, -1}, {2, 2, 1}, {5, 5, 0}}, true},
		{"edge past an edge", triangle{{2, 2.001, -1}, {2, 2.001, 1}, {5, 5, 0}}, false},
		{"coplanar inside", triangle{{1, 1, 0}, {2, 1, 0}, {1, 2, 0}}, true},
		{"coplanar beside", triangle{{3, 3, 0}, {5, 0, 0}, {6, 0, 0}}, false},
		{"shared vertex, opposite", triangle{a, {-4, 0, 0}, {0, -4, 0}}, false},
		{"shared vertex, piercing", triangle{a, {1, 1, 1}, {1, 1, -1}}, true},
		{"shared vertex, pierced", triangle{a, {9, 9, 1}, {9, 9, -1}}, true},
		{"shared vertex, along an edge", triangle{a, {2, 0, 0}, {0, -4, 0}}, true},
		{"shared edge, flat", triangle{b, a, {1, -1, 0}}, false},
		{"shared edge, nearly folded", triangle{b, a, {1, 1, 1e-30}}, false},
		{"shared edge, folded", triangle{b, a, {9, 1, 0}}, true},
		{"back to back", triangle{c, b, a}, true},
	} {
		for _, one := range []triangle{{a, b, c}, {b, c, a}, {c, a, b}, {a, c, b}} {
			if clash(one, test.other) != test.want || clash(test.other, one) != test.want {
				t.Errorf("%s: want %v for %v", test.name, test.want, one)
			}
		}
	}
}
