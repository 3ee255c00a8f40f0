// Package oaipmh answers OAI-PMH 2.0 requests from a site's static
// repositories, and offers each collection as a set, which they cannot.
package oaipmh

import (
	"bytes"
	"errors"
	"io/fs"
	"net/http"
	"sync"
)

// maxForm is far more than the longest sound request.
const maxForm = 64 << 10

type handler struct {
	site     fs.FS
	endpoint func(*http.Request) string

	mu    sync.Mutex
	index *index
}

// New returns the handler for a site, which may be rebuilt at any time. The
// function gives the URL at which a request reached it.
func New(site fs.FS, endpoint func(*http.Request) string) http.Handler {
	return &handler{site: site, endpoint: endpoint}
}

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead && r.Method != http.MethodPost {
		w.Header().Set("Allow", "GET, HEAD, POST")
		http.Error(w, "OAI-PMH takes GET and POST.", http.StatusMethodNotAllowed)
		return
	}
	r.Body = http.MaxBytesReader(w, r.Body, maxForm)
	formErr := r.ParseForm()
	var response bytes.Buffer
	respond := func() error {
		response.Reset()
		current, err := h.current()
		if err != nil {
			return err
		}
		return current.respond(&response, h.endpoint(r), r.Form, formErr)
	}
	err := respond()
	if errors.Is(err, errReplaced) || errors.Is(err, fs.ErrNotExist) {
		err = respond()
	}
	if err != nil {
		w.Header().Set("Retry-After", "5")
		http.Error(w, "The repository is being updated, or cannot be read.", http.StatusServiceUnavailable)
		return
	}
	w.Header().Set("Content-Type", "text/xml; charset=utf-8")
	_, _ = response.WriteTo(w) // a harvester that has gone cannot be told
}

// current returns an index of the files as they are now.
func (h *handler) current() (*index, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	files, err := list(h.site)
	if err != nil {
		return nil, err
	}
	if h.index == nil || !h.index.describes(files) {
		h.index, err = newIndex(h.site, files)
		if err != nil {
			return nil, err
		}
	}
	return h.index, nil
}
