package main

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/export/almaingest"
	"github.com/sammelband/sammelband/internal/export/bag"
	"github.com/sammelband/sammelband/internal/export/bulkraximport"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/folder"
)

func exportCommand() *cobra.Command {
	var options export.Options
	var out string
	formats := map[string]export.Format{"bulkrax": bulkraximport.Write, "alma": almaingest.Write, "bag": bag.Write}
	command := &cobra.Command{
		Use:   "export bulkrax|alma|bag [CONTENT] -o DIR",
		Short: "Write the content for Bulkrax, for Alma Digital or as a preservation bag",
		Long: `Write the records and their files for another system, into a new or empty folder.

An export is for staff. It holds restricted records, preservation files and
hidden fields, each marked as such, and is never written inside a site.`,
		Example: `  gen export bulkrax -o ../for-hyrax
  gen export alma letters.xml -o ../for-alma --raw
  gen export bag --work survey-1911 --preservation-only -o ../survey-bag`,
		Args: atMost(2),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveDefault
			}
			return slices.Sorted(maps.Keys(formats)), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(command *cobra.Command, args []string) error {
			blank := func(flag string) bool { f := command.Flags().Lookup(flag); return f.Changed && f.Value.String() == "" }
			switch {
			case len(args) == 0:
				return errors.New("choose a format: bulkrax, alma or bag")
			case formats[args[0]] == nil:
				return fmt.Errorf("there is no format %q: choose bulkrax, alma or bag", args[0])
			case out == "":
				return errors.New("name the folder to write with -o")
			case blank("work"), blank("collection"): // as from a variable that is not set
				return errors.New("--work and --collection need an id")
			case options.Work != "" && options.Collection != "":
				return errors.New("give --work or --collection, not both")
			}
			return runExport(command, formats[args[0]], contentArgument(args[1:]), out, options)
		},
	}
	flags := command.Flags()
	flags.StringVarP(&out, "output", "o", "", "write into the new or empty folder `DIR`")
	flags.StringVar(&options.Work, "work", "", "export only the work `ID`, with its parts and pages")
	flags.StringVar(&options.Collection, "collection", "", "export only the collection `ID`, with all that is in it")
	flags.BoolVar(&options.PreservationOnly, "preservation-only", false, "leave out the files that are not for preservation")
	flags.BoolVar(&options.Raw, "raw", false, "do not guard cells that a spreadsheet would run as formulas")
	return command
}

func runExport(command *cobra.Command, format export.Format, input, out string, options export.Options) (err error) {
	log := command.ErrOrStderr()
	options.Day, err = build.Today()
	if err != nil {
		return failure{err}
	}
	options.Now = time.Now()
	content, found := build.Load(input)
	if found.Failed() {
		report.Text(log, found, build.Dir(input), report.Folded)
		fmt.Fprintf(log, "Not exported: %s.\n", report.Tally(found))
		return errReported
	}
	selection, err := export.Select(content.Catalog, content.Settings, options)
	if err != nil {
		return err
	}
	writing, err := export.Write(command.Context(), selection, format, out, closedFolders(content, input), readBack)
	if err != nil {
		return failure{err}
	}
	found.Add(writing...)
	report.Text(log, found, build.Dir(input), report.Folded)
	tally := selection.Tally()
	fmt.Fprintf(log, "Exported %s to %s: %s.\n", report.Counts(
		report.Count(len(selection.Works), "work"), report.Some(tally.Pages, "page"),
		report.Some(len(selection.Collections), "collection"), report.Count(tally.Files, "file"),
	), out, report.Tally(found))
	return nil
}

// readBack is the [export.Loader] of every format.
func readBack(dir string) (*catalog.Catalog, finding.List) {
	content, found := build.Load(dir)
	if content == nil {
		return nil, found
	}
	return content.Catalog, found
}

// closedFolders returns where an export may not go. Where the content is one
// file, the folder beside it is free, but for what a build would publish as it is.
func closedFolders(content *build.Content, input string) []string {
	inputs := content.Inputs()
	if build.Dir(input) == input {
		return inputs
	}
	return append(inputs[1:], filepath.Join(inputs[0], folder.Static), filepath.Join(inputs[0], folder.Docs))
}
