package timeline

import (
	"strconv"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog/date"
)

// mostBars is as many as can be labelled and pressed on a wide screen.
const mostBars = 24

// A Bar is one period of the histogram, and a link to its first work.
type Bar struct {
	Label, Link string
	Works       int
	Height      int  // as a percentage of the tallest
	Gap         bool // periods with no works lie before it
	Current     bool // this page has some of its works, and there are other pages
}

// A period is a run of years that has works.
type period struct {
	first, length int // in years
	start, end    int // the positions of its first work, and of the one after its last
}

func (p period) meets(start, end int) bool { return p.start < end && start < p.end }

func periodsOf(works []dated, length int) []period {
	var periods []period
	for i, d := range works {
		first := date.Round(d.year, length)
		if len(periods) == 0 || periods[len(periods)-1].first != first {
			periods = append(periods, period{first: first, length: length, start: i})
		}
		periods[len(periods)-1].end = i + 1
	}
	return periods
}

// histogram returns years for a short timeline, and else the shortest round
// periods of which there are few enough.
func histogram(works []dated) []period {
	if works[len(works)-1].year-works[0].year < mostBars {
		return periodsOf(works, 1)
	}
	for scale := decade; ; scale *= 10 {
		for _, length := range []int{scale, 2 * scale, 5 * scale} {
			if periods := periodsOf(works, length); len(periods) <= mostBars {
				return periods
			}
		}
	}
}

// bars draws the histogram for the page that holds the works from start up to end.
func (g *generator) bars(start, end int) []Bar {
	tallest := 0
	for _, p := range g.periods {
		tallest = max(tallest, p.end-p.start)
	}
	bars := make([]Bar, len(g.periods))
	for i, p := range g.periods {
		bars[i] = Bar{
			Label: g.Theme.Period(p.first, p.length), Link: g.link(pageOf(start), p),
			Works: p.end - p.start, Height: 100 * (p.end - p.start) / tallest,
			Gap:     i > 0 && g.periods[i-1].first+p.length < p.first,
			Current: len(g.works) > worksPerPage && p.meets(start, end),
		}
	}
	return bars
}

// link leads from a page to the first work of a period.
func (g *generator) link(from string, p period) string {
	link := ""
	if to := pageOf(p.start); to != from {
		link = address.Link(from, to)
	}
	return address.Fragment(link, anchor(g.works[p.start].year))
}

func anchor(year int) string { return "year" + strconv.Itoa(year) }
