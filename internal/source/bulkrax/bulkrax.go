// Package bulkrax reads one input format.
package bulkrax

import "github.com/sammelband/sammelband/internal/source"

// Format is the format.
var Format = source.Format{Name: "bulkrax", Recognises: func(*source.Document) bool { return false }}
