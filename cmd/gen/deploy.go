package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/progress"
	"github.com/sammelband/sammelband/internal/deploy"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/output"
)

type deployFlags struct {
	site, endpoint             string
	dryRun, overwrite, restore bool
}

func deployCommand() *cobra.Command {
	var flags deployFlags
	command := &cobra.Command{
		Use:   "deploy s3://BUCKET[/PREFIX]",
		Short: "Put the built site in an S3-compatible bucket",
		Long: `Deploy makes a bucket hold the site that gen build made. It removes what has been
withdrawn, sends what has changed, and leaves alone what it did not put there.

The keys come from AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and AWS_SESSION_TOKEN,
or from ~/.aws/credentials. AWS_REGION gives the region.`,
		Example: `  gen build && gen deploy s3://archive
  gen deploy s3://archive/letters --endpoint https://s3.example.org --dry-run
  gen deploy s3://archive --restore && gen build && gen deploy s3://archive`,
		Args:              atMost(1),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(command *cobra.Command, args []string) error {
			switch {
			case len(args) == 0:
				return errors.New("name the bucket, as s3://BUCKET or s3://BUCKET/PREFIX")
			case flags.site == "":
				return errors.New("-o needs the name of a folder")
			case flags.endpoint == "" && command.Flags().Changed("endpoint"): // as from a variable that is not set
				return errors.New("--endpoint needs a URL")
			}
			target, err := deploy.ParseTarget(args[0], flags.endpoint)
			if err != nil {
				return err
			}
			do := runDeploy
			if flags.restore {
				do = runRestore
			}
			if err := do(command, target, flags); err != nil {
				return failure{err}
			}
			return nil
		},
	}
	set := command.Flags()
	set.StringVarP(&flags.site, "output", "o", "site", "the folder `SITE` that gen build wrote")
	set.StringVar(&flags.endpoint, "endpoint", "", "the `URL` of the service, if it is not Amazon S3")
	set.BoolVar(&flags.dryRun, "dry-run", false, "list the changes, and make none")
	set.BoolVar(&flags.overwrite, "overwrite", false, "replace keys at the site's paths that gen did not put there")
	set.BoolVar(&flags.restore, "restore", false, "send nothing, but fetch the bucket's datestamps for the next build")
	command.MarkFlagsMutuallyExclusive("restore", "dry-run")
	command.MarkFlagsMutuallyExclusive("restore", "overwrite")
	cobra.CheckErr(command.MarkFlagDirname("output"))
	return command
}

func runDeploy(command *cobra.Command, target deploy.Target, flags deployFlags) error {
	ctx, out, log, start := command.Context(), command.OutOrStdout(), command.ErrOrStderr(), time.Now()
	site, err := output.OpenFinished(flags.site)
	if err != nil {
		return err
	}
	defer site.Close()
	bucket, err := deploy.Connect(target)
	if err != nil {
		return err
	}
	plan, err := deploy.NewPlan(ctx, site, bucket)
	if err != nil {
		return err
	}
	if flags.dryRun {
		listChanges(out, plan)
	}
	report.Text(log, plan.Advice(ctx, site.Base), "", report.Unfolded)
	if len(plan.Taken) > 0 && !flags.overwrite {
		return fmt.Errorf("the site would replace %s in %s that gen did not put there, such as %q; deploy under a prefix, or pass --overwrite",
			report.Count(len(plan.Taken), "key"), target, plan.Taken[0])
	}
	sent := fmt.Sprintf("%s (%s)", report.Count(len(plan.Send), "file"), humanize.Bytes(uint64(plan.Bytes())))
	if flags.dryRun {
		fmt.Fprintf(log, "A deploy to %s would send %s, remove %d and leave %d unchanged.\n", target, sent, len(plan.Remove), plan.Kept)
	} else {
		if err := apply(ctx, plan, log); err != nil {
			return err
		}
		fmt.Fprintf(log, "Deployed %s to %s in %.2f s: %s sent, %d removed, %d unchanged.\n",
			flags.site, target, time.Since(start).Seconds(), sent, len(plan.Remove), plan.Kept)
	}
	advisePurge(log, plan.Purge(site.Base), site.Base)
	return nil
}

func apply(ctx context.Context, plan *deploy.Plan, log io.Writer) error {
	meter := progress.New(log)
	meter.Label = "Sending"
	defer meter.Clear()
	return plan.Apply(ctx, meter.Update)
}

func listChanges(w io.Writer, plan *deploy.Plan) {
	for _, path := range plan.Remove {
		fmt.Fprintln(w, "remove ", path)
	}
	for _, f := range plan.Send {
		if f.Replaces {
			fmt.Fprintln(w, "replace", f.Path)
		} else {
			fmt.Fprintln(w, "add    ", f.Path)
		}
	}
}

func advisePurge(w io.Writer, paths []string, base address.Base) {
	const most = 100 // beyond which purging everything is less work
	if len(paths) > most {
		paths = []string{base.Rooted(address.Home) + "*"}
	}
	if len(paths) > 0 {
		fmt.Fprintln(w, "A CDN may go on serving what is withdrawn. If you have one, purge these paths after the deploy:")
	}
	for _, path := range paths {
		fmt.Fprintln(w, " ", path)
	}
}

func runRestore(command *cobra.Command, target deploy.Target, flags deployFlags) error {
	bucket, err := deploy.Connect(target)
	if err != nil {
		return err
	}
	switch restored, err := deploy.Restore(command.Context(), bucket, flags.site); {
	case err != nil:
		return err
	case restored:
		fmt.Fprintf(command.ErrOrStderr(), "Restored the datestamps of %s to %s; gen build will keep them.\n", target, flags.site)
	default:
		fmt.Fprintf(command.ErrOrStderr(), "Nothing to restore: no site has been deployed to %s.\n", target)
	}
	return nil
}
