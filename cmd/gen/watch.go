package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sammelband/sammelband/internal/base/progress"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/serve"
)

const pollUsage = "look for changes by scanning, as network and shared folders need"

// A vigil builds a site again and again, and says how each build went.
type vigil struct {
	*serve.Keeper
	options  build.Options
	stderr   io.Writer
	meter    *progress.Meter
	announce func(*build.Result)
	said     *string // the findings of the last build; nil before the first
}

func newVigil(stderr io.Writer, options build.Options, poll bool) *vigil {
	meter := progress.New(stderr)
	options.Progress = meter.Update
	keeper := serve.NewKeeper(options, poll, func(err error) {
		fmt.Fprintf(stderr, "The system cannot report changes (%v), so gen will scan for them.\n", err)
	})
	return &vigil{Keeper: keeper, options: options, stderr: stderr, meter: meter, announce: func(*build.Result) {}}
}

// build says nothing when there is no news. Otherwise a log that is kept among
// the content would cause build after build.
func (v *vigil) build(ctx context.Context) error {
	start := time.Now()
	result, err := v.Build(ctx)
	v.meter.Clear()
	if err != nil {
		return err
	}
	v.announce(result)
	var text strings.Builder
	report.Text(&text, result.Findings, build.Dir(v.options.Input), report.Folded)
	if v.said == nil || *v.said != text.String() || result.Changes.Written+result.Changes.Removed > 0 {
		fmt.Fprint(v.stderr, &text)
		summarise(v.stderr, result, v.options, time.Since(start))
	}
	v.said = new(text.String())
	if slices.ContainsFunc(result.Findings, refusesOutput) {
		return errReported
	}
	return nil
}

// refusesOutput reports whether a finding says that the output folder is not
// ours to use, which no edit of the content would mend.
func refusesOutput(f finding.Finding) bool {
	return slices.Contains([]string{"foreign-folder", "site-busy", "newer-state"}, f.Code)
}

// keep builds after each change, until the context ends.
func (v *vigil) keep(ctx context.Context) error {
	fmt.Fprintf(v.stderr, "Watching %s. Press Ctrl-C to stop.\n", v.options.Input)
	for {
		if err := v.Wait(ctx); err != nil {
			return err
		}
		if err := v.build(ctx); err != nil {
			return err
		}
	}
}

func buildAndWatch(command *cobra.Command, options build.Options, poll bool) error {
	v := newVigil(command.ErrOrStderr(), options, poll)
	defer v.Close()
	err := v.build(command.Context())
	if err == nil {
		err = v.keep(command.Context())
	}
	return unlessStopped(err)
}

// unlessStopped is for the commands whose ordinary end is Ctrl-C.
func unlessStopped(err error) error {
	if errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}
