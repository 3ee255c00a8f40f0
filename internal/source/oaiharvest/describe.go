package oaiharvest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/markup"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/mods"
	"github.com/sammelband/sammelband/internal/standard/oai"
)

// describe reads MODS, or Dublin Core under any root: qualified Dublin Core has no agreed one.
func describe(root *xmltree.Node, describer *mods.Reader) (d mods.Description, readable bool) {
	switch {
	case root == nil:
		return d, false
	case root.Name.Local == "mods":
		return describer.Read(root), true
	case root.Name.Local != "dc" && !slices.ContainsFunc(root.Children, isDublinCore):
		return d, false
	}
	for _, n := range root.Children {
		// Digital Commons writes dcterms:created as dc:date.created.
		element, refinement, _ := strings.Cut(n.Name.Local, ".")
		if term := catalog.TermNamed(refinement); term != "" && string(term.Element()) == element {
			n.Name.Local = refinement
		}
	}
	var fields catalog.Fields
	for _, field := range describer.ReadDC(root).Fields {
		for _, value := range field.Values {
			fields.Add(field.Property, split(field.Property, value)...)
		}
	}
	return mods.Description{Fields: fields}, true
}

func isDublinCore(n *xmltree.Node) bool { return strings.Contains(n.Name.Space, "purl.org/dc/") }

// split parts the lists that repositories put in one element, and takes the
// separator from the end of a list of one.
func split(property *catalog.Property, value catalog.Value) []catalog.Value {
	text := markup.Plain(value.Text)
	texts := []string{text}
	switch {
	case property.Element() == catalog.Date:
		texts[0] = strings.TrimRight(text, "; ")
	case !property.Term.Repeatable(), value.URI != "":
	case address.Remote(text):
		texts = source.SplitURLs(text)
	default:
		texts = strings.Split(text, ";")
	}
	values := make([]catalog.Value, len(texts))
	for i, text := range texts {
		values[i] = value
		values[i].Text = strings.TrimSpace(text)
	}
	return values
}

func collection(doc *source.Document, set oai.Set, describer *mods.Reader) *catalog.Record {
	description, _ := describe(set.Description, describer) // a set needs none
	description.Fields.Replace(catalog.Title, cmp.Or(markup.Plain(set.Name), description.Fields.First(catalog.Title)))
	return &catalog.Record{Item: catalog.Item{ID: set.Spec, Origin: doc.At(set.Line), Fields: description.Fields}, Kind: catalog.KindCollection}
}

// collections returns the described sets that hold any of the records, with the
// sets above them. A set gives way where a record has its id.
func collections(records []*catalog.Record, sets map[string]*catalog.Record) []*catalog.Record {
	taken := map[string]bool{}
	for _, record := range records {
		taken[catalog.Slug(record.ID)] = true
	}
	var used []*catalog.Record
	ids := map[string]string{}
	var use func(spec string) string
	use = func(spec string) string {
		set := sets[spec]
		if set == nil || ids[spec] != "" {
			return cmp.Or(ids[spec], spec)
		}
		for taken[catalog.Slug(set.ID)] {
			set.ID = "set-" + set.ID
		}
		ids[spec], taken[catalog.Slug(set.ID)] = set.ID, true
		if i := strings.LastIndexByte(spec, ':'); i > 0 && sets[spec[:i]] != nil {
			set.Collections = []string{use(spec[:i])}
		}
		used = append(used, set)
		return set.ID
	}
	for _, record := range records {
		for i, spec := range record.Collections {
			record.Collections[i] = use(spec)
		}
	}
	return used
}
