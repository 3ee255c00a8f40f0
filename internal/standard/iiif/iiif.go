// Package iiif reads IIIF documents: Presentation 2 and 3 into one shape, and
// what the Image API says of a picture. It takes them as servers write them,
// and passes over what it does not know.
package iiif

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/encoding/jsontree"
)

// The types of resource, by their names in version 3.
const (
	Collection     = "Collection"
	Manifest       = "Manifest"
	Canvas         = "Canvas"
	Range          = "Range"
	AnnotationPage = "AnnotationPage"
)

// A Resource is a collection, manifest, canvas, range or page of annotations,
// or a reference to one.
type Resource struct {
	ID, Type string
	Description

	// Items are the members of a collection, the canvases of a manifest, or the
	// canvases and ranges of a range.
	Items  []*Resource
	Ranges []*Resource // a manifest's table of contents
	Next   string      // the page on which a collection goes on

	Behavior  []string
	Direction string
	Timed     bool // a canvas of sound or video

	// FileSets holds the files on other hosts. A manifest of one canvas leaves
	// its own to that canvas.
	FileSets []*catalog.FileSet

	Text      string   // what annotations say is written or spoken
	TextPages []string // the addresses of annotations that may say more
}

// signs are what only an IIIF document holds. Some writers escape their slashes.
var signs = []string{
	"iiif.io/api/presentation", `iiif.io\/api\/presentation`, "iiif.io/api/image", `iiif.io\/api\/image`,
	"shared-canvas.org", `"sc:Manifest"`, `"sc:Collection"`, `"sc:AnnotationList"`,
}

// Looks reports whether a file that starts so may be an IIIF document. It is
// asked of every JSON file, and a regular expression would take far longer.
func Looks(start []byte) bool {
	text := strings.TrimSpace(charset.Head(start))
	return strings.HasPrefix(text, "{") && slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(text, sign) })
}

// ErrOther is the error for sound JSON that is none of the documents that are read.
var ErrOther = errors.New("it is no IIIF manifest, collection or image description")

// Parse reads the document in a file. An image's info.json reads as a manifest
// of that one picture. Any error but [ErrOther] is a finding.
func Parse(name string, data []byte) (*Resource, error) {
	root, err := jsontree.Parse(name, data)
	if err != nil {
		return nil, err
	}
	r := reference(root)
	switch {
	case r.Type == Manifest:
		r.readManifest(root)
	case r.Type == Collection:
		r.readCollection(root)
	case r.Type == AnnotationPage:
		r.readAnnotations(root)
	case isImageService(root) && r.ID != "" && root.Int("width") > 0:
		return pictureManifest(root), nil
	default:
		return nil, ErrOther
	}
	return r, nil
}

func idOf(n jsontree.Node) string { return cmp.Or(n.Text("id", "@id"), n.String()) }

// typeOf returns a type without its prefix, and under its name in version 3.
func typeOf(n jsontree.Node) string {
	name := n.Text("type", "@type")
	name = name[strings.LastIndexByte(name, ':')+1:]
	if name == "AnnotationList" {
		return AnnotationPage
	}
	return name
}

func reference(n jsontree.Node) *Resource {
	return &Resource{
		ID: idOf(n), Type: typeOf(n), Description: describe(n),
		Behavior: n.Texts("behavior", "viewingHint"), Direction: direction(n),
	}
}

func direction(n jsontree.Node) string {
	stated := strings.ToLower(n.Text("viewingDirection"))
	if IsDirection(stated) {
		return stated
	}
	return ""
}

// IsDirection reports whether text is one of IIIF's viewing directions.
func IsDirection(text string) bool {
	return slices.Contains([]string{"left-to-right", "right-to-left", "top-to-bottom", "bottom-to-top"}, text)
}

// Has reports whether the resource has a behavior, such as "paged".
func (r *Resource) Has(behavior string) bool { return slices.Contains(r.Behavior, behavior) }

