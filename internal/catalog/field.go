package catalog

import (
	"iter"
	"slices"
)

// A Value is one statement about an item. Text is plain text, never markup.
type Value struct {
	Text     string
	Language string // BCP 47
	URI      string // the authority's identifier for what Text names
	Role     string // what a named agent did, such as "Photographer"

	// Only exports state these.

	Scheme string // the URI of the vocabulary or datatype that Text is in
	EDTF   string // the date in that format, where the source gives it; it may be Text itself
}

// A Field is an item's values for one property. It has at least one.
type Field struct {
	*Property
	Values []Value
}

// Fields are the fields of an item, in the order that they are shown.
type Fields []Field

// Add appends values to the field of a property, which it starts if need be.
// A value with only a URI reads as that URI; empty values are left out.
func (fs *Fields) Add(property *Property, values ...Value) {
	for i, value := range values {
		if value.Text == "" {
			value.Text = value.URI
		}
		if value.Text != "" {
			field := fs.start(property)
			field.Values = append(slices.Grow(field.Values, len(values)-i), value)
		}
	}
}

// AddText is Add for values that are only text.
func (fs *Fields) AddText(property *Property, texts ...string) {
	for _, text := range texts {
		fs.Add(property, Value{Text: text})
	}
}

// Replace makes text the first field and the only value under term, unless it is empty.
func (fs *Fields) Replace(term Term, text string) {
	if text != "" {
		others := slices.DeleteFunc(*fs, func(f Field) bool { return f.Term == term })
		*fs = slices.Insert(others, 0, Field{NewProperty(string(term)), []Value{{Text: text}}})
	}
}

func (fs *Fields) start(property *Property) *Field {
	for i := len(*fs) - 1; i >= 0; i-- {
		if (*fs)[i].Property == property {
			return &(*fs)[i]
		}
	}
	*fs = append(*fs, Field{Property: property})
	return &(*fs)[len(*fs)-1]
}

// Values yields the values of every field that maps to term.
func (fs Fields) Values(term Term) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for _, field := range fs {
			if field.Term != term {
				continue
			}
			for _, value := range field.Values {
				if !yield(value) {
					return
				}
			}
		}
	}
}

// First returns the first text under the first of the terms that has one.
func (fs Fields) First(terms ...Term) string {
	for _, term := range terms {
		for value := range fs.Values(term) {
			return value.Text
		}
	}
	return ""
}

// A Row is one labelled line of a description.
type Row struct {
	Label    string
	Property *Property
	Values   []Value
}

// Rows yields the fields as readers see them: agents under their roles, and
// without the transcript and alternative text, which have places of their own.
func (fs Fields) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for _, field := range fs {
			rows := []Row{{field.Label, field.Property, field.Values}}
			if field.Term == Transcript || field.Term == AltText {
				continue
			} else if slices.ContainsFunc(field.Values, func(v Value) bool { return v.Role != "" }) {
				rows = field.byRole()
			}
			for _, row := range rows {
				if !yield(row) {
					return
				}
			}
		}
	}
}

func (f Field) byRole() []Row {
	var rows []Row
	for _, value := range f.Values {
		label := f.Label
		if value.Role != "" {
			label = Label(value.Role)
		}
		i := slices.IndexFunc(rows, func(r Row) bool { return r.Label == label })
		if i < 0 {
			i, rows = len(rows), append(rows, Row{Label: label, Property: f.Property})
		}
		rows[i].Values = append(rows[i].Values, value)
	}
	return rows
}
