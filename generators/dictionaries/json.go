package dictionaries

import (
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
)

type dictionaryJSON struct {
	Code       string            `json:"code"`
	Title      string            `json:"title"`
	Layout     dictionary.Layout `json:"layout"`
	Properties []propertyJSON    `json:"properties"`
	Guidance   []guidanceJSON    `json:"guidance"`
}

type propertyJSON struct {
	UID        string        `json:"uid"`
	Name       string        `json:"name"`
	Label      string        `json:"label"`
	Definition string        `json:"definition"`
	Term       catalog.Term  `json:"term,omitempty"`
	SimpleDC   catalog.Term  `json:"simple_dc,omitempty"`
	MODS       string        `json:"mods,omitempty"`
	Predicate  string        `json:"predicate,omitempty"`
	Hidden     bool          `json:"hidden"`
	Searchable bool          `json:"searchable"`
	Uses       []useJSON     `json:"uses"`
	Agnostic   *agnosticJSON `json:"agnostic,omitempty"`
}

type useJSON struct {
	Genre      string           `json:"genre"`
	Level      dictionary.Level `json:"level"`
	Class      string           `json:"class,omitempty"`
	Use        string           `json:"use"`
	Values     []string         `json:"values,omitempty"`
	Notes      []string         `json:"notes,omitempty"`
	AdminNotes []string         `json:"admin_notes,omitempty"`
}

type agnosticJSON struct {
	Instructions []string `json:"instructions,omitempty"`
	Examples     []string `json:"examples,omitempty"`
	Notes        []string `json:"notes,omitempty"`
	AdminNotes   []string `json:"admin_notes,omitempty"`
}

type guidanceJSON struct {
	Property     string           `json:"property"`
	Genre        string           `json:"genre"`
	Level        dictionary.Level `json:"level"`
	Instructions []string         `json:"instructions"`
	Examples     []string         `json:"examples"`
}

// useNames name the uses in JSON and in styles.
var useNames = [...]string{
	dictionary.Dropped: "unused", dictionary.LeftEmpty: "empty", dictionary.Optional: "optional",
	dictionary.IfApplicable: "if-applicable", dictionary.Required: "required",
}

func writeJSON(w io.Writer, d *dictionary.Dictionary) error {
	doc := dictionaryJSON{Code: d.Code, Title: d.Title, Layout: d.Layout, Properties: []propertyJSON{}, Guidance: []guidanceJSON{}}
	for _, p := range d.Properties {
		scopes := d.Where(func(s dictionary.Scope) bool { return p.Uses[s] != dictionary.Dropped })
		doc.Properties = append(doc.Properties, newPropertyJSON(p, scopes))
		for i, s := range scopes {
			repeats := slices.ContainsFunc(scopes[:i], func(other dictionary.Scope) bool { return other.Genre == s.Genre && other.Level == s.Level })
			if !repeats && s.Level != dictionary.Other {
				doc.Guidance = append(doc.Guidance, guidanceJSON{
					Property: p.ID, Genre: s.Genre, Level: s.Level,
					Instructions: p.Guidance(dictionary.Instructions, s.Genre, s.Level).Text.Texts(),
					Examples:     p.Guidance(dictionary.Examples, s.Genre, s.Level).Text.Texts(),
				})
			}
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(doc)
}

func newPropertyJSON(p *dictionary.Property, scopes []dictionary.Scope) propertyJSON {
	doc := propertyJSON{
		UID: p.ID, Name: p.Name, Label: p.Label, Definition: strings.Join(p.Definition.Texts(), "\n\n"),
		Term: p.Mapping.Term, SimpleDC: p.Mapping.Element(), MODS: p.Mapping.MODS, Predicate: p.Mapping.Predicate,
		Hidden: p.Hidden == dictionary.Yes, Searchable: p.Searchable != dictionary.No, Uses: []useJSON{},
	}
	for _, s := range scopes {
		doc.Uses = append(doc.Uses, useJSON{
			Genre: s.Genre, Level: s.Level, Class: s.Class.Name, Use: useNames[p.Uses[s]], Values: p.Constraints[s.Level].Values(),
			Notes:      p.Guidance(dictionary.Notes, s.Genre, s.Level).Text.Texts(),
			AdminNotes: p.Guidance(dictionary.AdminNotes, s.Genre, s.Level).Text.Texts(),
		})
	}
	agnostic := func(topic dictionary.Topic) []string { return p.Agnostic(topic).Text.Texts() }
	if slices.ContainsFunc(dictionary.Topics(), func(topic dictionary.Topic) bool { return len(agnostic(topic)) > 0 }) {
		doc.Agnostic = &agnosticJSON{
			agnostic(dictionary.Instructions), agnostic(dictionary.Examples), agnostic(dictionary.Notes), agnostic(dictionary.AdminNotes),
		}
	}
	return doc
}
