package source

import "github.com/sammelband/sammelband/internal/finding"

// The findings that several formats raise, each with a remedy in its own terms.
var (
	// WrongFormat is raised when site.yaml gives a file a format that it is not in.
	WrongFormat = finding.Error("wrong-format", "save or export it again, or correct its format in site.yaml")

	// EmptyExport is raised when a sheet or an export holds no records.
	EmptyExport = finding.Warning("empty-export", "fill it in or export it again, or move it out of the content")

	// MissingID is raised when a record has no id. It is given one, which may change when the file does.
	MissingID = finding.Warning("missing-id", "give it an id, so that its address stays the same")

	// DoubtfulRow is raised when a row looks more like a total or a note than a record. It is read as a record.
	DoubtfulRow = finding.Warning("doubtful-row", "remove the row if it is no record")
)
