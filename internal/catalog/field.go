package catalog

import "iter"

// A Value is one statement about an item. Text is plain text, never markup.
type Value struct {
	Text     string
	Language string // BCP 47
	URI      string // the authority's identifier for what Text names
	Role     string // what a named agent did, such as "Photographer"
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
	for _, value := range values {
		if value.Text == "" {
			value.Text = value.URI
		}
		if value.Text != "" {
			field := fs.start(property)
			field.Values = append(field.Values, value)
		}
	}
}

// AddText is Add for values that are only text.
func (fs *Fields) AddText(property *Property, texts ...string) {
	for _, text := range texts {
		fs.Add(property, Value{Text: text})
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
