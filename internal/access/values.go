package access

import (
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
)

// copyFields returns the fields that are shown and those that are harvested,
// and whether the first is all that the item has.
func (j *Judge) copyFields(item *catalog.Item, around surroundings) (shown, harvested catalog.Fields, whole bool) {
	harvested, whole = make(catalog.Fields, 0, len(item.Fields)), true
	for i, field := range item.Fields {
		if j.Field(field.Property).Closed() {
			whole = false
			continue
		}
		values, reason := j.copyValues(item, field, around)
		if !slices.Equal(values, field.Values) {
			whole, j.trimmed[&item.Fields[i]] = false, values
			j.report.add(Withheld{What: Value, Record: item.ID, Name: called(field.Property), Place: item.Origin, Reason: reason})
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
func (j *Judge) copyValues(item *catalog.Item, field catalog.Field, around surroundings) (values []catalog.Value, reason string) {
	switch {
	case field.Term == catalog.TableOfContents:
		return j.closeUp(field, around.members), "it lists a withheld record"
	case field.Term != catalog.Transcript:
		return j.mentions.remove(field), "it names a withheld record or file"
	case around.partial:
		return nil, "it may hold the words of a page or part that is withheld"
	case len(item.FileSets) > 0 && !slices.ContainsFunc(slices.Collect(item.Files()), func(f *catalog.File) bool { return !j.files[f].Closed() }):
		return nil, "it holds the words of files that are all withheld"
	}
	return field.Values, ""
}

// Values returns what may be seen of a field of a public record in the full
// catalog, and whether that is less than it holds.
func (j *Judge) Values(field *catalog.Field) (values []catalog.Value, trimmed bool) {
	values, trimmed = j.trimmed[field]
	if trimmed {
		return values, true
	}
	return field.Values, false
}
