package pages

import "github.com/sammelband/sammelband/internal/address"

// Paging leads to the other pages of a listing.
type Paging struct {
	Number, Count  int
	Previous, Next string // "" at either end
	Steps          []Step
}

// A Step is a numbered link to a page of a listing. The zero Step is a gap.
type Step struct {
	Number  int
	Link    string
	Current bool
}

// paging links the ends of a listing and the pages near the nth. It is nil for a single page.
func paging(n, count int, pathOf func(int) string) *Paging {
	if count < 2 {
		return nil
	}
	link := func(to int) string {
		if to < 1 || to > count {
			return ""
		}
		return address.Link(pathOf(n), pathOf(to))
	}
	pg := &Paging{Number: n, Count: count, Previous: link(n - 1), Next: link(n + 1)}
	last := 0
	for _, to := range []int{1, n - 2, n - 1, n, n + 1, n + 2, count} {
		if to <= last || to > count {
			continue
		}
		if to > last+1 {
			pg.Steps = append(pg.Steps, Step{})
		}
		pg.Steps, last = append(pg.Steps, Step{to, link(to), to == n}), to
	}
	return pg
}
