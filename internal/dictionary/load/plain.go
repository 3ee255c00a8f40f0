package load

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/encoding/yamldoc"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/standard/crosswalk"
)

// plainForm gives the keys and shapes of our own form. Values are read from
// nodes, which know their lines.
type plainForm struct {
	Code        string `yaml:"dictionary"`
	Title       string `yaml:"title"`
	Description string `yaml:"description"`
	Layout      string `yaml:"layout"`
	Updated     string `yaml:"updated"`
	Contact     string `yaml:"contact"`
	Fields      []struct {
		Name         string   `yaml:"name"`
		Label        string   `yaml:"label"`
		Definition   string   `yaml:"definition"`
		Levels       any      `yaml:"levels"`
		Required     any      `yaml:"required"`
		Instructions any      `yaml:"instructions"`
		Examples     any      `yaml:"examples"`
		Notes        any      `yaml:"notes"`
		AdminNotes   any      `yaml:"admin_notes"`
		Repeatable   string   `yaml:"repeatable"`
		Type         string   `yaml:"type"`
		Values       []string `yaml:"values"`
		Pattern      string   `yaml:"pattern"`
		Hidden       string   `yaml:"hidden"`
		Searchable   string   `yaml:"searchable"`
		MapsTo       string   `yaml:"maps_to"`
		SimpleDC     string   `yaml:"simple_dc"`
		MODS         string   `yaml:"mods"`
		Predicate    string   `yaml:"predicate"`
	} `yaml:"fields"`
}

var (
	plainLayouts = []string{string(dictionary.StandaloneOnly), string(dictionary.CompoundOnly), string(dictionary.Mixed)}
	plainLevels  = []string{string(dictionary.Standalone), string(dictionary.Object), string(dictionary.Item), "all"}
	plainTopics  = [...]string{
		dictionary.Instructions: "instructions", dictionary.Examples: "examples", dictionary.Notes: "notes", dictionary.AdminNotes: "admin_notes",
	}
	plainTypes = map[string]dictionary.Type{
		"text": dictionary.Text, "date": dictionary.AnyDate, "edtf": dictionary.EDTF,
		"integer": dictionary.Integer, "number": dictionary.Decimal, "uri": dictionary.URI,
	}
)

func (r *reader) readPlain(doc *yamldoc.Document, root *node) {
	r.Code = root.child("dictionary").text()
	r.found.Add(doc.Decode(&plainForm{})...)
	if r.found.Failed() {
		return // with no guess at the code, whose key may be the one that is misspelt
	}
	r.Code = cmp.Or(r.Code, folder.Stem(r.file.Name))
	r.Title, r.Updated = root.child("title").text(), root.child("updated").text()
	r.Description, r.Contacts = prose(root.child("description").text()), prose(root.child("contact").text())
	r.setLayout(cmp.Or(dictionary.Layout(r.choose(root.child("layout"), plainLayouts)), dictionary.Mixed))
	for _, n := range root.child("fields").list() {
		r.add(r.plainProperty(n))
	}
}

// choose returns which of the choices a value is, or "" if it is none or absent.
func (r *reader) choose(n *node, choices []string) string {
	if n.text() == "" {
		return ""
	}
	return r.chooseWord(n, n.text(), choices)
}

func (r *reader) chooseWord(n *node, word string, choices []string) string {
	if i := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, word) }); i >= 0 {
		return choices[i]
	}
	f := invalid.At(n.place, "%s cannot be %q", n.name, word).Mend("choose from %s", strings.Join(choices, ", "))
	r.found.Add(f.Suggest(spelling.Nearest(word, choices)))
	return ""
}

