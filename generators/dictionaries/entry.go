package dictionaries

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
)

// An Entry is one property in one section.
type Entry struct {
	Anchor, Label string
	Definition    dictionary.Prose
	Term          string // of Dublin Core, with its prefix
	Hidden        bool
	Cells         []Use  // one for each column of the section
	Uses          []Use  // the same, with like ones joined
	Keys          string // of the columns that list it, parted by spaces
	RequiredKeys  string // of those that require it
	Topics        []Topic
	Settings      []Setting
}

// A Use says whether a property is required.
type Use struct {
	Name, Label string
	Where
}

// Where names the columns that something holds for.
type Where struct {
	Keys    string // parted by spaces; "" for all that the entry has
	Columns string // the same in words
}

// A Topic is the instructions, examples, values or notes of an entry.
type Topic struct {
	Name, Label string
	Blocks      []Block
}

// A Block is what a topic says for some levels, or under none.
type Block struct {
	Anchor string
	Custom bool // it is written for this collection
	Text   dictionary.Prose
	Values []string
	Where
}

// A Setting is one fact about how a field is stored, shown or harvested.
type Setting struct {
	Label, Value string
	Code         bool
}

func (v pageBuilder) entry(p *dictionary.Property, genre string, scopes []dictionary.Scope) Entry {
	where := func(pass func(dictionary.Use) bool) []dictionary.Scope {
		return slices.DeleteFunc(slices.Clone(scopes), func(s dictionary.Scope) bool { return !pass(p.Uses[s]) })
	}
	listed := where(func(use dictionary.Use) bool { return use != dictionary.Dropped })
	entry := Entry{
		Anchor: v.Anchor(p, genre), Label: p.Label, Definition: p.Definition,
		Term: dublinCore(p.Mapping), Hidden: p.Hidden == dictionary.Yes, Settings: v.settings(p),
		Keys:         v.where(listed, nil).Keys,
		RequiredKeys: v.where(where(func(use dictionary.Use) bool { return use == dictionary.Required }), nil).Keys,
	}
	for _, scope := range scopes {
		entry.Cells = append(entry.Cells, v.use(p.Uses[scope], Where{Keys: v.column(scope).Key}))
	}
	for use := dictionary.Required; use > dictionary.Dropped; use-- {
		if alike := where(func(other dictionary.Use) bool { return other == use }); len(alike) > 0 {
			entry.Uses = append(entry.Uses, v.use(use, v.where(alike, scopes)))
		}
	}
	if len(v.Scopes) > 0 {
		entry.Topics = v.topics(p, genre, listed)
	}
	return entry
}

// where names some scopes, unless they are all.
func (v pageBuilder) where(some, all []dictionary.Scope) Where {
	if len(some) == len(all) {
		return Where{}
	}
	var keys, labels []string
	for _, column := range v.columns(some) {
		keys, labels = append(keys, column.Key), append(labels, column.Label)
	}
	return Where{strings.Join(keys, " "), strings.Join(labels, " · ")}
}

func (v pageBuilder) use(use dictionary.Use, where Where) Use {
	labels := [...]string{
		dictionary.Required: v.words.T("Required"), dictionary.IfApplicable: v.words.T("If applicable"), dictionary.Optional: v.words.T("Optional"),
		dictionary.LeftEmpty: v.words.T("Leave empty"), dictionary.Dropped: v.words.T("Not used"),
	}
	return Use{useNames[use], labels[use], where}
}

func (v pageBuilder) topics(p *dictionary.Property, genre string, scopes []dictionary.Scope) []Topic {
	var topics []Topic
	add := func(name, label string, agnostic dictionary.Guidance, at func(dictionary.Level) Block) {
		topic := Topic{Name: name, Label: label}
		if len(agnostic.Text) > 0 {
			topic.Blocks = []Block{{Anchor: v.Anchor(p, genre, name), Custom: agnostic.Custom, Text: agnostic.Text}}
		}
		for _, g := range group(scopes, at) {
			g.Anchor, g.Where = v.Anchor(p, genre, string(g.scopes[0].Level), name), v.where(g.scopes, scopes)
			topic.Blocks = append(topic.Blocks, g.Block)
		}
		if len(topic.Blocks) > 0 {
			topics = append(topics, topic)
		}
	}
	guide := func(name, label string, topic dictionary.Topic) {
		add(name, label, p.Agnostic(topic), func(level dictionary.Level) Block {
			guidance := p.Guidance(topic, genre, level)
			return Block{Custom: guidance.Custom, Text: guidance.Text}
		})
	}
	guide("instructions", v.words.T("Instructions"), dictionary.Instructions)
	add("values", v.words.T("Values"), dictionary.Guidance{}, func(level dictionary.Level) Block { return values(p.Constraints[level]) })
	guide("examples", v.words.T("Examples"), dictionary.Examples)
	guide("notes", v.words.T("Notes"), dictionary.Notes)
	guide("admin", v.words.T("Admin notes"), dictionary.AdminNotes)
	return topics
}

