package build

import (
	"maps"
	"slices"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/project"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
)

var (
	// noContent is raised when the content is absent, or holds no records, dictionaries or documentation.
	noContent = finding.Error("no-content", "name the folder or file that holds your export, or run gen init for a starter, or gen init --from FOLDER for a folder of scans")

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
	project      *project.Project // nil unless the content is another generator's
	only         *folder.File     // the one file to read, if the content is not a whole folder
	settingsText string
	addressed    bool // the settings give a base URL
}

// Load reads, links and checks the content at a path: a folder, or one file,
// which takes its settings and media from the folder that it is in. The
// content is nil if there is nothing sound to go on with.
func Load(path string) (*Content, finding.List) { return loadContent(path, true) }

func loadContent(path string, skim bool) (*Content, finding.List) {
	c := &Content{}
	if err := c.open(path); err != nil {
		return nil, finding.List{noContent.From(finding.Place{}, err)}
	}
	found := c.readSettings()
	if found.Failed() {
		return nil, found
	}
	files, listing := c.sourceFiles()
	records, reading, ok := source.Read(c.Folder, files, c.Settings, c.Rules, c.formats(), skim)
	if !ok {
		return loadContent(path, false)
	}
	found = slices.Concat(found, listing, reading)
	if len(records) == 0 && (found.Failed() || !c.publishable()) {
		found = slices.Concat(found, c.dictionaries.found, c.unreadDocs())
		if !found.Failed() {
			found.Add(c.nothingToPublish(path))
		}
		return nil, found
	}
	var linking finding.List
	c.Catalog, linking = catalog.Link(records, found.Failed())
	found = slices.Concat(found, linking, c.describeCollections(), c.applyDictionaries(), c.Catalog.Check(), c.unreadDocs())
	c.adoptFacets()
	return c, found
}

// sourceFiles returns the files that may hold records or dictionaries.
func (c *Content) sourceFiles() ([]*folder.File, finding.List) {
	if c.only != nil {
		return []*folder.File{c.only}, nil
	}
	files, found := c.Folder.Files()
	files = slices.DeleteFunc(slices.Clone(files), func(file *folder.File) bool {
		machinery := c.project != nil && c.Settings.Source(file.Name).Path == ""
		return file.Claimed() || folder.Reserved(file.Name) && c.project == nil || machinery
	})
	if c.project != nil {
		rank := func(file *folder.File) int {
			return slices.IndexFunc(c.project.Sources, func(s settings.Source) bool { return s.Path == file.Name })
		}
		slices.SortStableFunc(files, func(a, b *folder.File) int { return rank(a) - rank(b) })
	}
	return files, found
}

// under returns the files in one of the content's own folders, such as docs.
func (c *Content) under(name string) []*folder.File {
	if dir := c.Folder.Root().Find(name).Dir; dir != nil && dir.Name == name && c.only == nil && (c.project == nil || name != folder.Docs) {
		return dir.Walk()
	}
	return nil
}

// HasDocs reports whether the content holds a documentation page.
func (c *Content) HasDocs() bool {
	return c.project != nil && c.project.About != "" || slices.ContainsFunc(c.under(folder.Docs), func(file *folder.File) bool {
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
