package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/output"
)

// summarise ends a build's output with what became of the site.
func summarise(w io.Writer, result *build.Result, options build.Options, took time.Duration) {
	tally := report.Tally(result.Findings)
	switch {
	case !result.Published && result.Changes.Written+result.Changes.Removed > 0:
		fmt.Fprintf(w, "Not built: %s. The site in %s may be part old and part new, until a build succeeds.\n", tally, options.Output)
	case !result.Published && output.Published(options.Output):
		fmt.Fprintf(w, "Not built: %s. The site in %s is left as it was, and may still hold what has since been restricted.\n", tally, options.Output)
	case !result.Published:
		fmt.Fprintf(w, "Not built: %s.\n", tally)
	case options.Shard.Count > 0:
		fmt.Fprintf(w, "Built shard %d/%d, %s, in %s in %.2f s: %s.\n", options.Shard.Index, options.Shard.Count,
			report.Count(result.Pictures, "image"), options.Output, took.Seconds(), tally)
	default:
		fmt.Fprintf(w, "Built %s in %.2f s: %s; %d written, %d removed; %s.\n",
			options.Output, took.Seconds(), holdings(result), result.Changes.Written, result.Changes.Removed, tally)
		if withheld := withholdings(result.Report); withheld != "" {
			fmt.Fprintf(w, "Withheld %s; gen check --withheld says why.\n", withheld)
		}
		announce(w, result.NewlyPublic)
	}
}

// announce names what is public for the first time.
func announce(w io.Writer, fresh build.NewlyPublic) {
	const mostNamed = 12
	for _, group := range []struct {
		noun  string
		names []string
	}{{"source", fresh.Sources}, {"collection", fresh.Collections}, {"field", fresh.Fields}} {
		if len(group.names) == 0 {
			continue
		}
		var quoted []string
		for _, name := range group.names[:min(len(group.names), mostNamed)] {
			quoted = append(quoted, strconv.Quote(name))
		}
		if len(group.names) > mostNamed {
			quoted = append(quoted, "and more that gen check --public lists")
		}
		fmt.Fprintf(w, "Public for the first time, %s: %s.\n", report.Count(len(group.names), group.noun), strings.Join(quoted, ", "))
	}
}

func holdings(result *build.Result) string {
	pages := 0
	for _, work := range result.Public.Works() {
		pages += len(work.Pages)
	}
	return report.Counts(
		report.Count(len(result.Public.Works()), "work"), report.Some(pages, "page"),
		report.Some(len(result.Public.Collections()), "collection"), report.Some(result.Pictures, "image"),
		report.Some(result.Content.Dictionaries(), "dictionary"),
	)
}

func withholdings(r *access.Report) string {
	return report.Counts(
		report.Some(r.Count(access.Record), "record"), report.Some(r.Count(access.File), "file"), report.Some(r.Count(access.Field), "field"),
	)
}
