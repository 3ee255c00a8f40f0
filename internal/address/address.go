// Package address knows where everything is in a site. Nothing else joins
// paths or URLs.
//
// A path is slash-separated, starts at the top of the site, and is not escaped.
// The path of a page is its folder and ends with a slash; the home page's is "".
package address

import (
	"strconv"
	"strings"
)

// What every site has at its top.
const (
	Home           = ""
	NotFound       = "404.html"
	SiteCollection = "collection.json"
	Context        = "context.jsonld"
	WorksJSON      = "data/works.json"
	WorksCSV       = "data/works.csv"
	Works          = "works/"
	Images         = "images/"
	Collections    = "collections/"
	Derived        = "derived/" // by key, what is made from a file and is not tiles: its recognised text, its contents or a web copy
)

// The pages that a site has if it has anything to put on them.
const (
	Search       = "search/"
	Map          = "map/"
	Timeline     = "timeline/"
	Viewer       = "viewer/"
	Docs         = "docs/"
	Dictionaries = "dictionaries/"
)

// Index returns the file that holds the page at a path.
func Index(page string) string { return page + "index.html" }

// Work returns the path of a work's page.
func Work(slug string) string { return Works + slug + "/" }

// Manifest returns the path of a work's IIIF manifest.
func Manifest(slug string) string { return Works + slug + "/manifest.json" }

// WorkPCDM returns the path of a work's PCDM graph.
func WorkPCDM(slug string) string { return Works + slug + "/pcdm.jsonld" }

// MODS returns the path of a work's MODS record.
func MODS(slug string) string { return Works + slug + "/mods.xml" }

// WorkFile returns the path of a file of a work or of one of its pages.
func WorkFile(slug, name string) string { return Works + slug + "/files/" + name }

// Lines returns the path of the annotations that place the lines of OCR on one
// of a work's canvases.
func Lines(slug, canvas string) string { return Works + slug + "/lines/" + canvas + ".json" }

// Collection returns the path of a collection's page.
func Collection(slug string) string { return Collections + slug + "/" }

// CollectionIIIF returns the path of a collection's IIIF collection.
func CollectionIIIF(slug string) string { return Collection(slug) + SiteCollection }

// CollectionPCDM returns the path of a collection's PCDM graph.
func CollectionPCDM(slug string) string { return Collection(slug) + "pcdm.jsonld" }

// CollectionFile returns the path of a file of a collection.
func CollectionFile(slug, name string) string { return Collection(slug) + "files/" + name }

// OAI returns the path of the nth static repository, counting from 1, of the
// collection or home page at the given path.
func OAI(page string, n int) string { return page + numberedXML("oai", n) }

// Sitemap returns the path of the nth sitemap. The first is the one to start from.
func Sitemap(n int) string { return numberedXML("sitemap", n) }

// Piece returns the path of the nth piece, counting from 1, of an IIIF
// collection that is too large for one file.
func Piece(collection string, n int) string {
	dir := strings.TrimSuffix(collection, SiteCollection)
	return dir + "iiif/" + strconv.Itoa(n) + "/" + SiteCollection
}

// Image returns the path of an image's service, which has no final slash.
func Image(key string) string { return Images + key }

// ImageInfo returns the path of the description of an image's service.
func ImageInfo(key string) string { return Images + key + "/info.json" }

// ImageFile returns the path of one of the files that package pyramid names.
func ImageFile(key, request string) string { return Images + key + "/" + request }

// Badge returns the path of the badge of a rights statement.
func Badge(key string) string { return Asset("rights/" + key + ".svg") }

// Library returns the path of a browser library.
func Library(name string) string { return Asset("lib/" + name) }

// CDN returns the public URL of a file of an npm package.
func CDN(name, version, file string) string {
	return "https://cdn.jsdelivr.net/npm/" + name + "@" + version + "/" + file
}

// Node returns the identifier of something that is described inside the
// resource at url and has no file of its own, such as a canvas.
func Node(url string, names ...string) string {
	return strings.TrimSuffix(url, "/") + "/" + strings.Join(names, "/")
}

// Fragment returns the identifier of something that the resource at url is about.
func Fragment(url, name string) string { return url + "#" + name }

func numberedXML(stem string, n int) string {
	if n == 1 {
		return stem + ".xml"
	}
	return stem + "-" + strconv.Itoa(n) + ".xml"
}
