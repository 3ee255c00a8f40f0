// Package load finds the data dictionaries in a content folder and reads them:
// the XML of CONTENTdm application profiles, Hyrax M3 profiles, and a short
// YAML form of our own.
package load

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/encoding/yamldoc"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

var (
	// invalid is raised when a data dictionary says something that cannot be understood. Records that it may apply to are withheld.
	invalid = finding.Error("bad-dictionary", "correct it; docs/dictionaries.md lists what a dictionary may say")

	// sharedCode is raised when two data dictionaries have one code. The first steers the collection, and what either hides is hidden.
	sharedCode = finding.Warning("shared-dictionary-code", "remove one, or give it a code of its own")

	// repeatedProperty is raised when a data dictionary lists a property twice.
	repeatedProperty = finding.Notice("repeated-property", "remove one of them")

	// looseProperties is raised when there are property files that no data dictionary includes.
	looseProperties = finding.Notice("loose-properties", "a property is published only as part of a dictionary that includes it with xi:include")
)

// An Entry is a file that was taken for a dictionary.
type Entry struct {
	// Dictionary is never nil. If it is not Sound, it holds what could be
	// learnt, which may not even be the code.
	*dictionary.Dictionary
	File  *folder.File
	Sound bool
}

// A Loader gathers the dictionaries of one content folder.
type Loader struct {
	Entries []*Entry

	folder   *folder.Folder
	parsed   map[*folder.File]*parsedFile
	included map[string]bool // the property files, by their paths on this machine
}

// NewLoader returns an empty loader for a content folder.
func NewLoader(content *folder.Folder) *Loader {
	return &Loader{folder: content, parsed: map[*folder.File]*parsedFile{}, included: map[string]bool{}}
}

// Format returns the format that adds dictionaries to the loader. It gives no records.
func (l *Loader) Format() source.Format {
	return source.Format{Name: "dictionary", Recognises: recognises, Read: l.readAll, Hides: l.hides}
}

// hides reports whether any dictionary keeps a field of that name from readers.
func (l *Loader) hides(field *catalog.Property) bool {
	return slices.ContainsFunc(l.Entries, func(e *Entry) bool {
		return slices.ContainsFunc(e.Properties, func(p *dictionary.Property) bool {
			return p.Exposure() != catalog.Shown && slices.ContainsFunc(p.Headings, field.Named)
		})
	})
}

// yamlMark is lenient: a dictionary that is mistyped must be refused, and not
// passed over with the fields that it hides.
var yamlMark = regexp.MustCompile(`(?im)^["'{]*(dictionary|m3_version|\s+available_on)["'\s\pZ]*:|^fields\s*:\s*(#.*\s+)*-\s`)

func recognises(doc *source.Document) bool {
	if extension := strings.ToLower(path.Ext(doc.Name)); extension == ".yaml" || extension == ".yml" {
		text, _ := charset.Decode(doc.Start)
		return yamlMark.MatchString(strings.ReplaceAll(text, "\r", "\n"))
	}
	return isDictionary(doc.Root.Local) || doc.Root.Local == "property"
}

func isDictionary(root string) bool { return root == "migDataDictionary" || root == "xml_map" }

func (l *Loader) readAll(r *source.Reading, docs []*source.Document) {
	var loose []*folder.File
	for _, doc := range docs {
		if doc.Root.Local == "property" {
			loose = append(loose, doc.File)
		} else {
			_, found := l.Read(doc.File)
			r.Report(found...)
		}
	}
	loose = slices.DeleteFunc(loose, func(file *folder.File) bool { return l.included[file.Path] })
	if len(loose) > 0 && !slices.ContainsFunc(l.Entries, func(e *Entry) bool { return !e.Sound }) {
		r.Report(looseProperties.At(loose[0].Place(), "no dictionary includes %s, of which this is the first", report.Count(len(loose), "property file")))
	}
}

// Read returns the entry for a file, and reads it if the loader does not have it yet.
func (l *Loader) Read(file *folder.File) (*Entry, finding.List) {
	if i := slices.IndexFunc(l.Entries, func(e *Entry) bool { return e.File.Path == file.Path }); i >= 0 {
		return l.Entries[i], nil
	}
	file.Claim()
	r := &reader{loader: l, file: file, Dictionary: &dictionary.Dictionary{Place: file.Place()}, slugs: map[string]*dictionary.Property{}}
	r.read()
	entry := &Entry{Dictionary: r.Dictionary, File: file, Sound: !r.found.Failed()}
	if entry.Sound {
		entry.Title, entry.Sum = cmp.Or(entry.Title, entry.Code), r.sum.Sum()
		r.found.Add(l.giveSlug(entry.Dictionary)...)
	}
	l.Entries = append(l.Entries, entry)
	return entry, r.found
}

