package serve

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"time"

	"github.com/sammelband/sammelband/generators/hosting"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/serve/contentsearch"
)

// The pages that stand in when the site has none to give.
const (
	unbuiltPage  = `<!doctype html><html lang="en"><title>Not built</title><body><h1>The site has not been built</h1></body></html>`
	notFoundPage = `<!doctype html><html lang="en"><title>Not found</title><body><h1>Not found</h1></body></html>`
)

// serveFile is given paths from the top of the site.
func (s *Server) serveFile(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == address.Home || strings.HasSuffix(name, "/") {
		name = address.Index(name)
	}
	file, err := s.open(viewOf(r).draft, name)
	if err != nil {
		s.notFound(w, r)
		return
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && !info.IsDir() {
		s.send(w, r, name, file.(io.ReadSeeker), info)
	} else if _, err := fs.Stat(s.site, address.Index(name+"/")); err == nil {
		redirect(w, r, name+"/")
	} else {
		s.notFound(w, r)
	}
}

// open prefers the draft's form of a file, for as long as it has one.
func (s *Server) open(draft *output.Draft, name string) (fs.File, error) {
	if draft.Has(name) && !hidden(name) {
		if file, err := draft.Open(name); err == nil {
			return file, nil
		}
	}
	return s.site.Open(name)
}

// send never alters a download, since its checksum is published.
func (s *Server) send(w http.ResponseWriter, r *http.Request, name string, body io.ReadSeeker, info fs.FileInfo) {
	v, contentType, policy := viewOf(r), hosting.ContentType(name), hosting.Policy(name)
	modified, version := info.ModTime(), fmt.Sprint(info.Size(), info.ModTime().UnixNano())
	scripted := s.live && strings.HasPrefix(contentType, "text/html")
	manifest := name == address.Manifest(path.Base(path.Dir(name)))
	if policy != "" {
		w.Header().Set("Content-Security-Policy", policy)
	} else if scripted || manifest || v.served != v.base && isText(contentType) {
		text, err := io.ReadAll(body)
		if err != nil {
			http.Error(w, "The file cannot be read.", http.StatusInternalServerError)
			return
		}
		if manifest {
			text = contentsearch.Advertise(text)
		}
		text, version = v.rewrite(text), version+string(v.served)
		if scripted {
			// The page's date does not vouch for the edition that its script names.
			text, version, modified = v.withScript(name, text), fmt.Sprint(version, v.editionOf(name)), time.Time{}
		}
		body = bytes.NewReader(text)
	}
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("ETag", fmt.Sprintf(`"%s"`, digest.Of(version)))
	http.ServeContent(w, r, "", modified, body)
}

func isText(contentType string) bool {
	return strings.HasPrefix(contentType, "text/") || strings.HasSuffix(contentType, "json") || strings.HasSuffix(contentType, "xml")
}

func (s *Server) notFound(w http.ResponseWriter, r *http.Request) {
	v, status := viewOf(r), http.StatusNotFound
	page, err := fs.ReadFile(s.site, address.NotFound)
	if err != nil {
		page = []byte(notFoundPage)
		if _, err := fs.Stat(s.site, address.SiteCollection); err != nil {
			page, status = []byte(unbuiltPage), http.StatusServiceUnavailable
		}
	}
	page = v.rewrite(page)
	if s.live {
		page = v.withScript(address.NotFound, page)
	}
	w.Header().Set("Content-Type", hosting.ContentType(address.NotFound))
	w.WriteHeader(status)
	_, _ = w.Write(page) // a client that has gone cannot be told
}
