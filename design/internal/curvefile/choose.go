package curvefile

import (
	"fmt"
	"slices"
	"strings"
)

// choose returns the curve that the key curve.column names, in full or by words that only its name has.
func choose(curves []curve, wanted string) (curve, *Fault) {
	if wanted == "" && len(curves) == 1 && !curves[0].guessed {
		return curves[0], nil
	}
	names, key := curveNames(curves), words(wanted)
	hasWords := func(name string) bool { return key != "" && strings.Contains(" "+words(name)+" ", " "+key+" ") }
	for _, matches := range []func(i int) bool{
		func(i int) bool { return names[i] == wanted },
		func(i int) bool { return key != "" && (words(names[i]) == key || curves[i].head.name == key) },
		func(i int) bool { return hasWords(names[i]) },
		func(i int) bool {
			c := curves[i]
			return hasWords(c.sheet) || hasWords(c.title) || hasWords(c.head.heading)
		},
	} {
		var found []curve
		for i, c := range curves {
			if matches(i) {
				found = append(found, c)
			}
		}
		if len(found) == 1 {
			return found[0], nil
		}
	}
	for i, name := range names {
		names[i] = quote(name)
	}
	list := strings.Join(names, ", ")
	fault := &Fault{Line: curves[0].header.line, Remedy: "pick one with curve.column, as in column: " + names[0]}
	switch {
	case wanted != "":
		fault.Cause = fmt.Sprintf("curve.column is %s, which does not single out one of the file's curves: %s", quote(wanted), list)
	case curves[0].guessed:
		fault.Cause = "no column is named head or H; beside the flow there are " + list
		fault.Remedy = "rename the column of heads, or pick it with curve.column"
	default:
		fault.Cause = fmt.Sprintf("the file holds %d curves: %s", len(curves), list)
	}
	return curve{}, fault
}

// curveNames names each curve by the fewest traits that tell it from the others.
func curveNames(curves []curve) []string {
	names := make([]string, len(curves))
	for _, trait := range []func(curve) string{
		func(c curve) string { return c.sheet },
		func(c curve) string { return c.head.heading },
		func(c curve) string { return c.group },
		func(c curve) string { return c.title },
		func(c curve) string { return c.flow.heading },
	} {
		extended := slices.Clone(names)
		for i, c := range curves {
			extended[i] = strings.TrimSpace(names[i] + " " + trait(c))
		}
		if countDistinct(extended) > countDistinct(names) {
			names = extended
		}
	}
	for i, c := range curves {
		switch {
		case names[i] != "":
		case c.head.name == "y" && c.title != "":
			names[i] = c.title
		default:
			names[i] = c.head.heading
		}
	}
	if countDistinct(names) < len(names) {
		for i := range names {
			names[i] += fmt.Sprintf(" (%d)", i+1)
		}
	}
	return names
}

func countDistinct(names []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(names))))
}
