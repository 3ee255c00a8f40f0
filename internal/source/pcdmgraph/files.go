package pcdmgraph

import (
	"cmp"
	"math"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/extra"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

// noUse is raised when a PCDM file has no use though others have. It may be a release form or the like, so it is withheld.
var noUse = finding.Notice("pcdm-no-use", "to publish it, give it a class such as pcdmuse:OriginalFile or pcdmuse:ServiceFile")

// fileSets returns a record's file sets. Files that it holds directly make one more.
func (g *graph) fileSets(n *node) []*catalog.FileSet {
	var sets []*catalog.FileSet
	add := func(set *catalog.FileSet, files ...*node) {
		for _, f := range files {
			f.owned = true
			if f.doc == nil && catalog.MediaType(f.iri) == catalog.UnknownType {
				g.reading.Report(source.MissingFile.At(n.origin(), "the file %q of %q is not described", f.name(), n.id).Mend("describe it, or correct its name").For(n.id))
			} else {
				set.Files = append(set.Files, g.file(f, n))
			}
		}
		if len(set.Files) > 0 {
			sets = append(sets, set)
		}
	}
	add(&catalog.FileSet{}, n.files...)
	for _, member := range n.members {
		switch {
		case member.class == fileSet:
			member.owned = true
			add(&catalog.FileSet{Label: member.text("rdfs:label", "dc:title"), IRI: g.sourceIRI(member), Access: new(g.access(member))}, member.files...)
		case member.class == file && !member.claimed:
			add(&catalog.FileSet{}, member)
		}
	}
	return sets
}

func (g *graph) file(n, owner *node) *catalog.File {
	doc, origin := owner.doc, owner.origin()
	if n.doc != nil {
		doc, origin = n.doc, n.origin()
	}
	f := g.locate(n, doc, &catalog.Item{ID: owner.id, Origin: origin}, owner)
	if name := folder.Base(n.text("ebucore:filename", "premis:hasoriginalname")); name != "" {
		f.Name = name
	}
	if label := n.text("rdfs:label", "dc:title"); label != f.Name {
		f.Label = label
	}
	f.Uses, f.Access, f.Language = n.uses(), new(g.access(n)), localName(n.text("dc:language"))
	f.EditTrace().IRI, f.MediaType = g.sourceIRI(n), n.mediaType(f)
	if service := n.text(own + extra.Service); f.URL != "" && address.OnlyRemote(service) {
		f.Service = service
	}
	f.Width, f.Height = pixels(n.text("ebucore:width", "schema:width")), pixels(n.text("ebucore:height", "schema:height"))
	f.Duration, _ = mods.Seconds(n.text("schema:duration", "bibframe:duration", "ebucore:duration"))
	switch {
	case f.Uses != 0:
	case n.text(own+extra.FileUse) == extra.Metadata, g.isDescription(n, f):
		f.Uses = catalog.UseMetadata
	case f.MediaType == "text/vnd.hocr+html", slices.Contains(n.types, "format:html") && strings.Contains(f.Label, "OCR"):
		f.Uses = catalog.UseExtractedText
	case !g.givesUses[doc] && f.Kind() != catalog.KindRecord:
		f.Uses = catalog.UseOriginal
	case labelled(f, "thumbnail") && (f.Kind() == catalog.KindImage || f.MediaType == catalog.UnknownType):
		f.Uses = catalog.UseThumbnail
		f.MediaType = n.mediaType(f)
	default:
		g.reading.Report(noUse.At(origin, "the file %q of %q has no use, so it is withheld", cmp.Or(f.Label, f.Name), owner.id).For(owner.id))
	}
	return f
}

func (n *node) uses() catalog.Use {
	var uses catalog.Use
	for _, t := range n.types {
		if strings.HasPrefix(t, "use:") {
			uses |= catalog.ParseUse(t)
		}
	}
	return uses
}

// mediaType takes only a picture on trust: a wrong guess there costs a broken
// picture, not a broken player.
func (n *node) mediaType(f *catalog.File) string {
	stated, _, _ := strings.Cut(strings.ToLower(n.text("ebucore:hasmimetype", "schema:encodingformat", "dc:format")), ";")
	for _, mediaType := range []string{strings.TrimSpace(stated), catalog.MediaType(f.Name), f.MediaType} {
		if strings.Count(mediaType, "/") == 1 && !strings.Contains(mediaType, " ") && mediaType != catalog.UnknownType {
			return mediaType
		}
	}
	if n.statedKind() == catalog.KindImage || f.Uses == catalog.UseThumbnail {
		return "image/jpeg"
	}
	return catalog.UnknownType
}

// A location is a path or URL, with the document that a path starts from.
type location struct {
	doc   *source.Document
	typed string
}

// locate finds a file's bytes: in the content if any of its locations is there,
// and otherwise at the one that the graph states.
func (g *graph) locate(n *node, doc *source.Document, item *catalog.Item, owner *node) *catalog.File {
	locations := n.locations(doc, owner)
	best := locations[0]
	if folder.Stem(doc.Name) == "fcr%3Ametadata" { // Fedora's export has the bytes beside the folder that describes them
		locations = append(locations, location{doc, "../" + path.Base(doc.Dir.Name) + ".binary"})
	}
	for _, l := range locations {
		if address.Remote(l.typed) {
			continue
		}
		if entry, _ := g.reading.Find(l.doc, l.typed); entry.File != nil { // what is not there is reported below
			best = l
			break
		}
	}
	f, found := g.reading.File(best.doc, best.typed, 0, item)
	g.reading.Report(found...)
	return f
}

// locations returns where a file may be, the best attested first. There is at least one.
func (n *node) locations(doc *source.Document, owner *node) []location {
	var locations []location
	page, _, _ := strings.Cut(owner.iri, "#")
	for s := range n.all("fedora:hasversions", "schema:contenturl", "ebucore:locator") {
		if s.text == "" || strings.HasSuffix(s.text, "/fcr:versions") {
			continue
		}
		locations = append(locations, location{s.doc, pathOf(s.text, s.node != nil)})
		// A work's folder that was copied from a site has its files where its graph is.
		if rest, ok := strings.CutPrefix(s.text, page); ok && strings.HasSuffix(page, "/") {
			locations = append(locations, location{s.doc, "./" + pathOf(rest, true)})
		}
	}
	if len(locations) > 0 {
		return locations
	}
	// In a repository, a file is named by its address.
	if address.Remote(n.iri) && !strings.Contains(n.iri, "#") {
		locations = append(locations, location{doc, n.iri})
	} else if strings.HasPrefix(n.iri, "/") && catalog.MediaType(n.iri) != catalog.UnknownType {
		locations = append(locations, location{doc, "." + pathOf(n.iri, true)})
	}
	if name := folder.Base(n.text("ebucore:filename", "premis:hasoriginalname")); name != "" || len(locations) == 0 {
		locations = append(locations, location{doc, "./" + cmp.Or(name, path.Base(n.name()))})
	}
	return locations
}

// pathOf turns a relative or file IRI into a path, and leaves a URL as it is.
func pathOf(written string, isIRI bool) string {
	if address.Remote(written) || !isIRI {
		return written
	}
	written = strings.TrimPrefix(strings.TrimPrefix(written, "file://"), "file:")
	if plain, err := url.PathUnescape(written); err == nil {
		return plain
	}
	return written
}

// pixels is 0 for anything but a size.
func pixels(text string) int {
	if number, err := strconv.ParseFloat(text, 64); err == nil && number > 0 && number <= math.MaxInt32 {
		return int(number)
	}
	return 0
}
