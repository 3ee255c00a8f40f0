package export

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

var (
	// lostDetail is raised when an export, read back, lacks something that the content has. Each field has its own notice.
	lostDetail = finding.Notice("export-loses-detail", "keep the content, which has it, or export a bag as well")

	// unreadable is raised when gen cannot read its own export back, and so cannot tell what that lacks.
	unreadable = finding.Warning("export-not-compared", "check the export before you rely on it")
)

// A Loader reads the content of a folder as a build does. The catalog is nil if there is none.
type Loader func(dir string) (*catalog.Catalog, finding.List)

// losses reads a draft back and reports, field by field, what it lacks of the selection.
func (s *Selection) losses(d *Draft, load Loader) finding.List {
	if len(s.Works) == 0 {
		return nil
	}
	read, found := load(d.dir)
	if i := slices.IndexFunc(found, func(f finding.Finding) bool { return f.Severity == finding.SeverityError }); i >= 0 {
		return finding.List{unreadable.At(finding.Place{}, "the export does not read back: %s", found[i].Message)}
	}
	back, _ := Select(read, &settings.Settings{}, Options{Now: s.Now}) // which fails only for an id
	c := &comparison{copies: d.copies, losses: map[subject]*loss{}}
	c.catalogs(&s.Catalog, &back.Catalog)
	return c.findings()
}

// A comparison gathers what one catalog has and another lacks. What the other adds is no loss.
type comparison struct {
	copies  map[string]*catalog.File // by the path of each in the draft
	losses  map[subject]*loss
	ordered []*loss
}

// A subject is what is lost: a detail of a field, or with no field, of a record or file.
type subject struct{ what, field string }

type loss struct {
	subject
	first   *catalog.Item
	example string
	records map[string]bool
}

func (c *comparison) note(item *catalog.Item, s subject, example string) {
	if c.losses[s] == nil {
		c.losses[s] = &loss{subject: s, first: item, example: example, records: map[string]bool{}}
		c.ordered = append(c.ordered, c.losses[s])
	}
	c.losses[s].records[item.ID] = true
}

// check notes a loss unless what is wanted is nothing, or came back.
func (c *comparison) check(item *catalog.Item, what, want, got string) {
	if want != "" && want != got {
		c.note(item, subject{what: what}, want)
	}
}

func (c *comparison) findings() finding.List {
	var found finding.List
	for _, l := range c.ordered {
		what, whose := l.what, strconv.Quote(l.first.ID)
		if l.field != "" {
			what += " of " + strconv.Quote(l.field)
		}
		if len(l.records) > 1 {
			whose += " and " + report.Count(len(l.records)-1, "other record")
		}
		f := lostDetail.At(l.first.Origin, "the export does not keep the %s (%.60q) for %s", what, l.example, whose)
		found.Add(f.For(l.first.ID).In(cmp.Or(l.field, l.what)))
	}
	return found
}

func (c *comparison) catalogs(want, got *catalog.Catalog) {
	collections, works := map[string]*catalog.Collection{}, map[string]*catalog.Work{}
	for _, collection := range got.Collections {
		collections[collection.ID] = collection
	}
	for _, work := range got.Works {
		works[work.ID] = work
	}
	for _, collection := range want.Collections {
		back := collections[collection.ID]
		if back == nil {
			c.check(&collection.Item, "collection", collection.Title(), "")
			continue
		}
		item := collection.Item
		if collection.Implied() && len(item.Fields) == 1 && item.Title() == catalog.Label(item.ID) {
			item.Fields = nil // a title that was only made of its id
		}
		c.items(&item, &back.Item, nil, nil)
		c.holders(&item, collection.Parents, back.Parents)
	}
	for _, work := range want.Works {
		if back := works[work.ID]; back != nil {
			c.works(work, back)
		} else {
			c.check(&work.Item, "work", work.Title(), "")
		}
	}
}

func (c *comparison) holders(item *catalog.Item, want, got []*catalog.Collection) {
	for _, holder := range want {
		if !slices.ContainsFunc(got, func(other *catalog.Collection) bool { return other.ID == holder.ID }) {
			c.check(item, "place in a collection", holder.ID, "")
		}
	}
}

func (c *comparison) works(want, got *catalog.Work) {
	ids := func(work *catalog.Work) string {
		var list []string
		for _, member := range work.Members() {
			list = append(list, member.ID)
		}
		return strings.Join(list, ", ")
	}
	c.items(&want.Item, &got.Item, want, got)
	c.holders(&want.Item, want.Collections, got.Collections)
	c.check(&want.Item, "kind", want.KindWord(), got.KindWord())
	c.check(&want.Item, "members in order", ids(want), ids(got))
	pages := make(map[string]*catalog.Page, len(got.Pages))
	for _, page := range got.Pages {
		pages[page.ID] = page
	}
	for _, page := range want.Pages {
		if back := pages[page.ID]; back != nil {
			c.items(&page.Item, &back.Item, nil, nil)
		}
	}
}

// items compares two records, which are works unless those are nil.
func (c *comparison) items(want, got *catalog.Item, wantWork, gotWork *catalog.Work) {
	c.check(want, "visibility", termsText(want.Access), termsText(got.Access))
	said, back := extra.OfRecord(want, wantWork), extra.OfRecord(got, gotWork)
	for _, name := range extra.RecordNames() {
		c.check(want, inWords(name), strings.Join(said[name], ", "), strings.Join(back[name], ", "))
	}
	for _, field := range want.Fields {
		c.field(want, field, got.Fields)
	}
	c.files(want, got)
}

