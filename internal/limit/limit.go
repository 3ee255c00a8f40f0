// Package limit states how much input is accepted. Each limit is well above
// real use, and is there so that a damaged or hostile file is refused quickly
// instead of exhausting the machine.
package limit

import "github.com/sammelband/sammelband/internal/finding"

// The limits. docs/reliability.md lists them for users.
const (
	MetadataBytes = 1 << 30       // one export, sheet or other file that is parsed whole
	TextBytes     = 64 << 20      // one caption, OCR, Markdown or XML dictionary file
	YAMLBytes     = 2 << 20       // one settings file or YAML dictionary
	CellBytes     = 4 << 20       // one cell of a table
	Columns       = 16_384        // columns of a table
	WorkbookBytes = 512 << 20     // an xlsx workbook, once unpacked
	Nesting       = 200           // depth of XML, JSON, YAML and Turtle
	Expansion     = 1_000_000     // nodes that YAML aliases or includes may add to one document
	IncludeDepth  = 16            // includes within includes
	Pixels        = 2_000_000_000 // one image
)

// Exceeded is raised when a file is larger, deeper or wider than gen accepts.
var Exceeded = finding.Error("limit", "check that the file is sound, and split it if it is")
