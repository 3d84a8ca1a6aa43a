package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pumpsmith/pumpsmith/export"
	"github.com/pumpsmith/pumpsmith/export/summary"
	"github.com/pumpsmith/pumpsmith/geometry/casting"
)

func castCommand() *cobra.Command {
	var (
		r              request
		dir, tolerance string
		formats        []string
	)
	command := &cobra.Command{
		Use:   "cast [FILE] -o DIR",
		Short: "Write patterns, cores, core boxes and foundry sheets",
		Example: `  pumpsmith cast pump.yaml --alloy bronze -o out
  pumpsmith cast pump.yaml --set casting.shrinkage=1.8% --set casting.draft=2 -o out`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if dir == "" {
				return badFlag("-o", "the output folder is missing", "add -o DIR")
			}
			millimetres, err := toleranceOf(tolerance)
			if err != nil {
				return err
			}
			pump, err := r.size(args)
			if err != nil {
				return err
			}
			tooling, err := casting.Prepare(command.Context(), pump, casting.Options{Tolerance: millimetres})
			if err != nil {
				return err
			}
			paths, err := export.WriteCasting(command.Context(), dir, tooling, writingOf(formats))
			if err != nil {
				return err
			}
			if err := summary.WriteCasting(command.OutOrStdout(), tooling); err != nil {
				return err
			}
			fmt.Fprintf(command.ErrOrStderr(), "Wrote %d files to %s.\n", len(paths), dir)
			for _, part := range tooling.Parts {
				for _, warning := range part.Warnings {
					fmt.Fprintf(command.ErrOrStderr(), "warning: %s: %s\n", part.Name, warning)
				}
			}
			return verdict(command, pump)
		},
	}
	r.addFlags(command)
	flags := command.Flags()
	flags.StringVarP(&dir, "output", "o", "", "the folder to write into")
	flags.StringVar(&r.alloy, "alloy", "", "grey-iron, ductile-iron, carbon-steel, stainless-steel, bronze or aluminium (default: the file's, or grey-iron)")
	flags.StringSliceVar(&formats, "format", []string{"stl", "step"}, "the bodies' formats; 3mf is one too")
	flags.StringVar(&tolerance, "tolerance", "", "the meshes' greatest distance from the true surface (default 0.05mm at D2 250 mm, and in proportion)")
	return command
}
