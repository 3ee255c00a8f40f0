// Package imageapi answers IIIF Image API requests from a site's tiles.
package imageapi

import "net/http"

// New returns the handler for the site in dir.
func New(_ string, _ func(*http.Request) string, next http.Handler) http.Handler { return next }
