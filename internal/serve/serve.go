// Package serve keeps a site up to date as its content changes, and serves the
// very files that will be published.
package serve

import (
	"context"
	"errors"
	"net"
	"net/http"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/serve/contentsearch"
	"github.com/sammelband/sammelband/internal/serve/imageapi"
	"github.com/sammelband/sammelband/internal/serve/oaipmh"
	"github.com/sammelband/sammelband/internal/settings"
)

const oaiPath = "/oai"

// A Server answers for the site in one folder. It never writes there.
type Server struct {
	site   siteFS
	live   bool // pages reload themselves
	status *statusFeed
	oai    http.Handler
	search http.Handler
	images http.Handler // and, through it, the files
}

// New returns the server of the site in dir, which need not exist yet. The pages
// of a live one carry a script that follows what [Server.Announce] is told.
func New(dir string, live bool) *Server {
	s := &Server{site: siteFS(dir), live: live}
	base, ok := address.BaseOf(s.site)
	if !ok {
		base = address.NewBase(settings.DefaultBaseURL)
	}
	s.status = newStatusFeed(base)
	s.oai = rewriting(oaipmh.New(s.site, func(r *http.Request) string { return viewOf(r).url(r.URL.Path) }))
	s.search = rewriting(contentsearch.New(s.site))
	s.images = imageapi.New(dir, func(r *http.Request) string { return string(viewOf(r).served) }, http.HandlerFunc(s.serveFile))
	return s
}

// Holds reports whether dir holds a site that can be served as it is.
func Holds(dir string) bool {
	_, ok := address.BaseOf(siteFS(dir))
	return ok
}

// URL returns where a browser on this machine finds the site.
func (s *Server) URL(listening net.Addr) string {
	host, port, _ := net.SplitHostPort(listening.String())
	if net.ParseIP(host).IsUnspecified() {
		host = "localhost"
	}
	return string(rebase(s.status.latest().base, net.JoinHostPort(host, port)))
}

// Serve answers requests until the context ends, which is no error.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	server := &http.Server{
		Handler:           s,
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      time.Hour, // enough for a film on a slow line
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
	defer cancel()
	if err := server.Shutdown(grace); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return server.Close()
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cache-Control", "no-cache")
	r, ok := withView(r, s.status.latest())
	switch {
	case !ok:
		http.Error(w, "The Host header is not a host's name.", http.StatusBadRequest)
	case s.live && r.URL.Path == eventsPath:
		s.status.serveEvents(w, r)
	case s.live && r.URL.Path == scriptPath:
		serveScript(w, r)
	default:
		header.Set("Access-Control-Allow-Origin", "*")
		header.Set("Access-Control-Expose-Headers", "Accept-Ranges, Content-Range, ETag, Link")
		s.route(w, r)
	}
}

// route answers what pages of any origin may ask for.
func (s *Server) route(w http.ResponseWriter, r *http.Request) {
	v := viewOf(r)
	top := strings.TrimSuffix(v.base.Path(), "/")
	path, within := strings.CutPrefix(r.URL.Path, top+"/")
	switch {
	case r.Method == http.MethodOptions:
		w.Header().Set("Access-Control-Allow-Methods", "GET, HEAD, POST")
		w.Header().Set("Access-Control-Allow-Headers", "*")
		w.Header().Set("Access-Control-Max-Age", "86400")
		w.WriteHeader(http.StatusNoContent)
	case r.URL.Path == oaiPath, r.URL.Path == top+oaiPath:
		s.oai.ServeHTTP(w, r)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD, OPTIONS")
		http.Error(w, "The site can only be read.", http.StatusMethodNotAllowed)
	case within:
		s.serveWithin(w, r, path)
	case r.URL.Path == "/", r.URL.Path == top:
		redirect(w, r, address.Home)
	default:
		s.notFound(w, r)
	}
}

// serveWithin passes a request on with its path from the top of the site.
func (s *Server) serveWithin(w http.ResponseWriter, r *http.Request, path string) {
	inner := r.Clone(r.Context())
	inner.URL.Path, inner.URL.RawPath = "/"+path, ""
	switch {
	case contentsearch.Answers(path):
		s.search.ServeHTTP(w, inner)
	case strings.HasPrefix(path, address.Images) && strings.HasSuffix(path, "/info.json"):
		rewriting(s.images).ServeHTTP(w, inner)
	default:
		s.images.ServeHTTP(w, inner)
	}
}

// redirect is temporary, since a browser would remember a lasting one for
// whichever site is served at this address next.
func redirect(w http.ResponseWriter, r *http.Request, path string) {
	v := viewOf(r)
	target := strings.TrimPrefix(v.served.URL(path), v.url(""))
	if r.URL.RawQuery != "" {
		target += "?" + r.URL.RawQuery
	}
	http.Redirect(w, r, target, http.StatusFound)
}