var wording = strings.NewReplacer(extra.Prefix, "", "_", " ", "iri", "IRI", "uri", "URI", "url", "URL", "edtf", "EDTF form", "term", "meaning")

// inWords turns the name of something extra into the words of a finding.
func inWords(name string) string { return wording.Replace(name) }

func termsText(a catalog.Access) string {
	terms := Terms(a)
	text := terms.Visibility
	if terms.Embargo != "" {
		text += " from " + terms.Embargo
	}
	if terms.Lease != "" {
		text += " until " + terms.Lease
	}
	return text
}

// field looks for each value of a field among those that came back, under any name.
func (c *comparison) field(item *catalog.Item, want catalog.Field, got catalog.Fields) {
	name := cmp.Or(want.Label, want.Name)
	latest := map[*catalog.Property]int{} // by the field that they came back in, where the last value is
	for i, value := range want.Values {
		if slices.Contains(want.Values[:i], value) {
			continue
		}
		m, ok := nearest(want.Property, value, got)
		if !ok {
			c.note(item, subject{"values", name}, value.Text)
			continue
		}
		for _, detail := range extra.Details() {
			if m.lacks[detail] != "" {
				c.note(item, subject{inWords(string(detail)), name}, m.lacks[detail])
			}
		}
		if m.index < latest[m.property] {
			c.note(item, subject{"order", name}, value.Text)
		}
		latest[m.property] = m.index
	}
}

// A match is where a value came back, and what it lacks there.
type match struct {
	property *catalog.Property
	index    int
	lacks    extra.Said
}

// nearest returns the value with the same text that lacks least, and of those
// adds least. One that is hidden never stands for one that is not.
func nearest(p *catalog.Property, value catalog.Value, fields catalog.Fields) (best match, ok bool) {
	want, leastAdded := extra.Of(p, value), 0
	for _, field := range fields {
		for i, other := range field.Values {
			if other.Text != value.Text && other.URI != value.Text || Hidden(field.Property) != Hidden(p) {
				continue
			}
			got := extra.Of(field.Property, other)
			lacks, added := want.Without(got), len(got.Without(want))
			if !ok || cmp.Or(len(lacks)-len(best.lacks), added-leastAdded) < 0 {
				best, leastAdded, ok = match{field.Property, i, lacks}, added, true
			}
		}
	}
	return best, ok
}

// A placed file is one with the set that it is in.
type placed struct {
	*catalog.File
	set *catalog.FileSet
}

func (c *comparison) files(want, got *catalog.Item) {
	var back []placed
	for _, set := range got.FileSets {
		for _, file := range set.Files {
			back = append(back, placed{file, set})
		}
	}
	taken, latest := map[*catalog.File]bool{}, 0
	for _, set := range want.FileSets {
		for _, file := range set.Files {
			at := slices.IndexFunc(back, func(other placed) bool { return !taken[other.File] && c.isCopy(other.File, file) })
			if at < 0 {
				c.check(want, "file", cmp.Or(file.Name, file.Service), "")
				continue
			}
			taken[back[at].File] = true
			c.file(want, placed{file, set}, back[at])
			if file.Primary() && len(set.Files) == 1 { // the forms of one thing are in no order
				if at < latest {
					c.check(want, "order of files", file.Name, "")
				}
				latest = at
			}
		}
	}
}

// isCopy reports whether a file that was read back stands for one that was exported.
func (c *comparison) isCopy(back, file *catalog.File) bool {
	if remote(file) {
		return address.File(back).Remote == address.File(file).Remote
	}
	original := c.copies[back.Path]
	return original != nil && original.Path == file.Path && original.Name == file.Name && original.Origin == file.Origin
}

func (c *comparison) file(item *catalog.Item, want, got placed) {
	c.check(item, "visibility of a file", want.Name+": "+termsText(want.Access.Stated()), want.Name+": "+termsText(got.Access.Stated()))
	if want.Uses != got.Uses {
		c.check(item, "use of a file", want.Name, "")
	}
	if len(want.set.Files) != len(got.set.Files) {
		c.check(item, "grouping of files", want.Name, "")
	}
	if want.Name != got.Label {
		c.check(item, "name of a file", want.Name, got.Name)
	}
	c.check(item, "label of a file", want.Label, cmp.Or(got.Label, got.Name))
	c.check(item, "label of a file set", want.set.Label, got.set.Label)
	c.check(item, "language of a file", want.Language, got.Language)
	c.check(item, "IRI of a file", want.Trace().IRI, got.Trace().IRI)
	c.check(item, "IRI of a file set", want.set.IRI, got.set.IRI)
	if want.MediaType != catalog.UnknownType {
		c.check(item, "media type of a file", want.MediaType, got.MediaType)
	}
	if remote(want.File) { // a file that is here can be measured again
		c.check(item, "image service", want.Service, got.Service)
		c.check(item, "size or duration of remote media", measures(want.File), measures(got.File))
	}
}

func measures(f *catalog.File) string {
	if f.Width == 0 && f.Height == 0 && f.Duration == 0 {
		return ""
	}
	return fmt.Sprintf("%d by %d, %g s", f.Width, f.Height, f.Duration)
}
