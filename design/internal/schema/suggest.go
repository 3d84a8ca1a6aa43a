package schema

import (
	"regexp"
	"strings"
)

var tidyKey = regexp.MustCompile(`^[\pL\pN_. -]{1,60}$`)

// shownKey quotes a key that would garble a message.
func shownKey(key string) string {
	if tidyKey.MatchString(key) {
		return key
	}
	return quote(key)
}

// unknownKey is the fault of a name that a section of a file does not have.
func unknownKey(parent *field, fields []*field, name string) Fault {
	fault := Fault{Key: parent.childKey(shownKey(name)), Cause: "unknown key", Remedy: "the keys here are " + parent.childNames()}
	if before, _, found := strings.Cut(name, ":"); found && parent.child(before) != nil {
		fault.Remedy = "put a space after the colon"
		return fault
	}
	near := nearest(parent, fields, name)
	switch {
	case len(near) == 0:
	case len(near) == 1 && near[0].parent != parent:
		place := "under " + near[0].parent.key
		if near[0].parent.key == "" {
			place = "at the top level"
		}
		fault.Remedy = "did you mean " + near[0].name + ", which belongs " + place + "?"
	default:
		fault.Remedy = didYouMean(near)
	}
	return fault
}

// unknownDottedKey is the fault of a key given on its own, as "impeller.blade".
func unknownDottedKey(root *field, fields []*field, key string) Fault {
	parent, name := root, key
	for {
		first, rest, dotted := strings.Cut(name, ".")
		inner := parent.child(first)
		if !dotted || inner == nil || inner.shape != section {
			break
		}
		parent, name = inner, rest
	}
	fault := Fault{Key: shownKey(key), Cause: "unknown key", Remedy: "the keys here are " + parent.childNames()}
	if near := nearest(parent, fields, name); len(near) > 0 {
		fault.Remedy = didYouMean(near)
	}
	return fault
}

func didYouMean(near []*field) string {
	const most = 4
	var keys []string
	for _, f := range near[:min(len(near), most)] {
		keys = append(keys, f.key)
	}
	return "did you mean " + strings.Join(keys, " or ") + "?"
}

// nearest returns the fields, of any section, that tie as the best match for a name typed in parent.
func nearest(parent *field, fields []*field, name string) []*field {
	const longest = 80
	if name == "" || len(name) > longest {
		return nil
	}
	name = foldWord(name)
	// A third of the letters may be wrong, and a name that is part of another counts as two slips.
	allowed := min(max(1, len(name)/3), 3)
	var best []*field
	bestCost := 0
	for _, f := range fields {
		own := foldWord(f.name)
		slips := min(editDistance(name, own), editDistance(name, foldWord(f.key)))
		if slips > allowed {
			if len(name) < 3 || !strings.Contains(own, name) && !strings.Contains("-"+name+"-", "-"+own+"-") {
				continue
			}
			slips = 2
		}
		// Another section costs a little more than one slip.
		cost := 2 * slips
		if f.parent != parent {
			cost += 3
		}
		if best == nil || cost < bestCost {
			best, bestCost = nil, cost
		}
		if cost == bestCost {
			best = append(best, f)
		}
	}
	return best
}

// editDistance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func editDistance(a, b string) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range len(b) {
			replace := previous[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
