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

// Said returns a restriction. Cells that disagree come out as a list, which is
// not understood and so withholds.
func (c Cells) Said(row table.Row) string { return strings.Join(c.All(row), "; ") }

// Ticked reports whether any of the cells says something other than no.
func (c Cells) Ticked(row table.Row) bool {
	return slices.ContainsFunc(c, func(index int) bool {
		return !slices.Contains([]string{"", "false", "no", "n", "0"}, strings.ToLower(row.Cell(index)))
	})
}

// Closes reports whether a visibility withholds.
func Closes(visibility string) bool {
	return visibility != "" && !strings.EqualFold(visibility, "open") && !strings.EqualFold(visibility, "public")
}

// betweenURLs matches a separator that cannot be a part of a URL.
var betweenURLs = regexp.MustCompile(`\s*(?:\||;\s|;$)\s*|;(https?://)`)

// SplitURLs is [catalog.SplitList] for a list of URLs, which may hold semicolons.
func SplitURLs(cell string) []string {
	return strings.FieldsFunc(betweenURLs.ReplaceAllString(cell, "\n$1"), func(r rune) bool { return r == '\n' })
}

// UseOfName returns the use of a file in a format that states none.
func UseOfName(name string) catalog.Use {
	switch catalog.MediaType(name) {
	case "text/vtt", "application/x-subrip":
		return catalog.UseTranscript
	case "text/vnd.hocr+html":
		return catalog.UseExtractedText
	}
	return catalog.UseOriginal
}
