// Package settings reads site.yaml.
package settings

import (
	"path"
	"path/filepath"
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
)

// FileName is the name of the settings file in a content folder.
const FileName = "site.yaml"

// DefaultBaseURL is where a site is taken to live until its owner says.
const DefaultBaseURL = "http://localhost:8080"

// Settings is the content of site.yaml. All of it is optional.
type Settings struct {
	Title       string                `yaml:"title"`
	Description string                `yaml:"description"`
	BaseURL     string                `yaml:"base_url"`
	Language    string                `yaml:"language"`
	Provider    Provider              `yaml:"provider"`
	OAI         OAI                   `yaml:"oai"`
	Collections map[string]Collection `yaml:"collections"`
	Fields      Fields                `yaml:"fields"`
	Sources     []Source              `yaml:"sources"`
	Theme       Theme                 `yaml:"theme"`
	Images      Images                `yaml:"images"`
	Media       Media                 `yaml:"media"`
	Map         Map                   `yaml:"map"`

	DefaultVisibility string        `yaml:"default_visibility"` // as typed, for package access to judge
	VisibilityPlace   finding.Place `yaml:"-"`
}

// Provider is the institution that publishes the site.
type Provider struct {
	Name string `yaml:"name"`
	URL  string `yaml:"url"`
	Logo string `yaml:"logo"` // a URL, or a path in the site
}

// OAI holds what harvesters are told about the repository.
type OAI struct {
	Namespace  string `yaml:"namespace"`
	AdminEmail string `yaml:"admin_email"`
	Gateway    string `yaml:"gateway"`
	Deletions  bool   `yaml:"deletions"` // name the records that were public and are gone
}

// Collection describes a collection, over what its own record says.
type Collection struct {
	Title       string `yaml:"title"`
	Description string `yaml:"description"`

	Place finding.Place `yaml:"-"`
}

// Fields names fields by their heading or label.
type Fields struct {
	Hide   []string `yaml:"hide"`
	Show   []string `yaml:"show"`
	Only   []string `yaml:"only"` // nil publishes every field that is not hidden
	Facets []string `yaml:"facets"`

	Place finding.Place `yaml:"-"`
}

// Source holds the settings for one export, or for a folder of them.
type Source struct {
	Path       string            `yaml:"path"`
	Format     string            `yaml:"format"`
	Collection string            `yaml:"collection"`
	Dictionary string            `yaml:"dictionary"`
	Files      string            `yaml:"files"`     // a folder of media, which may be outside the content
	Server     string            `yaml:"server"`    // where its files are, and what its old links were
	Compounds  string            `yaml:"compounds"` // "book" or "compound"
	Columns    map[string]string `yaml:"columns"`   // heading to the name that it is read as

	Project Project `yaml:"-"`

	Place finding.Place `yaml:"-"`
}

// FilesPath returns where the folder that the files setting names is on this
// machine, given where the content is.
func (s *Source) FilesPath(content string) string {
	if filepath.IsAbs(s.Files) {
		return s.Files
	}
	return filepath.Join(content, s.Files)
}

// Covers reports whether the settings are for the named file or a folder above it.
func (s *Source) Covers(name string) bool {
	return s.Path == "." || s.Path == name || strings.HasPrefix(name, s.Path+"/")
}

// Source returns the settings that most closely cover the named file. They are
// empty if none do.
func (s *Settings) Source(name string) Source {
	var closest Source
	for _, source := range s.Sources {
		if source.Covers(name) && (closest.Path == "" || closest.Covers(source.Path)) {
			closest = source
		}
	}
	return closest
}

// cleanPath reads a path typed on any system as a slash-separated one.
func cleanPath(typed string) string {
	return path.Clean(strings.ReplaceAll(typed, `\`, "/"))
}

// Project is what the configuration of another generator's project says of a sheet.
type Project struct {
	Title   string   // of the sheet's collection
	Files   string   // the folder in the content where its files are
	Alias   string   // of its collection on a CONTENTdm server
	Fields  []Field  // in the order that they are shown
	Lists   []string // the fields whose cells are lists, whatever they mean
	Selects bool     // only the fields under Shown are published
	Shown   []string
}

// A Field is how a project shows one column.
type Field struct{ Name, Label, Term string }
