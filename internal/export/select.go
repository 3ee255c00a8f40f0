package export

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/settings"
)

// Select returns what the options choose of a catalog, which is not changed, with
// the collections that it is in. Its error is that of an id that the catalog does not have.
func Select(full *catalog.Catalog, s *settings.Settings, o Options) (*Selection, error) {
	judge, _ := access.NewRules(s, o.Now).Judge(full) // its findings are about a site
	c := &chooser{
		judge:       judge,
		hidden:      map[*catalog.Property]*catalog.Property{},
		works:       map[*catalog.Work]*catalog.Work{},
		collections: map[*catalog.Collection]*catalog.Collection{},
		Options:     o,
	}
	if err := c.choose(full); err != nil {
		return nil, err
	}
	selection := &Selection{Options: o, Settings: s}
	selection.Collections, selection.Works = chosen(full.Collections, c.collections), chosen(full.Works, c.works)
	for original, clone := range c.collections {
		clone.Parents, clone.Collections = chosen(original.Parents, c.collections), chosen(original.Collections, c.collections)
		clone.Works = chosen(original.Works, c.works)
	}
	for original, clone := range c.works {
		clone.Parents, clone.Parts = chosen(original.Parents, c.works), chosen(original.Parts, c.works)
		clone.Collections = chosen(original.Collections, c.collections)
		clone.Inherits = original.Inherits && len(clone.Parents) == len(original.Parents)
	}
	return selection, nil
}

// A chooser holds the copy of each record that is wanted, by its original.
type chooser struct {
	Options
	judge       *access.Judge
	hidden      map[*catalog.Property]*catalog.Property // the hidden copy of each that needs one
	works       map[*catalog.Work]*catalog.Work
	collections map[*catalog.Collection]*catalog.Collection
}

func chosen[T any](originals []*T, copies map[*T]*T) []*T {
	var list []*T
	for _, original := range originals {
		if copies[original] != nil {
			list = append(list, copies[original])
		}
	}
	return list
}

func (c *chooser) choose(full *catalog.Catalog) error {
	works, collections := full.Works, full.Collections
	switch {
	case c.Work != "":
		i := slices.IndexFunc(works, func(w *catalog.Work) bool { return w.Slug == catalog.Slug(c.Work) })
		if i < 0 {
			return unknown(full, "work", c.Work)
		}
		works, collections = works[i:i+1], nil
	case c.Collection != "":
		i := slices.IndexFunc(collections, func(other *catalog.Collection) bool { return other.Slug == catalog.Slug(c.Collection) })
		if i < 0 {
			return unknown(full, "collection", c.Collection)
		}
		works, collections = nil, collections[i:i+1]
	}
	for _, collection := range collections {
		c.addCollection(collection)
	}
	for _, work := range works {
		c.addWork(work)
	}
	for _, collection := range slices.Collect(maps.Keys(c.collections)) {
		c.addHolders(collection.Parents)
	}
	for work := range c.works {
		c.addHolders(work.Collections)
	}
	return nil
}

// addHolders adds collections and those above them, without what else they hold.
func (c *chooser) addHolders(originals []*catalog.Collection) {
	for _, original := range originals {
		if c.collections[original] == nil {
			c.copyCollection(original)
			c.addHolders(original.Parents)
		}
	}
}

func (c *chooser) copyCollection(original *catalog.Collection) {
	v := c.judge.Collection(original)
	if original.Implied() && v.Closed() && len(original.Works) > 0 {
		// It is withheld only with its works, and must not outlast an embargo that they share.
		shared := c.judge.Item(&original.Works[0].Item)
		if shared.Closed() && !slices.ContainsFunc(original.Works, func(w *catalog.Work) bool { return c.judge.Item(&w.Item).Terms != shared.Terms }) {
			v.Terms = shared.Terms
		}
	}
	c.collections[original] = &catalog.Collection{Item: c.copyItem(&original.Item, v, "")}
}

// unknown says what else the id may have been meant for.
func unknown(full *catalog.Catalog, what, id string) error {
	ids := map[string][]string{}
	for _, collection := range full.Collections {
		ids["collection"] = append(ids["collection"], collection.ID)
	}
	for _, work := range full.Works {
		ids["work"] = append(ids["work"], work.ID)
		if slices.ContainsFunc(work.Pages, func(page *catalog.Page) bool { return page.ID == id }) {
			return fmt.Errorf("%q is a page, and is exported with its book: --work %q", id, work.ID)
		}
	}
	for _, other := range []string{"work", "collection"} {
		if slices.Contains(ids[other], id) {
			return fmt.Errorf("%q is not a %s: use --%s", id, what, other)
		}
	}
	if meant := spelling.Nearest(id, ids[what]); meant != "" {
		return fmt.Errorf("there is no %s %q; did you mean %q?", what, id, meant)
	}
	return fmt.Errorf("there is no %s %q", what, id)
}

