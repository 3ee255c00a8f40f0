package iiif

import (
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/geo"
)

// The contexts of the Presentation API and of its extension for places.
const (
	presentationContext = "http://iiif.io/api/presentation/3/context.json"
	navPlaceContext     = "http://iiif.io/api/extension/navplace/context.json"
)

// A text is a label or a value, in any number of languages.
type text struct {
	language string // of what states none
	single   string // all of it, if it is not values
	values   []catalog.Value
	html     bool // viewers take it for HTML if it looks like HTML
}

func (t text) absent() bool { return t.language == "" }

type pair struct {
	Label text
	Value text
}

// metadata is the labelled lines of a description. It is written straight from
// the fields, which are most of a manifest.
type metadata struct {
	language string
	own      catalog.Fields
	carried  catalog.Fields // from the part of a compound that a canvas shows
	added    []pair
}

// A resource is a reference to something, or the content that is painted.
type resource struct {
	ID        string
	Type      string
	Label     text
	Format    string
	Profile   string
	Language  string
	Width     int
	Height    int
	Duration  float64
	Value     string // of a TextualBody, which has no id
	Service   []*service
	Thumbnail []*resource
	Homepage  []*resource
	Logo      []*resource
}

// The types of image service.
const (
	imageService2 = "ImageService2"
	imageService3 = "ImageService3"
)

type service struct {
	ID      string
	Type    string
	Profile string
}

// A description is what collections, manifests and canvases have in common.
type description struct {
	Context           []string
	ID                string
	Type              string
	Label             text
	Summary           text
	Metadata          metadata
	Rights            string
	RequiredStatement *pair
	NavDate           string
	NavPlace          []place
	Behavior          []string
	Provider          []*resource
	Homepage          []*resource
	Thumbnail         []*resource
	PartOf            []*resource
	SeeAlso           []*resource
	Rendering         []*resource
}

type collection struct {
	description
	Items []*resource
}

type manifest struct {
	description
	Direction  string
	Items      []*canvas
	Structures []*rangeEntry
}

type canvas struct {
	description
	Width       int
	Height      int
	Duration    float64
	Items       []*annotationPage
	Annotations []*annotationPage
}

// An annotationPage with nil Items is a reference to one in a file of its own.
type annotationPage struct {
	ID    string
	Type  string
	Items []*annotation
}

type annotation struct {
	ID         string
	Type       string
	Motivation string
	Body       *resource
	Target     string
}

// A rangeEntry is a range, or a canvas that a range holds.
type rangeEntry struct {
	ID        string
	Type      string
	Label     text
	Behavior  []string
	Direction string
	Items     []*rangeEntry
}

type place struct {
	Label text
	geo.Point
}
