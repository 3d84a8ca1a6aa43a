package schema

import (
	"bytes"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/pumpsmith/pumpsmith/design/internal/units"
)

// lineWidth is the longest line on which a list is written in brackets.
const lineWidth = 100

// Write gives the stated keys as YAML. If v passes Check, Read returns the same bits.
func (s *Schema[T]) Write(v *T) []byte {
	root := reflect.ValueOf(v).Elem()
	var b bytes.Buffer
	fmt.Fprintf(&b, "%s: %d\n", versionKey, s.version)
	for _, f := range s.fields {
		if !f.statedIn(root) {
			continue
		}
		indent := strings.Repeat("  ", len(f.index)-1)
		line, value := indent+f.name+":", f.in(root)
		if f.shape == section {
			fmt.Fprintln(&b, line)
			continue
		}
		if inline := line + " " + f.format(value); value.Kind() != reflect.Slice || len(inline) <= lineWidth {
			fmt.Fprintln(&b, inline)
			continue
		}
		fmt.Fprintln(&b, line)
		for i := range value.Len() {
			fmt.Fprintf(&b, "%s  - %s\n", indent, f.format(value.Index(i)))
		}
	}
	return b.Bytes()
}

// format gives a value on one line.
func (f *field) format(value reflect.Value) string {
	switch value.Kind() {
	case reflect.Pointer:
		return f.format(value.Elem())
	case reflect.String:
		return formatText(value.String())
	case reflect.Bool:
		return strconv.FormatBool(value.Bool())
	case reflect.Int:
		if value.Int() == 0 && f.zeroWord != "" {
			return f.zeroWord
		}
		return strconv.FormatInt(value.Int(), 10)
	case reflect.Float64:
		return units.Format(value.Float(), f.unit)
	}
	items := make([]string, value.Len())
	for i := range items {
		items[i] = f.format(value.Index(i))
	}
	return "[" + strings.Join(items, ", ") + "]"
}

var (
	safeUnquoted = regexp.MustCompile(`^\pL([\pL\pN _./-]*[\pL\pN])?$`)
	yamlKeyword  = regexp.MustCompile(`(?i)^(null|true|false|yes|no|on|off|y|n)$`)
)

func formatText(s string) string {
	if safeUnquoted.MatchString(s) && !yamlKeyword.MatchString(s) {
		return s
	}
	// Each of Go's escapes means the same in YAML, and they shield the odd spaces that reading would tidy.
	return strconv.Quote(s)
}
