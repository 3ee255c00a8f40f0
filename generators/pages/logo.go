package pages

import (
	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/settings"
)

// missingLogo is raised when site.yaml names a logo that the site does not hold.
var missingLogo = finding.Warning("missing-logo", "put it in the folder static, and give its path from there")

// CheckLogos is a [generators.Generator] that makes nothing, and runs after those that do.
func CheckLogos(site *generators.Site, out output.Sink) (found finding.List) {
	for _, logo := range []string{site.Settings.Provider.Logo, site.Settings.Theme.Logo} {
		if path := address.Typed(logo).Path; path != "" && !out.Has(path) {
			found.Add(missingLogo.At(finding.Place{File: settings.FileName}, "the site has no file %q", logo))
		}
	}
	return found
}
