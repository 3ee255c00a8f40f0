package docs

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	footnotes "github.com/yuin/goldmark/extension/ast"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

// A Step is the data of the partial "docs-step": what one step of a tour shows.
type Step struct {
	Title, Link string // the link opens the work at the step's page or moment
	Alt         string
	Crop        *Crop   // of a picture
	Player      *Player // or else of a recording
	Poster      string
}

// A stepTarget is what a step asks to have shown.
type stepTarget struct {
	work       *catalog.Work
	page       *catalog.Page // nil outside a book
	view       *catalog.View
	region     region
	start, end float64 // seconds; 0 when not stated
	alt        string
}

// step returns what a step block shows. Its prose is what follows the block.
func (tr *transformer) step(b block) (ast.Node, error) {
	own := map[string]option{}
	var rest []option
	for _, o := range b.options {
		switch o.key {
		case "page", "region", "time", "alt":
			own[o.key] = o
		case "id":
			rest = append(rest, o)
		default:
			tr.warn(o.unknown(badOption, "id", "page", "region", "time", "alt"))
		}
	}
	work, _, err := tr.subject(block{b.place, rest})
	if err != nil {
		return nil, err
	}
	s := stepTarget{work: work, region: wholePicture, alt: own["alt"].value}
	if len(work.Parts) > 0 {
		return nil, deadInclude.At(b.place, "%q is a compound", work.ID).Mend("name one of its parts, such as %q", work.Parts[0].ID)
	}
	s.page, s.view = pageOf(work, own["page"].value)
	if s.view == nil || s.view.Picture == nil && !plays(s.view) {
		if o, ok := own["page"]; ok {
			return nil, deadInclude.At(o.place, "%q has no published page %q with a picture", work.ID, o.value).Mend("give a page's id or its number from 1")
		}
		return nil, deadInclude.At(b.place, "%q has no picture or recording to show", work.ID)
	}
	if o, ok := own["region"]; ok {
		tr.readRegion(&s, o)
	}
	if o, ok := own["time"]; ok {
		tr.readTime(&s, o)
	}
	return newPartialNode(tr.Theme, "docs-step", func() Step { return s.describe(tr.page.path) }), nil
}

func plays(view *catalog.View) bool {
	return view.Kind == catalog.KindAudio || view.Kind == catalog.KindVideo
}

// pageOf finds a book's page by its id, slug or number, or another work's file
// by its number. As in a work's address, a slug may end in the number of a file.
func pageOf(work *catalog.Work, name string) (*catalog.Page, *catalog.View) {
	nth := func(views []*catalog.View, typed string) *catalog.View {
		if n := number(cmp.Or(typed, "1"), 0); 0 < n && n <= len(views) {
			return views[n-1]
		}
		return nil
	}
	i := slices.IndexFunc(work.Pages, func(p *catalog.Page) bool { return p.ID == name })
	if i >= 0 {
		return work.Pages[i], nth(work.Pages[i].Views, "")
	}
	slug, file, _ := strings.Cut(name, ".")
	if slug == work.Slug {
		return nil, nth(work.Views, file)
	}
	if len(work.Pages) == 0 {
		return nil, nth(work.Views, name)
	}
	i = slices.IndexFunc(work.Pages, func(p *catalog.Page) bool { return p.Slug == slug })
	if i < 0 {
		i = number(cmp.Or(name, "1"), 0) - 1
	}
	if i < 0 || i >= len(work.Pages) {
		return nil, nil
	}
	return work.Pages[i], nth(work.Pages[i].Views, file)
}

func (tr *transformer) readRegion(s *stepTarget, o option) {
	if plays(s.view) {
		tr.warn(badOption.At(o.place, "a recording has no regions").Mend("give a time"))
		return
	}
	r, err := parseRegion(o.value, s.view.Picture)
	if err != nil {
		tr.warn(badOption.At(o.place, "the region %q %v", o.value, err).Mend("give x, y, width and height, as in 100,200,800,600 or pct:10,20,40,30"))
		return
	}
	s.region = r
}

var (
	clockTime = `((?:\d{1,4}:){0,2}\d{1,7}(?:\.\d+)?)`
	timeSpan  = regexp.MustCompile(`^` + clockTime + `(?:\s*[-–,]\s*` + clockTime + `)?$`)
)

func (tr *transformer) readTime(s *stepTarget, o option) {
	m := timeSpan.FindStringSubmatch(o.value)
	var start, end float64
	if m != nil {
		start, _ = mods.Seconds(m[1])
		end, _ = mods.Seconds(m[2]) // 0 if there is none
	}
	switch {
	case !plays(s.view):
		tr.warn(badOption.At(o.place, "a picture has no times").Mend("give a region"))
	case m == nil, m[2] != "" && end <= start:
		tr.warn(badOption.At(o.place, "%q is not a time", o.value).Mend("write it as 95, 1:35 or 1:35-2:10"))
	case start >= cmp.Or(s.view.File.Duration, math.Inf(1)):
		tr.warn(badOption.At(o.place, "the recording ends before %s, after %.0f seconds", m[1], s.view.File.Duration))
	default:
		s.start, s.end = start, end
	}
}

func (s stepTarget) describe(from string) Step {
	step, item := Step{Title: s.work.Title()}, &s.work.Item
	if s.page != nil {
		step.Title, item = step.Title+": "+s.page.Label(), &s.page.Item
	}
	var place string
	if i := slices.Index(item.Views, s.view); i > 0 || s.page != nil {
		place = address.Place("", address.ViewSlug(item.Slug, i))
	}
	if s.start > 0 {
		place = address.Moment(place, s.start)
	}
	step.Link = address.Link(from, address.Work(s.work.Slug)) + place
	step.Alt = cmp.Or(s.alt, item.Fields.First(catalog.AltText), step.Title)
	if !plays(s.view) {
		step.Crop = newCrop(from, s.view.Picture, s.region)
		return step
	}
	step.Player = newPlayer(from, s.view)
	step.Player.Link = address.Clip(step.Player.Link, s.start, s.end)
	if s.view.Picture != nil {
		poster, _ := address.Picture(s.view.Picture, address.PreviewSize)
		step.Poster = poster.Link(from)
	}
	return step
}

// gatherTours gives each step the blocks after it as its prose, and makes a tour
// of each run of steps. A heading or a rule ends one.
func (tr *transformer) gatherTours() {
	isStep := make(map[ast.Node]bool, len(tr.steps))
	for _, step := range tr.steps {
		isStep[step] = true
	}
	var tour ast.Node
	for _, step := range tr.steps {
		if tour == nil || step.PreviousSibling() != tour {
			tour = fill(&box{}, "tour")
			step.Parent().InsertBefore(step.Parent(), step, tour)
		}
		tour.AppendChild(tour, step)
		prose := fill(&box{}, "tour-prose")
		step.AppendChild(step, prose)
		for next := tour.NextSibling(); next != nil && !isStep[next] && !endsTour(next); next = tour.NextSibling() {
			prose.AppendChild(prose, next)
		}
		if rule, ok := tour.NextSibling().(*ast.ThematicBreak); ok {
			replace(rule)
			tour = nil
		}
	}
}

func endsTour(node ast.Node) bool {
	return node.Kind() == ast.KindHeading || node.Kind() == ast.KindThematicBreak || node.Kind() == footnotes.KindFootnoteList
}
