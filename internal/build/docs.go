package build

import (
	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// docs returns the generator of the documentation pages.
func (r *run) docs() generators.Generator {
	return func(*generators.Site, output.Sink) finding.List { return nil }
}