func (c *chooser) addCollection(original *catalog.Collection) {
	if c.collections[original] != nil {
		return
	}
	c.copyCollection(original)
	for _, inner := range original.Collections {
		c.addCollection(inner)
	}
	for _, work := range original.Works {
		c.addWork(work)
	}
}

func (c *chooser) addWork(original *catalog.Work) {
	if c.works[original] != nil {
		return
	}
	clone := *original
	var policy string
	if len(original.Parents) == 1 {
		parent := &original.Parents[0].Item
		policy = c.stated(c.judge.Item(parent), parent.Access, "").Policy
	}
	clone.Item, clone.Pages = c.copyItem(&original.Item, c.judge.Item(&original.Item), policy), nil
	for _, page := range original.Pages {
		clone.Pages = append(clone.Pages, &catalog.Page{Item: c.copyItem(&page.Item, c.judge.Item(&page.Item), clone.Access.Policy), Number: page.Number})
	}
	c.works[original] = &clone
	for _, part := range original.Parts {
		c.addWork(part)
	}
}

// copyItem copies a record, given its verdict and the policy of what holds it.
func (c *chooser) copyItem(original *catalog.Item, v access.Verdict, policy string) catalog.Item {
	clone := *original
	clone.Access, clone.Fields, clone.FileSets = c.stated(v, original.Access, policy), c.copyFields(original), nil
	for _, set := range original.FileSets {
		var files []*catalog.File
		for _, file := range set.Files {
			if !file.Missing() && (!c.PreservationOnly || file.Uses.Has(catalog.UsePreservation|catalog.UseMetadata)) {
				f := *file
				f.Access = new(c.stated(c.judge.File(original, file), file.Access.Stated(), clone.Access.Policy))
				files = append(files, &f)
			}
		}
		if len(files) > 0 {
			clone.FileSets = append(clone.FileSets, &catalog.FileSet{Label: set.Label, IRI: set.IRI, Files: files})
		}
	}
	return clone
}

// stated puts a verdict as evidence that will be judged alike when it is read back.
// It keeps the row as typed, and the name of a policy that says the same by
// itself: its own, or if it has no restriction of its own, its holder's.
func (c *chooser) stated(v access.Verdict, own catalog.Access, holders string) catalog.Access {
	a := catalog.Access{Visibility: v.Visibility, Embargo: v.Embargo, Lease: v.Lease, Row: own.Row}
	restricted := v.Visibility == access.Restricted
	if restricted {
		a.Denial = v.Reason
	}
	policy := cmp.Or(own.Policy, holders)
	switch {
	case policy == "", c.judge.Closes(catalog.Access{Visibility: own.Visibility, Denial: own.Denial}):
	case v.Visibility == access.Authenticated, strings.EqualFold(policy, access.Authenticated): // the verdict says as much
	case c.judge.Closes(catalog.Access{Policy: policy}) == restricted:
		a.Policy = policy
	}
	return a
}

// copyFields marks as hidden all that a site keeps off its pages. A field that
// tells of something withheld is there twice: whole and hidden, and as it may be seen.
func (c *chooser) copyFields(item *catalog.Item) catalog.Fields {
	var fields catalog.Fields
	for i, field := range item.Fields {
		hidden := c.judge.Field(field.Property).Closed()
		values, trimmed := c.judge.Values(&item.Fields[i])
		if !hidden && len(values) > 0 {
			fields = append(fields, catalog.Field{Property: field.Property, Values: canonical(field.Property, values)})
		}
		if hidden || trimmed {
			fields = append(fields, catalog.Field{Property: c.hide(field.Property), Values: field.Values})
		}
	}
	return fields
}

// canonical gives a link to a standard rights statement as the statement's own
// URI, which is the only one that Hyrax accepts. Prose around the link stands apart.
func canonical(p *catalog.Property, values []catalog.Value) []catalog.Value {
	if p.Element() != catalog.Rights {
		return values
	}
	var list []catalog.Value
	for _, value := range values {
		statement := address.LinkedRights(value)
		if statement.URI == "" {
			list = append(list, value)
			continue
		}
		list = append(list, catalog.Value{Text: statement.URI})
		if !address.OnlyRemote(value.Text) && spelling.Key(value.Text) != spelling.Key(statement.Name) {
			list = append(list, catalog.Value{Text: value.Text, Language: value.Language})
		}
	}
	return list
}

func (c *chooser) hide(p *catalog.Property) *catalog.Property {
	if c.hidden[p] == nil {
		clone := *p
		clone.Exposure = catalog.Hidden
		c.hidden[p] = &clone
	}
	return c.hidden[p]
}
