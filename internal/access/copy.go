package access

import (
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
)

// copy builds the public catalog. Every value in it is made here from named
// fields, so that nothing added to the model later can slip through unjudged.
func (j *Judge) copy() *Public {
	full, public := j.full, &Public{}
	works := make(map[*catalog.Work]*catalog.Work, len(full.Works))
	for _, w := range full.Works {
		if j.open(&w.Item) {
			works[w] = j.copyWork(w)
			public.catalog.Works = append(public.catalog.Works, works[w])
		}
	}
	collections := map[*catalog.Collection]*catalog.Collection{}
	for _, c := range full.Collections {
		if j.shown(c) {
			collections[c] = &catalog.Collection{Item: j.copyItem(&c.Item, surroundings{members: held(c)})}
			public.catalog.Collections = append(public.catalog.Collections, collections[c])
		}
	}
	for w, twin := range works {
		twin.Parents, twin.Parts = twins(w.Parents, works), twins(w.Parts, works)
		for _, c := range w.Collections {
			if j.holds(c, w) {
				twin.Collections = append(twin.Collections, collections[c])
			}
		}
	}
	for c, twin := range collections {
		twin.Parents, twin.Collections = twins(c.Parents, collections), twins(c.Collections, collections)
		for _, w := range c.Works {
			if j.holds(c, w) {
				twin.Works = append(twin.Works, works[w])
			}
		}
	}
	return public
}

// shown reports whether a collection is published. One that is only implied
// is not unless something public implies it, since even its name might tell.
func (j *Judge) shown(c *catalog.Collection) bool {
	return j.open(&c.Item) && (!c.Implied() || slices.ContainsFunc(c.Collections, j.shown) ||
		slices.ContainsFunc(c.Works, func(w *catalog.Work) bool { return j.holds(c, w) }))
}

// holds reports whether a work is publicly in one of its collections. A part
// with a public compound inherits nothing from the withheld ones.
func (j *Judge) holds(c *catalog.Collection, w *catalog.Work) bool {
	if !j.open(&c.Item) || !j.open(&w.Item) {
		return false
	}
	return !w.Inherits || j.allWithheld(w.Parents) || slices.ContainsFunc(w.Parents, func(p *catalog.Work) bool {
		return j.open(&p.Item) && slices.Contains(p.Collections, c)
	})
}

// twins returns the public copies of those originals that have one.
func twins[T any](originals []*T, copies map[*T]*T) []*T {
	var list []*T
	for _, original := range originals {
		if twin := copies[original]; twin != nil {
			list = append(list, twin)
		}
	}
	return list
}

// The surroundings of an item say what near it is withheld, and so might be
// told of in its own fields and files.
type surroundings struct {
	members      []*catalog.Item // all that its table of contents may list
	partial      bool            // a page or part, or the picture or recording of one, is withheld
	nearWithheld bool            // a page or part, or a compound or collection that holds it, is withheld
}

func (j *Judge) surroundings(w *catalog.Work) surroundings {
	s := surroundings{members: within(w), partial: j.partial[w]}
	s.nearWithheld = slices.ContainsFunc(s.members, func(member *catalog.Item) bool { return !j.open(member) }) ||
		slices.ContainsFunc(w.Parents, func(p *catalog.Work) bool { return !j.open(&p.Item) }) ||
		slices.ContainsFunc(w.Collections, func(c *catalog.Collection) bool { return !j.open(&c.Item) })
	return s
}

// within returns the pages or parts of a work, and the pages of its parts.
func within(w *catalog.Work) []*catalog.Item {
	members := w.Members()
	for _, part := range w.Parts {
		members = append(members, part.Members()...)
	}
	return members
}

func held(c *catalog.Collection) []*catalog.Item {
	members := make([]*catalog.Item, 0, len(c.Collections)+len(c.Works))
	for _, inner := range c.Collections {
		members = append(members, &inner.Item)
	}
	for _, w := range c.Works {
		members = append(members, &w.Item)
	}
	return members
}

func (j *Judge) copyWork(w *catalog.Work) *catalog.Work {
	around := j.surroundings(w)
	twin := &catalog.Work{Item: j.copyItem(&w.Item, around), Kind: w.Kind, Unbound: w.Unbound, Direction: w.Direction, Inherits: w.Inherits}
	for _, page := range w.Pages {
		if j.open(&page.Item) {
			twin.Pages = append(twin.Pages, &catalog.Page{Item: j.copyItem(&page.Item, surroundings{}), Number: len(twin.Pages) + 1})
		}
	}
	if len(w.Ranges) > 0 {
		open := make(map[string]bool, len(around.members))
		for _, member := range around.members {
			open[member.ID] = open[member.ID] || j.open(member)
		}
		twin.Ranges = copyRanges(w.Ranges, open, j.newTitleSet(around.members))
	}
	return twin
}

func (j *Judge) copyItem(item *catalog.Item, around surroundings) catalog.Item {
	twin := catalog.Item{ID: item.ID, Slug: item.Slug, Origin: item.Origin, Source: item.Source, FormerIDs: j.formerIDs(item), OldURLs: item.OldURLs}
	var whole bool
	twin.Fields, twin.Harvested, whole = j.copyFields(item, around)
	whole = whole && !around.nearWithheld
	twin.FileSets = j.copyFileSets(item, whole)
	j.report.read(item, whole)
	return twin
}

var mayTell = closed("it may hold a field or a record that is withheld")

// copyFileSets returns the public files of a public item. It is whole if
// nothing of its description is withheld.
func (j *Judge) copyFileSets(item *catalog.Item, whole bool) []*catalog.FileSet {
	var sets []*catalog.FileSet
	for _, set := range item.FileSets {
		var files []*catalog.File
		for _, f := range set.Files {
			if f.Uses.Has(catalog.UseMetadata) && (!whole || j.unsure || slices.ContainsFunc(f.Holds, j.saysMore)) && j.against(f) == "" {
				j.files[f] = mayTell
			}
			if reason := j.against(f); reason != "" {
				j.report.withhold(f, item, reason)
			} else if !f.Missing() {
				j.report.publish(f)
				files = append(files, &catalog.File{
					Name: f.Name, Label: f.Label, Path: f.Path, Data: f.Data, URL: f.URL, Service: f.Service,
					Uses: f.Uses, Unopened: f.Unopened, MediaType: f.MediaType, Language: f.Language, Origin: f.Origin,
					Width: f.Width, Height: f.Height, Duration: f.Duration,
				})
			}
		}
		if len(files) > 0 {
			sets = append(sets, &catalog.FileSet{Label: j.label(set), Files: files})
		}
	}
	return sets
}

// label returns a file set's label, unless it may describe a restricted file
// or it names one that is kept back for its use.
func (j *Judge) label(set *catalog.FileSet) string {
	if set.Label == "" {
		return ""
	}
	words := " " + phrase(set.Label)
	names := func(name string) bool { return name != "" && strings.Contains(words, " "+phrase(name)) }
	for _, f := range set.Files {
		if j.files[f].Closed() || unfit(f) != "" && (names(strings.TrimSuffix(f.Name, path.Ext(f.Name))) || names(f.Label)) {
			return ""
		}
	}
	return set.Label
}

// saysMore reports whether a description that is offered as a file, and that
// its record was not read from, holds anything that a record could not publish.
func (j *Judge) saysMore(description *catalog.Item) bool {
	return j.tells(description) || slices.ContainsFunc(description.Fields, func(field catalog.Field) bool {
		return j.MayHide(field.Property) || !slices.Equal(j.mentions.remove(field), field.Values)
	})
}
