package pages

import (
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
)

// An Entry is a line of a table of contents.
type Entry struct {
	Label   string
	Place   string // the fragment that opens it
	Clock   string // where a chapter of a recording starts
	Entries []Entry
}

// contents returns those of a work's ranges that lead somewhere on the page,
// when the work is shown as the given part or by itself.
func contents(work *catalog.Work, part string) []Entry {
	if len(work.Ranges) == 0 {
		return nil
	}
	places := make(map[string]string, len(work.Parts)+len(work.Pages))
	for _, member := range work.Parts {
		places[member.ID] = address.Place(member.Slug, "")
	}
	for _, page := range work.Pages {
		places[page.ID] = address.Place(part, page.Slug)
	}
	return entries(work.Ranges, places, address.Place(part, ""))
}

func entries(ranges []*catalog.Range, places map[string]string, recording string) []Entry {
	var list []Entry
	for _, r := range ranges {
		e := Entry{Label: r.Title, Entries: entries(r.Ranges, places, recording)}
		if r.Timed {
			e.Place, e.Clock = address.Moment(recording, r.Start), clock(r.Start)
		}
		for _, member := range r.Members {
			if e.Place == "" {
				e.Place = places[member]
			}
		}
		if e.Place == "" && len(e.Entries) > 0 {
			e.Place = e.Entries[0].Place
		}
		switch {
		case e.Label == "":
			list = append(list, e.Entries...)
		case e.Place != "":
			list = append(list, e)
		}
	}
	return list
}
