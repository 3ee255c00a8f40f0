package build

import (
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/dictionaries"
	"github.com/sammelband/sammelband/internal/dictionary/enforce"
	"github.com/sammelband/sammelband/internal/dictionary/load"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/source/sheet"
)

// unheededDictionary is raised when one file is built by itself and a dictionary lies beside it that site.yaml does not name.
var unheededDictionary = finding.Warning("unheeded-dictionary", "build the whole folder, or name the dictionary for the source in site.yaml")

// A dictionarySet holds the data dictionaries of the content.
type dictionarySet struct {
	loader       *load.Loader
	named        map[string]*load.Entry // by the setting that names it; nil if there is no such file
	found        finding.List           // from reading those
	completeness []*enforce.Completeness
}

// Dictionaries returns how many data dictionaries the content holds.
func (c *Content) Dictionaries() int { return len(c.dictionaries.loader.Dictionaries()) }

// Completeness says how fully the records under each dictionary are described.
func (c *Content) Completeness() []*enforce.Completeness { return c.dictionaries.completeness }

// isDictionary reports whether a file was read as a dictionary, or included by one.
func (c *Content) isDictionary(file *folder.File) bool { return c.dictionaries.loader.Holds(file) }

// dictionaryFormat finds dictionaries among the files of the content. Those
// that settings name are read at once, since they need not be among those files.
func (c *Content) dictionaryFormat() source.Format {
	d := &c.dictionaries
	*d = dictionarySet{loader: load.NewLoader(c.Folder), named: map[string]*load.Entry{}}
	for _, s := range c.Settings.Sources {
		if s.Dictionary == "" || c.only != nil && !s.Covers(c.only.Name) {
			continue
		}
		var found finding.List
		if file := c.Folder.Root().Find(s.Dictionary).File; file != nil {
			d.named[s.Dictionary], found = d.loader.Read(file)
		} else {
			d.named[s.Dictionary] = nil
			found.Add(settings.Invalid.At(s.Place, "the content has no dictionary %q", s.Dictionary).Mend("give its path from the content folder"))
		}
		d.found.Add(found...)
	}
	return d.loader.Format()
}

// applyDictionaries steers the fields of the linked catalog, and checks its records.
func (c *Content) applyDictionaries() (found finding.List) {
	d := &c.dictionaries
	d.completeness, found = enforce.Apply(enforce.Content{Catalog: c.Catalog, Settings: c.Settings, Entries: d.loader.Entries, Named: d.named, Controls: sheet.Controls})
	return slices.Concat(found, d.found, c.unheededDictionaries())
}

// unheededDictionaries warns of those that lie beside a file which is built by
// itself, since its owner may be counting on them to hide fields.
func (c *Content) unheededDictionaries() (found finding.List) {
	if c.only == nil || len(c.Catalog.Works) == 0 || c.Dictionaries() > 0 {
		return nil
	}
	files := c.Folder.Root().Files()
	if dir := c.Folder.Root().Find("dictionaries").Dir; dir != nil {
		files = slices.Concat(files, dir.Files())
	}
	format := c.dictionaries.loader.Format()
	for _, file := range files {
		if !file.HasExt(".xml", ".yaml", ".yml") || file.Claimed() {
			continue
		}
		start, err := file.Head()
		if err == nil && format.Recognises(&source.Document{File: file, Start: start, Root: xmltree.Root(start)}) {
			found.Add(unheededDictionary.At(file.Place(), "only %s is being built, so this dictionary hides none of its fields", c.only.Name))
		}
	}
	return found
}

// dictionaryPages returns the generator that publishes the dictionaries.
func (r *run) dictionaryPages() generators.Generator {
	return dictionaries.Generator(r.Content.dictionaries.loader.Dictionaries())
}
