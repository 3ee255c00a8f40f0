// Package timeline makes the pages that show the dated works in order. They
// need no script.
package timeline

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/date"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme"
)

// worksPerPage keeps a page of the longest cards under 100 KB.
const worksPerPage = 60

const decade = 10

// Timeline is the data of timeline.html.
type Timeline struct {
	Works          int    // on all its pages
	First, Last    string // the years at its ends
	Bars           []Bar
	Decades        []Decade
	Number, Count  int    // of this page, and of pages
	Previous, Next string // "" at either end
}

// A Decade is what a page shows of one.
type Decade struct {
	Label string
	Steps []Step // to each of its years, if some are on other pages
	Years []Year
}

// A Step is a link to the first work of a year.
type Step struct {
	Label, Link string
	Current     bool // this page has works of that year
}

// A Year is what a page shows of one.
type Year struct {
	ID, Label string
	Continued bool // it starts on an earlier page
	Works     []theme.Card
}

// A dated work stands at the first day that its date may mean.
type dated struct {
	work *catalog.Work
	day  int64 // in Unix time
	row  int
	year int
}

// A generator holds the whole timeline.
type generator struct {
	*generators.Site
	works   []dated
	years   []period
	periods []period // of the histogram
}

// Generate is the [generators.Generator] of the timeline.
func Generate(site *generators.Site, out output.Sink) finding.List {
	g := &generator{Site: site, works: inOrder(site.Works())}
	if len(g.works) == 0 {
		return nil
	}
	g.years, g.periods = periodsOf(g.works, 1), histogram(g.works)
	var outline digest.Builder
	for _, year := range g.years {
		outline.Int(year.first, year.end)
	}
	outlineKey := outline.Sum()
	for start := 0; start < len(g.works); start += worksPerPage {
		end := min(start+worksPerPage, len(g.works))
		key := new(digest.Builder).Add(outlineKey)
		for _, d := range g.works[start:end] {
			key.Add(site.Key(&d.work.Item))
		}
		path := pageOf(start)
		out.Put(address.Index(path), key.Sum(), func(w *bytes.Buffer) error {
			return site.Theme.Render(w, "timeline.html", theme.Page{Path: path, Title: site.Theme.T("Timeline"), Data: g.page(start, end)})
		})
	}
	return nil
}

// inOrder returns the dated works, without the parts that a compound of the
// same year stands for.
func inOrder(works []*catalog.Work) []dated {
	var list []dated
	compounds := map[*catalog.Work]int{}
	for row, work := range works {
		if span := work.Date(); !span.IsZero() {
			d := dated{work, span.First.Unix(), row, span.First.Year()}
			list = append(list, d)
			if len(work.Parts) > 0 {
				compounds[work] = d.year
			}
		}
	}
	list = slices.DeleteFunc(list, func(d dated) bool {
		return slices.ContainsFunc(d.work.Parents, func(parent *catalog.Work) bool {
			year, ok := compounds[parent]
			return ok && year == d.year
		})
	})
	slices.SortFunc(list, func(a, b dated) int { return cmp.Or(cmp.Compare(a.day, b.day), a.row-b.row) })
	return list
}

// pageOf returns the path of the page that holds the work at a position.
func pageOf(position int) string { return address.TimelinePage(position/worksPerPage + 1) }

// page describes the page that holds the works from start up to end.
func (g *generator) page(start, end int) Timeline {
	path := pageOf(start)
	t := Timeline{
		Works: len(g.works), First: g.Theme.Year(g.works[0].year), Last: g.Theme.Year(g.works[len(g.works)-1].year),
		Bars:   g.bars(start, end),
		Number: start/worksPerPage + 1, Count: (len(g.works)-1)/worksPerPage + 1,
	}
	if start > 0 {
		t.Previous = address.Link(path, pageOf(start-1))
	}
	if end < len(g.works) {
		t.Next = address.Link(path, pageOf(end))
	}
	for _, d := range periodsOf(g.works[start:end], decade) {
		t.Decades = append(t.Decades, g.decade(d.first, start, end))
	}
	return t
}

func (g *generator) decade(first, start, end int) Decade {
	path := pageOf(start)
	d := Decade{Label: g.Theme.Period(first, decade)}
	for _, year := range g.years {
		if date.Round(year.first, decade) != first {
			continue
		}
		step := Step{g.Theme.Year(year.first), g.link(path, year), year.meets(start, end)}
		d.Steps = append(d.Steps, step)
		if !step.Current {
			continue
		}
		shown := Year{ID: anchor(year.first), Label: step.Label, Continued: year.start < start}
		for _, w := range g.works[max(year.start, start):min(year.end, end)] {
			shown.Works = append(shown.Works, g.Theme.Card(path, w.work))
		}
		d.Years = append(d.Years, shown)
	}
	if len(d.Steps) == len(d.Years) {
		d.Steps = nil
	}
	return d
}
