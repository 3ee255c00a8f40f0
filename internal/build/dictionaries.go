package build

import (
	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/source"
)

// dictionaries are the data dictionaries of the content.
type dictionaries struct{}

// HasDictionaries reports whether the content holds a data dictionary.
func (c *Content) HasDictionaries() bool { return false }

// dictionaryFormat finds dictionaries among the files of the content.
func (c *Content) dictionaryFormat() source.Format {
	return source.Format{Name: "dictionary", Recognises: func(*source.Document) bool { return false }}
}

// applyDictionaries steers the fields of the linked catalog, and checks its records.
func (c *Content) applyDictionaries() finding.List { return nil }

// dictionaryPages returns the generator that publishes the dictionaries.
func (r *run) dictionaryPages() generators.Generator {
	return func(*generators.Site, output.Sink) finding.List { return nil }
}
