package build

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/project"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/theme/facet"
)

// Dir returns the folder that findings about the content at a path start from.
func Dir(path string) string {
	info, err := os.Stat(path)
	dir := path
	switch {
	case err != nil:
		return path
	case isServerIndex(path):
		return filepath.Join(path, "..", "..", "..")
	case !info.IsDir():
		dir = filepath.Dir(path)
	}
	if isProjectData(dir) {
		return filepath.Join(dir, "..")
	}
	return dir
}

// isServerIndex reports whether a file is the index of a CONTENTdm server's
// folder, and so stands for all of that folder.
func isServerIndex(path string) bool {
	absolute, err := filepath.Abs(path)
	return err == nil && strings.HasSuffix(filepath.ToSlash(absolute), "/index/description/desc.all")
}

// isProjectData reports whether a folder is the one in which a project keeps its
// sheets, and so stands for the project, unless it has settings of its own.
func isProjectData(dir string) bool {
	if absolute, err := filepath.Abs(dir); err != nil || filepath.Base(absolute) != project.DataFolder {
		return false
	}
	if _, err := os.Stat(filepath.Join(dir, settings.FileName)); err == nil {
		return false
	}
	return isProject(filepath.Join(dir, ".."))
}

func isProject(dir string) bool {
	root, err := folder.Open(dir)
	if err != nil {
		return false
	}
	p, _ := project.Find(root, "") // its faults are reported when it is read
	return p != nil
}

func (c *Content) open(path string) (err error) {
	c.Folder, err = folder.Open(Dir(path))
	switch {
	case errors.Is(err, fs.ErrNotExist) && isProject("."):
		return noContent.At(finding.Place{}, "there is no file or folder %s", path).Mend("to build the project in this folder, name it: gen build .")
	case errors.Is(err, fs.ErrNotExist):
		return noContent.At(finding.Place{}, "there is no file or folder %s", path)
	case err != nil, isServerIndex(path):
		return err
	}
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return err
	}
	name, _ := filepath.Rel(Dir(path), path) // the one is above the other
	c.only = c.Folder.Root().Find(cmp.Or(name, project.DataFolder+"/"+filepath.Base(path))).File
	if c.only == nil {
		return noContent.At(finding.Place{}, "%s is a hidden or temporary file, a link to another folder, or in a built site", path)
	}
	return nil
}

// readProject lets the configuration of a project fill in the settings, if the content is one.
func (c *Content) readProject() (found finding.List) {
	var sheet string
	if c.only != nil {
		sheet = c.only.Name
	}
	c.project, found = project.Find(c.Folder, sheet)
	if c.project != nil {
		c.project.Apply(c.Settings)
		c.settingsText += fmt.Sprint(c.project.Title, c.project.Description, c.project.Provider, c.project.Facets)
	}
	return found
}

// adoptFacets takes those of a project that some record has a value for.
func (c *Content) adoptFacets() {
	if c.project == nil || c.Settings.Fields.Facets != nil {
		return
	}
	seen := map[*catalog.Property]bool{}
	for _, work := range c.Catalog.Works {
		for _, field := range work.Fields {
			if facet.Admits(field.Values[0].Text) {
				seen[field.Property] = true
			}
		}
	}
	properties := slices.Collect(maps.Keys(seen))
	for _, name := range c.project.Facets {
		if slices.ContainsFunc(properties, func(p *catalog.Property) bool { return p.Named(name) && !c.Rules.MayHide(p) }) {
			c.Settings.Fields.Facets = append(c.Settings.Fields.Facets, name)
		}
	}
}

// nothingToPublish says what to do about content that has no records.
func (c *Content) nothingToPublish(path string) finding.Finding {
	f := noContent.At(finding.Place{}, "%s holds nothing to publish", path)
	if files, _ := c.sourceFiles(); slices.ContainsFunc(files, source.IsMedia) {
		return f.Mend("to start a sheet that lists its files, run gen init --from %s", Dir(path))
	}
	return f
}
