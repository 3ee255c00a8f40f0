package contentdm

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/cdm"
)

// A site is the CONTENTdm site that an export's files are on.
type site struct {
	cdm.Server

	// linked says that readers may be sent there. An address that only the export
	// gives may be long dead, or the staff's, so it serves only to pull from.
	linked bool
}

// findSite returns the site that settings name, or that the export was pulled
// from, or else the first that its records name.
func (e *export) findSite() site {
	if named := e.reading.Server(e.doc); named != "" {
		server, _ := cdm.Locate(named)
		return site{cmp.Or(server, cdm.Server(strings.TrimRight(named, "/"))), true}
	}
	for _, it := range e.items {
		var links []string
		for _, c := range it.cells {
			if c.role == locationRole {
				links = append(links, c.text)
			}
		}
		for _, link := range append(links, it.url) {
			if server, alias := cdm.Locate(link); alias != "" {
				return site{Server: server}
			}
		}
	}
	return site{}
}

// remedy says how to come by files that are missing.
func (s site) remedy() string {
	const local = "put the collection's image folder beside the export or name it under files in site.yaml"
	if s.Server == "" {
		return local + "; or name its CONTENTdm site under server there, which shows its pictures, and copy them with gen pull --files"
	}
	return "copy the files from " + string(s.Server) + " with gen pull --files, or show the pictures from there with server: " +
		string(s.Server) + " in site.yaml; or " + local
}

// onSite returns an item's file as the site has it, or nil if it cannot be there.
// Unless it has been copied or the site is linked, the file is missing.
func (f *finder) onSite(it *item) *catalog.File {
	if _, err := strconv.Atoi(it.number); err != nil || f.site.Server == "" || !it.pdf && !cdm.HasFile(it.file) {
		return nil
	}
	if own, _ := cdm.Locate(it.url); own == "" && isPublic(it.url) {
		return nil // the export was pointed at files elsewhere
	}
	file := f.site.File(it.alias, it.number, it.file)
	if it.pdf {
		file = f.site.PDF(it.alias, it.number)
	}
	file.Name, file.Origin = cmp.Or(file.Name, it.number), it.origin
	switch {
	case !f.site.linked:
	case !it.pdf && f.mayBeImage(it):
		file.Service, file.MediaType = f.site.Service(it.alias, it.number), "image/jpeg"
	default:
		file.URL = file.Trace().Upstream[0]
	}
	return file
}

// preview returns a small form of a picture on the site. The picture's size is
// not known, so without one a listing would load the whole.
func preview(picture *catalog.File) *catalog.File {
	return &catalog.File{
		Name: "preview.jpg", URL: picture.Service + "/full/400,/0/default.jpg",
		Uses: catalog.UseThumbnail, MediaType: "image/jpeg", Origin: picture.Origin,
	}
}
