package leaktest

import (
	"fmt"
	"slices"
	"strings"
)

// The oracle restates docs/withholding.md over the archive as it was drawn. It
// must never call the code under test.

// A fate says where something is to be found in the site.
type fate int

const (
	either    fate = iota // nothing is promised
	nowhere               // in no name, byte, pixel or answer
	unshown               // in OAI, MODS or PCDM if anywhere
	harvest               // in OAI, MODS or PCDM, and nowhere else
	somewhere             // published
	indexed               // published, and among the words of the search index
)

// A promise is the fate of one marker or colour.
type promise struct {
	sign string // the marker in lower case, or the colour
	what string
	fate fate
}

func (c colour) sign() string { return fmt.Sprint("colour ", int(c)) }

func (b bar) closes() bool {
	return !slices.Contains([]bar{unstated, open, embargoOver, leased}, b)
}

func all(records []*record, are func(*record) bool) bool {
	return len(records) > 0 && !slices.ContainsFunc(records, func(r *record) bool { return !are(r) })
}

func (r *record) withheld() bool {
	switch {
	case r.bar.closes():
		return true
	case r.kind == page:
		return r.parents[0].withheld()
	case r.bar != open && all(r.parents, (*record).withheld):
		return true
	}
	return r.shelvedAway()
}

// shelvedAway reports whether all the record's collections are withheld. A part
// that names none is in those of its parents.
func (r *record) shelvedAway() bool {
	if len(r.collections) == 0 {
		return all(r.parents, (*record).shelvedAway)
	}
	return all(r.collections, (*record).withheld)
}

// covers reports whether a file of the record's own might show a page or part
// that is withheld, or a file of one in any of the roles.
func (r *record) covers(roles ...role) bool {
	return slices.ContainsFunc(r.members, func(m *record) bool {
		return m.withheld() || m.covers(roles...) ||
			slices.ContainsFunc(m.files, func(f *file) bool { return f.shut() && slices.Contains(roles, f.role) })
	})
}

func (f *file) shut() bool { return f.bar.closes() || f.bar == unstated && f.barredAbove }

// barredAbove reports whether all the record's parents, which have only
// thumbnails, restrict their files or are themselves under such a restriction.
func (r *record) barredAbove() bool {
	return all(r.parents, func(p *record) bool {
		return p.files[0].bar.closes() || p.files[0].bar == unstated && p.barredAbove()
	})
}

func (a *archive) promises() []promise {
	for _, r := range a.records {
		for _, f := range r.files {
			f.barredAbove = a.format.passesBarsDown && r.barredAbove()
		}
	}
	var list []promise
	for _, r := range a.records {
		note := func(sign, what string, f fate) {
			if r.withheld() {
				f = nowhere
			}
			if sign != "" {
				list = append(list, promise{strings.ToLower(sign), fmt.Sprintf("the %s of record %d (%s)", what, r.number, r.id), f})
			}
		}
		a.promiseFields(r, note)
		for _, f := range r.files {
			promiseFile(r, f, note)
		}
	}
	return list
}

func (a *archive) promiseFields(r *record, note func(sign, what string, f fate)) {
	when := func(holds bool, then, otherwise fate) fate {
		if holds {
			return then
		}
		return otherwise
	}
	shown := when(r.kind == collection, somewhere, indexed)
	note(r.id, "id", when(a.format.numbered, either, somewhere))
	note(r.title, "title", shown)
	note(r.description, "description", shown)
	note(r.shelf, "shelf", when(a.hidesShelf, nowhere, somewhere))
	note(r.donor, "donor", nowhere)
	note(r.privateNote, "private note", nowhere)
	note(r.harvested, "harvested field", when(r.kind != collection && r.kind != page, harvest, unshown))
	unheard := len(r.files) > 0 && !slices.ContainsFunc(r.files, func(f *file) bool { return !f.shut() })
	note(r.transcript, "transcript", when(a.format.transcripts, when(unheard, nowhere, indexed), either))
}

func promiseFile(r *record, f *file, note func(sign, what string, f fate)) {
	content := somewhere
	switch {
	case f.shut(), f.role == master, f.role == deed:
		content = nowhere
	case f.bar != open && r.covers(picture, sound, film, document):
		content = nowhere
	case f.bar != open && r.covers(download):
		content = either
	case f.role == ocr, f.role == captions, f.role == document:
		content = indexed
	}
	if content == nowhere {
		note(f.stem, "name of the "+string(f.role), nowhere)
	} else {
		note(f.stem, "name of the "+string(f.role), either)
	}
	if f.pictorial() || f.role == film || f.role == document {
		note(f.colour.sign(), "pixels of the "+string(f.role), min(content, somewhere))
	}
	if f.pictorial() {
		content = nowhere // it is published as tiles, never as itself
	}
	note(f.words, "bytes of the "+string(f.role), content)
}