func values(constraint dictionary.Constraint) Block {
	block := Block{Values: constraint.Values()}
	if others := slices.DeleteFunc(slices.Clone(constraint), func(f dictionary.Form) bool { return len(f.Values) > 0 }); len(others) > 0 {
		text := others.String()
		text = strings.ToUpper(text[:1]) + text[1:]
		block.Text = dictionary.Prose{{Text: text, HTML: template.HTML(template.HTMLEscapeString(text))}}
	}
	return block
}

// A shared block is one that several scopes may have in common.
type shared struct {
	Block
	scopes []dictionary.Scope
}

// group returns the blocks of the scopes, each that is not empty once.
func group(scopes []dictionary.Scope, at func(dictionary.Level) Block) []shared {
	var groups []shared
	for _, scope := range scopes {
		block := at(scope.Level)
		i := slices.IndexFunc(groups, func(g shared) bool {
			return g.Custom == block.Custom && slices.Equal(g.Text, block.Text) && slices.Equal(g.Values, block.Values)
		})
		if i >= 0 {
			groups[i].scopes = append(groups[i].scopes, scope)
		} else if len(block.Text)+len(block.Values) > 0 {
			groups = append(groups, shared{block, []dictionary.Scope{scope}})
		}
	}
	return groups
}

func dublinCore(m dictionary.Mapping) string {
	if m.Term.DCMI() {
		return prefixed(m.Term)
	}
	return prefixed(m.Simple)
}

func prefixed(term catalog.Term) string {
	switch term {
	case "":
		return ""
	case term.Element():
		return "dc:" + string(term)
	}
	return "dcterms:" + string(term)
}

func (v pageBuilder) settings(p *dictionary.Property) []Setting {
	var settings []Setting
	add := func(label, value string, code bool) {
		if value != "" {
			settings = append(settings, Setting{label, value, code})
		}
	}
	answers := map[dictionary.Answer]string{dictionary.Yes: v.words.T("Yes"), dictionary.No: v.words.T("No")}
	add(v.words.T("Name"), p.Name, true)
	if p.ID != p.Name {
		add(v.words.T("Identifier"), p.ID, true)
	}
	term := dublinCore(p.Mapping)
	add(v.words.T("Dublin Core"), term, true)
	if p.Mapping.None && term == "" {
		add(v.words.T("Dublin Core"), v.words.T("None"), false)
	}
	if simple := prefixed(p.Mapping.Element()); simple != term {
		add(v.words.T("Simple Dublin Core"), simple, true)
	}
	add("MODS", p.Mapping.MODS, true)
	add("RDF", p.Mapping.Predicate, true)
	add(v.words.T("Hidden"), answers[p.Hidden], false)
	add(v.words.T("Searchable"), answers[p.Searchable], false)
	add(v.words.T("Controlled vocabulary"), cmp.Or(strings.Join(p.Vocabularies, ", "), answers[p.Controlled]), false)
	if p.Controlled == dictionary.Unsaid {
		add(v.words.T("Repeatable"), answers[p.Repeatable], false)
	}
	add(v.words.T("Large field"), answers[p.Large], false)
	add(v.words.T("Full text"), answers[p.FullText], false)
	if p.Least > 1 {
		add(v.words.T("Fewest values"), v.words.Number(p.Least), false)
	}
	if p.Most > 0 {
		add(v.words.T("Most values"), v.words.Number(p.Most), false)
	}
	if p.RequiredOther {
		add(v.words.T("Required in other records"), answers[dictionary.Yes], false)
	}
	if p.Automatic {
		add(v.words.T("Filled by software"), answers[dictionary.Yes], false)
	}
	return settings
}
