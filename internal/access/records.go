package access

import (
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// openPart is raised when a part is published because its own visibility is open, though all its compounds are withheld.
var openPart = finding.Notice("open-part", "to withhold it with them, leave its visibility empty")

// judgeRecords decides on every collection, work and page: first on each by
// itself, and then on what holds it, or may have been meant to.
func (j *Judge) judgeRecords() {
	signals := j.signals()
	for _, r := range j.records {
		j.judgeAlone(r, signals[r])
	}
	// What is withheld in doubt may in turn be what another record meant.
	j.inherit()
	for j.suspect() {
		j.inherit()
	}
	if word := j.settings.DefaultVisibility; word != "" && !openWord(word) {
		j.closeUnstated()
	}
	for _, r := range j.records {
		if v := j.Item(r.Item); v.Closed() {
			j.report.add(Withheld{What: Record, Record: r.ID, Place: r.Origin, Reason: v.Reason})
		} else if r.work != nil && j.allWithheld(r.work.Parents) {
			j.found.Add(openPart.At(r.Origin, "%q is published, though %q, which it is a part of, is withheld", r.ID, r.work.Parents[0].ID).For(r.ID))
		}
	}
}

func (j *Judge) allWithheld(works []*catalog.Work) bool {
	return len(works) > 0 && !slices.ContainsFunc(works, j.openWork)
}

// judgeAlone goes by what a record itself says, and by the table that it is in.
func (j *Judge) judgeAlone(r *record, s signal) {
	v, rule := j.evidence(r.Access)
	field, unstated := "", r.table != nil && v.Visibility == ""
	if !v.Closed() {
		if !s.Closed() && unstated && r.work != nil && len(r.work.Parents) == 0 {
			s = unticked(r)
		}
		v, rule, field = v.and(s.Verdict), restrictingField, s.field
	}
	if v.Doubt {
		j.found.Add(because(rule, r, v).In(field))
	} else if unstated && !v.Closed() {
		v = v.and(r.table.doubt())
	}
	keep(j.own, r.Item, v)
}

// because returns the warning that a record is withheld in doubt.
func because(rule finding.Rule, r *record, v Verdict) finding.Finding {
	return rule.At(r.Origin, "%q is withheld because %s", r.ID, v.Reason).For(r.ID)
}

// keep notes a verdict, unless it is zero.
func keep[K comparable](verdicts map[K]Verdict, key K, v Verdict) {
	if v != (Verdict{}) {
		verdicts[key] = v
	}
}

// inherit hands restrictions down from collections, compounds and books.
func (j *Judge) inherit() {
	j.verdicts = map[*catalog.Item]Verdict{}
	if len(j.own) == 0 {
		return
	}
	for _, c := range j.full.Collections {
		j.judgeCollection(c)
	}
	withheld := map[string]bool{} // ids of works, one of which may be a page too
	for _, w := range j.full.Works {
		if j.judgeWork(w).Closed() {
			withheld[w.ID] = true
		}
	}
	for _, w := range j.full.Works {
		book := fromHolders([]*catalog.Item{&w.Item}, j.Item, "its book is withheld")
		for _, page := range w.Pages {
			v := j.own[&page.Item].and(book)
			if withheld[page.ID] {
				v = v.or(closed("it is withheld as a work"))
			}
			keep(j.verdicts, &page.Item, v)
		}
	}
}

func (j *Judge) judgeCollection(c *catalog.Collection) Verdict {
	v, judged := j.verdicts[&c.Item]
	if !judged {
		v = j.own[&c.Item].and(fromHolders(c.Parents, j.judgeCollection, allCollections))
		j.verdicts[&c.Item] = v // even if it is zero, since many ask
	}
	return v
}

const allCollections = "all the collections that it is in are withheld"

func (j *Judge) judgeWork(w *catalog.Work) Verdict {
	v, judged := j.verdicts[&w.Item]
	if judged {
		return v
	}
	v = j.own[&w.Item]
	if v.Visibility == "" {
		v = v.and(fromHolders(w.Parents, j.judgeWork, "all the compounds that it is a part of are withheld"))
	}
	v = v.and(fromHolders(w.Collections, j.judgeCollection, allCollections))
	keep(j.verdicts, &w.Item, v)
	return v
}

// fromHolders returns what a record has from those that hold it. Terms that
// they all have alike are handed down with their dates; where they differ, only
// today's verdict is.
func fromHolders[T any](holders []T, judge func(T) Verdict, reason string) Verdict {
	if len(holders) == 0 {
		return Verdict{}
	}
	var first Terms
	alike, allClosed := true, true
	for i, holder := range holders {
		terms := Verdict{}.and(judge(holder)).Terms // that a holder is open is not handed down
		if i == 0 {
			first = terms
		}
		alike, allClosed = alike && terms == first, allClosed && terms.Closed()
	}
	switch {
	case alike && allClosed:
		return Verdict{Terms: first, Reason: reason}
	case alike:
		return Verdict{Terms: first}
	case allClosed:
		return closed("%s", reason)
	}
	return Verdict{}
}

// closeUnstated withholds every record that neither says that it is open, nor
// is held by a published one that does.
func (j *Judge) closeUnstated() {
	stated := func(item *catalog.Item) bool {
		return j.own[item].Visibility == Open || item.Access.Policy != "" // any other policy has closed it
	}
	var inOpen func(*catalog.Collection) bool
	inOpen = func(c *catalog.Collection) bool {
		return j.open(&c.Item) && (stated(&c.Item) || slices.ContainsFunc(c.Parents, inOpen))
	}
	var vouched func(*catalog.Work) bool
	vouched = func(w *catalog.Work) bool {
		return j.open(&w.Item) && (stated(&w.Item) || slices.ContainsFunc(w.Parents, vouched) || slices.ContainsFunc(w.Collections, inOpen))
	}
	unstated := closed("nothing says that it is open, and default_visibility is %s", j.settings.DefaultVisibility)
	var open bool // a page goes by its book, which is the last work before it
	for _, r := range j.records {
		if r.collection != nil {
			open = r.collection.Implied() || inOpen(r.collection)
		} else if r.work != nil {
			open = vouched(r.work)
		}
		if !open {
			j.verdicts[r.Item] = j.Item(r.Item).or(unstated)
		}
	}
}
