package schema

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/pumpsmith/pumpsmith/design/internal/plaintext"
)

// MaxBytes is the size of the largest file that Read accepts.
const MaxBytes = 1 << 20

// Like MaxBytes, these lie far above real use.
const (
	maxDepth     = 16
	maxNodes     = 100_000 // with every alias expanded
	maxListItems = 10_000
	maxTextBytes = 4096
	maxFaults    = 100
)

// loadDocument returns the one YAML document in data, or nil if there is none.
func loadDocument(data []byte) (*yaml.Node, *Fault) {
	if len(data) > MaxBytes {
		return nil, &Fault{Cause: "the file is larger than 1 MiB", Remedy: "check that it is the right file"}
	}
	source, err := plaintext.Decode(data)
	if err != nil {
		return nil, &Fault{Cause: err.Error(), Remedy: "save it as YAML or JSON, in UTF-8"}
	}
	source = expandIndents(source)
	var document *yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(source)); ; {
		var next yaml.Node
		err := decoder.Decode(&next)
		switch {
		case errors.Is(err, io.EOF):
			return document, nil
		case err != nil:
			return nil, syntaxFault(err, source)
		case len(next.Content) == 0 || isNull(next.Content[0]):
			continue
		case document != nil:
			return nil, &Fault{Line: next.Line, Cause: "a second document starts here", Remedy: "remove the \"---\", or keep each in its own file"}
		}
		document = next.Content[0]
		budget := maxNodes
		if fault := checkSize(document, 0, &budget); fault != nil {
			return nil, fault
		}
	}
}

var tabbedIndent = regexp.MustCompile(`(?m)^ *\t[ \t]*`)

// expandIndents turns the tabs that start a line, which YAML forbids, into spaces.
func expandIndents(source string) string {
	const tabStop = 8
	return tabbedIndent.ReplaceAllStringFunc(source, func(indent string) string {
		width := 0
		for _, c := range indent {
			if c == '\t' {
				width += tabStop - width%tabStop
			} else {
				width++
			}
		}
		return strings.Repeat(" ", width)
	})
}

var colonWithoutSpace = regexp.MustCompile(`^ *[a-z_]+:[^\s]`)

func syntaxFault(err error, source string) *Fault {
	fault := &Fault{
		Cause:  "not valid YAML: " + err.Error(),
		Remedy: "check the indentation, brackets and quotes here, and put any text with a colon in quotes",
	}
	var load *yaml.LoadError
	if !errors.As(err, &load) {
		return fault
	}
	if strings.Contains(load.Message, "exceeded max depth") {
		return tooDeep(load.Mark.Line)
	}
	lines := strings.Split(strings.TrimRight(source, "\n"), "\n")
	fault.Line, fault.Cause = min(load.Mark.Line, len(lines)), "not valid YAML: "+load.Message
	if start := load.ContextMark.Line; start > 0 && start < load.Mark.Line {
		fault.Cause += fmt.Sprintf(" (%s from line %d)", load.ContextMsg, start)
	}
	// The parser notices a missing space only on the next line.
	for i := max(fault.Line-2, 0); i < fault.Line; i++ {
		if colonWithoutSpace.MatchString(lines[i]) {
			return &Fault{Line: i + 1, Cause: "the colon has no space after it", Remedy: "add one"}
		}
	}
	return fault
}

// checkSize follows aliases, so it also stops those that multiply or contain themselves.
func checkSize(node *yaml.Node, depth int, budget *int) *Fault {
	if depth > maxDepth {
		return tooDeep(node.Line)
	}
	if *budget--; *budget < 0 {
		return &Fault{
			Line:   node.Line,
			Cause:  fmt.Sprintf("the file holds more than %d values, with its aliases expanded", maxNodes),
			Remedy: "shorten its lists, and drop aliases of aliases",
		}
	}
	for _, child := range resolve(node).Content {
		if fault := checkSize(child, depth+1, budget); fault != nil {
			return fault
		}
	}
	return nil
}

func tooDeep(line int) *Fault {
	return &Fault{Line: line, Cause: fmt.Sprintf("the file nests deeper than %d levels", maxDepth), Remedy: "check its brackets and aliases"}
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode && node.Alias != nil {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool {
	node = resolve(node)
	return node.Kind == yaml.ScalarNode && node.ShortTag() == "!!null"
}
