package outside

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// witness records how a helper would have failed or skipped its test.
type witness struct {
	testing.TB
	said string
}

func (w *witness) Errorf(format string, args ...any) {
	w.said += "fail: " + fmt.Sprintf(format, args...) + "\n"
}

func (w *witness) Fatalf(format string, args ...any) {
	w.Errorf(format, args...)
	runtime.Goexit()
}

func (w *witness) Fatal(args ...any) { w.Fatalf("%s", fmt.Sprint(args...)) }

func (w *witness) Skipf(format string, args ...any) {
	w.said += "skip: " + fmt.Sprintf(format, args...)
	runtime.Goexit()
}

func expectToSay(t *testing.T, want string, helper func(testing.TB)) {
	t.Helper()
	w := &witness{TB: t}
	var run sync.WaitGroup
	run.Go(func() { helper(w) })
	run.Wait()
	if !strings.Contains(w.said, want) {
		t.Errorf("got %q, want %q", w.said, want)
	}
}

func saved(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a [$file]")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Max(want, 1)) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestMissingProgramSkipsUnlessRequired(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for required, want := range map[string]string{"": "skip: gmsh is not installed", "1": "fail: gmsh is not installed"} {
		t.Setenv("PUMPSMITH_REQUIRE_TOOLS", required)
		expectToSay(t, want, func(t testing.TB) { FillWithTetrahedra(t, "part.step") })
	}
}
