package build

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
)

var (
	// noContent is raised when the content is absent, or holds no records, dictionaries or documentation.
	noContent = finding.Error("no-content", "name the folder or file that holds your export, or run gen init for a starter")

	// unknownCollection is raised when site.yaml describes a collection that no record is in.
	unknownCollection = finding.Warning("unknown-collection", "use the collection's id, or remove the entry")
)

// Content is all that was read from a content folder, restricted or not.
type Content struct {
	Folder   *folder.Folder
	Settings *settings.Settings
	Rules    *access.Rules    // as of the moment that it was read
	Catalog  *catalog.Catalog // nil in a Result, which has only what is public

	dictionaries dictionarySet
	only         *folder.File // the one file to read, if the content is not a whole folder
	settingsText string
	addressed    bool // the settings give a base URL
}

// Load reads, links and checks the content at a path: a folder, or one file,
// which takes its settings and media from the folder that it is in. The
// content is nil if there is nothing sound to go on with.
func Load(path string) (*Content, finding.List) {
	c := &Content{}
	if err := c.open(path); err != nil {
		return nil, finding.List{noContent.From(finding.Place{}, err)}
	}
	found := c.readSettings()
	if found.Failed() {
		return nil, found
	}
	files, listing := c.sourceFiles()
	records, reading := source.Read(c.Folder, files, c.Settings, c.Rules, c.formats())
	found = slices.Concat(found, listing, reading)
	if len(records) == 0 && (found.Failed() || !c.publishable()) {
		found.Add(c.dictionaries.found...)
		if !found.Failed() {
			found.Add(noContent.At(finding.Place{}, "%s holds nothing to publish", path))
		}
		return nil, found
	}
	var linking finding.List
	c.Catalog, linking = catalog.Link(records, found.Failed())
	return c, slices.Concat(found, linking, c.describeCollections(), c.applyDictionaries(), c.Catalog.Check())
}

// Dir returns the folder that findings about the content at a path start from.
func Dir(path string) string {
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return path
	}
	if isServerIndex(path) {
		return filepath.Join(path, "..", "..", "..")
	}
	return filepath.Dir(path)
}

// isServerIndex reports whether a file is the index of a CONTENTdm server's
// folder, and so stands for all of that folder.
func isServerIndex(path string) bool {
	absolute, err := filepath.Abs(path)
	return err == nil && strings.HasSuffix(filepath.ToSlash(absolute), "/index/description/desc.all")
}

func (c *Content) open(path string) (err error) {
	c.Folder, err = folder.Open(Dir(path))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return noContent.At(finding.Place{}, "there is no file or folder %s", path)
	case err != nil, Dir(path) == path, isServerIndex(path):
		return err
	}
	entry, _ := c.Folder.Root().Entry(filepath.Base(path))
	c.only = entry.File
	if c.only == nil {
		return noContent.At(finding.Place{}, "%s is a hidden or temporary file, a link to another folder, or in a built site", path)
	}
	return nil
}

// sourceFiles returns the files that may hold records or dictionaries.
func (c *Content) sourceFiles() ([]*folder.File, finding.List) {
	if c.only != nil {
		return []*folder.File{c.only}, nil
	}
	files, found := c.Folder.Files()
	return slices.DeleteFunc(slices.Clone(files), func(file *folder.File) bool {
		top, _, nested := strings.Cut(file.Name, "/")
		return file.Claimed() || nested && slices.Contains([]string{folder.Docs, folder.Static, folder.Templates}, top)
	}), found
}

// under returns the files in one of the content's own folders, such as docs.
func (c *Content) under(name string) []*folder.File {
	if entry, _ := c.Folder.Root().Entry(name); entry.Dir != nil && entry.Dir.Name == name && c.only == nil {
		return entry.Dir.Walk()
	}
	return nil
}

// HasDocs reports whether the content holds a documentation page.
func (c *Content) HasDocs() bool {
	return slices.ContainsFunc(c.under(folder.Docs), func(file *folder.File) bool {
		return catalog.MediaType(file.Name) == "text/markdown"
	})
}

// publishable reports whether there is a site to make even without records.
func (c *Content) publishable() bool {
	return c.HasDocs() || c.Dictionaries() > 0
}

// Inputs returns the folders on this machine that the content is read from.
func (c *Content) Inputs() []string {
	inputs := []string{c.Folder.Path()}
	for _, s := range c.Settings.Sources {
		if dir, err := folder.Resolve(s.FilesPath(c.Folder.Path())); err == nil && s.Files != "" {
			inputs = append(inputs, dir)
		}
	}
	return inputs
}

// describeCollections lays what the settings say of collections over their records.
func (c *Content) describeCollections() finding.List {
	var found finding.List
	for _, id := range slices.Sorted(maps.Keys(c.Settings.Collections)) {
		said := c.Settings.Collections[id]
		i := slices.IndexFunc(c.Catalog.Collections, func(other *catalog.Collection) bool { return other.Slug == catalog.Slug(id) })
		if i < 0 {
			if c.only == nil {
				found.Add(unknownCollection.At(said.Place, "there is no collection %q", id))
			}
			continue
		}
		collection := c.Catalog.Collections[i]
		collection.Fields.Replace(catalog.Description, said.Description)
		collection.Fields.Replace(catalog.Title, said.Title)
	}
	return found
}
