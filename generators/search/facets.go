package search

import (
	"cmp"
	"hash/fnv"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/date"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/theme"
	"github.com/sammelband/sammelband/internal/theme/facet"
)

// emptyFacet is raised when fields.facets names a field that no public work shows.
var emptyFacet = finding.Warning("empty-facet", "name a field by its heading or label, or take it out of fields.facets")

// facetPieceSize, in bytes, is about what following a link to one value costs.
const facetPieceSize = 32_000

// facetInfo is what the manifest says of a facet.
type facetInfo struct {
	Key     string `json:"key"`
	Label   string `json:"label"`
	Pieces  int    `json:"pieces"`
	Size    int    `json:"size"`              // of them all, roughly, in bytes
	Uniform bool   `json:"uniform,omitempty"` // every work has its one value
}

// facetValues are the values of one facet.
type facetValues struct {
	key, label string
	values     map[string]*value // by their text in lower case, since catalogers differ over capitals
}

// A value is one of a facet's, with the works that have it.
type value struct {
	set
	text  string // as it is first written
	label string // "" if it is the text
	count int
}

// add notes that a work has a value. The label is asked for only once.
func (t *facetValues) add(work int, text string, label func() string) {
	lower := strings.ToLower(text)
	v := t.values[lower]
	if v == nil {
		v = &value{text: text, label: label()}
		t.values[lower] = v
	}
	if work >= v.next {
		v.add(work, inText)
		v.count++
	}
}

// gatherFacets returns the facets that have values, in the order that they are shown.
func gatherFacets(site *generators.Site, dates []date.Span) []*facetValues {
	const decade = 10
	th, fields := site.Theme, facet.New(site.Settings.Fields.Facets)
	keys := slices.Concat([]string{facet.Collection, facet.Kind}, fields.Keys(), []string{facet.Decade, facet.Rights})
	byKey, labels := map[string]*facetValues{}, labels(site)
	for _, key := range keys {
		byKey[key] = &facetValues{key: key, label: labels[key], values: map[string]*value{}}
	}
	for n, work := range site.Works() {
		byKey[facet.Collection].addCollections(n, work.Collections)
		byKey[facet.Kind].add(n, string(work.Kind), func() string { return th.Kind(work.Kind) })
		if !dates[n].IsZero() {
			first := date.Round(dates[n].First.Year(), decade)
			byKey[facet.Decade].add(n, strconv.Itoa(first), func() string { return th.Period(first, decade) })
		}
		if statement, ok := work.Rights(); ok {
			byKey[facet.Rights].add(n, statement.Key(), func() string { return statement.Name })
		}
		addFields(byKey, fields, n, work.Fields)
		for _, page := range work.Pages {
			addFields(byKey, fields, n, page.Fields)
		}
	}
	var list []*facetValues
	for _, key := range keys {
		if len(byKey[key].values) > 0 {
			list = append(list, byKey[key])
		}
	}
	return list
}

// labels names the facets. Those that the settings choose take their fields' labels.
func labels(site *generators.Site) map[string]string {
	th := site.Theme
	labels := map[string]string{
		facet.Collection: th.T("Collection"), facet.Kind: th.T("Kind"), facet.Decade: th.T("Decade"), facet.Rights: th.T("Rights"),
	}
	if site.Settings.Fields.Facets == nil {
		maps.Copy(labels, map[string]string{
			facet.Subject: th.T("Subject"), facet.Creator: th.T("Creator"), facet.Place: th.T("Place"),
			facet.Type: th.T("Type"), facet.Language: th.T("Language"),
		})
	}
	return labels
}

// addCollections puts a work in its collections and in all those above them.
func (t *facetValues) addCollections(work int, collections []*catalog.Collection) {
	for _, c := range collections {
		if v := t.values[c.Slug]; v == nil || work >= v.next {
			t.add(work, c.Slug, func() string { return theme.Shorten(c.Title(), longestLabel) })
			t.addCollections(work, c.Parents)
		}
	}
}

func addFields(byKey map[string]*facetValues, facets *facet.Set, work int, fields catalog.Fields) {
	for _, field := range fields {
		t := byKey[facets.Key(field.Property)]
		if t == nil {
			continue
		}
		t.label = cmp.Or(t.label, field.Label)
		for _, v := range field.Values {
			if facet.Admits(v.Text) {
				t.add(work, v.Text, func() string { return "" })
			}
		}
	}
}

// writeFacets writes the values of each facet. A value's piece follows from its
// hash, so a link to one value does not need the others.
func writeFacets(write writer, facets []*facetValues, works int) []facetInfo {
	infos := make([]facetInfo, len(facets))
	for n, t := range facets {
		info := facetInfo{Key: t.key, Label: t.label, Pieces: 1}
		for _, v := range t.values {
			info.Size += len(v.text) + len(v.label) + v.size() + len(`["","",""],`)
			info.Uniform = len(t.values) == 1 && v.count == works
		}
		for info.Pieces*facetPieceSize < info.Size && info.Pieces < len(t.values) {
			info.Pieces *= 2
		}
		pieces := make([][]*value, info.Pieces)
		for lower, v := range t.values {
			hash := fnv.New32a()
			hash.Write([]byte(lower))
			piece := hash.Sum32() % uint32(info.Pieces)
			pieces[piece] = append(pieces[piece], v)
		}
		for piece, values := range pieces {
			write(address.SearchFacet(n, piece), func(w *jsonw.Writer) { writeValues(w, values) })
		}
		infos[n] = info
	}
	return infos
}

func writeValues(w *jsonw.Writer, values []*value) {
	w.Open('[')
	for _, v := range slices.SortedFunc(slices.Values(values), func(a, b *value) int { return cmp.Compare(a.text, b.text) }) {
		w.Strings(v.text, v.label, v.String())
	}
	w.Close(']')
}

// checkFacets reports the names in the settings that have made no facet.
func checkFacets(site *generators.Site, made []facetInfo) finding.List {
	var found finding.List
	settings := site.Settings.Fields
	for _, name := range settings.Facets {
		if facet.BuiltIn(name) || slices.ContainsFunc(made, func(f facetInfo) bool { return f.Key == facet.KeyOf(name) }) {
			continue
		}
		f := emptyFacet.At(settings.Place, "fields.facets names %q, but no public work shows a short value of such a field", name)
		if meant := spelling.Nearest(name, fieldNames(site)); meant != "" && meant != name {
			f = f.Mend("did you mean %q?", meant)
		}
		found.Add(f)
	}
	return found
}

func fieldNames(site *generators.Site) []string {
	names := map[string]bool{}
	for item := range site.Items() {
		for _, field := range item.Fields {
			names[field.Name] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}
