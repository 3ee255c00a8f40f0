// Package alma reads one input format.
package alma

import "github.com/sammelband/sammelband/internal/source"

// Format is the format.
var Format = source.Format{Name: "alma", Recognises: func(*source.Document) bool { return false }}
