package access

import (
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
)

// copy builds the public catalog. It is made here from named fields, so that nothing added
// to the model later can slip through unjudged. Files are shared, and a test names their fields.
func (j *Judge) copy() *Public {
	open, shown := filter(j.full.Works, j.openWork), filter(j.full.Collections, j.shown)
	public := catalog.Catalog{Works: parallel.Map(open, j.copyWork)}
	works, collections := make(map[*catalog.Work]*catalog.Work, len(open)), map[*catalog.Collection]*catalog.Collection{}
	for i, w := range open {
		works[w] = public.Works[i]
	}
	for _, c := range shown {
		collections[c] = &catalog.Collection{Item: j.copyItem(&c.Item)}
	}
	for i, w := range open {
		twin := public.Works[i]
		twin.Parents, twin.Parts = twins(w.Parents, works), twins(w.Parts, works)
		twin.Collections = twins(filter(w.Collections, func(c *catalog.Collection) bool { return j.holds(c, w) }), collections)
	}
	for c, twin := range collections {
		twin.Parents, twin.Collections = twins(c.Parents, collections), twins(c.Collections, collections)
		twin.Works = twins(filter(c.Works, func(w *catalog.Work) bool { return j.holds(c, w) }), works)
	}
	public.Collections = twins(shown, collections)
	return &Public{public}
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

// within returns the pages or parts of a work, and the pages of its parts.
func within(w *catalog.Work) []*catalog.Item {
	members := w.Members()
	for _, part := range w.Parts {
		members = append(members, part.Members()...)
	}
	return members
}

func (j *Judge) copyWork(w *catalog.Work) *catalog.Work {
	twin := &catalog.Work{Item: j.copyItem(&w.Item), Kind: w.Kind, Unbound: w.Unbound, Direction: w.Direction, Inherits: w.Inherits}
	for _, page := range w.Pages {
		if j.open(&page.Item) {
			twin.Pages = append(twin.Pages, &catalog.Page{Item: j.copyItem(&page.Item), Number: len(twin.Pages) + 1})
		}
	}
	if len(w.Ranges) > 0 {
		members, open := within(w), map[string]bool{}
		for _, member := range members {
			open[member.ID] = open[member.ID] || j.open(member)
		}
		twin.Ranges = copyRanges(w.Ranges, open, j.newTitleSet(members))
	}
	return twin
}

func (j *Judge) copyItem(item *catalog.Item) catalog.Item {
	twin := catalog.Item{
		ID: item.ID, Slug: item.Slug, Origin: item.Origin, Source: item.Source, OldURLs: item.OldURLs,
		FormerIDs: slices.DeleteFunc(slices.Clone(item.FormerIDs), j.mentions.isID),
	}
	twin.Fields, twin.Harvested = j.copyFields(item)
	for _, set := range item.FileSets {
		if files := j.copyFiles(set); len(files) > 0 {
			twin.FileSets = append(twin.FileSets, &catalog.FileSet{Label: j.label(set), Files: files})
		}
	}
	return twin
}

func (j *Judge) copyFields(item *catalog.Item) (shown, harvested catalog.Fields) {
	harvested = make(catalog.Fields, 0, len(item.Fields))
	for i, field := range item.Fields {
		if values, _ := j.Values(&item.Fields[i]); len(values) > 0 && !j.Field(field.Property).Closed() {
			harvested = append(harvested, catalog.Field{Property: field.Property, Values: values})
		}
	}
	if slices.ContainsFunc(harvested, j.unshown) {
		return slices.DeleteFunc(slices.Clone(harvested), j.unshown), harvested
	}
	return harvested, harvested
}

func (j *Judge) copyFiles(set *catalog.FileSet) []*catalog.File {
	files := make([]*catalog.File, 0, len(set.Files))
	for _, f := range set.Files {
		if j.against(f) == "" && !f.Missing() {
			files = append(files, f.Bare())
		}
	}
	return files
}

// label returns a file set's label, unless it may describe a restricted file
// or it names one that is kept back for its use.
func (j *Judge) label(set *catalog.FileSet) string {
	names := func(name string) bool {
		return name != "" && strings.Contains(" "+phrase(set.Label)+" ", " "+phrase(name)+" ")
	}
	for _, f := range set.Files {
		if j.files[f].Closed() || unfit(f) != "" && (names(strings.TrimSuffix(f.Name, path.Ext(f.Name))) || names(f.Label)) {
			return ""
		}
	}
	return set.Label
}
