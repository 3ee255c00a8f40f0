package address

import (
	"net/url"
	"strconv"
)

// Asset returns the path of a style, script or picture of the theme.
func Asset(name string) string { return "assets/" + name }

// Listing returns the path of the nth page, counting from 1, of a collection's works.
func Listing(slug string, n int) string { return paged(Collection(slug), "page/", n) }

// paged returns the path of the nth page of a list. All but the first are below it.
func paged(first, prefix string, n int) string {
	if n == 1 {
		return first
	}
	return first + prefix + strconv.Itoa(n) + "/"
}

// Rooted returns the link to a path that holds from any depth of the site's host.
func (b Base) Rooted(path string) string { return escape(b.Path() + path) }

// Mirador returns the link from a page to the viewer, opened on a manifest.
func Mirador(from, manifest string) string {
	return Link(from, Viewer) + "?manifest=" + Link(Viewer, manifest)
}

// CollectionsPage returns the path of the nth page, counting from 1, of the
// list of collections. No slug holds a dot, so no collection is in its way.
func CollectionsPage(n int) string { return paged(Collections, "page.", n) }

// TimelinePage returns the path of the nth page, counting from 1, of the timeline.
func TimelinePage(n int) string { return paged(Timeline, "page/", n) }

// Place returns the fragment that opens a work's page at a part, a page, or a
// page of a part. Either slug may be "". It is "" if both are.
func Place(part, page string) string {
	switch {
	case part != "" && page != "":
		return "#part=" + part + "&page=" + page
	case part != "":
		return "#part=" + part
	case page != "":
		return "#page=" + page
	}
	return ""
}

// Moment returns the fragment that opens a place, which may be "", at a time in seconds.
func Moment(place string, seconds float64) string {
	t := "t=" + strconv.FormatFloat(seconds, 'f', -1, 64)
	if place == "" {
		return "#" + t
	}
	return place + "&" + t
}

// Batch returns the path of the nth batch, counting from 1, of a long book's
// pages. It lies beside the book's own page, so that the same links hold in both.
func Batch(slug string, n int) string { return Work(slug) + "pages-" + strconv.Itoa(n) + ".html" }

// ContentSearch returns the path at which gen serve answers one version of the
// IIIF Content Search API for a work.
func ContentSearch(slug string, version int) string {
	return Work(slug) + "search/" + strconv.Itoa(version)
}

// PDFPage returns the link that opens a PDF at a page, counting from 1.
func PDFPage(link string, number int) string { return link + "#page=" + strconv.Itoa(number) }

// Clip returns the link that plays a recording from one time to another, in
// seconds. An end of 0 is the recording's own.
func Clip(link string, start, end float64) string {
	switch {
	case end > 0:
		return link + Moment("", start) + "," + strconv.FormatFloat(end, 'f', -1, 64)
	case start > 0:
		return link + Moment("", start)
	}
	return link
}

// ViewSlug tells an item's later views, counting from 0, from its first. No item's slug holds a dot.
func ViewSlug(slug string, i int) string {
	if i == 0 {
		return slug
	}
	return slug + "." + strconv.Itoa(i+1)
}

// Query returns a URL with the given parameters, if there are any.
func Query(service string, values url.Values) string {
	if len(values) == 0 {
		return service
	}
	return service + "?" + values.Encode()
}
