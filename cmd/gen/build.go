package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/sammelband/sammelband/internal/base/progress"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/media"
	"github.com/sammelband/sammelband/internal/settings"
)

func buildCommand() *cobra.Command {
	var options build.Options
	var shard string
	var watching, poll bool
	command := &cobra.Command{
		Use:   "build [CONTENT]",
		Short: "Build the site",
		Long: `Build makes a site from CONTENT, a folder (by default "content") or one file.
Only what has changed is made again. If the content has errors, the site is left as it was.`,
		Example: `  gen build
  gen build export.xml -o /var/www/letters --base-url https://example.org/letters
  gen build --watch
  gen build --shard 2/8 -o shard-2`,
		Args: atMost(1),
		RunE: func(command *cobra.Command, args []string) (err error) {
			if err := completeOptions(&options, args); err != nil {
				return err
			}
			if command.Flags().Changed("shard") {
				if options.Shard, err = media.ParseShard(shard); err != nil {
					return fmt.Errorf("--shard cannot be %q: %w", shard, err)
				}
			}
			switch {
			case watching:
				return buildAndWatch(command, options, poll)
			case poll:
				return errors.New("--poll goes with --watch")
			}
			result, err := buildOnce(command, options)
			if err == nil && result.Findings.Failed() {
				return errReported
			}
			return err
		},
	}
	addSiteFlags(command, &options)
	command.Flags().StringVar(&shard, "shard", "", "make only share `I/N` of the tiles, OCR and web copies, and nothing else")
	command.Flags().BoolVar(&options.Verify, "verify", false, "read every file in the site, and make again what is not as it should be")
	command.Flags().BoolVar(&watching, "watch", false, "build again whenever the content changes, until Ctrl-C")
	command.Flags().BoolVar(&poll, "poll", false, pollUsage)
	command.MarkFlagsMutuallyExclusive("watch", "shard")
	return command
}

// addSiteFlags adds the flags of the commands that write a site.
func addSiteFlags(command *cobra.Command, options *build.Options) {
	flags := command.Flags()
	flags.StringVarP(&options.Output, "output", "o", "site", "the folder `DIR` to write the site to")
	flags.StringVar(&options.BaseURL, "base-url", "", "the `URL` that the site will have, over base_url in site.yaml")
	flags.BoolVar(&options.Strict, "strict", false, "treat warnings as errors")
	flags.BoolVar(&options.KeepGoing, "keep-going", false, "publish all that is sound in spite of errors")
	cobra.CheckErr(command.MarkFlagDirname("output"))
	cobra.CheckErr(command.RegisterFlagCompletionFunc("base-url", cobra.NoFileCompletions))
}

// completeOptions adds the content to the site flags, and checks them.
func completeOptions(options *build.Options, args []string) error {
	options.Input, options.Loaded = contentArgument(args), fitHeap
	if options.Output == "" {
		return errors.New("-o needs the name of a folder")
	}
	if err := settings.CheckBaseURL(options.BaseURL); err != nil && options.BaseURL != "" {
		return fmt.Errorf("--base-url cannot be %q: %w", options.BaseURL, err)
	}
	return nil
}

// buildOnce builds the site, says how that went, and unlocks it.
func buildOnce(command *cobra.Command, options build.Options) (*build.Result, error) {
	start, meter := time.Now(), progress.New(command.ErrOrStderr())
	options.Progress = meter.Update
	builder := build.New(options)
	defer builder.Close()
	result, err := builder.Build(command.Context())
	meter.Clear()
	if err != nil {
		return nil, err
	}
	report.Text(command.ErrOrStderr(), result.Findings, build.Dir(options.Input), report.Folded)
	summarise(command.ErrOrStderr(), result, options, time.Since(start))
	return result, nil
}
