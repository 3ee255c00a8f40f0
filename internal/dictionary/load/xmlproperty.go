package load

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
)

// deprecatedLevel is raised when guidance names its level as objectAndStandalone, itemAndStandalone or coAll. It is still read.
var deprecatedLevel = finding.Warning("deprecated-level", "use no, object, item, all or agnostic")

func (x *xmlReader) readProperty(n *node) {
	cdm := n.child("cdm")
	datatype := cdm.child("cdmDatatype").text()
	p := &dictionary.Property{
		ID: n.child("uid").text(), Name: n.child("labels", "platformIndependent").text(), Label: cdm.child("label").text(),
		Headings:  []string{cdm.child("label").text(), cdm.child("exportLabel").text()},
		Place:     n.place,
		Automatic: strings.HasSuffix(datatype, "Administrative"),
		Mapping:   x.mapping(n.child("labels", "dc")),
		Hidden:    x.answer(cdm.child("hidden")), Searchable: x.answer(cdm.child("searchable")),
		Controlled: x.answer(cdm.child("cdmControlledVocab")), Large: x.answer(cdm.child("cdmLarge")),
	}
	if datatype == "fullText" {
		p.FullText = dictionary.Yes
	}
	if p.Controlled == dictionary.Yes {
		p.Repeatable = dictionary.Yes // CONTENTdm parts such a field at semicolons
	}
	for _, definition := range n.below("definition") {
		p.Definition = append(p.Definition, paragraphs(definition)...)
	}
	x.readBlocks(p, n, dictionary.Instructions, dictionary.Levels())
	x.readUses(p, n, x.readTypes(p, n.child("xsd")))
	x.add(p)
}

// mapping reads the name of a Dublin Core term.
func (x *xmlReader) mapping(n *node) dictionary.Mapping {
	name := n.text()
	if name == "" || strings.EqualFold(name, "none") {
		return dictionary.Mapping{None: name != ""}
	}
	// CONTENTdm writes a refinement after its element, as in "Coverage-Spatial".
	term := cmp.Or(catalog.TermNamed(name), catalog.TermNamed(name[strings.LastIndexAny(name, "-.")+1:]))
	if term == "" {
		x.found.Add(doubtful.At(n.place, "%q is not a term of Dublin Core, so the property is mapped to none", name))
	}
	return dictionary.Mapping{Term: term, None: term == ""}
}

// topics gives the topic of each element that holds guidance, or holds elements that do.
var topics = map[string]dictionary.Topic{
	"instructions": dictionary.Instructions, "examples": dictionary.Examples, "example": dictionary.Examples,
	"additionalInfo": dictionary.Notes, "generalNotes": dictionary.Notes, "admin": dictionary.AdminNotes,
}

// readBlocks finds guidance at any depth, since versions of the schema nest it
// differently. A customization has the topic of the element that holds it, and
// whatever names no level has that element's.
func (x *xmlReader) readBlocks(p *dictionary.Property, parent *node, topic dictionary.Topic, levels []dictionary.Level) {
	for _, n := range parent.list() {
		block := dictionary.Block{Topic: topic, Levels: levels, Custom: n.name == "customization"}
		own, guides := topics[n.name]
		if guides {
			block.Topic = own
		}
		if (guides || block.Custom) && x.applies(n) {
			block = x.readBlock(p, n, block)
		}
		if guides || n.name == "descriptions" {
			x.readBlocks(p, n, block.Topic, block.Levels)
		}
	}
}

// readBlock completes a block, and gives it to the property if it says anything.
func (x *xmlReader) readBlock(p *dictionary.Property, n *node, block dictionary.Block) dictionary.Block {
	if named := dictionariesOf(n); named != "" && named != "all" && named != "*" {
		block.Custom = true
	}
	if genres := strings.Fields(cmp.Or(n.attr("genre_form"), n.attr("resourceType"))); !slices.Contains(genres, "*") {
		block.Genres = genres
	}
	if words := cmp.Or(n.attr("co"), n.attr("level")); words != "" {
		block.Levels = x.levels(n, words)
	}
	// An empty customization is how a collection does without the default.
	block.Text = paragraphs(n)
	if len(block.Text) > 0 || n.name == "customization" {
		p.Blocks = append(p.Blocks, block)
	}
	return block
}

func dictionariesOf(n *node) string { return cmp.Or(n.attr("dd"), n.attr("dd4para")) }

// namedIn reports whether a text is this dictionary's title, or a list with its code.
func (x *xmlReader) namedIn(text string) bool {
	words := strings.Fields(text)
	return x.Title != "" && strings.EqualFold(strings.Join(words, " "), x.Title) || slices.ContainsFunc(words, func(code string) bool {
		return code == "*" || code == "all" || strings.EqualFold(code, x.Code)
	})
}

