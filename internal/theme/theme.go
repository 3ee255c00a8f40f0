// Package theme renders pages from templates.
package theme

// A Theme is a set of templates.
type Theme struct{}
