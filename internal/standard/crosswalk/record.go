// Package crosswalk writes a work's description in the formats that harvesters
// read: simple Dublin Core, qualified Dublin Core and MODS.
package crosswalk

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/geo"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
)

const xsiNamespace = "http://www.w3.org/2001/XMLSchema-instance"

// A Format is one of the metadata formats of OAI-PMH.
type Format struct {
	Prefix    string
	Schema    string
	Namespace string
	Write     func(*xmlw.Writer, *Record)
}

// Formats returns the formats in which every record is offered.
func Formats() []Format {
	return []Format{
		{"oai_dc", simpleSchema, simpleNamespace, WriteSimple},
		{"oai_qdc", qualifiedSchema, qualifiedNamespace, WriteQualified},
		{"mods", modsSchema, modsNamespace, WriteMODS},
	}
}

// ListFormats writes the ListMetadataFormats element. The prefix is that of the
// protocol's namespace, with its colon, where that is not the default one.
func ListFormats(w *xmlw.Writer, prefix string) {
	w.Open("ListMetadataFormats")
	for _, format := range Formats() {
		w.Open(prefix + "metadataFormat")
		w.Leaf(prefix+"metadataPrefix", format.Prefix)
		w.Leaf(prefix+"schema", format.Schema)
		w.Leaf(prefix+"metadataNamespace", format.Namespace)
		w.Close()
	}
	w.Close()
}

// A Record is all that harvesters are told of a work.
type Record struct {
	ID          string
	Kind        catalog.Kind
	Fields      catalog.Fields // with a title
	Provider    string         // the site's, if the work names none
	Page        string         // URLs
	Thumbnail   string
	Manifest    string
	Collections []Related
	Parents     []Related
	Parts       []Related
}

// Related is a work or collection that a record points to.
type Related struct {
	Title, URL string
}

var standInTitle = catalog.NewProperty("title")

// NewRecord returns the record of a public work.
func NewRecord(work *catalog.Work, base address.Base, provider string) *Record {
	r := &Record{
		ID: work.ID, Kind: work.Kind, Fields: work.Harvested,
		Page: base.URL(address.Work(work.Slug)), Manifest: base.URL(address.Manifest(work.Slug)),
	}
	if !slices.ContainsFunc(r.Fields, func(f catalog.Field) bool { return f.Element() == catalog.Title }) {
		r.Fields = append(catalog.Fields{{Property: standInTitle, Values: []catalog.Value{{Text: work.ID}}}}, r.Fields...)
	}
	if r.Fields.First(catalog.Provider) == "" {
		r.Provider = provider
	}
	if work.Thumbnail != nil {
		target, _ := address.Picture(work.Thumbnail, address.ThumbnailSize)
		r.Thumbnail = target.URL(base)
	}
	for _, c := range work.Collections {
		r.Collections = append(r.Collections, Related{c.Title(), base.URL(address.Collection(c.Slug))})
	}
	r.Parents, r.Parts = related(work.Parents, base), related(work.Parts, base)
	return r
}

// Institution returns the one that provides the work, or "".
func (r *Record) Institution() string { return cmp.Or(r.Fields.First(catalog.Provider), r.Provider) }

func pointText(point geo.Point) string {
	return strconv.FormatFloat(point.Lat, 'f', -1, 64) + ", " + strconv.FormatFloat(point.Lon, 'f', -1, 64)
}

func related(works []*catalog.Work, base address.Base) []Related {
	var list []Related
	for _, work := range works {
		list = append(list, Related{work.Title(), base.URL(address.Work(work.Slug))})
	}
	return list
}

// Digest sums up the record's content. Sites keep it to know when a datestamp
// must move, so a change to how it is computed has everything harvested anew.
func (r *Record) Digest() digest.Sum {
	var b digest.Builder
	b.Text(r.ID, string(r.Kind), r.Provider, r.Page, r.Thumbnail)
	for _, list := range [][]Related{r.Collections, r.Parents, r.Parts} {
		b.Int(len(list))
		for _, other := range list {
			b.Text(other.Title, other.URL)
		}
	}
	// Moving a column changes the order of the fields and not what they say.
	fields := append(make(catalog.Fields, 0, 32), r.Fields...)
	slices.SortStableFunc(fields, func(f, g catalog.Field) int {
		if f.Term == "" && g.Term == "" {
			return cmp.Compare(f.Label, g.Label)
		}
		return cmp.Compare(f.Term, g.Term)
	})
	for _, f := range fields {
		b.Text(string(f.Term), string(f.Simple), f.MODS).Int(len(f.Values))
		if f.Term == "" || f.MODS == modsNote { // only a note shows its label
			b.Text(f.Label)
		}
		for _, v := range f.Values {
			b.Text(v.Text, v.Language, v.URI, v.Role)
		}
	}
	return b.Sum()
}

var languageTag = regexp.MustCompile(`^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$`)

// language returns a value's language if XML can hold it as xml:lang.
func language(value catalog.Value) string {
	if value.Language == "" || !languageTag.MatchString(value.Language) {
		return ""
	}
	return value.Language
}
