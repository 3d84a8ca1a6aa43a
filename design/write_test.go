package design

import (
	"flag"
	"os"
	"strings"
	"testing"
)

var updateReference = flag.Bool("update", false, "rewrite the table of keys in docs/design-file.md")

func TestYAMLIsATidyDesignFile(t *testing.T) {
	if got := string(parsedDutyFile(t).YAML()); got != "version: 1\n"+dutyFile {
		t.Errorf("got\n%s", got)
	}
}

func TestKeyReferenceIsCurrent(t *testing.T) {
	const (
		path  = "../docs/design-file.md"
		begin = "<!-- begin keys: go test ./design -run Reference -update -->\n"
		end   = "<!-- end keys -->\n"
	)
	saved, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	page := strings.ReplaceAll(string(saved), "\r\n", "\n")
	before, rest, hasBegin := strings.Cut(page, begin)
	_, after, hasEnd := strings.Cut(rest, end)
	if !hasBegin || !hasEnd {
		t.Fatalf("%s lacks the marker %q or %q", path, begin, end)
	}
	current := before + begin + "\n" + specSchema.Reference() + "\n" + end + after
	switch {
	case page == current:
	case *updateReference:
		if err := os.WriteFile(path, []byte(current), 0o644); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("%s is out of date; run go test ./design -run Reference -update", path)
	}
}
