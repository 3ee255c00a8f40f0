package address

import (
	"net/url"
	"strconv"
)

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