func (l *Loader) giveSlug(d *dictionary.Dictionary) (found finding.List) {
	d.Slug = catalog.Slug(d.Code)
	holder := func() int { return slices.IndexFunc(l.Entries, func(e *Entry) bool { return e.Slug == d.Slug }) }
	first := holder()
	for n := 2; holder() >= 0; n++ {
		d.Slug = catalog.Slug(d.Code) + "-" + strconv.Itoa(n)
	}
	if first >= 0 {
		found.Add(sharedCode.At(d.Place, "%s has the code %q too, so this dictionary is published as %q", l.Entries[first].File.Name, d.Code, d.Slug))
	}
	return found
}

// Holds reports whether a file is a sound dictionary, or a property that one includes.
func (l *Loader) Holds(file *folder.File) bool {
	return l.included[file.Path] || slices.ContainsFunc(l.Entries, func(e *Entry) bool { return e.Sound && e.File.Path == file.Path })
}

// Dictionaries returns those that are sound.
func (l *Loader) Dictionaries() []*dictionary.Dictionary {
	var sound []*dictionary.Dictionary
	for _, entry := range l.Entries {
		if entry.Sound {
			sound = append(sound, entry.Dictionary)
		}
	}
	return sound
}

// A reader fills one dictionary from its file.
type reader struct {
	*dictionary.Dictionary
	loader *Loader
	file   *folder.File
	found  finding.List
	sum    digest.Builder
	slugs  map[string]*dictionary.Property
}

func (r *reader) read() {
	data, err := r.file.Read(limit.TextBytes)
	if err != nil {
		r.found.Add(folder.Unreadable.From(r.Place, err))
		return
	}
	if xmltree.Root(data).Local != "" {
		r.readXML()
		return
	}
	r.sum.Text(r.file.Name, string(data))
	doc, err := yamldoc.Parse(r.file.Name, data)
	if err != nil {
		r.found.Add(invalid.From(r.Place, err))
		return
	}
	switch root := fromYAML(doc); {
	case root.child("m3_version") != nil, root.child("classes") != nil && root.child("properties") != nil:
		r.readProfile(root)
	case root.child("dictionary") != nil, root.child("fields") != nil:
		r.readPlain(doc, root)
	default:
		r.found.Add(invalid.At(r.Place, "the file is not a data dictionary"))
	}
}

// add lists a property, given at least its name or label.
func (r *reader) add(p *dictionary.Property) {
	p.Name = cmp.Or(p.Name, p.Label)
	p.ID, p.Label, p.Slug = cmp.Or(p.ID, p.Name), cmp.Or(p.Label, catalog.NewProperty(p.Name).Label), catalog.Slug(p.Name)
	p.Headings = slices.Compact(slices.DeleteFunc(append(p.Headings, p.Name, p.Label), func(h string) bool { return h == "" }))
	if p.Name == "" {
		r.found.Add(invalid.At(p.Place, "a property has neither a name nor a label"))
		return
	}
	if first := r.slugs[p.Slug]; first != nil && first.ID == p.ID && first.Label == p.Label {
		r.found.Add(repeatedProperty.At(r.Place, "%s is listed twice, and is shown where it comes first", p.Label).In(p.Name))
		if p.Hidden == dictionary.Yes {
			first.Hidden = p.Hidden
		}
		return
	}
	for r.slugs[p.Slug] != nil {
		p.Slug += "-" + strconv.Itoa(len(r.Properties)+1)
	}
	r.slugs[p.Slug] = p
	r.Properties = append(r.Properties, p)
}

// setLayout gives the dictionary a scope for each level of a layout.
func (r *reader) setLayout(layout dictionary.Layout) {
	r.Layout = layout
	for _, level := range layout.Levels() {
		r.Scopes = append(r.Scopes, dictionary.Scope{Genre: dictionary.DefaultGenre, Level: level})
	}
}

// inferLayout is the converse of setLayout.
func (r *reader) inferLayout() {
	has := func(level dictionary.Level) bool {
		return slices.ContainsFunc(r.Scopes, func(s dictionary.Scope) bool { return s.Level == level })
	}
	r.Layout = dictionary.NewLayout(has(dictionary.Standalone), has(dictionary.Object))
}

// mostScopes keeps the table of properties against scopes within what a page can hold.
const mostScopes = 200

// addScope reports whether there was room for another scope.
func (r *reader) addScope(scope dictionary.Scope, place finding.Place) bool {
	if len(r.Scopes) == mostScopes {
		r.found.Add(limit.Exceeded.At(place, "the dictionary has more than %d sections or classes", mostScopes))
		return false
	}
	r.Scopes = append(r.Scopes, scope)
	return true
}
