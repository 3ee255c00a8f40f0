package leaktest

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/serve"
)

// A visitor asks one server for every address that it has ever known of, so
// that what the server remembers of an earlier edition comes to light.
type visitor struct {
	server *serve.Server
	known  map[string]bool
}

func newVisitor(dir string) *visitor {
	v := &visitor{server: serve.New(dir, true), known: map[string]bool{"": true, "absent/": true}}
	for _, query := range []string{
		"Identify", "ListSets", "ListMetadataFormats", "ListIdentifiers&metadataPrefix=oai_dc",
		"ListRecords&metadataPrefix=oai_dc", "ListRecords&metadataPrefix=oai_qdc", "ListRecords&metadataPrefix=mods",
	} {
		v.known["oai?verb="+query] = true
	}
	return v
}

var oaiName = regexp.MustCompile(`<(?:oai:)?(identifier|setSpec)>([^<]+)`)

// learn notes the addresses that a site's files lead to.
func (v *visitor) learn(site files) {
	for name, text := range site {
		v.known[strings.TrimSuffix(name, "index.html")] = true
		if path.Base(name) == "info.json" {
			v.known[path.Dir(name)+"/square/5,/90/default.png"] = true
		}
		if path.Base(name) == "oai.xml" {
			v.learnNames(text)
		}
	}
	v.learnNames(v.get(context.Background(), baseURL+"/oai?verb=ListSets").Body.String())
}

func (v *visitor) learnNames(oai string) {
	for _, match := range oaiName.FindAllStringSubmatch(oai, -1) {
		verb := map[string]string{"identifier": "GetRecord&identifier=", "setSpec": "ListRecords&set="}[match[1]]
		v.known["oai?metadataPrefix=oai_dc&verb="+verb+url.QueryEscape(match[2])] = true
	}
}

// get comes from another machine, as [httptest.NewRequest] has it.
func (v *visitor) get(ctx context.Context, address string) *httptest.ResponseRecorder {
	answer := httptest.NewRecorder()
	v.server.ServeHTTP(answer, httptest.NewRequestWithContext(ctx, http.MethodGet, address, nil))
	return answer
}

// tour searches the answer to every known address, and returns what is amiss
// with the server itself. An answer may repeat its question.
func (v *visitor) tour(site files, seen sightings) (faults []string) {
	v.learn(site)
	for _, address := range slices.Sorted(maps.Keys(v.known)) {
		answer := v.get(context.Background(), baseURL+"/"+address)
		body := answer.Body.String()
		_, isFile := site[address]
		switch gone := answer.Code != http.StatusOK || strings.Contains(body, "<error "); {
		case gone && (isFile && !unserved(address) || strings.HasSuffix(address, "verb=Identify") && site["oai.xml"] != ""):
			faults = append(faults, fmt.Sprintf("%s is not served: %d", address, answer.Code))
		case !gone && body == site[address]: // it has been searched
		case !gone:
			seen.look("GET /"+address, body)
		default:
			asked, answered := sightings{}, sightings{}
			asked.look("", address)
			answered.look("GET /"+address, body)
			for sign, places := range answered {
				if asked[sign] == nil {
					seen[sign] = append(seen[sign], places...)
				}
			}
		}
	}
	ended, end := context.WithCancel(context.Background())
	end() // so that the stream stops after its first event
	events := v.get(ended, host+"/_gen/events").Body.String()
	seen.look("the live-reload events", events)
	if !strings.Contains(events, "edition") {
		faults = append(faults, "there is no live-reload event")
	}
	return faults
}

// unserved reports whether a file is for the build or the host, and not for readers.
func unserved(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_") || path.Base(name) == "facts.json"
}
