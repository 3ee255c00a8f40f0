package build

import (
	"context"
	"errors"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/pages"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/theme"
)

var (
	// defaultBaseURL is raised when nothing says where the site will be published.
	defaultBaseURL = finding.Notice("default-base-url", "set base_url in site.yaml, or pass --base-url, before you publish")

	// withheldFile is raised when a file under docs, static or templates is one that a record restricts, or is a link to one that may be. It is not used.
	withheldFile = finding.Warning("withheld-file", "move it out of that folder")
)

// A run is one pass through the pipeline. A stage that can leave the next
// with nothing to work on reports whether it has not.
type run struct {
	*Builder
	Result
	theme    *theme.Theme
	known    *generators.Site
	checking bool
	drafted  bool
	before   digest.Sum // the salt of the site as this process last left it, or zero
	today    string     // as a datestamp
	day      string     // on which embargoes were judged
}

func (r *run) note(found ...finding.Finding) {
	if r.Strict {
		finding.List(found).Strict()
	}
	r.Findings.Add(found...)
}

// fail notes an error that ends the run, unless it is the run's interruption.
func (r *run) fail(err error) {
	if !errors.Is(err, context.Canceled) {
		r.note(output.Failure(r.Output, err))
	}
}

// proceed reports whether the findings so far let the site be changed.
func (r *run) proceed() bool { return r.KeepGoing || !r.Findings.Failed() }

func (r *run) finish() *Result {
	r.Findings = r.Findings.Sorted()
	return &r.Result
}

func (r *run) load() bool {
	var err error
	if r.today, err = Today(); err != nil {
		r.note(settings.Invalid.From(finding.Place{}, err))
		return false
	}
	r.day = localDay()
	content, found := Load(r.Input)
	r.note(found...)
	r.Content = content
	if content == nil {
		return false
	}
	if r.Loaded != nil {
		records := 0
		for _, work := range content.Catalog.Works {
			records += 1 + len(work.Pages)
		}
		r.Loaded(records)
	}
	content.complete(r.BaseURL)
	if !content.addressed && !r.checking {
		r.note(defaultBaseURL.At(finding.Place{}, "manifests and records will point to %s", settings.DefaultBaseURL))
	}
	return true
}

func (r *run) withhold() {
	content := r.Content
	var found finding.List
	r.Public, r.Report, found = content.Rules.Withhold(content.Catalog)
	r.note(found...)
	content.Catalog = nil // no later stage may see it, and it is a fifth of the heap
}

// prepare runs the stages that need no site.
func (r *run) prepare() bool {
	if !r.load() {
		return false
	}
	r.withhold()
	return r.loadTheme()
}

func (r *run) apart() bool {
	found := output.Apart(r.Output, r.Content.Inputs()...)
	r.note(found...)
	return len(found) == 0
}

// salt sums up what every generated file depends on.
func (r *run) salt() digest.Sum {
	var b digest.Builder
	return b.Add(r.program, r.Content.settingsDigest(), r.theme.Digest()).Sum()
}

func (r *run) write(ctx context.Context) {
	update, err := r.site.Begin(ctx, r.salt(), r.today)
	if err != nil {
		r.fail(err)
		return
	}
	if !r.derive(ctx, update) {
		update.Discard()
		return
	}
	r.offerDraft(update)
	phases := r.phases(update)
	r.runPhases(phases[:1], update)
	var middle *checkpoint
	if r.watched {
		middle = &checkpoint{run: *r, checkpoint: update.Checkpoint()}
		middle.run.Findings = slices.Clone(r.Findings)
	}
	r.runPhases(phases[1:], update)
	r.commit(update, middle)
}

// offerDraft adds the pages ahead of their phase. A new theme or new settings
// change what pages link to as well.
func (r *run) offerDraft(update *output.Update) {
	if r.Draft == nil || r.before != r.salt() {
		return
	}
	r.note(pages.Generate(r.known, update)...)
	r.drafted = true
	if draft := update.Draft(); draft != nil && r.proceed() {
		r.Draft(draft)
	}
}

// pages is their generator, unless they have been drafted.
func (r *run) pages(site *generators.Site, sink output.Sink) finding.List {
	if r.drafted {
		return nil
	}
	return pages.Generate(site, sink)
}

// commit ends an update, and remembers its checkpoint if the site now holds it.
func (r *run) commit(update *output.Update, middle *checkpoint) {
	r.last = nil
	if !r.proceed() {
		update.Discard()
		return
	}
	commit := update.Commit
	if r.Shard.Count > 0 {
		commit, middle = update.CommitBundles, nil
	}
	newSite := !output.Published(r.Output)
	var err error
	if r.Changes, err = commit(); err != nil {
		r.fail(err)
		return
	}
	r.Published, r.last = true, middle
	r.Findings.Add(r.Changes.Warnings...) // not by note, since they come too late to be errors
	if r.Shard.Count == 0 {
		r.NewlyPublic = newlyPublic(r.Output, r.Report.Published, newSite)
	}
}

func (r *run) runPhases(phases [][]generators.Generator, sink output.Sink) {
	for _, phase := range phases {
		r.note(together(phase...)(r.known, sink)...)
	}
}
