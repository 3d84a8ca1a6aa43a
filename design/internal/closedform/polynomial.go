package closedform

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// Polynomial holds the coefficients of a head curve, from the constant up.
type Polynomial []float64

// Condition is a value that a polynomial, or its slope, should have.
type Condition struct {
	X, Value float64
	Slope    bool
}

// Fit returns the polynomial of a degree that meets the conditions: exactly if there is one
// more of them than the degree, and else by least squares. It is nil if they do not settle it.
func Fit(degree int, conditions []Condition) Polynomial {
	scale := 0.0 // powers of a small flow would ruin the system's condition
	for _, c := range conditions {
		scale = math.Max(scale, math.Abs(c.X))
	}
	if len(conditions) <= degree || scale == 0 {
		return nil
	}
	rows, values := mat.NewDense(len(conditions), degree+1, nil), mat.NewVecDense(len(conditions), nil)
	for i, c := range conditions {
		values.SetVec(i, c.Value)
		for k := 0; k <= degree; k++ {
			if !c.Slope {
				rows.Set(i, k, math.Pow(c.X/scale, float64(k)))
			} else if k > 0 {
				rows.Set(i, k, float64(k)*math.Pow(c.X/scale, float64(k-1)))
				values.SetVec(i, c.Value*scale)
			}
		}
	}
	var solution mat.VecDense
	if solution.SolveVec(rows, values) != nil {
		return nil
	}
	p := make(Polynomial, degree+1)
	for k := range p {
		p[k] = solution.AtVec(k) / math.Pow(scale, float64(k))
	}
	return p
}

// At returns the value at x.
func (p Polynomial) At(x float64) (sum float64) {
	for k := len(p) - 1; k >= 0; k-- {
		sum = sum*x + p[k]
	}
	return sum
}

// Slope returns the derivative at x.
func (p Polynomial) Slope(x float64) (sum float64) {
	for k := len(p) - 1; k >= 1; k-- {
		sum = sum*x + float64(k)*p[k]
	}
	return sum
}

// FirstZero returns the least x in (0, most] at which a polynomial that starts positive is zero.
func (p Polynomial) FirstZero(most float64) (float64, bool) {
	const decades, steps = 8, 800
	before := 0.0
	for _, power := range solve.Steps(-decades, 0, steps) {
		x := most * math.Pow(10, power)
		if p.At(x) <= 0 {
			return solve.Root(p.At, before, x, 1e-12*x)
		}
		before = x
	}
	return 0, false
}

// Rise returns the most that a curve climbs anywhere between two flows, and the flow at
// which that climb ends. A stable head curve has none.
func Rise(head func(flow float64) float64, from, to float64) (rise, top float64) {
	lowest := math.Inf(1)
	for _, flow := range solve.Steps(from, to, 101) {
		h := head(flow)
		if lowest = math.Min(lowest, h); h-lowest > rise {
			rise, top = h-lowest, flow
		}
	}
	return rise, top
}
