// Package discovery lets aggregators follow a purely static site, by IIIF Change
// Discovery and by ResourceSync. Neither tells of deletions, since that would
// name what has been withheld: what is no longer listed is gone.
package discovery

import (
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// A change is the latest to one work.
type change struct {
	slug string
	day  string
}

// Generate is the [generators.Generator] of the activity stream and the resource list.
func Generate(site *generators.Site, out output.Sink) finding.List {
	if len(site.Works()) == 0 {
		return nil
	}
	s := site.Settings
	shared := digest.Of(string(site.Base), s.Language, cmp.Or(s.Provider.Name, s.Title), s.Provider.URL, s.Provider.Logo)
	changes := make([]change, len(site.Works()))
	var b digest.Builder
	for i, work := range site.Works() {
		// A manifest shows more than an OAI record, and so has a date of its own.
		changes[i] = change{work.Slug, out.Datestamp("\x00manifest "+work.ID, b.Add(shared, site.Key(&work.Item)).Sum())}
	}
	putResourceSync(site, out, changes)
	putActivities(site, out, slices.SortedStableFunc(slices.Values(changes), func(a, b change) int { return cmp.Compare(a.day, b.day) }))
	return nil
}

func keyOf(changes []change, pieces int) digest.Sum {
	var b digest.Builder
	for _, c := range changes {
		b.Text(c.slug, c.day)
	}
	return b.Int(pieces).Sum()
}
