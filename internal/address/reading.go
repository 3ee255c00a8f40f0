package address

import "strconv"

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
