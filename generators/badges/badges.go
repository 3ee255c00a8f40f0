// Package badges publishes the badge of each rights statement that a site uses,
// for its pages and for the viewers that show its manifests.
package badges

import (
	"bytes"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog/rights"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// Generate is the [generators.Generator] of rights badges.
func Generate(site *generators.Site, out output.Sink) finding.List {
	seen := map[string]bool{}
	for item := range site.Items() {
		if statement, ok := item.Rights(); ok && !seen[statement.URI] {
			seen[statement.URI] = true
			out.Put(address.Badge(statement.Key()), digest.Of(statement.URI), func(w *bytes.Buffer) error {
				w.Write(rights.Badge(statement))
				return nil
			})
		}
	}
	return nil
}
