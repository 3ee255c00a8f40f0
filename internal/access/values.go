package access

import (
	"slices"

	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// withheldFormerID is raised when a public record's former_id is the id of a withheld record. Its old address would name that record, so it is not kept.
var withheldFormerID = finding.Warning("withheld-former-id", "remove it from former_id, or give the withheld record another id")

var mayTell = closed("it may hold a field or a record that is withheld")

// judgeDescriptions takes from the public records the values and the files of
// metadata that tell of something withheld, and reports what each record loses.
func (j *Judge) judgeDescriptions() {
	j.mentions = j.newMentions()
	public := filter(j.records, func(r *record) bool { return j.open(r.Item) && (r.collection == nil || j.shown(r.collection)) })
	j.report.published = make([]string, 0, 2*len(public))
	for i, trims := range parallel.Map(public, j.trims) {
		r := public[i]
		for _, t := range trims {
			j.trimmed[t.field] = t.values
			j.report.add(Withheld{What: Value, Record: r.ID, Name: called(t.field.Property), Place: r.Origin, Reason: t.reason})
		}
		for _, id := range filter(r.FormerIDs, j.mentions.isID) {
			j.found.Add(withheldFormerID.At(r.Origin, "the former id %q of %q is that of a withheld record, so nothing answers for it", id, r.ID).For(r.ID))
		}
		whole := len(trims) == 0 && !slices.ContainsFunc(r.Fields, j.unshown) && !j.nearWithheld(r.work)
		j.report.read(r.Item, whole)
		for f := range r.Files() {
			if f.Uses.Has(catalog.UseMetadata) && j.against(f) == "" && (!whole || j.unsure || slices.ContainsFunc(f.Trace().Holds, j.saysMore)) {
				j.files[f] = mayTell
			}
			j.report.file(f, r.Item, j.against(f))
			j.offersRecords = j.offersRecords || holdsRecords(f)
		}
	}
}

// unshown reports whether a field is withheld, or only for harvesters.
func (j *Judge) unshown(f catalog.Field) bool {
	return f.Exposure != catalog.Shown || j.Field(f.Property).Closed()
}

// nearWithheld reports whether a page or part of a work, or a compound or collection that holds it, is withheld.
func (j *Judge) nearWithheld(w *catalog.Work) bool {
	return w != nil && (slices.ContainsFunc(within(w), func(member *catalog.Item) bool { return !j.open(member) }) ||
		slices.ContainsFunc(w.Parents, func(p *catalog.Work) bool { return !j.open(&p.Item) }) ||
		slices.ContainsFunc(w.Collections, func(c *catalog.Collection) bool { return !j.open(&c.Item) }))
}

// saysMore reports whether a description that is offered as a file, and that
// its record was not read from, holds anything that a record could not publish.
func (j *Judge) saysMore(description *catalog.Item) bool {
	mayHide := func(field catalog.Field) bool { return j.MayHide(field.Property) }
	return j.tells(description) || slices.ContainsFunc(description.Fields, mayHide) || len(j.trims(&record{Item: description})) > 0
}

// A trim is what is left of a field that loses values.
type trim struct {
	field  *catalog.Field
	values []catalog.Value
	reason string
}

func (j *Judge) trims(r *record) (all []trim) {
	for i, field := range r.Fields {
		edit, reason := j.editor(r, field)
		if edit == nil || !slices.ContainsFunc(field.Values, func(v catalog.Value) bool { return edit(v) != v.Text }) {
			continue
		}
		t := trim{field: &r.Fields[i], reason: reason}
		for _, value := range field.Values {
			value.Text = edit(value)
			if value.Text != "" {
				t.values = append(t.values, value)
			}
		}
		all = append(all, t)
	}
	return all
}

// editor returns what gives the public text of each value of a field, and why that may be less. It is nil if none can be.
func (j *Judge) editor(r *record, field catalog.Field) (edit func(catalog.Value) string, reason string) {
	nothing := func(catalog.Value) string { return "" }
	switch {
	case len(j.mentions) == 0 && len(j.files) == 0 && len(j.partial) == 0, field.Term == catalog.Title, j.Field(field.Property).Closed():
	case field.Term == catalog.TableOfContents:
		titles := j.newTitleSet(r.members())
		return func(v catalog.Value) string { return j.closeUp(v.Text, titles) }, "it lists a withheld record"
	case field.Term != catalog.Transcript:
		relates := field.Element() == catalog.Relation
		return func(v catalog.Value) string { return j.mentions.remove(v, relates) }, "it names a withheld record or file"
	case j.partial[r.work]:
		return nothing, "it may hold the words of a page or part that is withheld"
	case len(r.FileSets) > 0 && !slices.ContainsFunc(slices.Collect(r.Files()), func(f *catalog.File) bool { return !j.files[f].Closed() }):
		return nothing, "it holds the words of files that are all withheld"
	}
	return nil, ""
}

// Values returns what may be seen of a field of a public record in the full
// catalog, and whether that is less than it holds.
func (j *Judge) Values(field *catalog.Field) (values []catalog.Value, trimmed bool) {
	if values, trimmed := j.trimmed[field]; trimmed {
		return values, true
	}
	return field.Values, false
}
