package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/progress"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/pull"
)

func pullCommand() *cobra.Command {
	var options pull.Options
	var files bool
	command := &cobra.Command{
		Use:   "pull URL | --files [CONTENT]",
		Short: "Copy a collection out of the system that holds it",
		Long: `Pull copies a public collection, records and files, into a folder that gen build reads.
URL is a CONTENTdm collection or site as your browser shows it, an OAI-PMH endpoint, or an
IIIF collection or manifest. Run it again to resume, or to fetch what has changed.

With --files it copies the files that CONTENT names on other hosts, and those of a
CONTENTdm export. Builds then use the copies.`,
		Example: `  gen pull https://cdm00000.contentdm.oclc.org/digital/collection/letters
  gen pull https://example.org/oai --set maps -o content/maps
  gen pull https://example.org/iiif/collection.json --no-files
  gen pull --files`,
		Args: atMost(1),
		RunE: func(command *cobra.Command, args []string) error {
			link, err := pullArgument(args, files)
			if err != nil {
				return err
			}
			options.Content = contentArgument(nil)
			if files {
				options.Content = contentArgument(args)
			}
			return runPull(command, link, options)
		},
	}
	flags := command.Flags()
	flags.StringVarP(&options.Dir, "output", "o", "", "the folder `DIR` to pull into (default a new one in content)")
	flags.StringVar(&options.Set, "set", "", "pull only the OAI-PMH set or CONTENTdm collection `NAME`")
	flags.BoolVar(&options.NoFiles, "no-files", false, "pull only the records, and leave the files where they are")
	flags.BoolVar(&files, "files", false, "copy the files that the content names on other hosts")
	flags.StringArrayVar(&options.Web.Named, "allow-host", nil, "fetch from `HOST` though it is on a private network; may be repeated")
	for _, other := range []string{"output", "set", "no-files"} {
		command.MarkFlagsMutuallyExclusive("files", other)
	}
	cobra.CheckErr(command.MarkFlagDirname("output"))
	return command
}

// pullArgument returns the address to pull, which is "" under --files.
func pullArgument(args []string, files bool) (string, error) {
	switch {
	case files && len(args) > 0 && address.Remote(args[0]):
		return "", errors.New("--files takes a folder of content; to pull an address with its files, leave it out")
	case files:
		return "", nil
	case len(args) == 0:
		return "", errors.New("give the address to pull, or --files")
	}
	if err := pull.CheckAddress(args[0]); err != nil {
		return "", fmt.Errorf("the address cannot be pulled: %w", err)
	}
	return args[0], nil
}

func runPull(command *cobra.Command, link string, options pull.Options) (err error) {
	w, start := command.ErrOrStderr(), time.Now()
	meter := progress.New(w)
	meter.Label, options.Progress = "Pulling", meter.Update
	options.Web.UserAgent, options.Web.Pause = "Sammelband/"+productVersion()+" (gen pull)", time.Second
	var result *pull.Result
	if link == "" {
		result, err = pull.Files(command.Context(), options)
	} else {
		result, err = pull.Address(command.Context(), link, options)
	}
	meter.Clear()
	if result != nil {
		report.Text(w, result.Findings, result.Dir, report.Folded)
	}
	if result != nil && !errors.Is(err, pull.ErrContent) {
		summarisePull(w, result, time.Since(start))
	}
	switch {
	case err != nil:
		return failure{err}
	case result.Findings.Failed():
		return errReported
	}
	return nil
}

// productVersion is the version without the brackets that a User-Agent keeps for comments.
func productVersion() string { return strings.Trim(version(), "()") }

// summarisePull ends a pull's output with what came and what failed.
func summarisePull(w io.Writer, result *pull.Result, took time.Duration) {
	came := report.Counts(report.Some(result.Records, "record"), report.Some(result.Files, "file"))
	if came == "" {
		came = "nothing new"
	} else {
		came += fmt.Sprintf(" (%.1f MB)", float64(result.Bytes)/1e6)
	}
	fmt.Fprintf(w, "Pulled into %s in %.1f s: %s; %d unchanged, %d removed, %d failed.\n",
		result.Dir, took.Seconds(), came, result.Unchanged, result.Removed, result.Findings.Count(finding.SeverityError))
}
