// Package pcdm reads one input format.
package pcdm

import "github.com/sammelband/sammelband/internal/source"

// Format is the format.
var Format = source.Format{Name: "pcdm", Recognises: func(*source.Document) bool { return false }}
