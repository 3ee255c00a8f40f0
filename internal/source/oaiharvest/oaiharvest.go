// Package oaiharvest reads saved OAI-PMH replies and static repositories, in
// Dublin Core, qualified Dublin Core and MODS.
//
// Replies are taken in the order in which they were sent, so that what a later
// page or harvest says of a record supersedes what an earlier one did.
package oaiharvest

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/mods"
	"github.com/sammelband/sammelband/internal/standard/oai"
)

var (
	// errorReply is raised when a saved OAI-PMH reply is the server's error message.
	errorReply = finding.Warning("oai-error", "ask again, or move the file out of the content")

	// unreadRecords is raised when OAI-PMH records are in a format other than Dublin Core or MODS, or are only headers. They are left out.
	unreadRecords = finding.Warning("oai-unread-records", "harvest with ListRecords in mods, oai_qdc or oai_dc, as gen pull does")

	// unfinished is raised when the last saved page of an OAI-PMH list says that more follow.
	unfinished = finding.Warning("oai-unfinished", "save the rest of the list, or have gen pull fetch it all")
)

// Format is OAI-PMH.
var Format = source.Format{Name: "oai", Recognises: recognises, Read: read, Dialect: catalog.Dialect{Structured: true}}

func recognises(doc *source.Document) bool { return oai.IsRoot(doc.Root) }

// A page is one reply, with its records described and its XML let go.
type page struct {
	doc          *source.Document
	date, token  string
	listsRecords bool
	entries      []entry
	sets         []*catalog.Record
	found        finding.List
}

// An entry is what a page says of one identifier. A deletion has no record.
type entry struct {
	identifier string
	record     *catalog.Record
}

func read(r *source.Reading, docs []*source.Document) {
	describer := &mods.Reader{Marks: r.Judge.Marks}
	pages := parallel.Map(docs, func(doc *source.Document) *page { return readPage(doc, describer) })
	slices.SortStableFunc(pages, func(a, b *page) int { return strings.Compare(a.date, b.date) })

	var records []*catalog.Record
	places, sets := map[string]int{}, map[string]*catalog.Record{} // among the records, by identifier
	last := map[*catalog.Source]*page{}
	for _, p := range pages {
		r.Report(p.found...)
		from := r.PulledSource(p.doc)
		for _, e := range p.entries {
			if _, known := places[e.identifier]; !known {
				places[e.identifier], records = len(records), append(records, nil)
			}
			records[places[e.identifier]] = e.record
			if e.record != nil {
				e.record.Source = from
			}
		}
		if p.listsRecords {
			last[from] = p
		}
		for _, set := range p.sets {
			set.Source, sets[set.ID] = from, set
		}
	}
	for _, p := range pages {
		if last[r.PulledSource(p.doc)] == p && p.token != "" {
			r.Report(unfinished.At(p.doc.Place(), "the list goes on after this page, and the rest is not here"))
		}
	}
	records = slices.DeleteFunc(records, func(record *catalog.Record) bool { return record == nil })
	shortenIDs(records)
	r.Add(collections(records, sets)...)
	r.Add(records...)
}

func readPage(doc *source.Document, describer *mods.Reader) *page {
	root, found := source.ReadXML(doc.File)
	p := &page{doc: doc, found: found}
	if root == nil {
		return p
	}
	reply := oai.Read(root)
	p.date, p.token, p.listsRecords = reply.Date, reply.Token, reply.Listing && len(reply.Sets) == 0
	switch {
	case !oai.IsRoot(root.Name):
		p.found.Add(source.WrongFormat.At(doc.Place(), "the root element <%s> is not that of an OAI-PMH reply", root.Name.Local))
	case reply.Error != "" && reply.Error != oai.NoRecords:
		p.found.Add(errorReply.At(doc.Place(), "the reply holds no records, but the error %s: %q", reply.Error, reply.Message))
	case len(reply.Records)+len(reply.Sets) == 0 && !reply.Resumed:
		p.found.Add(source.EmptyExport.At(doc.Place(), "the reply holds no records").Mend("save the reply to ListRecords, or have gen pull fetch it"))
	}
	for _, set := range reply.Sets {
		p.sets = append(p.sets, collection(doc, set, describer))
	}
	p.readRecords(reply, describer)
	return p
}

func (p *page) readRecords(reply *oai.Reply, describer *mods.Reader) {
	var unread []oai.Record
	for _, record := range reply.Records {
		description, readable := describe(record.Metadata, describer)
		switch {
		case record.Identifier == "":
			p.found.Add(unreadRecords.At(p.doc.At(record.Line), "the record has no identifier in its header, so it is left out"))
		case record.Deleted:
			p.entries = append(p.entries, entry{identifier: record.Identifier})
		case !readable:
			unread = append(unread, record)
		default:
			if len(record.Sets) == 0 && reply.Set != "" {
				record.Sets = []string{reply.Set}
			}
			p.entries = append(p.entries, entry{record.Identifier, p.work(record, description, record.Files(describer.Marks))})
		}
	}
	if len(unread) == 0 {
		return
	}
	why := "only a header"
	if root := unread[0].Metadata; root != nil {
		why = "in a format that gen does not read, " + cmp.Or(root.Name.Space, root.Name.Local)
	}
	p.found.Add(unreadRecords.At(p.doc.At(unread[0].Line), "the record is %s, so it is left out with all like it: %d in this reply", why, len(unread)))
}

func (p *page) work(record oai.Record, description mods.Description, files []*catalog.FileSet) *catalog.Record {
	work := &catalog.Record{
		Item:   catalog.Item{ID: record.Identifier, Origin: p.doc.At(record.Line), Fields: description.Fields, FileSets: files},
		Ranges: description.Chapters,
	}
	if p.doc.Settings.Collection == "" {
		work.Collections = record.Sets
	}
	for file := range work.Files() {
		file.Origin = work.Origin
	}
	return work
}

var (
	oaiIdentifier = regexp.MustCompile(`^oai:[^:]+:(.+)$`)
	cdmRecord     = regexp.MustCompile(`^([A-Za-z][\w-]*)/(\d+)$`)
)

// shortenIDs takes the repository's name from each identifier, which leaves the
// id that the record has at home. Records that would then share an address gain
// a digest of their identifier.
func shortenIDs(records []*catalog.Record) {
	short, uses := make([]string, len(records)), map[string]int{}
	for i, record := range records {
		short[i] = record.ID
		if m := oaiIdentifier.FindStringSubmatch(record.ID); m != nil {
			local, _ := url.PathUnescape(m[1]) // many are not escaped at all
			short[i] = cdmRecord.ReplaceAllString(cmp.Or(local, m[1]), "$1:$2")
		}
		uses[catalog.Slug(short[i])]++
	}
	for i, record := range records {
		if uses[catalog.Slug(short[i])] > 1 {
			short[i] += "-" + digest.Of(record.ID).String()[:6]
		}
		record.ID = short[i]
	}
}
