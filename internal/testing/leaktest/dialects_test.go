package leaktest

import (
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"
)

// An entry is a record with no more than a slip needs.
type entry struct {
	id, title          string
	parent, collection string // as typed
	closed             bool
	fields             row
}

func (e entry) visibility() string { return map[bool]string{true: "restricted"}[e.closed] }

// A dialect writes entries in one format.
type dialect struct {
	name  string
	write func([]entry) files
	// It can name a parent or a collection in words; it is a table; its ids are numbers.
	parents, collections, tabular, numbered bool
}

var dialects = []dialect{
	{name: "sheet", parents: true, collections: true, tabular: true, write: tabulate(func(e entry) row {
		return row{"id", e.id, "parent", e.parent, "collection", e.collection, "title", e.title, "visibility", e.visibility()}
	})},
	{name: "bulkrax", parents: true, collections: true, tabular: true, write: tabulate(func(e entry) row {
		return row{
			"id", "u" + e.id, "source_identifier", e.id, "model", "RiverReport", "parents", e.parent, "collection", e.collection,
			"title", e.title, "visibility", e.visibility(),
		}
	})},
	{name: "alma", parents: true, collections: true, tabular: true, write: tabulate(func(e entry) row {
		return row{
			"originating_system_id", e.id, "compoundrelationship", map[bool]string{true: "child"}[e.parent != ""], "group_id", e.parent,
			"collection_name", e.collection, "dc:title", e.title, "rep_access_rights", e.visibility(),
		}
	})},
	{name: "contentdm table", tabular: true, numbered: true, write: tabulate(func(e entry) row {
		return row{"CONTENTdm number", e.id, "Title", e.title, "Visibility", e.visibility()}
	})},
	{name: "contentdm xml", numbered: true, write: func(entries []entry) files {
		records := each(entries, func(e entry) string {
			return "<record>" + elements(append(row{"title", e.title, "cdmid", e.id, "cdmaccess", e.visibility()}, asNames(e.fields)...)) + "</record>"
		})
		return files{"maps.xml": "<metadata>" + strings.Join(records, "") + "</metadata>"}
	}},
	{name: "contentdm server", numbered: true, write: writeServerEntries},
	{name: "islandora", parents: true, write: writeIslandoraEntries},
	{name: "pcdm", parents: true, write: func(entries []entry) files {
		var t turtle
		for _, e := range entries {
			t.link(e.id, "a", "works:Work")
			t.say(e.id, row{"dc:title", e.title, "local:visibility", e.visibility()})
			for fields := asNames(e.fields); len(fields) > 0; fields = fields[2:] {
				t.say(e.id, row{"local:" + fields[0], html.UnescapeString(fields[1])})
			}
			if e.parent != "" {
				t.link(e.id, "pcdm:memberOf", ":"+name(e.parent))
			}
		}
		return files{"graph.ttl": prefixes + t.String()}
	}},
}

// tabulate puts the fields, which every entry must have alike, after a format's own columns.
func tabulate(own func(entry) row) func([]entry) files {
	return func(entries []entry) files {
		var rows []row
		for _, e := range entries {
			rows = append(rows, slices.Concat(own(e), e.fields))
		}
		return files{"maps.csv": sheet(table(rows))}
	}
}

// name makes a heading or an id fit for XML and Turtle.
func name(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ()[]/?*=,", r) }), "_")
}

func asNames(fields row) (named row) {
	for ; len(fields) > 0; fields = fields[2:] {
		named = append(named, name(fields[0]), html.EscapeString(fields[1]))
	}
	return named
}

func writeServerEntries(entries []entry) files {
	const flags = ":TEXT:SMALL:BLANK:BLANK:SEARCH:NOHIDE:NOVOCAB:"
	config, text := "Title:title"+flags+"title\n", ""
	for n, e := range entries {
		cells := row{"title", e.title}
		for i := 0; i < len(e.fields); i += 2 {
			nickname := "field" + strconv.Itoa(i)
			cells = append(cells, nickname, e.fields[i+1])
			if n == 0 {
				config += e.fields[i] + ":" + nickname + flags + "BLANK\n"
			}
		}
		text += elements(append(cells, "dmaccess", e.visibility(), "dmrecord", e.id))
	}
	return files{"maps/index/description/desc.all": text, "maps/index/etc/config.txt": config}
}

func writeIslandoraEntries(entries []entry) files {
	content := files{}
	for _, e := range entries {
		notes, relations := "", `<f:isMemberOfCollection r:resource="info:fedora/lib:maps"/>`
		for fields := e.fields; len(fields) > 0; fields = fields[2:] {
			notes += fmt.Sprintf(`<note displayLabel="%s">%s</note>`, fields[0], html.EscapeString(fields[1]))
		}
		if e.parent != "" {
			relations = `<f:isConstituentOf r:resource="info:fedora/lib:` + name(e.parent) + `"/>`
		}
		content[e.id+"/MODS.xml"] = `<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>` + e.title + `</title></titleInfo>` + notes + `</mods>`
		content[e.id+"/RELS-EXT.rdf"] = `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:f="info:fedora/fedora-system:def/relations-external#">` +
			`<r:Description r:about="info:fedora/lib:` + e.id + `">` + relations + `</r:Description></r:RDF>`
		if e.closed {
			content[e.id+"/POLICY.xml"] = policy(true, nil)
		}
	}
	return content
}
