package sheet

import (
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
)

// A cover is what a row passes down to the files of what it holds. A
// file_visibility starts to pass down only from a row that shows no file of
// its own, where it cannot be meant for a thumbnail or a master alone.
type cover struct {
	visibility string
	holders    []string
	visited    bool
}

// covers are those of all the sheets, by the slugs of their ids and titles.
type covers map[string]*cover

// holders returns the names of a row's parents, or else of its collections.
func (s *sheet) holders(row table.Row) []string {
	if parents := s.names(row, colParent); len(parents) > 0 {
		return parents
	}
	return s.names(row, colCollection)
}

func (s *sheet) noteCovers() {
	title := s.doc.Table.Column("title")
	for _, row := range s.doc.Table.Rows {
		c := &cover{visibility: s.control[colFileVisibility].Said(row), holders: s.holders(row)}
		if c.visibility != "" && (s.cell(row, colFile) != "" || s.cell(row, colService) != "") {
			continue
		}
		if id := s.cell(row, colID); id != "" {
			s.covers[catalog.Slug(id)] = c
		}
		if name := catalog.Slug(row.Cell(title)); kinds[spelling.Key(s.cell(row, colKind))] == catalog.KindCollection && s.covers[name] == nil {
			s.covers[name] = c
		}
	}
}

// fileVisibility returns a row's own, or else the one that it inherits.
func (e *entry) fileVisibility() string {
	if own := e.control[colFileVisibility].Said(e.row); own != "" || len(e.covers) == 0 {
		return own
	}
	return e.inherited(e.holders(e.row))
}

// inherited returns the restriction on files that all the holders pass down, or
// "". An open one is not passed down, since it would override other rules.
func (s *sheet) inherited(holders []string) (visibility string) {
	for _, name := range holders {
		c := s.covers[catalog.Slug(name)]
		if c == nil {
			return ""
		}
		if !c.visited && c.visibility == "" {
			c.visited = true // first, since the links may form a cycle
			c.visibility = s.inherited(c.holders)
		}
		visibility = c.visibility
		if !s.closes(visibility) {
			return ""
		}
	}
	return visibility
}