// applies reports whether guidance is for this dictionary. A customization has to name one.
func (x *xmlReader) applies(n *node) bool {
	named := dictionariesOf(n)
	switch {
	case named != "":
		return x.namedIn(named)
	case n.name != "customization":
		return true
	case len(paragraphs(n)) > 0:
		x.found.Add(doubtful.At(n.place, "the customization names no dictionary, so it is not applied").Mend("give it dd=%q, or dd=\"*\" for every dictionary", x.Code))
	}
	return false
}

var (
	levelWords = map[string][]dictionary.Level{
		"no": {dictionary.Standalone}, "standalone": {dictionary.Standalone}, "object": {dictionary.Object},
		"item": {dictionary.Item}, "all": dictionary.Levels(), "*": dictionary.Levels(), "agnostic": nil,
	}
	deprecatedWords = map[string]string{"objectandstandalone": "object no", "itemandstandalone": "item no", "coall": "all"}
)

// levels reads a list such as "no object". An empty list is every level.
func (x *xmlReader) levels(n *node, words string) []dictionary.Level {
	var levels []dictionary.Level
	for word := range strings.FieldsSeq(cmp.Or(words, "all")) {
		named, known := levelWords[strings.ToLower(word)]
		if modern, old := deprecatedWords[strings.ToLower(word)]; old {
			x.found.Add(deprecatedLevel.At(n.place, "the level %q is deprecated, and is read as %q", word, modern))
			named = x.levels(n, modern)
		} else if !known {
			x.found.Add(doubtful.At(n.place, "%q is not a level, so it is read as agnostic", word).Mend("%s", deprecatedLevel.Remedy))
		}
		levels = append(levels, named...)
	}
	return levels
}

// paragraphs returns the text of an element, in para elements or bare.
func paragraphs(n *node) dictionary.Prose {
	var texts []string
	for _, para := range n.all("para") {
		texts = append(texts, markup(para.element))
	}
	holdsGuidance := slices.ContainsFunc(n.list(), func(child *node) bool {
		_, guides := topics[child.name]
		return guides || child.name == "customization"
	})
	if texts == nil && !holdsGuidance {
		texts = []string{markup(n.element)}
	}
	return dictionary.NewProse(texts...)
}

// markup returns an element's content as HTML, whether that was escaped or not.
func markup(element *xmltree.Node) string {
	var b strings.Builder
	for text, child := range element.Content() {
		b.WriteString(text)
		if child == nil {
			continue
		}
		tag := html.Token{Type: html.StartTagToken, Data: child.Name.Local}
		if href := child.Attr("href"); href != "" {
			tag.Attr = []html.Attribute{{Key: "href", Val: href}}
		}
		b.WriteString(tag.String() + markup(child))
		tag.Type = html.EndTagToken
		if tag.Data != "br" {
			b.WriteString(tag.String())
		}
	}
	return b.String()
}

var requirements = map[dictionary.Level]string{
	dictionary.Standalone: "uwStandalone", dictionary.Object: "uwObject", dictionary.Item: "uwItem", dictionary.Other: "uwCustom",
}

// readUses takes the levels at which the property's type is empty.
func (x *xmlReader) readUses(p *dictionary.Property, n *node, empty map[dictionary.Level]bool) {
	p.RequiredOther = x.requirement(n, dictionary.Other) == dictionary.Required
	p.Uses = map[dictionary.Scope]dictionary.Use{}
	names := keys([]string{p.ID, p.Name, p.Label})
	for _, scope := range x.Scopes {
		lists, use := x.sections[scope], x.requirement(n, scope.Level)
		switch {
		case lists != nil && !lists(cmp.Or(p.ID, p.Name, p.Label)):
		case slices.ContainsFunc(names, func(name string) bool { return name != "" && slices.Contains(x.suppressed[scope.Level], name) }):
		case lists == nil && empty[scope.Level] && use == dictionary.Optional && p.Guidance(dictionary.Instructions, scope.Genre, scope.Level).Text == nil:
			// Types lag behind the rest, so a section or an instruction overrules them.
			p.Uses[scope] = dictionary.LeftEmpty
		default:
			p.Uses[scope] = use
		}
	}
}

func (x *xmlReader) requirement(property *node, level dictionary.Level) dictionary.Use {
	for _, n := range property.below(requirements[level]) {
		if spelling.Key(n.text()) == "ifapplicable" {
			return dictionary.IfApplicable
		}
		if x.answer(n) == dictionary.Yes {
			return dictionary.Required
		}
	}
	return dictionary.Optional
}
