package sheet

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/cdm"
)

// badService is raised when iiif_service does not hold a web address.
var badService = finding.Warning("bad-service", "give the address of the image's info.json")

// readFilm adds the film that a row names by its id on a video host, and reports whether there is one.
func (e *entry) readFilm() bool {
	link, host := e.cell(colYouTube), "https://www.youtube.com/watch?v="
	if link == "" {
		link, host = e.cell(colVimeo), "https://vimeo.com/"
	}
	if link == "" {
		return false
	}
	if !address.Remote(link) {
		link = host + url.QueryEscape(link)
	}
	file := e.file(link, catalog.UseOriginal)
	file.MediaType = "text/html"
	e.addSet(file)
	return true
}

// typeRemote says what a URL with no telling extension leads to.
func (e *entry) typeRemote(file *catalog.File) {
	if file.URL == "" || file.MediaType != catalog.UnknownType {
		return
	}
	file.MediaType = source.RemoteType(&e.Record, file.URL)
	if file.MediaType == "" && (e.Kind == catalog.KindImage || e.Kind == catalog.KindPage) {
		file.MediaType = "image/jpeg"
	}
	file.MediaType = cmp.Or(file.MediaType, "text/html")
}

// readItemOnServer adds the file of a row that gives its number on a CONTENTdm server.
func (e *entry) readItemOnServer() bool {
	number := e.cell(colItemNumber)
	alias := cmp.Or(e.cell(colAlias), e.doc.Settings.Project.Alias)
	if number == "" || alias == "" {
		return false
	}
	mediaType := source.RemoteType(&e.Record, "")
	name := number + cmp.Or(catalog.Extension(mediaType), ".jpg")
	server := cdm.Server(strings.TrimSuffix(e.doc.Settings.Server, "/"))
	file := server.File(alias, number, name)
	file.Origin = e.Origin
	if file.Kind() == catalog.KindImage {
		file.Service = server.Service(alias, number)
	} else {
		file.URL = file.Trace().Upstream[0]
	}
	e.addSet(file)
	return true
}

// shownByBrowsers are the types of picture that an img element can hold.
var shownByBrowsers = []string{"image/jpeg", "image/png", "image/gif", "image/webp", "image/avif"}

// readSmall reads the reduced picture that CollectionBuilder and Wax keep. It is
// shown only where the record's own cannot be.
func (e *entry) readSmall() {
	typed := e.cell(colSmall)
	if typed == "" {
		return
	}
	small, _ := e.reading.File(e.doc, typed, catalog.UseService, &e.Item) // their own builds make it
	if small.URL != "" && small.MediaType == catalog.UnknownType {
		small.MediaType = "image/jpeg"
	}
	if small.Missing() || small.Kind() != catalog.KindImage {
		return
	}
	if len(e.FileSets) == 0 {
		if e.Kind == catalog.KindImage || e.profile == wax && e.Kind == "" {
			e.addSet(small)
		}
		return
	}
	set := e.FileSets[0]
	own := set.Files[0]
	if own.Kind() == catalog.KindImage && own.Service == "" && (own.Missing() || own.URL != "" && !slices.Contains(shownByBrowsers, own.MediaType)) {
		set.Files = slices.Insert(set.Files, 0, small)
	}
}

// readService adds an image that is already on an image server.
func (e *entry) readService() {
	typed := e.cell(colService)
	if typed == "" {
		return
	}
	service, ok := address.Clean(strings.TrimSuffix(strings.TrimSuffix(typed, "/info.json"), "/"))
	switch {
	case !ok:
		e.warn(badService.At(e.Origin, "the iiif_service %q of %q is not a web address", typed, e.ID))
	case len(e.FileSets) > 0 && e.FileSets[0].Files[0].URL != "":
		e.FileSets[0].Files[0].Service = service
	default:
		file := &catalog.File{Name: "default.jpg", Service: service, Uses: catalog.UseService, MediaType: "image/jpeg", Origin: e.Origin}
		if len(e.FileSets) == 0 {
			e.FileSets = append(e.FileSets, &catalog.FileSet{})
		}
		e.FileSets[0].Files = append(e.FileSets[0].Files, file)
	}
}
