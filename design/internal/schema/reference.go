package schema

import (
	"fmt"
	"strings"

	"github.com/pumpsmith/pumpsmith/design/internal/units"
)

// Reference gives a Markdown table of every key.
func (s *Schema[T]) Reference() string {
	var b strings.Builder
	b.WriteString("| key | takes | range | meaning |\n| --- | --- | --- | --- |\n")
	for _, f := range s.fields {
		if f.shape != section {
			fmt.Fprintf(&b, "| `%s` | %s | %s | %s |\n",
				f.key, f.takes(), f.limits.describe(f.unit.Customary()), strings.ReplaceAll(f.doc, "|", `\|`))
		}
	}
	return b.String()
}

func (f *field) takes() string {
	kind := string(f.unit)
	if f.unit == units.Plain {
		kind = "number"
	}
	count := f.count.describe(units.Plain.Customary())
	if count != "" {
		count += " "
	}
	switch f.shape {
	case text:
		return "text"
	case word:
		return "`" + strings.Join(f.choices, "`, `") + "`"
	case flag:
		return "`true`, `false`"
	case integer:
		if f.zeroWord != "" {
			return "whole number, or `" + f.zeroWord + "`"
		}
		return "whole number"
	case list:
		return kind + ", a list of " + count + "values"
	case pairs:
		return kind + ", a list of " + count + "pairs"
	}
	return kind
}
