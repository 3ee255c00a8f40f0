// Package build is the pipeline, and nothing else:
//
//	read -> link -> check -> withhold -> derive media -> generate -> write
//
// Each stage returns values and findings. The site changes only at the very
// end, and only if the findings allow.
package build

import (
	"context"
	"sync"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media"
	"github.com/sammelband/sammelband/internal/output"
)

// Options say what to build, and how.
type Options struct {
	Input     string // the content: a folder, or one file
	Output    string
	BaseURL   string // over that of the settings
	Strict    bool   // warnings are errors
	KeepGoing bool   // errors withhold what they touch, and the rest is published
	Verify    bool   // read every tile that earlier builds made, and compare every other file
	Shard     media.Shard
	Loaded    func(records int)     // told how many works and pages were read; may be nil
	Progress  func(done, total int) // of deriving media; may be nil

	// Draft is offered the pages that an edit changes, before the files of the
	// whole site are made. The build may still fail. It may be nil.
	Draft func(*output.Draft)
}

// A Result says how a build or a check went.
type Result struct {
	Findings finding.List // sorted
	Content  *Content     // nil if it could not be read

	// These are nil if the run ended before anything was withheld.
	Public *access.Public
	Report *access.Report

	// A check that has come so far leaves what a build would have made.
	Site   *generators.Site
	DryRun *output.DryRun

	Pictures    int
	Published   bool // the site was brought up to date
	Changes     output.Changes
	NewlyPublic NewlyPublic
}

// A Builder builds one site, once or again and again. It holds the site's lock
// from its first build until it is closed. It is not safe for concurrent use.
type Builder struct {
	Options
	deriver *media.Deriver
	site    *output.Site
	program digest.Sum
	watched bool        // it has been asked to rebuild, and so keeps a checkpoint
	last    *checkpoint // nil unless the site is as the last run left it
}

// New returns a Builder, which must be closed.
func New(o Options) *Builder {
	return &Builder{Options: o, deriver: media.NewDeriver(), program: programDigest()}
}

// Close unlocks the site.
func (b *Builder) Close() {
	b.deriver.Close()
	if b.site != nil {
		b.site.Close()
	}
}

// Build brings the site up to date with the content. The error is the
// context's; every other problem is a finding.
func (b *Builder) Build(ctx context.Context) (*Result, error) {
	r := &run{Builder: b}
	if b.last != nil {
		r.before = b.last.run.salt()
	}
	b.last = nil
	var opening sync.WaitGroup
	var found finding.List
	open := sync.OnceFunc(func() {
		if b.site == nil {
			b.site, found = output.Open(b.Output, b.Verify)
		}
	})
	// Looking over a large site takes as long as reading its content. A new
	// one is not started until the content is known to be sound.
	if output.Exists(b.Output) {
		opening.Go(open)
	}
	ready := r.prepare() && r.proceed() && r.apart()
	opening.Wait()
	if ready {
		open()
	}
	r.note(found...)
	if ready && b.site != nil && r.proceed() {
		r.write(ctx)
	}
	return r.finish(), ctx.Err()
}

// Check reports what a build would, as far as that can be known without making
// any file. It goes on past errors, so as to find them all.
func (b *Builder) Check(ctx context.Context) (*Result, error) {
	r := &run{Builder: b, checking: true}
	if r.prepare() {
		if dryRun := output.NewDryRun(r.today); r.derive(ctx, dryRun) {
			r.runPhases(r.phases(dryRun), dryRun)
			r.Site, r.DryRun = r.known, dryRun
		}
	}
	return r.finish(), ctx.Err()
}
