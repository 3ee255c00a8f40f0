// Package islandora reads one input format.
package islandora

import "github.com/sammelband/sammelband/internal/source"

// Format is the format.
var Format = source.Format{Name: "islandora", Recognises: func(*source.Document) bool { return false }}
