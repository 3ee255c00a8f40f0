package main

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/deploy/hosts"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/standard/dpla"
)

type checkFlags struct {
	format   string
	host     string
	all      bool
	withheld bool
	public   bool
	dpla     bool
}

func checkCommand() *cobra.Command {
	var options build.Options
	var flags checkFlags
	formats := []string{"text", "json", "csv"}
	command := &cobra.Command{
		Use:   "check [CONTENT]",
		Short: "Report the problems in the content, and write nothing",
		Example: `  gen check
  gen check --public
  gen check --withheld
  gen check --dpla
  gen check --host cloudflare
  gen check export.xml --format csv > worklist.csv`,
		Args: atMost(1),
		RunE: func(command *cobra.Command, args []string) error {
			if !slices.Contains(formats, flags.format) {
				return fmt.Errorf("--format cannot be %q: choose text, json or csv", flags.format)
			}
			if _, known := hosts.Known[flags.host]; !known && command.Flags().Changed("host") {
				return fmt.Errorf("--host cannot be %q: choose cloudflare, github or netlify", flags.host)
			}
			options.Input = contentArgument(args)
			return check(command, options, flags)
		},
	}
	command.Flags().StringVar(&flags.format, "format", "text", "print the report as `text`, json or csv")
	command.Flags().BoolVar(&options.Strict, "strict", false, "treat warnings as errors")
	command.Flags().BoolVar(&flags.all, "all", false, "list every finding, without folding repeats")
	command.Flags().BoolVar(&flags.withheld, "withheld", false, "also list what is withheld from the site, and why")
	command.Flags().BoolVar(&flags.public, "public", false, "also show the sources, collections and fields that a build would publish")
	command.Flags().BoolVar(&flags.dpla, "dpla", false, "also report what a DPLA hub would reject")
	command.Flags().StringVar(&flags.host, "host", "", "also estimate the site's size, and hold it against `HOST`: cloudflare, github or netlify")
	cobra.CheckErr(command.RegisterFlagCompletionFunc("host", cobra.FixedCompletions(slices.Sorted(maps.Keys(hosts.Known)), cobra.ShellCompDirectiveNoFileComp)))
	cobra.CheckErr(command.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
	return command
}

func check(command *cobra.Command, options build.Options, flags checkFlags) error {
	builder := build.New(options)
	defer builder.Close()
	result, err := builder.Check(command.Context())
	if err != nil {
		return err
	}
	if flags.dpla && result.Public != nil {
		rejected := dpla.Check(result.Public.Works(), result.Content.Settings)
		if options.Strict {
			rejected.Strict()
		}
		result.Findings = append(result.Findings, rejected...).Sorted()
	}
	var fit string
	if flags.host != "" && result.Site != nil && !result.Findings.Failed() { // what an error touches would not be counted
		fit, err = checkHost(result, hosts.Known[flags.host])
		if err != nil {
			return failure{err}
		}
	}
	if flags.withheld && result.Report != nil {
		result.Findings.Add(result.Report.Findings()...)
	}
	if flags.public && flags.format != "text" && result.Report != nil {
		result.Findings.Add(result.Report.Published.Findings()...)
	}
	out, dir := command.OutOrStdout(), build.Dir(options.Input)
	switch flags.format {
	case "json":
		err = report.JSON(out, result.Findings, dir)
	case "csv":
		err = report.CSV(out, result.Findings, dir)
	default:
		printCheck(out, result, dir, flags)
		fmt.Fprint(out, fit)
	}
	switch {
	case err != nil:
		return failure{err}
	case result.Findings.Failed():
		return errReported
	}
	return nil
}

// checkHost adds to the findings the limits that the site would pass, and returns a line on its size.
func checkHost(result *build.Result, host hosts.Host) (string, error) {
	sizes, err := result.DryRun.Sizes()
	if err != nil {
		return "", err
	}
	site := hosts.NewSite(result.Site, sizes)
	found, verdict := host.Check(site), "fits"
	if len(found) > 0 {
		verdict = "does not fit"
	}
	result.Findings.Add(slices.Concat(found, site.Omissions())...)
	return fmt.Sprintf("The site would have %s. It %s %s.\n", site.Estimate(), verdict, host.Name), nil
}

func printCheck(w io.Writer, result *build.Result, dir string, flags checkFlags) {
	detail := report.Folded
	if flags.all || flags.withheld {
		detail = report.Unfolded
	}
	report.Text(w, result.Findings, dir, detail)
	if result.Public != nil && len(result.Content.Completeness()) > 0 {
		for _, table := range result.Content.Completeness() {
			table.Print(w)
		}
		fmt.Fprintln(w)
	}
	if flags.public && result.Report != nil {
		result.Report.Published.Print(w)
	}
	// What an error touches counts as withheld, so the counts would mislead.
	if result.Public == nil || result.Findings.Failed() {
		fmt.Fprintf(w, "Checked: %s.\n", report.Tally(result.Findings))
		return
	}
	fmt.Fprintf(w, "Checked %s: %s.\n", holdings(result), report.Tally(result.Findings))
	switch withheld := withholdings(result.Report); {
	case withheld != "" && flags.withheld:
		fmt.Fprintf(w, "A build withholds %s.\n", withheld)
	case withheld != "":
		fmt.Fprintf(w, "A build withholds %s; gen check --withheld says why.\n", withheld)
	}
}
