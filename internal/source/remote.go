package source

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
)

// landingPage matches the pages about a thing that are known not to be sharing links.
var landingPage = regexp.MustCompile(`(?i)^https?://([^/]+\.)?((spotify|instagram|facebook|tiktok)\.com/|archive\.org/details/|doi\.org/|hdl\.handle\.net/)`)

// RemoteType says what a URL with no telling extension leads to, going by the
// format of its record. It is "" if that does not say.
func RemoteType(record *catalog.Record, url string) string {
	if address.ViewingPage(url) || landingPage.MatchString(url) {
		return "text/html"
	}
	for value := range record.Fields.Values(catalog.Format) {
		stated := strings.ToLower(value.Text)
		if _, subtype, _ := strings.Cut(stated, "/"); catalog.Extension(stated) == "" {
			stated = catalog.MediaType("." + subtype) // as in audio/mp3
		}
		if catalog.KindOfType(stated) != catalog.KindRecord {
			return stated
		}
	}
	return ""
}

// typeRemoteFiles gives a type to the files on other hosts that their reader could not.
func (r *Reading) typeRemoteFiles() {
	for _, record := range r.records {
		for file := range record.Files() {
			if file.URL != "" && file.MediaType == catalog.UnknownType && file.Primary() {
				file.MediaType = cmp.Or(RemoteType(record, file.URL), file.MediaType)
			}
		}
	}
}
