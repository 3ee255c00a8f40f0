package sheet

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/cdm"
)

// badService is raised when iiif_service does not hold a web address.
var badService = finding.Warning("bad-service", "give the address of the image's info.json")

// readFilm adds the film that a row names by its id on a video host, and reports whether there is one.
func (s *sheet) readFilm(record *catalog.Record, row table.Row) bool {
	for c, prefix := range [...]string{colYouTube: "https://www.youtube.com/watch?v=", colVimeo: "https://vimeo.com/"} {
		link := s.cell(row, column(c))
		if prefix == "" || link == "" {
			continue
		}
		if !address.Remote(link) {
			link = prefix + url.QueryEscape(link)
		}
		file := s.file(record, link, catalog.UseOriginal)
		file.MediaType = "text/html"
		addSet(record, file)
		return true
	}
	return false
}

// typeRemote says what a URL with no telling extension leads to.
func typeRemote(record *catalog.Record, file *catalog.File) {
	if file.URL == "" || file.MediaType != catalog.UnknownType {
		return
	}
	file.MediaType = source.RemoteType(record, file.URL)
	if file.MediaType == "" && (record.Kind == catalog.KindImage || record.Kind == catalog.KindPage) {
		file.MediaType = "image/jpeg"
	}
	file.MediaType = cmp.Or(file.MediaType, "text/html")
}

// readItemOnServer adds the file of a row that gives its number on a CONTENTdm server.
func (s *sheet) readItemOnServer(record *catalog.Record, row table.Row) bool {
	number := s.cell(row, colItemNumber)
	alias := cmp.Or(s.cell(row, colAlias), s.doc.Settings.Project.Alias)
	if number == "" || alias == "" {
		return false
	}
	mediaType := source.RemoteType(record, "")
	name := number + cmp.Or(catalog.Extension(mediaType), ".jpg")
	server := cdm.Server(strings.TrimSuffix(s.doc.Settings.Server, "/"))
	file := server.File(alias, number, name)
	file.Origin = record.Origin
	if file.Kind() == catalog.KindImage {
		file.Service = server.Service(alias, number)
	} else {
		file.URL = file.Upstream[0]
	}
	addSet(record, file)
	return true
}

// shownByBrowsers are the types of picture that an img element can hold.
var shownByBrowsers = []string{"image/jpeg", "image/png", "image/gif", "image/webp", "image/avif"}

// readSmall reads the reduced picture that CollectionBuilder and Wax keep. It is
// shown only where the record's own cannot be.
func (s *sheet) readSmall(record *catalog.Record, typed string) {
	if typed == "" {
		return
	}
	small, _ := s.reading.File(s.doc, typed, catalog.UseService, &record.Item) // their own builds make it
	if small.URL != "" && small.MediaType == catalog.UnknownType {
		small.MediaType = "image/jpeg"
	}
	if small.Missing() || small.Kind() != catalog.KindImage {
		return
	}
	if len(record.FileSets) == 0 {
		if record.Kind == catalog.KindImage || s.profile == wax && record.Kind == "" {
			addSet(record, small)
		}
		return
	}
	set := record.FileSets[0]
	own := set.Files[0]
	if own.Kind() == catalog.KindImage && own.Service == "" && (own.Missing() || own.URL != "" && !slices.Contains(shownByBrowsers, own.MediaType)) {
		set.Files = slices.Insert(set.Files, 0, small)
	}
}

// readService adds an image that is already on an image server.
func (s *sheet) readService(record *catalog.Record, row table.Row) {
	typed := s.cell(row, colService)
	if typed == "" {
		return
	}
	service, ok := address.Clean(strings.TrimSuffix(strings.TrimSuffix(typed, "/info.json"), "/"))
	switch {
	case !ok:
		s.reading.Report(badService.At(record.Origin, "the iiif_service %q of %q is not a web address", typed, record.ID).For(record.ID))
	case len(record.FileSets) > 0 && record.FileSets[0].Files[0].URL != "":
		record.FileSets[0].Files[0].Service = service
	default:
		file := &catalog.File{Name: "default.jpg", Service: service, Uses: catalog.UseService, MediaType: "image/jpeg", Origin: record.Origin}
		if len(record.FileSets) == 0 {
			record.FileSets = append(record.FileSets, &catalog.FileSet{})
		}
		record.FileSets[0].Files = append(record.FileSets[0].Files, file)
	}
}
