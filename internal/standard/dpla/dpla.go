// Package dpla reports the records that a hub of the Digital Public Library of
// America would reject. It judges their oai_qdc as it is written, so a field that
// is hidden or mapped to nothing does not count.
package dpla

import (
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/standard/crosswalk"
)

var (
	// noTitle is raised when gen check --dpla finds a work that is harvested with no title, or only its id for one.
	noTitle = finding.Warning("dpla-title", "give it a title, in a field that is mapped to title")

	// noRights is raised when gen check --dpla finds a work that is harvested with no standard rights statement or licence.
	noRights = finding.Warning("dpla-rights", "give it a URI from rightsstatements.org or creativecommons.org, in a field that is mapped to rights")

	// noProvider is raised when gen check --dpla finds works that are harvested with no providing institution.
	noProvider = finding.Warning("dpla-provider", "set provider.name in site.yaml, or give each record a provider")

	// noLink is raised when gen check --dpla finds that records link to an address that the public cannot reach.
	noLink = finding.Warning("dpla-link", "set base_url in site.yaml to the site's public address")
)

// Check returns what the records of public works lack. What one setting would
// mend is said once.
func Check(works []*catalog.Work, s *settings.Settings) finding.List {
	var found finding.List
	var unprovided []*catalog.Work
	base := address.NewBase(s.BaseURL)
	for _, work := range works {
		record := crosswalk.NewRecord(work, base, s.Provider.Name)
		var titled, licensed bool
		record.Qualified(func(term catalog.Term, value catalog.Value) {
			titled = titled || term == catalog.Title && value.Text != work.ID
			licensed = licensed || term == catalog.Rights && address.LinkedRights(value).URI != ""
		})
		if !titled {
			found.Add(noTitle.At(work.Origin, "%q is harvested with no title", work.ID).For(work.ID).In(string(catalog.Title)))
		}
		if !licensed {
			found.Add(noRights.At(work.Origin, "%q is harvested with no standard rights statement", work.ID).For(work.ID).In(string(catalog.Rights)))
		}
		if record.Institution() == "" {
			unprovided = append(unprovided, work)
		}
	}
	if len(unprovided) > 0 {
		first := unprovided[0]
		found.Add(noProvider.At(first.Origin, "no provider is named for %s, starting with %q", report.Count(len(unprovided), "record"), first.ID).
			For(first.ID).In(string(catalog.Provider)))
	}
	if len(works) > 0 && !base.Public() {
		found.Add(noLink.At(finding.Place{}, "every record links to %s, which the public cannot reach", s.BaseURL))
	}
	return found
}
