package access

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// staffField is raised when a field that will be published has a name that suggests staff use.
	staffField = finding.Warning("staff-field", "name it under fields.hide or fields.show in site.yaml")

	// unmatchedHide is raised when fields.hide names a field that a source lacks, and the source has one that is nearly called that. That field is withheld.
	unmatchedHide = finding.Warning("unmatched-hide", "name it under fields.hide or fields.show in site.yaml")

	// hiddenColumn is raised when a column is hidden in its workbook, and site.yaml does not say whether its field is. It is withheld.
	hiddenColumn = finding.Warning("hidden-column", "name it under fields.hide or fields.show in site.yaml")

	// flaggedField is raised when a column such as "Name visible" says no to a column of names. The names are withheld, and their records are not.
	flaggedField = finding.Warning("flagged-field", "name it under fields.hide, or empty the cells that may not be seen and name both fields under fields.show in site.yaml")

	// idleHide is raised when fields.hide or fields.only names a field that is like none that any record has. It may only be empty in every record.
	idleHide = finding.Notice("idle-hide", "if the export calls it something else, use that name")
)

// fieldStated returns the verdict on what the settings and the source say of a field.
func (r *Rules) fieldStated(p *catalog.Property) Verdict {
	switch names := r.settings.Fields; {
	case slices.ContainsFunc(names.Hide, p.Named):
		return closed("fields.hide names it")
	case p.Unread:
		return closed("gen does not read it, and so cannot tell what it is")
	case p.Exposure == catalog.Hidden:
		return closed("its source or dictionary marks it as hidden")
	case names.Only != nil && !slices.ContainsFunc(names.Only, p.Named):
		return closed("fields.only does not name it")
	}
	return Verdict{}
}

// judgeFields decides which fields are nowhere in the site.
func (j *Judge) judgeFields() {
	for _, c := range j.columns {
		if c.records[0].Source != nil { // an implied collection has only what settings say
			keep(j.fields, c.Property, j.fieldStated(c.Property))
		}
	}
	for _, name := range j.settings.Fields.Hide {
		j.hideNear(name)
	}
	for _, name := range j.settings.Fields.Only {
		if !slices.ContainsFunc(j.columns, func(c *column) bool { return c.Named(name) }) {
			j.found.Add(idleHide.At(j.settings.Fields.Place, "no record has a field %q to publish", name).In(name))
		}
	}
	for _, c := range j.columns {
		if c.Unseen && j.undoubted(c) {
			j.fields[c.Property] = doubted("it is hidden in its workbook")
			j.found.Add(hiddenColumn.At(c.heading(), "the column %q is hidden in the workbook, so it is withheld", c.Name).In(c.Name))
		}
		if named := c.governed(); named != nil && j.undoubted(named) && !j.shows(c.Property) && c.refuses() {
			j.fields[named.Property] = doubted("the field %q says who may see it", c.Name)
			j.found.Add(flaggedField.At(c.heading(), "the field %q is withheld, since %q says that it is not always to be seen", named.Name, c.Name).In(named.Name))
		}
	}
}

// undoubted reports whether a field is neither withheld already, nor vouched for.
func (j *Judge) undoubted(c *column) bool {
	return !j.Field(c.Property).Closed() && !j.shows(c.Property)
}

// reportFields notes those that are withheld, and warns of those that may have been meant to be, once the records are judged.
func (j *Judge) reportFields() {
	for _, c := range j.columns {
		reason := j.Field(c.Property).Reason
		if reason == "" && c.Exposure == catalog.HarvestOnly {
			reason = "its dictionary hides it, so only harvesters get it"
		}
		if reason != "" {
			j.report.add(Withheld{What: Field, Name: called(c.Property), Place: finding.Place{File: c.records[0].Origin.File}, Reason: reason})
		}
		if !j.undoubted(c) || !staffHeading.MatchString(plainly(c.Label+" "+c.Name)) || slices.ContainsFunc(j.settings.Fields.Only, c.Named) {
			continue
		}
		if i := slices.IndexFunc(c.records, func(r *record) bool { return j.open(r.Item) }); i >= 0 {
			j.found.Add(staffField.At(c.records[i].Origin, "the field %q is published, though its name suggests that it is for staff", called(c.Property)).In(c.Name))
		}
	}
}

// heading returns where a column is headed, or else first filled.
func (c *column) heading() finding.Place {
	if t := c.records[0].table; t != nil {
		return t.Place
	}
	return c.records[0].Origin
}

// hideNear doubts the fields that a name under fields.hide nearly matches, in
// the sources where it matches none.
func (j *Judge) hideNear(name string) {
	matched := map[*catalog.Source]bool{}
	for _, c := range j.columns {
		if c.Named(name) {
			matched[c.records[0].Source] = true
		}
	}
	j.unsure = j.unsure || len(matched) == 0
	idle := len(matched) == 0
	for _, c := range j.columns {
		source := c.records[0].Source
		if source == nil || matched[source] || !j.undoubted(c) || !nearlyNames(name, c.Property) {
			continue
		}
		j.fields[c.Property], idle = doubted("%q under fields.hide may mean it", name), false
		j.found.Add(unmatchedHide.At(c.heading(), "the field %q is withheld, since %q under fields.hide may mean it", called(c.Property), name).In(c.Name))
	}
	if idle {
		j.found.Add(idleHide.At(j.settings.Fields.Place, "no record has a field %q to hide", name).In(name))
	}
}

// nicknameLength is how much of a field's name CONTENTdm keeps as its nickname.
const nicknameLength = 6

// nearlyNames reports whether a name is a slip for a field's, a part of it, or,
// for a field of no standard meaning, a longer form of it.
func nearlyNames(name string, p *catalog.Property) bool {
	if key := spelling.Key(p.Name); len(key) == nicknameLength && p.Term == "" && strings.HasPrefix(spelling.Key(name), key) {
		return true
	}
	typed := spelling.Words(name)
	return slices.ContainsFunc([]string{p.Name, p.Label}, func(other string) bool {
		own := spelling.Words(other)
		return spelling.Near(typed, own) || among(typed, own) || p.Term == "" && among(own, typed) ||
			len(typed) > 1 && strings.HasPrefix(spelling.Key(other), spelling.Key(name))
	})
}

// among reports whether there are some words, and each is nearly one of the others.
func among(some, others []string) bool {
	return len(some) > 0 && !slices.ContainsFunc(some, func(word string) bool {
		return !slices.ContainsFunc(others, func(other string) bool {
			return spelling.Near([]string{word}, []string{other}) && word[0] == other[0]
		})
	})
}

// called returns a name for a property that tells it from others. The notes of
// MODS all have one name, and differ in their labels.
func called(p *catalog.Property) string {
	if len(p.Aliases) > 0 && spelling.Key(p.Label) != spelling.Key(p.Name) {
		return p.Label
	}
	return p.Name
}
