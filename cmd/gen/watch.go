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

// A watchLoop builds a site again and again, and says how each build went.
type watchLoop struct {
	*serve.Rebuilder
	options  build.Options
	stderr   io.Writer
	meter    *progress.Meter
	announce func(*build.Result)
	printed  *string // the findings of the last build; nil before the first
}

func newWatchLoop(stderr io.Writer, options build.Options, poll bool) *watchLoop {
	meter := progress.New(stderr)
	options.Progress = meter.Update
	rebuilder := serve.NewRebuilder(options, poll, func(err error) {
		fmt.Fprintf(stderr, "The system cannot report changes (%v), so gen will scan for them.\n", err)
	})
	return &watchLoop{Rebuilder: rebuilder, options: options, stderr: stderr, meter: meter, announce: func(*build.Result) {}}
}

// build says nothing when nothing has changed. Otherwise a log that is kept among
// the content would cause build after build.
func (l *watchLoop) build(ctx context.Context) error {
	start := time.Now()
	result, err := l.Build(ctx)
	l.meter.Clear()
	if err != nil {
		return err
	}
	l.announce(result)
	var text strings.Builder
	report.Text(&text, result.Findings, build.Dir(l.options.Input), report.Folded)
	if l.printed == nil || *l.printed != text.String() || result.Changes.Written+result.Changes.Removed > 0 {
		fmt.Fprint(l.stderr, &text)
		summarise(l.stderr, result, l.options, time.Since(start))
	}
	l.printed = new(text.String())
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

// run builds after each change, until the context ends.
func (l *watchLoop) run(ctx context.Context) error {
	fmt.Fprintf(l.stderr, "Watching %s. Press Ctrl-C to stop.\n", l.options.Input)
	for {
		if err := l.Wait(ctx); err != nil {
			return err
		}
		if err := l.build(ctx); err != nil {
			return err
		}
	}
}

func buildAndWatch(command *cobra.Command, options build.Options, poll bool) error {
	l := newWatchLoop(command.ErrOrStderr(), options, poll)
	defer l.Close()
	err := l.build(command.Context())
	if err == nil {
		err = l.run(command.Context())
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
