// Pumpsmith sizes a centrifugal pump and writes its solids and its CFD grids.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/internal/outdir"
)

// Exit statuses.
const (
	exitDone       = 0
	exitUnfinished = 1
	exitBadInput   = 2
	exitMissed     = 3
)

// errMissed says that the nearest design was given, and that its misses have been named.
var errMissed = errors.New("no design meets every requirement; this is the nearest one")

func main() {
	if len(os.Args) > 1 && os.Args[1] == "cast" {
		debug.SetGCPercent(50) // it holds many meshes, which have few pointers, so collecting sooner saves memory for little time
	}
	ctx, stop := signal.NotifyContext(context.Background(), outdir.Signals()...)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once, unless it is writing
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	started := false // whether the command line was understood
	root := &cobra.Command{
		Use:   "pumpsmith",
		Short: "Size a centrifugal pump, and write its solids and its CFD grids",
		Example: `  pumpsmith build --flow "100 m3/h" --head "32 m" --speed 2900 -o out
  pumpsmith init > pump.yaml
  pumpsmith build pump.yaml -o out`,
		Version:       version(),
		SilenceErrors: true, SilenceUsage: true,
		PersistentPreRun: func(*cobra.Command, []string) { started = true },
	}
	root.AddCommand(buildCommand(), sizeCommand(), gridCommand(), cfdCommand(), castCommand(), printCommand(), sweepCommand(), serveCommand(), initCommand(), schemaCommand())
	for _, command := range root.Commands() {
		addCompletions(command)
	}
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.InitDefaultCompletionCmd() // after SetOut, whose writer it keeps
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = `  source <(pumpsmith completion bash)
  pumpsmith completion fish > ~/.config/fish/completions/pumpsmith.fish`
	}
	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	}
	if input, ok := errors.AsType[*design.InputError](err); ok {
		for _, problem := range input.Problems {
			fmt.Fprintln(stderr, "error:", problem)
		}
		return exitBadInput
	}
	if !started {
		fmt.Fprintf(stderr, "error: %s\nSee '%s --help'.\n", strings.TrimSpace(err.Error()), command.CommandPath())
		return exitBadInput
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; any earlier result is as it was")
	}
	fmt.Fprintln(stderr, "error:", err)
	if errors.Is(err, errMissed) || errors.Is(err, errNoVariant) {
		return exitMissed
	}
	return exitUnfinished
}

// badFlag returns the error for a flag's value.
func badFlag(flag, cause, remedy string) error {
	return &design.InputError{Problems: []design.Problem{{Place: flag, Cause: cause, Remedy: remedy}}}
}
