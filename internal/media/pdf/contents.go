package pdf

import (
	"context"
	"slices"
	"strings"

	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
)

// The bounds on an outline, whose links may run in a circle.
const (
	maxHeadings = 10_000
	maxDepth    = 16
)

// Contents is what a PDF says of its pages.
type Contents struct {
	Labels  []string  `json:"labels"` // one for each page; "" for a page with none
	Outline []Heading `json:"outline,omitempty"`
}

// A Heading is an entry in an outline. Those under it follow it.
type Heading struct {
	Title string `json:"title"`
	Depth int    `json:"depth"` // from 0
	Page  int    `json:"page"`  // from 0, or -1 if it leads to no page of this PDF
}

// Contents reads those of the PDF at path.
func (r *Reader) Contents(ctx context.Context, path string) (c Contents, err error) {
	err = r.use(ctx, path, func(d *document) error {
		c.Labels = make([]string, d.pages)
		for i := range c.Labels {
			// To have no label is an error.
			if label, err := d.FPDF_GetPageLabel(&requests.FPDF_GetPageLabel{Document: d.ref, Page: i}); err == nil {
				c.Labels[i] = oneLine(label.Label)
			}
		}
		c.Outline = d.appendHeadings(nil, nil, 0)
		if len(c.Outline) >= maxHeadings {
			c.Outline = withoutRepeats(c.Outline)
		}
		return nil
	})
	return c, err
}

// appendHeadings appends those under a bookmark, as far as they can be read.
func (d *document) appendHeadings(list []Heading, parent *references.FPDF_BOOKMARK, depth int) []Heading {
	first, err := d.FPDFBookmark_GetFirstChild(&requests.FPDFBookmark_GetFirstChild{Document: d.ref, Bookmark: parent})
	if err != nil || depth == maxDepth {
		return list
	}
	for at := first.Bookmark; at != nil && len(list) < maxHeadings; {
		list = d.appendHeadings(append(list, d.heading(*at, depth)), at, depth+1)
		next, err := d.FPDFBookmark_GetNextSibling(&requests.FPDFBookmark_GetNextSibling{Document: d.ref, Bookmark: *at})
		if err != nil {
			break
		}
		at = next.Bookmark
	}
	return list
}

func (d *document) heading(bookmark references.FPDF_BOOKMARK, depth int) Heading {
	h := Heading{Depth: depth, Page: -1}
	if title, err := d.FPDFBookmark_GetTitle(&requests.FPDFBookmark_GetTitle{Bookmark: bookmark}); err == nil {
		h.Title = oneLine(title.Title)
	}
	target, err := d.FPDFBookmark_GetDest(&requests.FPDFBookmark_GetDest{Document: d.ref, Bookmark: bookmark})
	if err != nil || target.Dest == nil {
		return h
	}
	page, err := d.FPDFDest_GetDestPageIndex(&requests.FPDFDest_GetDestPageIndex{Document: d.ref, Dest: *target.Dest})
	if err == nil && page.Index >= 0 && page.Index < d.pages {
		h.Page = page.Index
	}
	return h
}

func withoutRepeats(list []Heading) []Heading {
	seen := map[Heading]bool{}
	return slices.DeleteFunc(list, func(h Heading) bool {
		h.Depth = 0
		repeated := seen[h]
		seen[h] = true
		return repeated
	})
}

func oneLine(text string) string {
	return strings.Map(printable, strings.Join(strings.Fields(text), " "))
}
