package design

import "strings"

// Problem is one fault in a request.
type Problem struct {
	Place  string // where it was stated, as "pump.yaml:7" or "--set"; empty if unknown
	Key    string // the dotted key, as "duty.head"; empty for a fault of the whole file
	Cause  string
	Remedy string
}

// String gives the problem as "place: key: cause; remedy".
func (p Problem) String() string {
	var b strings.Builder
	for _, prefix := range []string{p.Place, p.Key} {
		if prefix != "" {
			b.WriteString(prefix + ": ")
		}
	}
	b.WriteString(p.Cause)
	if p.Remedy != "" {
		b.WriteString("; " + p.Remedy)
	}
	return b.String()
}

// InputError reports that a request is wrong or cannot be built. It lists every fault found.
type InputError struct {
	Problems []Problem
}

// Error gives one problem a line.
func (e *InputError) Error() string {
	lines := make([]string, len(e.Problems))
	for i, p := range e.Problems {
		lines[i] = p.String()
	}
	return strings.Join(lines, "\n")
}

// origins maps a dotted key to the place where it was stated.
type origins map[string]string
