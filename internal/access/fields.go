package access

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// staffField is raised when a field that will be published has a name that suggests staff use.
	staffField = finding.Warning("staff-field", "name it under fields.hide or fields.show in site.yaml")

	// unmatchedHide is raised when fields.hide names a field that no record has, which may be a slip that hides nothing.
	unmatchedHide = finding.Warning("unmatched-hide", "spell it as its column or label is, or remove it")

	// idleHide is raised when fields.hide names a field that is like none that any record has. It may only be empty in every record.
	idleHide = finding.Notice("idle-hide", "if the export calls it something else, use that name")
)

// nicknameLength is how much of a field's name CONTENTdm keeps as its nickname.
const nicknameLength = 6

var staffWord = regexp.MustCompile(`(?i)\b(staff|private|internal|admin(istrative|istration)?)(notes?|only)?\b`)

// A fieldFilter takes out of each item the fields and values that are not public.
type fieldFilter struct {
	hidden    map[*catalog.Property]bool
	unmatched bool // fields.hide names something that was not read as a field
}

func (d *door) newFieldFilter(full *catalog.Catalog) fieldFilter {
	filter := fieldFilter{hidden: map[*catalog.Property]bool{}}
	var properties []*catalog.Property
	warned := map[*catalog.Property]bool{}
	for item := range full.Items() {
		for _, field := range item.Fields {
			hidden, seen := filter.hidden[field.Property]
			if !seen {
				hidden = d.judgeProperty(field.Property, item)
				filter.hidden[field.Property] = hidden
				properties = append(properties, field.Property)
			}
			if !hidden && !warned[field.Property] && d.open(item) {
				warned[field.Property] = true
				d.checkStaffUse(field.Property, item)
			}
		}
	}
	for _, name := range d.names.Hide {
		if !slices.ContainsFunc(properties, func(p *catalog.Property) bool { return p.Named(name) }) {
			filter.unmatched = true
			d.reportUnmatched(name, properties)
		}
	}
	return filter
}

// judgeProperty reports whether a property is hidden from every output.
func (d *door) judgeProperty(p *catalog.Property, first *catalog.Item) bool {
	entry := Withheld{What: Field, Name: called(p), Place: finding.Place{File: first.Origin.File}}
	switch {
	case slices.ContainsFunc(d.names.Hide, p.Named):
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

// called returns a name for a property that tells it from others. The notes of
// MODS all have one name, and differ in their labels.
func called(p *catalog.Property) string {
	if len(p.Aliases) > 0 && spelling.Key(p.Label) != spelling.Key(p.Name) {
		return p.Label
	}
	return p.Name
}

func (d *door) checkStaffUse(p *catalog.Property, item *catalog.Item) {
	words := p.Label + " " + catalog.Label(p.Name)
	if staffWord.MatchString(words) && !slices.ContainsFunc(d.names.Show, p.Named) {
		d.found.Add(staffField.At(item.Origin, "the field %q is published, though its name suggests that it is for staff", called(p)).In(p.Name))
	}
}

func (d *door) reportUnmatched(name string, properties []*catalog.Property) {
	var known []string
	meant := ""
	for _, p := range properties {
		known = append(known, p.Name, p.Label)
		if key := spelling.Key(p.Name); len(key) == nicknameLength && strings.HasPrefix(spelling.Key(name), key) {
			meant = p.Name
		}
	}
	if meant = cmp.Or(spelling.Nearest(name, known), meant); meant != "" {
		d.found.Add(unmatchedHide.At(d.names.Place, "no record has a field %q to hide, and %q is published", name, meant).In(name))
	} else {
		d.found.Add(idleHide.At(d.names.Place, "no record has a field %q to hide", name).In(name))
	}
}

// copyFields returns the fields that are shown and those that are harvested,
// and whether the first is all that the item has.
func (d *door) copyFields(item *catalog.Item, around surroundings) (shown, harvested catalog.Fields, whole bool) {
	harvested, whole = make(catalog.Fields, 0, len(item.Fields)), true
	for _, field := range item.Fields {
		if d.fields.hidden[field.Property] {
			whole = false
			continue
		}
		values, reason := d.copyValues(item, field, around)
		if !slices.Equal(values, field.Values) {
			whole = false
			d.report.add(Withheld{What: Value, Record: item.ID, Name: called(field.Property), Place: item.Origin, Reason: reason})
		}
		if len(values) > 0 {
			harvested = append(harvested, catalog.Field{Property: field.Property, Values: values})
		}
	}
	harvestOnly := func(field catalog.Field) bool { return field.Exposure != catalog.Shown }
	if !slices.ContainsFunc(harvested, harvestOnly) {
		return harvested, harvested, whole
	}
	return slices.DeleteFunc(slices.Clone(harvested), harvestOnly), harvested, false
}

// copyValues returns the public values of a field, and why any others are not.
func (d *door) copyValues(item *catalog.Item, field catalog.Field, around surroundings) (values []catalog.Value, reason string) {
	switch {
	case field.Term == catalog.TableOfContents:
		return d.closeUp(field, around.members), "it lists a withheld record"
	case field.Term != catalog.Transcript:
		return d.mentions.remove(field), "it names a withheld record or file"
	case around.partial:
		return nil, "it may hold the words of a page or part that is withheld"
	case allClosed(slices.Collect(item.Files()), func(f *catalog.File) string { return d.shut[f] }):
		return nil, "it holds the words of files that are all withheld"
	}
	return field.Values, ""
}
