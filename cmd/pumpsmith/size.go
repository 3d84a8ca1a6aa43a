package main

import (
	"github.com/spf13/cobra"

	"github.com/pumpsmith/pumpsmith/export/summary"
)

func sizeCommand() *cobra.Command {
	var (
		r      request
		asJSON bool
	)
	command := &cobra.Command{
		Use:   "size [FILE]",
		Short: "Size a pump and print its figures",
		Example: `  pumpsmith size --flow "440 gpm" --head "105 ft" --speed 3500
  pumpsmith size pump.yaml --json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			pump, err := r.size(args)
			if err != nil {
				return err
			}
			if asJSON {
				var text []byte
				if text, err = pump.JSON(); err == nil {
					_, err = command.OutOrStdout().Write(text)
				}
			} else {
				err = summary.Write(command.OutOrStdout(), pump)
			}
			if err != nil {
				return err
			}
			return verdict(command, pump)
		},
	}
	r.addFlags(command)
	command.Flags().BoolVar(&asJSON, "json", false, "print design.json in place of the summary")
	return command
}
