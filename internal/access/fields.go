package access

import (
	"regexp"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/nearest"
	"github.com/sammelband/sammelband/internal/settings"
)

var (
	// staffField is raised when a field that will be published has a name that suggests staff use.
	staffField = finding.Warning("staff-field", "name it under fields.hide or fields.show in site.yaml")

	// unmatchedHide is raised when fields.hide names a field that no record has, which may be a slip that hides nothing.
	unmatchedHide = finding.Warning("unmatched-hide", "spell it as its column or label is, or remove it")
)

var staffWord = regexp.MustCompile(`(?i)\b(staff|private|internal|admin(istrative|istration)?)(notes?|only)?\b`)

// A fieldFilter takes out of each item the fields and values that are not public.
type fieldFilter struct {
	hidden    map[*catalog.Property]bool
	unmatched bool // fields.hide names something that was not read as a field
	mentions  mentions
}

func (d *door) newFieldFilter(full *catalog.Catalog, names settings.Fields) *fieldFilter {
	filter := &fieldFilter{hidden: map[*catalog.Property]bool{}, mentions: d.newMentions(full)}
	var properties []*catalog.Property
	warned := map[*catalog.Property]bool{}
	for item := range full.Items() {
		for _, field := range item.Fields {
			hidden, seen := filter.hidden[field.Property]
			if !seen {
				hidden = d.judgeProperty(field.Property, item, names)
				filter.hidden[field.Property] = hidden
				properties = append(properties, field.Property)
			}
			if !hidden && !warned[field.Property] && d.open(item) {
				warned[field.Property] = true
				d.checkStaffUse(field.Property, item, names)
			}
		}
	}
	for _, name := range names.Hide {
		if !slices.ContainsFunc(properties, func(p *catalog.Property) bool { return p.Named(name) }) {
			filter.unmatched = true
			d.reportUnmatched(name, properties, names.Place)
		}
	}
	return filter
}

// judgeProperty reports whether a property is hidden from every output.
func (d *door) judgeProperty(p *catalog.Property, first *catalog.Item, names settings.Fields) bool {
	entry := Withheld{What: Field, Name: p.Name, Place: finding.Place{File: first.Origin.File}}
	switch {
	case slices.ContainsFunc(names.Hide, p.Named):
		entry.Reason = "fields.hide names it"
	case p.Exposure == catalog.Hidden:
		entry.Reason = "its source or dictionary marks it as hidden"
	case p.Exposure == catalog.HarvestOnly:
		entry.Reason = "its dictionary hides it, so only harvesters get it"
		d.report.add(entry)
		return false
	default:
		return false
	}
	d.report.add(entry)
	return true
}

func (d *door) checkStaffUse(p *catalog.Property, item *catalog.Item, names settings.Fields) {
	words := p.Label + " " + catalog.Label(p.Name)
	if staffWord.MatchString(words) && !slices.ContainsFunc(names.Show, p.Named) {
		d.found.Add(staffField.At(item.Origin, "the field %q is published, though its name suggests that it is for staff", p.Name).In(p.Name))
	}
}

func (d *door) reportUnmatched(name string, properties []*catalog.Property, place finding.Place) {
	var known []string
	for _, p := range properties {
		known = append(known, p.Name)
	}
	// A column that is empty in every row is no field, so without a likely
	// slip there is nothing to warn of.
	if meant := nearest.Of(name, known); meant != "" {
		d.found.Add(unmatchedHide.At(place, "no record has a field %q to hide, and %q is published", name, meant).In(name))
	}
}

// apply returns the fields that are shown and those that are harvested, and
// whether the first is all that the item has.
func (f *fieldFilter) apply(item *catalog.Item, around surroundings) (shown, harvested catalog.Fields, whole bool) {
	harvested, whole = make(catalog.Fields, 0, len(item.Fields)), true
	for _, field := range item.Fields {
		values, changed := f.mentions.remove(field, around)
		if f.hidden[field.Property] || len(values) == 0 {
			whole = false
			continue
		}
		whole = whole && !changed
		harvested = append(harvested, catalog.Field{Property: field.Property, Values: values})
	}
	harvestOnly := func(field catalog.Field) bool { return field.Exposure != catalog.Shown }
	if !slices.ContainsFunc(harvested, harvestOnly) {
		return harvested, harvested, whole
	}
	return slices.DeleteFunc(slices.Clone(harvested), harvestOnly), harvested, false
}
