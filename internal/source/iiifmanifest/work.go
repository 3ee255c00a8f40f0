package iiifmanifest

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/cdm"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// streamed is raised when a manifest offers a recording only as an HLS or DASH stream. It is linked, and can be neither played in the page nor pulled.
var streamed = finding.Warning("stream-only", "ask its holder for an MP4 or MP3, and name that in a sheet")

// addWork makes a work of a manifest: a single one of one canvas, a book of
// several pictures, and a compound where any canvas is a recording.
func (r *reader) addWork(d *document) {
	work := r.record(d, d.id, d.Resource)
	work.Direction = d.Direction
	holders := map[string]*catalog.Record{} // by the id of a canvas
	switch own := d.Site() != ""; {
	case len(d.Parts()) > 0:
		r.listParts(work, d)
		return
	case own && len(d.Behavior) == 0, !own && len(d.Items) < 2:
		for _, canvas := range d.Items {
			r.attach(work, canvas)
			if !own {
				r.describe(&work.Fields, d, iiif.Description{Summary: canvas.Summary, Metadata: canvas.Metadata, Rights: canvas.Rights})
			}
			holders[canvas.ID] = work
		}
	case own && isEmpty(d):
		work.Kind = catalog.KindBook
	default:
		r.addMembers(work, d, holders)
	}
	work.Ranges = contents(work, outermost(d), holders)
	for _, canvas := range d.Items {
		if part := holders[canvas.ID]; part != nil && part != work && canvas.Timed {
			part.Ranges = contents(part, outermost(d), map[string]*catalog.Record{canvas.ID: part})
		}
	}
}

func (r *reader) addMembers(work *catalog.Record, d *document, holders map[string]*catalog.Record) {
	kind := catalog.KindPage
	work.Kind, work.Unbound = catalog.KindBook, !d.Has("paged")
	if d.Site() == "" && slices.ContainsFunc(d.Items, func(canvas *iiif.Resource) bool { return canvas.Timed }) {
		kind, work.Kind, work.Unbound = "", catalog.KindCompound, false
	}
	members := map[string]*catalog.Record{}
	for i, canvas := range d.Items {
		id := cdm.IDOf(canvas.ID)
		base, _, name := iiif.OwnCanvas(canvas.ID)
		if d.Site() != "" && name != "" {
			id = r.own.id(name)
		} else if id == "" || id == d.id || members[id] != nil {
			id = d.id + ":" + string(cmp.Or(kind, "part")) + "-" + strconv.Itoa(i+1)
		}
		switch {
		case members[id] != nil: // a further view of a page of ours
			r.attach(members[id], canvas)
		case r.pages[id], name != "" && r.find(base.URL(address.Manifest(name))) != nil: // it has its record
			members[id] = &catalog.Record{Item: catalog.Item{ID: id}}
		default:
			members[id] = r.record(d, id, canvas)
			members[id].Kind, r.pages[id] = kind, true
		}
		holders[canvas.ID], work.Members = members[id], append(work.Members, id)
	}
	work.Members = slices.Compact(work.Members)
}

// attach gives a record the files and text of a resource.
func (r *reader) attach(record *catalog.Record, resource *iiif.Resource) {
	for _, set := range resource.FileSets {
		for _, file := range set.Files {
			file.Origin = record.Origin
			if file.Missing() { // it is not looked for here, or a server could have any file of the content published
				r.Report(source.MissingFile.At(record.Origin, "the file %q of %q has no web address", file.Name, record.ID).
					Mend("give its full address in the manifest").For(record.ID))
			}
		}
		if !slices.ContainsFunc(set.Files, func(f *catalog.File) bool { return f.Primary() && !iiif.Streamed(f) }) && slices.ContainsFunc(set.Files, iiif.Streamed) {
			r.Report(streamed.At(record.Origin, "the recording of %q is offered only as a stream", record.ID).For(record.ID))
		}
	}
	record.FileSets = append(record.FileSets, resource.FileSets...)
	record.Fields.AddText(transcript, resource.Text)
	for _, link := range resource.TextPages {
		if page := r.find(link); page != nil {
			record.Fields.AddText(transcript, page.Text)
		}
	}
}

// outermost returns a manifest's ranges without those that only wrap the rest.
func outermost(d *document) []*iiif.Resource {
	ranges := d.Ranges
	for len(ranges) == 1 {
		only := ranges[0]
		inner := slices.DeleteFunc(slices.Clone(only.Items), func(item *iiif.Resource) bool { return item.Type != iiif.Range })
		whole := only.Has("top") || len(only.Label) > 0 && len(d.Label) > 0 && strings.Contains(d.Label[0].Text, only.Label[0].Text)
		if !whole {
			break
		}
		ranges = inner
	}
	return ranges
}

// contents returns the ranges that lead to a member of a work, or to a moment of
// the work itself. Holders gives the record that each canvas went into.
func contents(work *catalog.Record, ranges []*iiif.Resource, holders map[string]*catalog.Record) []*catalog.Range {
	var list []*catalog.Range
	for _, from := range ranges {
		if from.Type != iiif.Range || from.Has("no-nav") || from.Has("thumbnail-nav") {
			continue
		}
		to := &catalog.Range{Ranges: contents(work, from.Items, holders)}
		for _, item := range from.Items {
			canvas, _, _ := strings.Cut(item.ID, "#")
			start, end, timed := iiif.Times(item.ID)
			switch holder := cmp.Or(holders[item.ID], holders[canvas]); {
			case holder == nil, item.Type != iiif.Canvas:
			case holder != work:
				to.Members = slices.Compact(append(to.Members, holder.ID))
			case timed && !to.Timed:
				to.Timed, to.Start, to.End = true, start, end
			}
		}
		switch {
		case len(from.Label) == 0:
			list = append(list, to.Ranges...)
		case to.Timed || len(to.Members)+len(to.Ranges) > 0:
			to.Title, list = from.Label[0].Text, append(list, to)
		}
	}
	return list
}
