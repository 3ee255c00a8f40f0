// Package project recognises the repository of a site that another generator
// makes, and says what its own configuration names: the sheets, where their
// files are, and the words about them. All else in it is machinery.
package project

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/yamldoc"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
)

var (
	// recognised is raised when the content is a CollectionBuilder or Wax project. Only what its configuration names is read.
	recognised = finding.Notice("project", "")

	// noSheet is raised when a project's configuration names a sheet that is not there, or that is on another host.
	noSheet = finding.Error("no-project-sheet", "add the sheet, or correct its name in _config.yml")
)

// The parts of every Jekyll project.
const (
	ConfigName = "_config.yml"
	DataFolder = "_data"
)

// A Project is what a configuration says.
type Project struct {
	Title, Description string
	Provider           settings.Provider
	Facets             []string
	Sources            []settings.Source // one for each sheet, in the order of the configuration
	About              string            // Markdown, or ""

	root *folder.Dir
}

// Find returns the project that a folder is the root of, or nil. If sheet is
// not "", it names the one to read in place of those of the configuration.
func Find(root *folder.Folder, sheet string) (*Project, finding.List) {
	p := &Project{root: root.Root()}
	file := p.file(ConfigName)
	if file == nil {
		return nil, nil
	}
	var c config
	var ordered struct{ Collections yaml.MapSlice }
	data, err := file.Read(limit.YAMLBytes)
	if err == nil {
		err = decode(file.Name, data, &c)
		_ = decode(file.Name, data, &ordered) // Jekyll's collections may be a list, and Wax's may not
	}
	waxed := waxCollections(c, ordered.Collections)
	var system string
	var found finding.List
	switch {
	case err != nil && p.file(DataFolder+"/config-metadata.csv") == nil:
		return nil, nil
	case err != nil:
		return nil, finding.List{folder.Unreadable.From(file.Place(), err)}
	case c.has("metadata") || c.has("metadata-csv"):
		system, found = "CollectionBuilder", p.readCollectionBuilder(c, sheet)
	case len(waxed) > 0:
		system, found = "Wax", p.readWax(c, waxed, sheet)
	default:
		return nil, nil
	}
	p.Title, p.Description = c.text("title"), c.text("description")
	p.About = p.readAbout(c)
	if len(p.Sources) > 0 {
		var names []string
		for _, s := range p.Sources {
			names = append(names, s.Path)
		}
		found.Add(recognised.At(file.Place(), "this is a %s project, so its records are read from %s", system, strings.Join(names, ", ")))
	}
	return p, found
}

// Apply fills in what the content's own settings leave unsaid.
func (p *Project) Apply(s *settings.Settings) {
	s.Title = cmp.Or(s.Title, p.Title)
	s.Description = cmp.Or(s.Description, p.Description)
	s.Provider = cmp.Or(s.Provider, p.Provider)
	for _, theirs := range p.Sources {
		own := s.Source(theirs.Path)
		own.Path, own.Place, own.Project = theirs.Path, theirs.Place, theirs.Project
		own.Format = cmp.Or(own.Format, theirs.Format)
		own.Server = cmp.Or(own.Server, theirs.Server)
		own.Collection = cmp.Or(own.Collection, theirs.Collection)
		own.Project.Shown = slices.Concat(own.Project.Shown, s.Fields.Show, s.Fields.Only, s.Fields.Facets)
		s.Sources = append(slices.DeleteFunc(s.Sources, func(other settings.Source) bool { return other.Path == own.Path }), own)
	}
}

// file returns the first file that has one of some names, in any case, or nil.
func (p *Project) file(names ...string) *folder.File {
	for _, name := range names {
		if file := p.root.Find(name).File; file != nil {
			return file
		}
	}
	return nil
}

func (p *Project) addSource(sheet *folder.File, s settings.Source) {
	s.Path, s.Format, s.Place = sheet.Name, "sheet", finding.Place{File: ConfigName}
	p.Sources = append(p.Sources, s)
}

// sheets returns the tables of the data folder that are no configuration.
func (p *Project) sheets() (names []string) {
	if dir := p.root.Find(DataFolder).Dir; dir != nil {
		for _, file := range dir.Files() {
			if file.HasExt(".csv") && !strings.HasPrefix(file.Base(), "config-") {
				names = append(names, file.Name)
			}
		}
	}
	return names
}

// missing reports a sheet that is not there, with those that are.
func (p *Project) missing(name string) finding.List {
	f := noSheet.At(finding.Place{File: ConfigName}, "the project's sheet %q is not there", name)
	if others := p.sheets(); len(others) > 0 {
		f = f.Mend("correct its name in %s, or build one of these by name: %s", ConfigName, strings.Join(others, ", "))
	}
	return finding.List{f}
}

// A config is a YAML mapping of Jekyll's, which may hold anything.
type config map[string]any

func decode(name string, data []byte, into any) error {
	doc, err := yamldoc.ParseLoosely(name, data)
	if err != nil || doc.Root == nil {
		return err
	}
	return yaml.NodeToValue(doc.Root, into, yaml.AllowDuplicateMapKey())
}

func (c config) has(key string) bool {
	_, ok := c[key]
	return ok && c.child(key) == nil
}

func (c config) child(key string) config {
	child, _ := c[key].(map[string]any)
	return child
}

func (c config) text(key string) string {
	switch value := c[key].(type) {
	case nil, map[string]any, []any:
		return ""
	default:
		return strings.TrimSpace(fmt.Sprint(value))
	}
}
