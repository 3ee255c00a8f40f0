// Package imageapi answers IIIF Image API 3 requests at compliance level 2.
// Every image is made from a site's published tiles, so it can show nothing
// that the static site does not.
package imageapi

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"net/http"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// The caps on work.
const (
	maxArea      = 40_000_000       // pixels of one response
	maxSide      = 65_500           // which JPEG can hold
	queueTimeout = 20 * time.Second // of a request that is waiting for its turn
)

const (
	imageContext = "http://iiif.io/api/image/3/context.json"
	profileLink  = `<http://iiif.io/api/image/3/level2.json>;rel="profile"`
)

type handler struct {
	dir   string
	base  func(*http.Request) string
	next  http.Handler
	slots chan struct{} // holds a token for each image being made
}

// New reslots the handler for the site in dir. It is given paths from the top
// of the site, and passes to next those that are files or are not under an
// image's service. The function gives the site's URL as a request sees it.
func New(dir string, base func(*http.Request) string, next http.Handler) http.Handler {
	return &handler{dir, base, next, make(chan struct{}, min(runtime.GOMAXPROCS(0), 4))}
}

// A service is one image of the site.
type service struct {
	pyramid.Pyramid
	url   string
	files fs.FS
	info  map[string]any
}

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	rest, isImage := strings.CutPrefix(r.URL.Path, "/"+address.Images)
	key, rest, _ := strings.Cut(rest, "/")
	if _, err := digest.Parse(key); !isImage || err != nil || r.Method != http.MethodGet && r.Method != http.MethodHead {
		h.next.ServeHTTP(w, r)
		return
	}
	root, err := os.OpenRoot(h.dir)
	if err != nil {
		h.next.ServeHTTP(w, r)
		return
	}
	defer root.Close()
	s, err := openService(root.FS(), key)
	if err != nil {
		h.next.ServeHTTP(w, r)
		return
	}
	s.url = address.NewBase(h.base(r)).URL(address.Image(key))
	w.Header().Set("Access-Control-Allow-Origin", "*")
	switch rest {
	case "":
		http.Redirect(w, r, address.Node(s.url, "info.json"), http.StatusSeeOther)
	case "info.json":
		s.serveInfo(w, r)
	default:
		h.serveImage(w, r, s, rest)
	}
}

func openService(site fs.FS, key string) (*service, error) {
	data, err := fs.ReadFile(site, address.ImageInfo(key))
	if err != nil {
		return nil, err
	}
	s := &service{}
	var stated struct {
		Width, Height int
		Tiles         [1]struct{ Width int }
	}
	s.files, err = fs.Sub(site, address.Image(key))
	if err := errors.Join(err, json.Unmarshal(data, &stated), json.Unmarshal(data, &s.info)); err != nil {
		return nil, err
	}
	s.Pyramid = pyramid.Pyramid{Width: stated.Width, Height: stated.Height, Tile: stated.Tiles[0].Width}
	if s.Width < 1 || s.Height < 1 || s.Tile < 0 {
		return nil, fs.ErrInvalid
	}
	return s, nil
}

// isStatic reports whether a file answers a request. The full image is a file
// however large it is, but past our caps "max" must mean what info.json says.
func (s *service) isStatic(request string) bool {
	if path, size := s.Full(); request == path && (size.Width*size.Height > maxArea || size != s.Level(1)) {
		return false
	}
	info, err := fs.Stat(s.files, request)
	return err == nil && info.Mode().IsRegular()
}

func (s *service) serveInfo(w http.ResponseWriter, r *http.Request) {
	s.info["id"], s.info["profile"] = s.url, "level2"
	s.info["maxWidth"], s.info["maxHeight"], s.info["maxArea"] = maxSide, maxSide, maxArea
	s.info["extraQualities"] = []string{"color", "gray", "bitonal"}
	s.info["extraFeatures"] = []string{"canonicalLinkHeader", "mirroring", "profileLinkHeader"}
	contentType := `application/ld+json;profile="` + imageContext + `"`
	if accept := r.Header.Get("Accept"); strings.Contains(accept, "application/json") && !strings.Contains(accept, "ld+json") {
		contentType = "application/json"
	}
	w.Header().Set("Content-Type", contentType)
	w.Header().Add("Vary", "Accept")
	w.Header().Set("Link", profileLink)
	// Keys are written in order, which puts @context first, as it must be.
	_ = json.NewEncoder(w).Encode(s.info) // a client that has gone cannot be told
}

func (h *handler) serveImage(w http.ResponseWriter, r *http.Request, s *service, path string) {
	q, err := parse(path, s.Pyramid)
	if refused, ok := errors.AsType[*statusError](err); ok {
		http.Error(w, refused.reason, refused.status)
		return
	}
	// info.json promises these of every image, the tiles included.
	w.Header().Add("Link", profileLink)
	w.Header().Add("Link", "<"+address.Node(s.url, q.canonical(s.Pyramid))+`>;rel="canonical"`)
	if s.isStatic(path) {
		h.next.ServeHTTP(w, r)
		return
	}
	waiting, cancel := context.WithTimeout(r.Context(), queueTimeout)
	defer cancel()
	select {
	case h.slots <- struct{}{}:
	case <-waiting.Done():
		w.Header().Set("Retry-After", "5")
		http.Error(w, "Too many images are being made.", http.StatusServiceUnavailable)
		return
	}
	var image bytes.Buffer
	err = s.render(r.Context(), &image, q)
	<-h.slots
	if err != nil {
		http.Error(w, "The image's tiles cannot be read.", http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", formats[q.format])
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(image.Bytes()))
}
