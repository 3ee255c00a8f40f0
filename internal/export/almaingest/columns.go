package almaingest

import (
	"strconv"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/standard/alma"
)

// first are the columns that are always there. An id may start with #, which
// in the first column would make its row a comment.
var first = []string{
	alma.Relationship, alma.GroupID, alma.CollectionID, alma.MMSID, alma.ID, alma.Title, alma.Type,
	alma.Policy, alma.Usage, numbered(alma.FileName, 0),
}

// last returns the columns that follow the fields: Alma's, and then our own.
func (w *writer) last() []string {
	var headings []string
	for _, pair := range [][2]string{{alma.FileName, alma.FileLabel}, {alma.FileUse, alma.FileGroup}} {
		for i := range w.mostFiles {
			headings = append(headings, numbered(pair[0], i), numbered(pair[1], i))
		}
	}
	return append(headings, alma.Kind, alma.Visibility)
}

// numbered returns the heading of a column for the file at an index.
func numbered(heading string, index int) string { return heading + "_" + strconv.Itoa(index+1) }

func heading(p *catalog.Property, _ catalog.Value) string {
	switch {
	case p.Term == catalog.Coordinates:
		return alma.Point
	case !p.Term.DCMI():
		return ""
	case p.Term == p.Term.Element():
		return "dc:" + string(p.Term)
	}
	return "dcterms:" + string(p.Term)
}

// A grid is a table that is in no file, as a [alma.Sheet].
type grid struct{ table *table.Table }

func (g grid) Table() *table.Table { return g.table }

func (g grid) AddColumn(heading string) int {
	g.table.Header = append(g.table.Header, heading)
	for i := range g.table.Rows {
		g.table.Rows[i].Cells = append(g.table.Rows[i].Cells, "")
	}
	return len(g.table.Header) - 1
}

func (g grid) Set(row, column int, text string) { g.table.Rows[row].Cells[column] = text }
