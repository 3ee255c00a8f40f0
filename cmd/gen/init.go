package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/sammelband/sammelband/internal/starter"
)

func initCommand() *cobra.Command {
	var from string
	command := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write a small collection to start from",
		Long: `Init writes starter content, settings and a GitHub Pages workflow into DIR, by
default the current folder. It overwrites nothing, and adds nothing to content of your own.
With --from, it writes a sheet that lists the files of a folder, where each folder of pictures is a book.`,
		Example: `  gen init
  gen init letters && cd letters && gen serve
  gen init letters --from ~/scans`,
		Args:              atMost(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(command *cobra.Command, args []string) error {
			return initialise(command.ErrOrStderr(), filepath.Clean(filepath.Join(args...)), from)
		},
	}
	command.Flags().StringVar(&from, "from", "", "list the files of `FOLDER` in the sheet, and copy none")
	cobra.CheckErr(command.MarkFlagDirname("from"))
	return command
}

func initialise(w io.Writer, dir, from string) error {
	write := starter.Write
	if from != "" {
		write = func(dir string) (starter.Outcome, error) { return starter.WriteFrom(dir, from) }
	}
	outcome, err := write(dir)
	for _, name := range outcome.Written {
		fmt.Fprintln(w, "Wrote", filepath.Join(dir, name))
	}
	for _, name := range outcome.Kept {
		fmt.Fprintf(w, "Kept %s as it was\n", filepath.Join(dir, name))
	}
	if err != nil {
		return failure{err}
	}
	where := "here"
	if dir != "." {
		where = "in " + dir
	}
	fmt.Fprintf(w, "\nRun gen serve %s to see the site. Before you push to GitHub, read %s:\n", where, starter.Workflow)
	fmt.Fprintln(w, "a public repository shows all of its content, even what the site withholds.")
	return nil
}
