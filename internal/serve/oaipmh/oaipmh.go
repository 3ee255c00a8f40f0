// Package oaipmh answers OAI-PMH requests from a site's static repositories.
package oaipmh

import (
	"io/fs"
	"net/http"
)

// New returns the handler for a site.
func New(fs.FS, func(*http.Request) string) http.Handler { return http.NotFoundHandler() }