func (r *Resource) readCollection(n jsontree.Node) {
	listed := map[string]bool{}
	for _, list := range [][2]string{{"items", ""}, {"members", ""}, {"collections", Collection}, {"manifests", Manifest}} {
		for _, entry := range n.List(list[0]) {
			member := reference(entry)
			member.Type = cmp.Or(member.Type, list[1], Manifest)
			if member.Type == Collection {
				member.readCollection(entry)
			}
			if member.ID != "" && !listed[member.ID] {
				listed[member.ID], r.Items = true, append(r.Items, member)
			}
		}
	}
	r.Next = cmp.Or(idOf(n.First("next")), idOf(n.First("first")))
	if len(r.Items) > 0 && len(n.List("next")) == 0 {
		r.Next = "" // a last page may name the first
	}
	r.addThumbnail(n)
}

func (r *Resource) readManifest(n jsontree.Node) {
	sequence := n.First("sequences")
	r.Behavior = append(r.Behavior, sequence.Texts("viewingHint")...)
	r.Direction = cmp.Or(direction(sequence), r.Direction)
	// Where version 2 has sound or video, its canvas is only an apology.
	canvases := n.First("mediaSequences").List("elements")
	if len(canvases) == 0 {
		canvases = slices.Concat(n.List("items"), sequence.List("canvases"))
	}
	for _, canvas := range canvases {
		r.Items = append(r.Items, readCanvas(canvas))
	}
	holder := r
	if _, slug := OwnWork(r.ID); len(r.Items) == 1 && (slug == "" || len(r.Behavior) == 0) {
		holder = r.Items[0]
	}
	for _, rendering := range slices.Concat(n.List("rendering"), sequence.List("rendering")) {
		if file := remoteFile(rendering); !slices.ContainsFunc(r.Items, func(c *Resource) bool { return c.repeats(file) }) {
			holder.addDownload(file)
		}
	}
	if holder != r {
		holder.addThumbnail(n)
	}
	r.Ranges = readRanges(n.List("structures"))
}

// readRanges makes a tree of ranges, which version 2 lists flat and links by
// their ids, from either end.
func readRanges(listed []jsontree.Node) []*Resource {
	t := rangeTree{byID: map[string]jsontree.Node{}, within: map[string][]jsontree.Node{}, placed: map[string]bool{}}
	inner := map[string]bool{}
	for _, n := range listed {
		t.byID[idOf(n)] = n
		for _, child := range n.List("items", "members", "ranges") {
			inner[idOf(child)] = true
		}
	}
	for _, n := range listed {
		parent := idOf(n.First("within"))
		if _, known := t.byID[parent]; known && parent != "" && !inner[idOf(n)] {
			t.within[parent], inner[idOf(n)] = append(t.within[parent], n), true
		}
	}
	var ranges []*Resource
	for _, n := range listed {
		if id := idOf(n); id == "" || !inner[id] {
			ranges = append(ranges, t.read(n, 1))
		}
	}
	return ranges
}

type rangeTree struct {
	byID   map[string]jsontree.Node
	within map[string][]jsontree.Node // the ranges that name a parent which does not name them
	placed map[string]bool            // each range has one place, so a cycle ends
}

func (t rangeTree) read(n jsontree.Node, depth int) *Resource {
	r := reference(n)
	r.Type, t.placed[r.ID] = Range, r.ID != ""
	children := n.List("items", "members")
	if len(children) == 0 {
		children = n.List("canvases", "ranges")
	}
	for _, child := range slices.Concat(children, t.within[r.ID]) {
		id := idOf(child)
		switch listed, isListed := t.byID[id]; {
		case t.placed[id], depth > limit.Nesting:
		case isListed && id != "":
			r.Items = append(r.Items, t.read(listed, depth+1))
		case typeOf(child) == Range:
			r.Items = append(r.Items, t.read(child, depth+1))
		case typeOf(child) == "SpecificResource":
			r.Items = append(r.Items, &Resource{Type: Canvas, ID: idOf(child.First("source")) + "#" + child.First("selector").Text("value")})
		default:
			r.Items = append(r.Items, &Resource{Type: Canvas, ID: id})
		}
	}
	return r
}
