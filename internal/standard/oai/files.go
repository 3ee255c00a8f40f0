package oai

import (
	"encoding/xml"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// Files returns the files on other hosts that a record names: those that it
// marks as the object or its preview, and identifiers that end as a picture,
// recording or PDF does. It passes over an element with an attribute that marks,
// if it is not nil, takes for private.
func (r Record) Files(marks func(attribute, value string) bool) []*catalog.FileSet {
	private := func(n *xmltree.Node) bool {
		return marks != nil && slices.ContainsFunc(n.Attrs, func(a xml.Attr) bool { return marks(a.Name.Local, a.Value) })
	}
	if r.Metadata == nil || private(r.Metadata) {
		return nil
	}
	elements := slices.Clone(r.Metadata.Children)
	for location := range r.Metadata.All("location") {
		if !private(location) {
			elements = append(elements, location.Children...)
		}
	}
	var sets []*catalog.FileSet
	var preview *catalog.File
	for _, n := range slices.DeleteFunc(elements, private) {
		file := linked(n)
		switch {
		case file == nil, slices.ContainsFunc(sets, func(set *catalog.FileSet) bool { return set.Files[0].URL == file.URL }):
		case file.Uses == catalog.UseThumbnail:
			preview = file
		default:
			sets = append(sets, &catalog.FileSet{Files: []*catalog.File{file}})
		}
	}
	switch {
	case preview == nil:
	case len(sets) == 0:
		sets = append(sets, &catalog.FileSet{Files: []*catalog.File{preview}})
	default:
		sets[0].Files = append(sets[0].Files, preview)
	}
	return sets
}

func linked(n *xmltree.Node) *catalog.File {
	if len(n.Children) > 0 || !address.OnlyRemote(n.Text()) {
		return nil
	}
	link, ok := address.Clean(strings.ReplaceAll(n.Text(), "&amp;", "&")) // some escape it twice
	if !ok {
		return nil
	}
	u, _ := url.Parse(link) // it has been cleaned
	file := &catalog.File{Name: iiif.LastName(link), URL: link, Uses: catalog.UseOriginal, MediaType: catalog.MediaType(u.Path)}
	role := strings.ToLower(n.Name.Local + " " + n.Attr("access"))
	switch {
	case strings.Contains(role, "preview"), strings.Contains(role, "thumbnail"):
		file.Uses = catalog.UseThumbnail
		if file.Kind() != catalog.KindImage {
			file.MediaType = "image/jpeg"
		}
	case strings.Contains(role, "raw object"), strings.Contains(role, "isshownby"):
		if file.MediaType == catalog.UnknownType {
			file.MediaType = "text/html" // until a copy shows otherwise
		}
	case n.Name.Local != "identifier" && n.Name.Local != "url":
		return nil
	case path.Base(u.Path) == "viewcontent.cgi": // as Digital Commons gives every document
		file.Name, file.MediaType = "document.pdf", "application/pdf"
	case file.Kind() == catalog.KindRecord:
		return nil
	}
	return file
}
