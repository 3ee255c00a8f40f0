package enforce

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
)

// A cell is a field of one record, with its column.
type cell struct {
	*column
	values []catalog.Value
}

// apply checks a record, and replaces its fields with steered ones.
func (e *enforcer) apply(r *record) {
	cells := make([]cell, len(r.Fields))
	for i, field := range r.Fields {
		c := e.column(field.Property, r)
		cells[i] = cell{c, c.reshape(field.Values)}
	}
	slices.SortStableFunc(cells, func(a, b cell) int { return cmp.Compare(a.rank, b.rank) })
	r.Fields = make(catalog.Fields, len(cells)) // a page of two books shares the old ones
	for i, c := range cells {
		r.Fields[i] = catalog.Field{Property: c.steered, Values: c.values}
	}
	e.check(r, cells)
}

// conceal hides what the dictionary hides, in a record that another steers.
func (e *enforcer) conceal(r *record) {
	for i, field := range r.Fields {
		if e.concealed[field.Property] == nil {
			concealed := *field.Property
			if index := e.match(field.Property); index >= 0 {
				concealed.Exposure = max(concealed.Exposure, e.Properties[index].Exposure())
			}
			e.concealed[field.Property] = &concealed
		}
		r.Fields[i].Property = e.concealed[field.Property]
	}
}

// steer makes the property that takes the place of a source's. It keeps the
// source's names, so that fields.hide still finds it.
func (e *enforcer) steer(c *column, from *catalog.Property, r *record) {
	p := e.Properties[c.index]
	c.rank, c.covers = e.rank(c.index), append(c.covers, c.index)
	c.steered = &catalog.Property{
		Name: from.Name, Label: p.Label, Aliases: slices.Concat(from.Aliases, []string{from.Label, p.Name}),
		Exposure: max(from.Exposure, p.Exposure()), Unseen: from.Unseen, Unread: from.Unread,
		Unsearched: p.Searchable == dictionary.No || p.Searchable == dictionary.Unsaid && from.Unsearched,
		MODS:       cmp.Or(p.Mapping.MODS, from.MODS), Predicate: cmp.Or(p.Mapping.Predicate, from.Predicate),
	}
	if own := r.Source.Dialect.Housekeeping; own != nil && own(from.Name) && p.Hidden != dictionary.Unsaid {
		c.steered.Exposure = p.Exposure()
	}
	c.steered.Term, c.steered.Simple = e.terms(p, from)
	if c.steered.Term != from.Term && (p.Mapping.None || p.Mapping.Term != "") {
		c.steered.MODS, c.steered.Predicate = p.Mapping.MODS, p.Mapping.Predicate
	}
	if flat := !r.Source.Dialect.Structured; flat && !from.Term.Repeatable() {
		c.split = p.Repeatable == dictionary.Yes || p.Repeatable == dictionary.Unsaid && c.steered.Term.Repeatable()
	} else if flat {
		c.join = p.Repeatable == dictionary.No
	}
}

// terms returns a property's meaning and its element of simple Dublin Core.
// What the site itself needs to know, such as that a field is a latitude or a
// transcript, has no term in Dublin Core and so outlasts the mapping.
func (e *enforcer) terms(p *dictionary.Property, from *catalog.Property) (term, simple catalog.Term) {
	m := p.Mapping
	own := cmp.Or(from.Term, catalog.TermNamed(p.Name))
	if p.FullText == dictionary.Yes {
		own = catalog.Transcript
	}
	switch {
	case own == catalog.TableOfContents: // withheld parts are taken out of it by this term
		return own, m.Element()
	case m.Term != "" && !m.Term.DCMI():
		return m.Term, m.Simple
	case own != "" && !own.DCMI() && (own != catalog.Provider || m.Term == ""):
		return own, m.Element()
	case m.Term != "":
		return m.Term, m.Simple
	case !m.None:
		return from.Term, cmp.Or(m.Simple, from.Simple)
	case p.Hidden != dictionary.Yes && e.lacks(from.Element()):
		return from.Term, m.Simple
	}
	return "", m.Simple
}

// lacks reports whether an element is one that a work cannot do without, and
// the dictionary shows no property that is mapped to it.
func (e *enforcer) lacks(element catalog.Term) bool {
	return slices.Contains([]catalog.Term{catalog.Title, catalog.Date, catalog.Rights}, element) &&
		!slices.ContainsFunc(e.Properties, func(p *dictionary.Property) bool {
			return p.Mapping.Term.Element() == element && p.Hidden != dictionary.Yes
		})
}

// rank keeps the dictionary's order, but never lets a lesser title take the
// place of the title, as it would in a profile that is in alphabetical order.
func (e *enforcer) rank(index int) int {
	mapsToTitle := func(p *dictionary.Property) bool { return p.Mapping.Term == catalog.Title }
	if spelling.Key(e.Properties[index].Name) == string(catalog.Title) && slices.ContainsFunc(e.Properties[:index], mapsToTitle) {
		return -1
	}
	return index
}

// reshape parts the values that the reader left whole, or joins those that it parted.
func (c *column) reshape(values []catalog.Value) []catalog.Value {
	if !c.split && !c.join {
		return values
	}
	reshaped := make([]catalog.Value, 0, len(values))
	for _, value := range values {
		last := len(reshaped) - 1
		switch plain := (catalog.Value{Text: value.Text, Language: value.Language}); {
		case value != plain, c.split && strings.Trim(value.Text, ";| ") == "":
			reshaped = append(reshaped, value)
		case c.split:
			for _, plain.Text = range catalog.SplitList(value.Text) {
				reshaped = append(reshaped, plain)
			}
		case last >= 0 && reshaped[last] == catalog.Value{Text: reshaped[last].Text, Language: value.Language}:
			reshaped[last].Text += "; " + value.Text
		default:
			reshaped = append(reshaped, value)
		}
	}
	return reshaped
}
