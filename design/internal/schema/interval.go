package schema

import (
	"fmt"
	"math"
	"regexp"
	"strconv"

	"github.com/pumpsmith/pumpsmith/design/internal/units"
)

// interval is a range of numbers. An end that is absent is infinite.
type interval struct {
	low, high         float64
	lowOpen, highOpen bool
}

var intervalPattern = regexp.MustCompile(`^([(\[]) *(\S+?) *, *(\S+?) *([)\]])$`)

func parseInterval(tag string) (interval, error) {
	if tag == "" {
		return interval{low: math.Inf(-1), high: math.Inf(1)}, nil
	}
	if match := intervalPattern.FindStringSubmatch(tag); match != nil {
		low, lowErr := strconv.ParseFloat(match[2], 64)
		high, highErr := strconv.ParseFloat(match[3], 64)
		if lowErr == nil && highErr == nil && low <= high {
			return interval{low, high, match[1] == "(", match[4] == ")"}, nil
		}
	}
	return interval{}, fmt.Errorf("malformed interval %q", tag)
}

func (i interval) below(x float64) bool { return x < i.low || i.lowOpen && x == i.low }
func (i interval) above(x float64) bool { return x > i.high || i.highOpen && x == i.high }

func (i interval) contains(x float64) bool { return !i.below(x) && !i.above(x) }

// describe puts the interval in words. It is empty for one without ends.
func (i interval) describe(unit units.Unit) string {
	low, high := "at least ", "at most "
	if i.lowOpen {
		low = "above "
	}
	if i.highOpen {
		high = "below "
	}
	hasLow, hasHigh := !math.IsInf(i.low, 0), !math.IsInf(i.high, 0)
	switch {
	case !hasLow && !hasHigh:
		return ""
	case !hasLow:
		return high + unit.Show(i.high)
	case !hasHigh:
		return low + unit.Show(i.low)
	case i.low == i.high:
		return unit.Show(i.low)
	case i.lowOpen || i.highOpen:
		return low + unit.Show(i.low) + " and " + high + unit.Show(i.high)
	}
	return unit.Show(i.low) + " to " + unit.Show(i.high)
}
