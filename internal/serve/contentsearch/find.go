package contentsearch

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/generators/search"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// A work is as much of a manifest as leads to text.
type work struct {
	ID      string
	Service json.RawMessage
	Items   []canvas

	base address.Base
	slug string
}

type canvas struct {
	ID          string
	Annotations []annotationPage
	SeeAlso     []resource
}

// An annotationPage with no items is in a file of its own.
type annotationPage struct {
	ID    string
	Items []struct {
		ID, Target string
		Body       resource
	}
}

type resource struct{ ID, Format, Value string }

// A line is a line of text, with the canvas or the region of it that it is on.
type line struct{ id, target, text string }

// A hit is a line, with the start and end of each word in it that matches.
type hit struct {
	line
	spans [][]int
}

func readWork(site fs.FS, slug string) (*work, error) {
	manifest, err := fs.ReadFile(site, address.Manifest(slug))
	if err != nil {
		return nil, err
	}
	return parseWork(manifest)
}

func parseWork(manifest []byte) (*work, error) {
	w := &work{}
	if err := json.Unmarshal(manifest, w); err != nil {
		return nil, err
	}
	w.base, w.slug = iiif.OwnWork(w.ID)
	if w.slug == "" {
		return nil, errors.New("not a manifest that gen made")
	}
	return w, nil
}

func (r resource) isPlainText() bool { return r.Format == "text/plain" }

func (c canvas) hasText() bool {
	return slices.ContainsFunc(c.SeeAlso, resource.isPlainText) || slices.ContainsFunc(c.Annotations, func(page annotationPage) bool {
		return page.Items == nil || len(page.Items) > 0 && page.Items[0].Body.isPlainText()
	})
}

// read returns a file by its URL, or nothing if it is on another host.
func (w *work) read(site fs.FS, id string) ([]byte, error) {
	escaped, own := strings.CutPrefix(id, string(w.base))
	if !own {
		return nil, nil
	}
	path, err := url.PathUnescape(escaped)
	if err != nil {
		return nil, err
	}
	return fs.ReadFile(site, path)
}

// lines returns the text of a canvas. Its files of plain text are read only if
// OCR placed no lines on it, since they would say the same.
func (w *work) lines(site fs.FS, c canvas) ([]line, error) {
	var lines []line
	placed := false
	for _, page := range c.Annotations {
		if page.Items == nil {
			data, err := w.read(site, page.ID)
			if err == nil && data != nil {
				err, placed = json.Unmarshal(data, &page), true
			}
			if err != nil {
				return nil, err
			}
		}
		for _, a := range page.Items {
			lines = appendLines(lines, a.ID, a.Target, a.Body.Value)
		}
	}
	for i, file := range c.SeeAlso {
		if placed || !file.isPlainText() {
			continue
		}
		data, err := w.read(site, file.ID)
		if err != nil {
			return nil, err
		}
		lines = appendLines(lines, address.Fragment(address.Node(c.ID, "text"), strconv.Itoa(i+1)), c.ID, string(data))
	}
	return lines, nil
}

// appendLines adds each line of a text, with an id of its own if there are several.
func appendLines(lines []line, id, target, text string) []line {
	pieces := strings.Split(strings.TrimSpace(text), "\n")
	for i, piece := range pieces {
		l := line{id, target, strings.TrimSpace(piece)}
		if len(pieces) > 1 {
			l.id += "-" + strconv.Itoa(i+1)
		}
		if l.text != "" {
			lines = append(lines, l)
		}
	}
	return lines
}

// find matches as the site's own search does: a canvas must have, for each
// term, a word that starts with it. Its hits are the lines that have any.
func (w *work) find(ctx context.Context, site fs.FS, q query) ([]hit, error) {
	if q.barren {
		return nil, nil
	}
	var hits []hit
	for _, c := range w.Items {
		lines, err := w.lines(site, c)
		if err := errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
		var onCanvas []hit
		found := map[string]bool{}
		for _, l := range lines {
			if spans := match(l.text, q.terms, found); spans != nil || len(q.terms) == 0 {
				onCanvas = append(onCanvas, hit{l, spans})
			}
		}
		if len(found) == len(q.terms) {
			hits = append(hits, onCanvas...)
		}
	}
	return hits, nil
}

// written matches a word as it is written, with any marks within it.
var written = regexp.MustCompile(`[\pL\pN](?:\S*[\pL\pN\pM])?`)

// match returns where the words that start with a term are, and notes which terms those are.
func match(text string, terms []string, found map[string]bool) [][]int {
	holds := func(text string) (held bool) {
		for _, word := range search.Words(text) {
			for _, term := range terms {
				if strings.HasPrefix(word, term) {
					held, found[term] = true, true
				}
			}
		}
		return held
	}
	if !holds(text) {
		return nil
	}
	return slices.DeleteFunc(written.FindAllStringIndex(text, -1), func(span []int) bool { return !holds(text[span[0]:span[1]]) })
}
