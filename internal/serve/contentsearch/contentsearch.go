// Package contentsearch answers the IIIF Content Search API for one work at a
// time, in version 2 and in version 1, which is the one that Mirador knows.
//
// It keeps no index, and reads only the manifest and the text that the manifest
// leads to in the published site. So it can find nothing that is withheld.
package contentsearch

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/generators/search"
	"github.com/sammelband/sammelband/internal/address"
)

const (
	hitsPerPage = 100
	mostTerms   = 32
)

var route = regexp.MustCompile(`^works/([a-z0-9_-]+)/search/([12])$`)

// Answers reports whether a path in the site is that of a search service.
func Answers(path string) bool { return route.MatchString(path) }

// Advertise returns a manifest of the site with the search services added, if
// it has text to search. The file itself cannot name them: a static host has none.
func Advertise(manifest []byte) []byte {
	w, err := parseWork(manifest)
	if err != nil || w.Service != nil || !slices.ContainsFunc(w.Items, canvas.hasText) {
		return manifest
	}
	services, _ := json.Marshal([]object{ // strings cannot fail
		{"id": w.service(2), "type": "SearchService2"},
		{"@id": w.service(1), "@type": "SearchService1", "profile": "http://iiif.io/api/search/1/search"},
	})
	end := bytes.LastIndexByte(manifest, '}')
	return slices.Concat(manifest[:end], []byte(`,"service":`), services, manifest[end:])
}

// New returns the handler for the paths that [Answers] accepts, from the top of
// a site. Its answers hold the base URL that the site was built for.
func New(site fs.FS) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		m := route.FindStringSubmatch(strings.TrimPrefix(r.URL.Path, "/"))
		if m == nil {
			http.NotFound(w, r)
			return
		}
		q, err := parseQuery(r.URL.Query())
		if err != nil {
			http.Error(w, "The search cannot be made, because "+err.Error()+".", http.StatusBadRequest)
			return
		}
		work, err := readWork(site, m[1])
		if err != nil {
			http.Error(w, "There is no such work.", http.StatusNotFound)
			return
		}
		hits, err := work.find(r.Context(), site, q)
		if err != nil {
			http.Error(w, "The text of the work cannot be read.", http.StatusInternalServerError)
			return
		}
		version, describe := 2, results.version2
		if m[2] == "1" {
			version, describe = 1, results.version1
		}
		found := results{query: q, service: work.service(version), hits: hits}
		if q.page > found.lastPage() {
			http.Error(w, "There is no such page of results.", http.StatusNotFound)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(describe(found)) // a client that has gone cannot be told
	})
}

// A query is what a request asks for.
type query struct {
	terms   []string // folded; none asks for every line
	barren  bool     // nothing can match
	page    int      // from 1
	asked   url.Values
	ignored []string // parameters of the API that lines of text have nothing to match
}

func parseQuery(values url.Values) (query, error) {
	q := query{terms: search.Words(values.Get("q")), page: 1, asked: url.Values{}}
	q.terms = slices.Compact(slices.Sorted(slices.Values(q.terms)))
	if len(q.terms) > mostTerms {
		return q, errors.New("it has more than " + strconv.Itoa(mostTerms) + " words")
	}
	if typed := values.Get("page"); typed != "" {
		page, err := strconv.Atoi(typed)
		if err != nil || page < 1 {
			return q, errors.New("its page is not a number from 1")
		}
		q.page = page
	}
	// Version 1 has no "supplementing", and calls a transcription "painting".
	motivations := strings.Fields(values.Get("motivation"))
	q.barren = len(q.terms) == 0 && strings.TrimSpace(values.Get("q")) != "" ||
		len(motivations) > 0 && !slices.Contains(motivations, "supplementing") && !slices.Contains(motivations, "painting")
	for _, name := range []string{"q", "motivation", "date", "user"} {
		if values.Get(name) == "" {
			continue
		}
		q.asked.Set(name, values.Get(name))
		if name == "date" || name == "user" {
			q.ignored = append(q.ignored, name)
		}
	}
	return q, nil
}

func (w *work) service(version int) string { return w.base.URL(address.ContentSearch(w.slug, version)) }
