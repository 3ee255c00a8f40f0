package source

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
)

// Cells are the indexes of the columns that have one meaning.
type Cells []int

// All returns what a row has in the columns, without blanks or repeats.
func (c Cells) All(row table.Row) []string {
	var all []string
	for _, index := range c {
		if cell := row.Cell(index); cell != "" && !slices.Contains(all, cell) {
			all = append(all, cell)
		}
	}
	return all
}

// First returns the first cell that is not blank, or "".
func (c Cells) First(row table.Row) string {
	for _, index := range c {
		if cell := row.Cell(index); cell != "" {
			return cell
		}
	}
	return ""
}

// Said returns all that a row has in the columns, as evidence.
func (c Cells) Said(row table.Row) string { return catalog.Statements(c.All(row)...) }

// betweenURLs matches a separator that cannot be a part of a URL.
var betweenURLs = regexp.MustCompile(`\s*(?:\||;\s|;$)\s*|(?:;|,\s*|\s+)(https?://)`)

// SplitURLs is [catalog.SplitList] for a list of URLs, which may hold semicolons.
func SplitURLs(cell string) []string {
	return strings.FieldsFunc(betweenURLs.ReplaceAllString(cell, "\n$1"), func(r rune) bool { return r == '\n' })
}
