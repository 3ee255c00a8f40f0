// Package limit states how much input is accepted. Each limit is well above
// real use, and is there so that a damaged or hostile file is refused quickly
// instead of exhausting the machine.
package limit

import "github.com/sammelband/sammelband/internal/finding"

// The limits on files. docs/reliability.md lists all the limits for users.
const (
	MetadataBytes = 1 << 30   // one export, sheet or other file that is parsed whole
	TextBytes     = 64 << 20  // one caption, OCR, Markdown or XML dictionary file
	YAMLBytes     = 1 << 20   // one settings file or YAML dictionary
	TemplateBytes = 256 << 10 // one HTML template, whose parser recurses without a bound
	WorkbookBytes = 512 << 20 // an xlsx workbook, once unpacked
	WorkbookRatio = 200       // how many times its own size a workbook may unpack to
)

// The limits on the shape of a document.
const (
	CellBytes    = 4 << 20   // one cell of a table
	Columns      = 16_384    // columns of a table, and fields of a record
	Nesting      = 200       // depth of XML, JSON, YAML, Turtle, Markdown and collections
	Attributes   = 512       // of one XML element, and the namespaces in force there
	Expansion    = 1_000_000 // nodes that YAML aliases or includes may add to one document
	IncludeDepth = 16        // includes within includes
	YAMLTokens   = 200_000   // keys, values and marks in one YAML file
	YAMLKeys     = 5_000     // keys of one YAML mapping
	YAMLKeyBytes = 1024      // one YAML key
)

// The limits on one record.
const (
	Values      = 50_000 // in all its fields
	Memberships = 500    // the collections and works that hold it directly
)

// The limits on media.
const (
	Pixels      = 2_000_000_000 // one image
	ImageSide   = 1 << 20       // pixels
	ImageMemory = 4 << 30       // bytes to decode one image
	PDFPages    = 100_000
)

// Exceeded is raised when a file is larger, deeper or wider than gen accepts.
var Exceeded = finding.Error("over-limit", "check that the file is sound, and split it if it is")
