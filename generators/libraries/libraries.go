// Package libraries gives a site its own copies of the browser libraries.
package libraries

import (
	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme/library"
)

// linkedLibraries is raised when gen was built without its browser libraries, so that pages load them from a CDN.
var linkedLibraries = finding.Notice("linked-libraries", "to have sites host their own, install npm and build gen with make")

// Generate is the [generators.Generator] of the browser libraries.
func Generate(_ *generators.Site, out output.Sink) finding.List {
	if !library.Embedded() {
		return finding.List{linkedLibraries.At(finding.Place{}, "this gen has no copy of the viewer and map libraries, so pages load them from a CDN")}
	}
	for _, l := range library.All() {
		out.Stream(address.Library(l.Name), digest.Of(l.Integrity), l.Copy)
	}
	return nil
}
