package curvefile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pumpsmith/pumpsmith/design/internal/units"
)

// curve is a pair of columns, and the rows in which to read them.
type curve struct {
	table
	flow, head column
	sharesFlow bool // with other curves, so its own column may have gaps
	guessed    bool // nothing says that its column holds heads
	// What may tell it from the file's other curves.
	sheet, title, group string
}

const headerRemedy = `put the points in columns under a line such as "flow (m3/h),head (m)"`

// findCurves returns the curves of the reading in which the most points line up under their headings.
func findCurves(readings [][]sheet, o Options) ([]curve, *Fault) {
	var best []curve
	bestCount, headerLine := -1, 0
	for _, guess := range []bool{false, true} {
		for _, sheets := range readings {
			var curves []curve
			for _, s := range sheets {
				for _, t := range findTables(s, guess) {
					// Cut at its spaces, any sentence about flow and head looks like a header.
					if !guess && s.delimiter != spaces {
						headerLine = t.header.line
					}
					for _, c := range t.curves(o) {
						c.sheet, c.guessed = s.name, guess
						curves = append(curves, c)
					}
					if len(curves) > maxCurves {
						return nil, tooLarge(fmt.Sprintf("%d curves", maxCurves))
					}
				}
			}
			if count := countPoints(curves); curves != nil && count > bestCount {
				best, bestCount = curves, count
			}
		}
		if best != nil {
			return joinPages(best), nil
		}
		if headerLine > 0 {
			return nil, &Fault{headerLine, "there are no flows and heads below the header", "give at least 3 points, one a row"}
		}
	}
	return nil, &Fault{Cause: "no row names a flow column (flow or Q) and a head column (head or H)", Remedy: headerRemedy}
}

func countPoints(curves []curve) (count int) {
	for _, c := range curves {
		for _, r := range c.rows {
			if r.at(c.flow.index).isBareNumber() && r.at(c.head.index).isBareNumber() && c.misaligned(r, 0) == nil {
				count++
			}
		}
	}
	return count
}

// curves pairs each head column with its flow column, and keeps the pairs that hold numbers.
func (t table) curves(o Options) []curve {
	t.takeUnitRow()
	var curves []curve
	runs := t.runs(o)
	for i, heads := range runs {
		if heads[0].kind != units.Head || len(runs) < 2 {
			continue
		}
		// The flows come before their heads, unless the table starts with heads.
		beside := i - 1
		if runs[0][0].kind == units.Head && i+1 < len(runs) {
			beside = i + 1
		}
		flows := runs[beside]
		for h, head := range heads {
			for f, flow := range flows {
				c := curve{table: t, flow: flow, head: head, title: t.label(flow, head), sharesFlow: len(heads) > len(flows)}
				plotsAnother := head.name == "y" && otherQuantity.MatchString(words(c.title))
				if len(flows) == len(heads) && f != h || plotsAnother || !slices.ContainsFunc(t.rows, c.holdsPoint) {
					continue
				}
				if curves = append(curves, c.groups()...); len(curves) > maxCurves {
					return curves
				}
			}
		}
	}
	return curves
}

func (c curve) holdsPoint(r row) bool {
	return r.at(c.flow.index).looksNumeric() && r.at(c.head.index).looksNumeric()
}

// runs groups the flow and head columns into runs of one kind.
// Of a column that is repeated in another unit it keeps one: that in the unit of the options, or the first.
func (t table) runs(o Options) [][]column {
	var runs [][]column
	for _, c := range t.columns {
		if c.kind == units.Plain || !slices.ContainsFunc(t.rows, func(r row) bool { return r.at(c.index).looksNumeric() }) {
			continue
		}
		if len(runs) == 0 || runs[len(runs)-1][0].kind != c.kind {
			runs = append(runs, []column{c})
			continue
		}
		run := &runs[len(runs)-1]
		previous := &(*run)[len(*run)-1]
		if previous.name != c.name || previous.units == nil || c.units == nil || sameUnit(previous.units[0].symbol, c.units[0].symbol, c.kind) {
			*run = append(*run, c)
			continue
		}
		wanted, _ := o.unit(c.kind)
		if sameUnit(wanted, c.units[0].symbol, c.kind) || !units.Measures(previous.units[0].symbol, c.kind) {
			*previous = c
		}
	}
	return runs
}

var groupName = regexp.MustCompile(`^(d|d 2|n)$|\b(diameter|dia|trim|impeller|speed|rpm|frequency|hz|stages|curve|series|pump|model|size)\b`)

// groups splits a curve by each column, such as the diameter, that says which curve a row belongs to.
func (c curve) groups() []curve {
	groups := []curve{c}
	for _, by := range c.columns {
		if by.kind != units.Plain || !groupName.MatchString(by.name) || len(groups) > maxCurves {
			continue
		}
		var finer []curve
		for _, g := range groups {
			finer = append(finer, g.splitBy(by)...)
		}
		groups = finer
	}
	return groups
}

func (c curve) splitBy(by column) []curve {
	var groups []curve
	index := map[string]int{}
	value := ""
	for _, r := range c.rows {
		// A merged cell has its value in the first row only.
		if c.holdsPoint(r) && !r.at(by.index).isEmpty() {
			value = r.at(by.index).text
		}
		if _, ok := index[value]; !ok {
			index[value] = len(groups)
			g := c
			g.rows, g.group = nil, strings.TrimSpace(c.group+" "+value)
			groups = append(groups, g)
		}
		groups[index[value]].rows = append(groups[index[value]].rows, r)
	}
	// A measured speed differs from row to row, which makes no curves.
	if len(groups) < 2 || len(c.rows) < minPoints*len(groups) {
		return []curve{c}
	}
	return groups
}

// joinPages joins a curve to the one before it if it goes on, under the same header, at higher flows.
func joinPages(curves []curve) []curve {
	joined := curves[:1]
	for _, c := range curves[1:] {
		last := &joined[len(joined)-1]
		samePlace := c.sheet == last.sheet && c.group == last.group && c.head.index == last.head.index && c.flow.index == last.flow.index
		if samePlace && (c.title == "" || c.title == last.title) && slices.Equal(c.header.cells, last.header.cells) &&
			slices.EqualFunc(slices.Concat(c.flow.units, c.head.units), slices.Concat(last.flow.units, last.head.units),
				func(a, b statedUnit) bool { return a.symbol == b.symbol }) {
			low, _ := c.flowRange()
			if _, high := last.flowRange(); low >= high {
				last.rows = slices.Concat(last.rows, c.rows)
				continue
			}
		}
		joined = append(joined, c)
	}
	return joined
}
