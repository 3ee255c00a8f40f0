// Package viewer hosts Mirador, for readers who want a work's manifest in a
// viewer that they know. The page's script does the rest.
package viewer

import (
	"bytes"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme"
)

// A View is the data of viewer.html.
type View struct {
	Base string // what the identifiers in manifests start with
}

// Generate is the [generators.Generator] of the viewer's page.
func Generate(site *generators.Site, out output.Sink) finding.List {
	if len(site.Works()) == 0 {
		return nil
	}
	out.Put(address.Index(address.Viewer), digest.Of(address.Viewer), func(w *bytes.Buffer) error {
		return site.Theme.Render(w, "viewer.html", theme.Page{Path: address.Viewer, Title: "Mirador", Data: View{site.URL(address.Home)}})
	})
	return nil
}
