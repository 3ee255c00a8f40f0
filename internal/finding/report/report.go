// Package report prints findings: as lines for people and editors, as JSON for
// programs, and as a work list for a spreadsheet.
package report

import (
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
)

// Detail says how repeats are printed.
type Detail bool

// The levels of detail.
const (
	Folded   Detail = true // the first few of a kind, and a count of the rest
	Unfolded Detail = false
)

// shown is how many findings of a kind are printed before the rest are folded.
// Errors must all be mended, so more of them are.
var shown = map[finding.Severity]int{finding.SeverityNotice: 1, finding.SeverityWarning: 5, finding.SeverityError: 20}

// Text prints a line for each finding. Files are named from the content folder dir.
func Text(w io.Writer, found finding.List, dir string, detail Detail) {
	type kind struct{ code, field string }
	total, printed := map[kind]int{}, map[kind]int{}
	for _, f := range found {
		total[kind{f.Code, f.Field}]++
	}
	for _, f := range found {
		k, most := kind{f.Code, f.Field}, shown[f.Severity]
		folds := detail == Folded && total[k] > most+1
		printed[k]++
		if folds && printed[k] > most {
			continue
		}
		f.File = locate(f, dir)
		line := printable(f.String())
		if folds && printed[k] == most {
			line += fmt.Sprintf(" (and %d more like this; gen check --all lists them)", total[k]-most)
		}
		fmt.Fprintln(w, line)
	}
}

// printable keeps a file name or a message from breaking its line or steering the terminal.
func printable(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, line)
}

func locate(f finding.Finding, dir string) string {
	if f.File == "" {
		return ""
	}
	return filepath.Join(dir, filepath.FromSlash(f.File))
}

// JSON prints the findings as an array.
func JSON(w io.Writer, found finding.List, dir string) error {
	type entry struct {
		Severity finding.Severity `json:"severity"`
		Code     string           `json:"code"`
		File     string           `json:"file"`
		Line     int              `json:"line"`
		Record   string           `json:"record"`
		Field    string           `json:"field,omitempty"`
		Message  string           `json:"message"`
	}
	entries := make([]entry, len(found))
	for i, f := range found {
		entries[i] = entry{f.Severity, f.Code, locate(f, dir), f.Line, f.Record, f.Field, f.Advice()}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(entries)
}

// CSV prints the findings as a table with a header.
func CSV(w io.Writer, found finding.List, dir string) error {
	rows := [][]string{{"severity", "code", "file", "line", "record", "field", "message", "remedy"}}
	for _, f := range found {
		line := ""
		if f.Line > 0 {
			line = strconv.Itoa(f.Line)
		}
		rows = append(rows, []string{string(f.Severity), f.Code, locate(f, dir), line, f.Record, f.Field, f.Message, f.Remedy})
	}
	return table.Write(w, rows, false)
}
