package dictionaries

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/theme"
)

// A Page is one dictionary.
type Page struct {
	Code, Project    string
	Created, Updated string
	Description      dictionary.Prose
	Contacts         dictionary.Prose
	Layout           string // as in dictionary.json
	Describes        string // the same in words
	ByClass          bool   // its columns are the classes of a profile
	Trail            []Link
	JSON, Sheet      string   // links
	Columns          []Column // of all its sections
	Sections         []Section
}

// A Link is a labelled link.
type Link struct{ Label, Link string }

// A Column is a level, or a class of a profile.
type Column struct {
	Key   string // by which the page is filtered
	Label string
}

// A Section is the guidance for one genre.
type Section struct {
	Key, Anchor string
	Label       string // "" if the dictionary has no genres
	Columns     []Column
	Entries     []Entry
}

// A pageBuilder puts one dictionary into the words of a theme.
type pageBuilder struct {
	*dictionary.Dictionary
	words *theme.Theme
}

// summaryLength is about as much of a description as search engines show.
const summaryLength = 200

func (v pageBuilder) page() theme.Page {
	path := address.Dictionary(v.Slug)
	page := Page{
		Code: v.Code, Project: v.Project, Created: v.Created, Updated: v.Updated, Description: v.Description, Contacts: v.Contacts,
		Layout: string(v.Layout), Describes: v.layout(), ByClass: v.ByClass(),
		Trail: []Link{{v.words.T("Data dictionaries"), address.Link(path, address.Dictionaries)}},
		JSON:  address.Link(path, address.DictionaryJSON(v.Slug)), Sheet: address.Link(path, address.DictionarySheet(v.Slug)),
		Columns: v.columns(v.Scopes),
	}
	for _, genre := range v.Genres() {
		page.Sections = append(page.Sections, v.section(genre))
	}
	if unlisted := v.unlisted(); len(unlisted.Entries) > 0 {
		page.Sections = append(page.Sections, unlisted)
	}
	return theme.Page{Path: path, Title: v.Title, Description: theme.Shorten(strings.Join(v.Description.Texts(), " "), summaryLength), Data: page}
}

func (v pageBuilder) section(genre string) Section {
	scopes := v.Where(func(s dictionary.Scope) bool { return s.Genre == genre })
	section := Section{Key: catalog.Slug(genre), Anchor: address.GenreAnchor(catalog.Slug(genre)), Columns: v.columns(scopes)}
	if genre != dictionary.DefaultGenre {
		section.Label = catalog.Label(strings.ReplaceAll(genre, "_", " "))
	} else if len(v.Genres()) > 1 {
		section.Label = v.words.T("Any other genre")
	}
	for _, p := range v.Properties {
		if p.In(scopes) || len(scopes) == 0 {
			section.Entries = append(section.Entries, v.entry(p, genre, scopes))
		}
	}
	return section
}

// unlisted returns a section for the properties that no other has.
func (v pageBuilder) unlisted() Section {
	const key = "unlisted"
	section := Section{Key: key, Anchor: key, Label: v.words.T("Other fields")}
	for _, p := range v.Properties {
		if len(v.Scopes) > 0 && !p.In(v.Scopes) {
			section.Entries = append(section.Entries, v.entry(p, dictionary.DefaultGenre, nil))
		}
	}
	return section
}

func (v pageBuilder) columns(scopes []dictionary.Scope) []Column {
	var columns []Column
	for _, scope := range scopes {
		if column := v.column(scope); !slices.Contains(columns, column) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (v pageBuilder) column(scope dictionary.Scope) Column {
	switch {
	case v.ByClass():
		return Column{catalog.Slug(scope.Class.Name), scope.Class.Label}
	case scope.Level == dictionary.Object:
		return Column{string(scope.Level), v.words.T("Compound object")}
	case scope.Level == dictionary.Item:
		return Column{string(scope.Level), v.words.T("Item in an object")}
	}
	return Column{string(scope.Level), v.words.T("Standalone item")}
}

func (v pageBuilder) layout() string {
	switch {
	case v.ByClass():
		return v.words.TN("{n} class of record", "{n} classes of record", len(v.Scopes))
	case v.Layout == dictionary.StandaloneOnly:
		return v.words.T("Standalone items")
	case v.Layout == dictionary.CompoundOnly:
		return v.words.T("Compound objects and their items")
	case v.Layout == dictionary.Mixed:
		return v.words.T("Standalone items, compound objects and their items")
	}
	return v.words.T("Definitions only")
}
