package schema

import (
	"regexp"
	"unicode/utf8"

	"go.yaml.in/yaml/v4"
)

// Within brackets and braces, YAML ends a value at any comma, even that of "32,5 m".

// entry is a key of a mapping and its value.
type entry struct{ key, value *yaml.Node }

// entries lists a mapping, and rejoins each number that YAML split at its comma.
// The rest of such a number shows up as a key with no value.
func entries(mapping *yaml.Node) []entry {
	var all []entry
	var previous *yaml.Node
	for i := 0; i+1 < len(mapping.Content); i += 2 {
		key, value := mapping.Content[i], mapping.Content[i+1]
		if previous != nil && isNull(value) && splitAtComma(previous, key) {
			joined := *previous
			joined.Value += "," + key.Value
			all[len(all)-1].value, previous = &joined, &joined
			continue
		}
		all, previous = append(all, entry{key, value}), value
	}
	return all
}

// mixesCommas reports a list like [20,5, 30,5], which may hold two numbers or four.
func mixesCommas(items []*yaml.Node) bool {
	var tight, spaced bool
	for i := 1; i < len(items); i++ {
		a, b := items[i-1], items[i]
		tight = tight || splitAtComma(a, b)
		spaced = spaced || a.Line == b.Line && b.Column > columnAfter(a)+1
	}
	return tight && spaced
}

var (
	wholePart    = regexp.MustCompile(`^[-+−]?[\d.,]*\d$`)
	fractionPart = regexp.MustCompile(`^\d`)
)

// splitAtComma reports whether only a comma stands between the digits of a and b.
func splitAtComma(a, b *yaml.Node) bool {
	plain := func(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Style == 0 }
	const longest = 40 // bounds the work on a long chain of digits and commas
	return plain(a) && plain(b) && len(a.Value) < longest && a.Line == b.Line && b.Column == columnAfter(a)+1 &&
		wholePart.MatchString(a.Value) && fractionPart.MatchString(b.Value)
}

func columnAfter(plain *yaml.Node) int { return plain.Column + utf8.RuneCountInString(plain.Value) }
