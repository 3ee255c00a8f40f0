package load

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/standard/crosswalk"
)

var everyLevel = append(dictionary.Levels(), dictionary.Other)

// readProfile reads a Hyrax M3 profile. Keys that only Hyrax has a use for,
// such as those of its forms and index, are many and are passed over.
func (r *reader) readProfile(root *node) {
	about := root.child("profile")
	r.Code, r.Updated = folder.Stem(r.file.Name), about.child("date_modified").text()
	r.Title = cmp.Or(about.child("type").text(), about.child("responsibility_statement").text())
	for _, key := range []string{"responsibility_statement", "responsibility"} {
		if text := about.child(key).text(); text != r.Title {
			r.Contacts = append(r.Contacts, dictionary.NewProse(text)...)
		}
	}
	for _, n := range root.child("classes").list() {
		name := cmp.Or(n.name, n.text())
		class := dictionary.Class{Name: name, Label: cmp.Or(label(n.child("display_label")), name)}
		if !r.addScope(dictionary.Scope{Genre: dictionary.DefaultGenre, Level: levelOfClass(name), Class: class}, n.place) {
			return
		}
	}
	if len(r.Scopes) == 0 {
		r.found.Add(invalid.At(r.Place, "the profile has no classes").Mend("list its types of work under classes"))
	}
	r.inferLayout()
	for _, n := range root.child("properties").list() {
		r.add(r.profileProperty(n))
	}
}

func levelOfClass(name string) dictionary.Level {
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(spelling.Key(name), word) })
	}
	switch {
	case has("collection", "adminset", "fileset"):
		return dictionary.Other
	case has("attachment", "page"):
		return dictionary.Item
	case has("compound", "book"):
		return dictionary.Object
	}
	return dictionary.Standalone
}

// translations returns a text that is given once or by language, best first.
func translations(n *node) []string {
	return slices.Concat(n.child("default").texts(), n.child("en").texts(), n.texts())
}

var translationKey = regexp.MustCompile(`^[a-z_]+(\.\w+){2,}$`)

// label returns the first label that is not a key into Hyrax's own translations.
func label(n *node) string {
	for _, text := range translations(n) {
		if !translationKey.MatchString(text) {
			return text
		}
	}
	return ""
}

var blankLine = regexp.MustCompile(`\n\s*\n`)

// prose parts texts into paragraphs at their blank lines.
func prose(texts ...string) dictionary.Prose {
	return dictionary.NewProse(blankLine.Split(strings.Join(texts, "\n\n"), -1)...)
}

func (r *reader) profileProperty(n *node) *dictionary.Property {
	p := &dictionary.Property{
		Name: n.name, Label: label(n.child("display_label")), Headings: []string{n.name}, Place: n.place,
		Definition: prose(label(n.child("definition"))),
		Blocks: []dictionary.Block{
			{Topic: dictionary.Instructions, Levels: everyLevel, Text: prose(label(n.child("usage_guidelines")))},
			{Topic: dictionary.Examples, Levels: everyLevel, Text: dictionary.NewProse(n.child("sample_values").texts()...)},
		},
		Vocabularies: slices.DeleteFunc(n.child("controlled_values", "sources").texts(), func(name string) bool { return name == "null" }),
	}
	if wholes := n.child("available_on", "properties").texts(); len(wholes) > 0 {
		p.Blocks = append(p.Blocks, dictionary.Block{Topic: dictionary.Notes, Text: prose("Part of " + strings.Join(wholes, ", ") + ".")})
	} else if name := n.child("name").text(); name != "" {
		p.Headings = append(p.Headings, name)
	}
	r.readCardinality(p, n)
	r.readProfileConstraint(p, n)
	readProfileMapping(p, n)
	readIndexing(p, n)
	return p
}

func (r *reader) readCardinality(p *dictionary.Property, n *node) {
	p.Least, _ = strconv.Atoi(n.child("cardinality", "minimum").text())
	p.Most, _ = strconv.Atoi(n.child("cardinality", "maximum").text()) // 0 for "n" too
	use := dictionary.Optional
	switch requirement := spelling.Key(n.child("requirement").text()); {
	case p.Least > 0, requirement == "required" && n.child("cardinality", "minimum") == nil:
		use = dictionary.Required
	case strings.Contains(requirement, "ifa"): // applicable, or available
		use = dictionary.IfApplicable
	}
	p.Uses = map[dictionary.Scope]dictionary.Use{}
	available := n.child("available_on")
	for _, scope := range r.Scopes {
		if available == nil || slices.Contains(available.child("class").texts(), scope.Class.Name) {
			p.Uses[scope] = use
		}
	}
}

func (r *reader) readProfileConstraint(p *dictionary.Property, n *node) {
	form := dictionary.Form{Type: schemaType(n.child("range").text()), Values: n.child("values").texts()}
	if strings.EqualFold(n.child("syntax").text(), "EDTF") {
		form.Type = dictionary.EDTF
	}
	if pattern := n.child("validations", "match_regex"); pattern != nil {
		form.Patterns = r.pattern(pattern.text(), false, pattern.place)
	}
	constrain(p, form)
}

// constrain gives a property one form at every level.
func constrain(p *dictionary.Property, form dictionary.Form) {
	p.Constraints = map[dictionary.Level]dictionary.Constraint{}
	for _, level := range everyLevel {
		p.Constraints[level] = binding(dictionary.Constraint{form})
	}
}

// xpathNoise is what an XPath into MODS has beyond the names of its elements.
var xpathNoise = regexp.MustCompile(`\[(?:[^\[\]]|\[[^\[\]]*\])*\]|mods:`)

func readProfileMapping(p *dictionary.Property, n *node) {
	mapped := func(key string) string {
		first, _, _ := strings.Cut(n.child("mappings", key).text(), ",")
		return strings.TrimSpace(first)
	}
	m := &p.Mapping
	m.Predicate = n.child("property_uri").text()
	simple := catalog.TermNamed(mapped("simple_dc_pmh"))
	m.Term = cmp.Or(catalog.TermNamed(mapped("qualified_dc_pmh")), simple)
	if term := catalog.TermNamed(m.Predicate); mapped("qualified_dc_pmh") == "" && !forStaff(n) && (m.Term == "" || term.Element() == m.Term) {
		m.Term = term
	}
	if simple.Element() != m.Term.Element() {
		m.Simple = simple.Element()
	}
	if path := xpathNoise.ReplaceAllString(n.child("mappings", "mods_oai_pmh").text(), ""); slices.Contains(crosswalk.MODSPaths(), path) {
		m.MODS = path
	}
}

func forStaff(n *node) bool {
	return slices.ContainsFunc([]string{"admin_only", "editor_only"}, func(mark string) bool {
		return slices.Contains(n.child("indexing").texts(), mark) || n.child(mark).text() == "true" || n.child("view", mark).text() == "true"
	})
}

var searchedSuffix = regexp.MustCompile(`searchable|_tes?i[mv]*\b`)

func readIndexing(p *dictionary.Property, n *node) {
	documented := n.child("index_documentation").text()
	said := documented + " " + strings.Join(n.child("indexing").texts(), " ")
	if forStaff(n) || documented != "" && !strings.Contains(said, "displayable") && n.child("view") == nil {
		p.Hidden = dictionary.Yes
	}
	switch {
	case searchedSuffix.MatchString(said):
		p.Searchable = dictionary.Yes
	case said != " ":
		p.Searchable = dictionary.No
	}
}
