// Package discovery lets aggregators follow a purely static site, by IIIF Change
// Discovery and by ResourceSync. They tell of what has gone only if the site has
// a list of deletions, since otherwise nothing that is withheld may be named.
package discovery

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/standard/deletion"
)

// A change is the latest to one file.
type change struct {
	path           string
	day            string
	manifest, gone bool
	movedTo        string // the path of what took the place of a manifest that has gone, if anything did
}

// descriptions returns the paths of those of a work, which lead to its media. The manifest is first.
func descriptions(slug string) []string {
	return []string{address.Manifest(slug), address.WorkPCDM(slug), address.MODS(slug)}
}

// Generate is the [generators.Generator] of the activity stream and the resource
// lists. It dates files by their bytes, so it runs after those that make them.
func Generate(site *generators.Site, out output.Sink) finding.List {
	gone := removed(site, out)
	changes := slices.Grow(gone, 3*len(site.Works()))
	for _, work := range site.Works() {
		paths := descriptions(work.Slug)
		for i, day := range out.FileDatestamps("\x00manifest "+work.ID, paths...) {
			changes = append(changes, change{path: paths[i], day: day, manifest: i == 0})
		}
	}
	if len(changes) == 0 {
		return nil
	}
	putActivities(site, out, oldestFirst(changes, func(c change) bool { return c.manifest }))
	lists := []list{resourceList(changes[len(gone):], changes)}
	if site.Settings.OAI.Deletions {
		lists = append(lists, changeList(oldestFirst(changes, func(change) bool { return true })))
	}
	putResourceSync(site, out, lists)
	return nil
}

func byDay(a, b change) int { return cmp.Compare(a.day, b.day) }

func oldestFirst(changes []change, keep func(change) bool) []change {
	var kept []change
	for _, c := range changes {
		if keep(c) {
			kept = append(kept, c)
		}
	}
	slices.SortStableFunc(kept, byDay)
	return kept
}

// removed returns the changes to the works that have left the site.
func removed(site *generators.Site, out output.Sink) []change {
	var notices []deletion.Notice
	data, err := out.Read(address.Deletions)
	if !site.Settings.OAI.Deletions || err != nil || json.Unmarshal(data, &notices) != nil {
		return nil
	}
	successors := map[string]string{} // by slug; a work is its own, under an id that differs in case
	for _, work := range slices.Backward(site.Works()) {
		for _, id := range work.FormerIDs {
			successors[catalog.Slug(id)] = work.Slug
		}
	}
	for _, work := range site.Works() {
		successors[work.Slug] = work.Slug
	}
	days := map[string]string{}
	for _, notice := range notices {
		if slug := catalog.Slug(notice.ID); notice.Deleted != "" && successors[slug] != slug {
			days[slug] = max(days[slug], notice.Deleted)
		}
	}
	var list []change
	for _, slug := range slices.Sorted(maps.Keys(days)) {
		for i, path := range descriptions(slug) {
			c := change{path: path, day: days[slug], manifest: i == 0, gone: true}
			if c.manifest && successors[slug] != "" {
				c.movedTo = address.Manifest(successors[slug])
			}
			list = append(list, c)
		}
	}
	return list
}

func keyOf(changes []change, more ...string) digest.Sum {
	var b digest.Builder
	for _, c := range changes {
		b.Text(c.path, c.day, c.movedTo).Bool(c.gone)
	}
	return b.Text(more...).Sum()
}
