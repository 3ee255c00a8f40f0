// Package deletions publishes, under oai.deletions, which works have left the
// site or a set. It learns of a work only while that work is public, so it
// cannot name one that never was.
package deletions

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"maps"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/standard/deletion"
)

// A history is what the site's state holds of one work. Later releases must read it.
type history struct {
	ID      string            `json:"id"`
	Sets    []string          `json:"sets,omitempty"` // that it is in
	Left    map[string]string `json:"left,omitempty"`
	Deleted string            `json:"deleted,omitempty"`
	Preview bool              `json:"preview,omitempty"` // it has been built only for localhost, or a private network
}

// move puts the work in just these sets.
func (h *history) move(sets []string, today string) {
	left := map[string]string{}
	maps.Copy(left, h.Left)
	for _, set := range h.Sets {
		left[set] = today
	}
	for _, set := range sets {
		delete(left, set)
	}
	h.Sets, h.Left = sets, left
}

// Generate is the [generators.Generator] of the list of deletions.
func Generate(site *generators.Site, out output.Sink) finding.List {
	if !site.Settings.OAI.Deletions {
		return nil
	}
	past, preview := out.Past(), !site.Base.Public()
	known := recall(past)
	next := make(map[string]history, len(known))
	for _, work := range site.Works() {
		h, seen := known[work.ID]
		if !seen || h.Preview && !preview {
			h = history{ID: work.ID, Preview: preview}
		}
		h.Deleted = ""
		h.move(setsOf(work), past.Today)
		next[h.ID] = h
	}
	for id, h := range known {
		if _, public := next[id]; public || h.Preview && !preview {
			continue
		}
		if h.Deleted == "" {
			h.Deleted = past.Today
			h.move(nil, past.Today)
		}
		next[id] = h
	}

	notices := []deletion.Notice{}
	for _, id := range slices.Sorted(maps.Keys(next)) {
		h := next[id]
		line, _ := json.Marshal(h) // it is all text
		out.Remember(id, string(line))
		if h.Deleted != "" || len(h.Left) > 0 {
			notices = append(notices, deletion.Notice{
				ID: id, Identifier: address.OAIIdentifier(site.Settings.OAI.Namespace, id), Deleted: h.Deleted, Left: h.Left,
			})
		}
	}
	out.Put(address.Deletions, digest.Sum{}, func(w *bytes.Buffer) error { return jsonw.Encode(w, notices) })
	return nil
}

// setsOf returns the slugs of a work's collections, and of all those above them.
func setsOf(work *catalog.Work) []string {
	var sets []string
	for above := slices.Clone(work.Collections); len(above) > 0; above = above[1:] {
		if c := above[0]; !slices.Contains(sets, c.Slug) {
			sets, above = append(sets, c.Slug), append(above, c.Parents...)
		}
	}
	slices.Sort(sets)
	return sets
}

// recall returns the history of each work, by id.
func recall(past output.Past) map[string]history {
	if len(past.History) == 0 {
		return published(past.Site)
	}
	known := make(map[string]history, len(past.History))
	for _, line := range past.History {
		var h history
		if json.Unmarshal([]byte(line), &h) == nil {
			known[h.ID] = h
		}
	}
	return known
}

// published starts a history from a site that was built without one, so that
// the build which turns deletions on can also be the one that withdraws a work.
func published(site fs.FS) map[string]history {
	var works []struct {
		ID          string
		Collections []string
	}
	base, built := address.BaseOf(site)
	data, err := fs.ReadFile(site, address.WorksJSON)
	if !built || err != nil || json.Unmarshal(data, &works) != nil {
		return nil
	}
	known := make(map[string]history, len(works))
	for _, work := range works {
		h := history{ID: work.ID, Preview: !base.Public()}
		for _, id := range work.Collections {
			h.Sets = append(h.Sets, catalog.Slug(id))
		}
		known[work.ID] = h
	}
	return known
}
