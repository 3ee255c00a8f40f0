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
	for _, c := range j.full.Collections {
		j.judgeAlone(&c.Item, false)
	}
	for _, w := range j.full.Works {
		j.judgeAlone(&w.Item, len(w.Parents) == 0)
		for _, page := range w.Pages {
			j.judgeAlone(&page.Item, false)
		}
	}
	// What is withheld in doubt may in turn be what another record meant.
	j.inherit()
	for j.suspect() {
		j.inherit()
	}
	j.reportSuspicions()
	if j.closedByDefault() {
		j.closeUnstated()
	}
	for item := range j.full.Items() {
		if v := j.verdicts[item]; v.Closed() {
			j.report.add(Withheld{What: Record, Record: item.ID, Place: item.Origin, Reason: v.Reason})
		}
	}
	for _, w := range j.full.Works {
		if j.open(&w.Item) && j.allWithheld(w.Parents) {
			j.found.Add(openPart.At(w.Origin, "%q is published, though %q, which it is a part of, is withheld", w.ID, w.Parents[0].ID).For(w.ID))
		}
	}
}

func (j *Judge) allWithheld(works []*catalog.Work) bool {
	return len(works) > 0 && !slices.ContainsFunc(works, func(w *catalog.Work) bool { return j.open(&w.Item) })
}

// judgeAlone goes by what a record itself says, and by the table that it is in.
func (j *Judge) judgeAlone(item *catalog.Item, topLevel bool) {
	v, rule := j.evidence(item.Access)
	field, t := "", j.table(item)
	unstated := t != nil && v.Visibility == ""
	if !v.Closed() {
		var signed Verdict
		signed, field = j.signed(item)
		if !signed.Closed() && unstated && topLevel {
			signed, field = j.unticked(item, t)
		}
		v, rule = v.and(signed), restrictingField
	}
	if v.Doubt {
		j.found.Add(rule.At(item.Origin, "%q is withheld because %s", item.ID, v.Reason).For(item.ID).In(field))
	} else if unstated && !v.Closed() {
		v = v.and(j.doubtTable(t))
	}
	if v != (Verdict{}) {
		j.own[item] = v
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
		book := fromHolders([]Verdict{j.verdicts[&w.Item]}, "its book is withheld")
		for _, page := range w.Pages {
			v := j.own[&page.Item].and(book)
			if withheld[page.ID] {
				v = v.or(closed("it is withheld as a work"))
			}
			j.verdicts[&page.Item] = v
		}
	}
}

func (j *Judge) judgeCollection(c *catalog.Collection) Verdict {
	v, judged := j.verdicts[&c.Item]
	if !judged {
		holders := verdictsOn(c.Parents, j.judgeCollection)
		v = j.own[&c.Item].and(j.suspects[&c.Item].unless(holders, fromHolders(holders, allCollections)))
		j.verdicts[&c.Item] = v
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
		parents := verdictsOn(w.Parents, j.judgeWork)
		v = v.and(j.suspects[&w.Item].unless(parents, fromHolders(parents, "all the compounds that it is a part of are withheld")))
	}
	v = v.and(fromHolders(verdictsOn(w.Collections, j.judgeCollection), allCollections))
	j.verdicts[&w.Item] = v
	return v
}

func verdictsOn[T any](holders []T, judge func(T) Verdict) []Verdict {
	verdicts := make([]Verdict, len(holders))
	for i, holder := range holders {
		verdicts[i] = judge(holder)
	}
	return verdicts
}

// fromHolders returns what a record has from those that hold it. Terms that
// they all have alike are handed down with their dates; where they differ, only
// today's verdict is.
func fromHolders(holders []Verdict, reason string) Verdict {
	if len(holders) == 0 {
		return Verdict{}
	}
	var first Terms
	alike, allClosed := true, true
	for i, holder := range holders {
		terms := Verdict{}.and(holder).Terms // that a holder is open is not handed down
		if i == 0 {
			first = terms
		}
		alike, allClosed = alike && terms == first, allClosed && holder.Closed()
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
	vouched := map[*catalog.Item]bool{}
	var vouch func(item *catalog.Item)
	members := map[*catalog.Item][]*catalog.Item{}
	for _, c := range j.full.Collections {
		members[&c.Item] = held(c)
	}
	for _, w := range j.full.Works {
		members[&w.Item] = w.Members()
	}
	vouch = func(item *catalog.Item) {
		if !vouched[item] && j.open(item) {
			vouched[item] = true
			for _, member := range members[item] {
				vouch(member)
			}
		}
	}
	for item := range j.full.Items() {
		if j.own[item].Visibility == Open || item.Access.Policy != "" { // any other policy has closed it
			vouch(item)
		}
	}
	unstated := closed("nothing says that it is open, and default_visibility is %s", j.settings.DefaultVisibility)
	for _, c := range j.full.Collections {
		if !vouched[&c.Item] && !c.Implied() {
			j.verdicts[&c.Item] = j.verdicts[&c.Item].or(unstated)
		}
	}
	for _, w := range j.full.Works {
		if vouched[&w.Item] {
			continue
		}
		j.verdicts[&w.Item] = j.verdicts[&w.Item].or(unstated)
		for _, page := range w.Pages {
			j.verdicts[&page.Item] = j.verdicts[&page.Item].or(unstated)
		}
	}
}
