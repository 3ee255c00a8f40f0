package build

import (
	"github.com/sammelband/sammelband/generators"
	pages "github.com/sammelband/sammelband/generators/dictionary"
	"github.com/sammelband/sammelband/internal/dictionary/enforce"
	"github.com/sammelband/sammelband/internal/dictionary/load"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
)

// dictionaries are the data dictionaries of the content.
type dictionaries struct {
	shelf        *load.Shelf
	named        map[string]*load.Entry // by the setting that names it; nil if there is no such file
	found        finding.List           // from reading those
	completeness []*enforce.Completeness
}

// HasDictionaries reports whether the content holds a data dictionary.
func (c *Content) HasDictionaries() bool { return len(c.dictionaries.shelf.Dictionaries()) > 0 }

// Completeness says how fully the records under each dictionary are described.
func (c *Content) Completeness() []*enforce.Completeness { return c.dictionaries.completeness }

// isDictionary reports whether a file was read as a dictionary, or included by one.
func (c *Content) isDictionary(file *folder.File) bool { return c.dictionaries.shelf.Holds(file) }

// dictionaryFormat finds dictionaries among the files of the content. Those
// that settings name are read at once, since they need not be among those files.
func (c *Content) dictionaryFormat() source.Format {
	d := &c.dictionaries
	*d = dictionaries{shelf: load.NewShelf(c.Folder), named: map[string]*load.Entry{}}
	for _, s := range c.Settings.Sources {
		if s.Dictionary == "" || c.only != nil && !s.Covers(c.only.Name) {
			continue
		}
		var found finding.List
		if entry, _ := c.Folder.Find(".", s.Dictionary); entry.File != nil {
			d.named[s.Dictionary], found = d.shelf.Read(entry.File)
		} else {
			d.named[s.Dictionary] = nil
			found.Add(settings.Invalid.At(s.Place, "the content has no dictionary %q", s.Dictionary).Mend("give its path from the content folder"))
		}
		d.found.Add(found...)
	}
	return d.shelf.Format()
}

// applyDictionaries steers the fields of the linked catalog, and checks its records.
func (c *Content) applyDictionaries() (found finding.List) {
	d := &c.dictionaries
	d.completeness, found = enforce.Apply(enforce.Content{Catalog: c.Catalog, Settings: c.Settings, Entries: d.shelf.Entries, Named: d.named})
	return append(found, d.found...)
}

// dictionaryPages returns the generator that publishes the dictionaries.
func (r *run) dictionaryPages() generators.Generator {
	return pages.Generator(r.Content.dictionaries.shelf.Dictionaries())
}
