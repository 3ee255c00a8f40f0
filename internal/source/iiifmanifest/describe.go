package iiifmanifest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// The properties of what IIIF says outside its metadata.
var (
	label       = &catalog.Property{Name: "label", Label: "Title", Term: catalog.Title}
	summary     = &catalog.Property{Name: "summary", Label: "Description", Term: catalog.Description}
	rights      = &catalog.Property{Name: "rights", Label: "Rights", Term: catalog.Rights}
	attribution = &catalog.Property{Name: "requiredStatement", Label: "Attribution", Term: catalog.Provider}
	navDate     = &catalog.Property{Name: "navDate", Label: "Date", Term: catalog.Date}
	navPlace    = &catalog.Property{Name: "navPlace", Label: "Coordinates", Term: catalog.Coordinates}
	homepage    = &catalog.Property{Name: "homepage", Label: "Original page", Term: catalog.Relation}
	transcript  = &catalog.Property{Name: "transcript", Label: "Transcript", Term: catalog.Transcript}
)

// A describer turns descriptions into fields that share their properties.
type describer struct {
	language   string // the site's
	properties map[string]*catalog.Property
}

// describe adds to fields whatever a description says that they do not yet.
func (r describer) describe(fields *catalog.Fields, d *document, said iiif.Description) {
	site := d.Site()
	for _, pair := range said.Metadata {
		// A part of ours links to its compound, which a build does again.
		if site == "" || len(pair.Values) != 1 || !strings.HasPrefix(pair.Values[0].URI, string(site)+"works/") {
			property := r.property(d, pair.Label)
			fields.Add(property, slices.DeleteFunc(r.preferred(pair.Values), func(v catalog.Value) bool { return holds(*fields, property, v) })...)
		}
	}
	r.addTitle(fields, said.Label)
	r.addNew(fields, summary, said.Summary...)
	r.addNew(fields, rights, said.Rights...)
	if item := (catalog.Item{Fields: *fields}); item.DateText() == "" {
		fields.AddText(navDate, said.Date)
	}
	if fields.First(catalog.Coordinates, catalog.Latitude) == "" && (site == "" || len(d.Behavior) == 0) { // ours would be its members'
		fields.AddText(navPlace, said.Points...)
	}
	r.addRequired(fields, said.Required, site != "")
	if site == "" && address.OnlyRemote(said.Homepage) {
		r.addNew(fields, homepage, catalog.Value{Text: said.Homepage})
	}
}

// addTitle puts a label before any title among the metadata that differs from it.
func (r describer) addTitle(fields *catalog.Fields, values []catalog.Value) {
	values = r.preferred(values)
	switch {
	case len(values) == 0, values[0].Text == "-": // as a page with no number is labelled
	case fields.First(catalog.Title) == values[0].Text:
		r.addNew(fields, label, values...)
	default:
		*fields = slices.Insert(*fields, 0, catalog.Field{Property: label, Values: values})
	}
}

// addRequired keeps the statement that must be shown with a work. Ours opens
// with the work's rights, which its fields have already.
func (r describer) addRequired(fields *catalog.Fields, required iiif.Pair, own bool) {
	values := required.Values
	if own && len(values) > 0 && len(required.Label) > 0 && required.Label[0].Text == rights.Label {
		values = values[1:]
	}
	for _, value := range r.preferred(values) {
		if _, isRights := value.Rights(); isRights {
			r.addNew(fields, rights, value)
		} else {
			r.addNew(fields, attribution, value)
		}
	}
}

// addNew adds the values that no field holds yet.
func (r describer) addNew(fields *catalog.Fields, property *catalog.Property, values ...catalog.Value) {
	for _, value := range r.preferred(values) {
		if !holds(*fields, nil, value) {
			fields.Add(property, value)
		}
	}
}

// holds reports whether the field of a property, or for nil any field, says what a value does.
func holds(fields catalog.Fields, property *catalog.Property, value catalog.Value) bool {
	statement, isRights := value.Rights()
	return slices.ContainsFunc(fields, func(f catalog.Field) bool {
		return (property == nil || f.Property == property) && slices.ContainsFunc(f.Values, func(v catalog.Value) bool {
			if property == nil && isRights && f.Element() == catalog.Rights {
				other, _ := v.Rights()
				return other.URI == statement.URI
			}
			return v.Text == value.Text && (property != nil || !isRights)
		})
	})
}

// preferred returns values with those in the site's language first.
func (r describer) preferred(values []catalog.Value) []catalog.Value {
	primary := func(tag string) string { return strings.SplitN(tag, "-", 2)[0] }
	foreign := func(v catalog.Value) int {
		if v.Language == "" || primary(v.Language) == primary(r.language) {
			return 0
		}
		return 1
	}
	return slices.SortedStableFunc(slices.Values(values), func(a, b catalog.Value) int { return foreign(a) - foreign(b) })
}

// property returns the property of a line of metadata. It is labelled in the
// site's language, and known to settings and to Dublin Core in any.
func (r describer) property(d *document, labels []catalog.Value) *catalog.Property {
	var names []string
	for _, value := range r.preferred(labels) {
		name := strings.TrimRight(value.Text, ": ")
		names = append(names, d.file.Rename(name), name)
	}
	key := strings.Join(names, "\n")
	if r.properties[key] == nil {
		p := catalog.NewProperty(cmp.Or(append(slices.Clone(names), "Note")...))
		for _, name := range names {
			p.Term = cmp.Or(p.Term, catalog.TermNamed(name))
		}
		p.Aliases, r.properties[key] = names, p
	}
	return r.properties[key]
}
