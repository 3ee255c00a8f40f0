// Package discovery makes one kind of artifact.
package discovery

import (
	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// Generate is the [generators.Generator] of the package.
func Generate(*generators.Site, output.Sink) finding.List { return nil }