func (r *reader) plainProperty(n *node) *dictionary.Property {
	p := &dictionary.Property{
		Name: n.child("name").text(), Label: n.child("label").text(), Place: n.place,
		Definition: prose(n.child("definition").text()),
		Hidden:     r.answer(n.child("hidden")), Searchable: r.answer(n.child("searchable")), Repeatable: r.answer(n.child("repeatable")),
	}
	for topic, key := range plainTopics {
		p.Blocks = append(p.Blocks, r.plainBlocks(n.child(key), dictionary.Topic(topic))...)
	}
	listed, required := dictionary.Levels(), r.levelList(n.child("required"))
	if levels := n.child("levels"); levels != nil {
		listed = r.levelList(levels)
	}
	p.Uses = map[dictionary.Scope]dictionary.Use{}
	for _, scope := range r.Where(func(s dictionary.Scope) bool { return slices.Contains(listed, s.Level) }) {
		p.Uses[scope] = dictionary.Optional
		if slices.Contains(required, scope.Level) {
			p.Uses[scope] = dictionary.Required
		}
	}
	form := dictionary.Form{
		Type:   plainTypes[r.choose(n.child("type"), slices.Sorted(maps.Keys(plainTypes)))],
		Values: n.child("values").texts(),
	}
	if pattern := n.child("pattern"); pattern != nil {
		form.Patterns = r.pattern(pattern.text(), true, pattern.place)
	}
	constrain(p, form)
	r.readPlainMapping(p, n)
	return p
}

// levelList reads yes, no, a level, or a list of levels.
func (r *reader) levelList(n *node) []dictionary.Level {
	switch strings.ToLower(n.text()) {
	case "true", "yes":
		return dictionary.Levels()
	case "false", "no":
		return nil
	}
	var levels []dictionary.Level
	for _, entry := range n.list() {
		if entry.text() == "" || entry.name != "" {
			r.found.Add(invalid.At(n.place, "%s has the wrong shape", n.name).Mend("write it as a list of levels, such as [standalone, object]"))
			return nil
		}
	}
	for _, text := range n.texts() {
		for word := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
			levels = append(levels, levelWords[r.chooseWord(n, word, plainLevels)]...)
		}
	}
	return levels
}

// plainBlocks reads a text or a list for every level, or one under each level's name.
func (r *reader) plainBlocks(n *node, topic dictionary.Topic) []dictionary.Block {
	if entries := n.list(); len(entries) == 0 || entries[0].name == "" {
		return []dictionary.Block{{Topic: topic, Levels: dictionary.Levels(), Text: r.plainProse(n)}}
	}
	var blocks []dictionary.Block
	for _, entry := range n.list() {
		levels := r.levelList(&node{name: "a level under " + n.name, scalar: entry.name, place: entry.place})
		blocks = append(blocks, dictionary.Block{Topic: topic, Levels: levels, Text: r.plainProse(entry)})
	}
	return blocks
}

func (r *reader) plainProse(n *node) dictionary.Prose {
	for _, entry := range n.list() {
		if entry.name != "" || len(entry.children) > 0 {
			r.found.Add(invalid.At(entry.place, "an entry of %s is not text", n.name).Mend("put quotes round text that holds a colon or a bracket"))
		}
	}
	return prose(n.texts()...)
}

func (r *reader) readPlainMapping(p *dictionary.Property, n *node) {
	terms, elements := []string{"none"}, []string{}
	for _, term := range catalog.Terms() {
		terms = append(terms, string(term))
		if term.Element() == term {
			elements = append(elements, string(term))
		}
	}
	m := &p.Mapping
	m.Term = catalog.TermNamed(n.child("maps_to").text())
	if m.Term == "" {
		m.None = r.choose(n.child("maps_to"), terms) == "none"
	}
	// A hidden field reaches harvesters only if the dictionary says so outright.
	if m.Term == "" && !m.None && p.Hidden != dictionary.Yes {
		m.Term = catalog.TermNamed(p.Name)
	}
	m.Simple = catalog.Term(r.choose(n.child("simple_dc"), elements))
	m.MODS = r.choose(n.child("mods"), crosswalk.MODSPaths())
	m.Predicate = n.child("predicate").text()
	if m.Predicate != "" && !address.Remote(m.Predicate) {
		r.found.Add(invalid.At(n.child("predicate").place, "predicate cannot be %q", m.Predicate).Mend("give a whole URI"))
	}
}
