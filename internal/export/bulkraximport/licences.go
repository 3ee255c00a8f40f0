package bulkraximport

import (
	"regexp"

	"github.com/sammelband/sammelband/internal/finding"
)

// inactiveLicence is raised when a Bulkrax export has a licence that Hyku does not enable by default. Bulkrax fails that row.
var inactiveLicence = finding.Warning("bulkrax-licence", "make it active in the repository's config/authorities/licenses.yml before the import")

// activeLicence matches those that Hyku enables. Bulkrax tries a URI under both schemes.
var activeLicence = regexp.MustCompile(`/licenses/by(-nc)?(-sa|-nd)?/4\.0/$|/publicdomain/(mark|zero)/1\.0/$`)

func (w *writer) checkLicences() finding.List {
	var found finding.List
	for item := range w.Items() {
		for _, uri := range w.rows[item.ID][license] {
			if !activeLicence.MatchString(uri) {
				found.Add(inactiveLicence.At(item.Origin, "Hyku does not enable the licence %s by default, so Bulkrax would fail %q", uri, item.ID).For(item.ID).In(license))
			}
		}
	}
	return found
}
