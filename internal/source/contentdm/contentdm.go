// Package contentdm reads one input format.
package contentdm

import "github.com/sammelband/sammelband/internal/source"

// Format is the format.
var Format = source.Format{Name: "contentdm", Recognises: func(*source.Document) bool { return false }}
