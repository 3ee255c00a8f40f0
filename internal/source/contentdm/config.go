package contentdm

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

var (
	// unconfigured is raised when desc.all comes without its field configuration, which says which fields are hidden, or has a field that it does not list.
	unconfigured = finding.Warning("no-field-configuration", "add index/etc/config.txt or a dictionary, or name the fields to withhold under fields.hide in site.yaml")

	// brokenConfig is raised when a line of a collection's config.txt does not describe a field.
	brokenConfig = finding.Error("broken-field-configuration", "copy the file from the server again")

	// closedCollection is raised when the folder of a CONTENTdm collection says that only certain users or addresses may see it. All its records are withheld.
	closedCollection = finding.Warning("restricted-collection", "if the collection is now open to all, empty the file")
)

// mappings gives the terms of CONTENTdm's codes for Dublin Core, where the
// code's element is not close enough.
var mappings = map[string]catalog.Term{
	"titlea": catalog.Alternative, "descria": catalog.TableOfContents, "describ": catalog.Abstract,
	"datea": catalog.Created, "dateb": "valid", "datec": "available", "dated": catalog.Issued, "datee": "modified",
	"formata": catalog.Extent, "formatb": catalog.Medium, "coveraa": catalog.Spatial, "coverab": catalog.Temporal,
	"relatia": "isVersionOf", "relatib": "hasVersion", "relatic": "isReplacedBy", "relatid": "replaces",
	"relatie": "isRequiredBy", "relatif": "requires", "relatig": catalog.IsPartOf, "relatih": catalog.HasPart,
	"relatii": "isReferencedBy", "relatij": "references", "relatik": "isFormatOf", "relatil": "hasFormat",
	"relatim": "conformsTo", "audiena": "mediator",
}

// A setting is what a collection's configuration says of one field.
type setting struct {
	label, mapping             string
	hidden, searched, fullText bool
}

func (s setting) property() catalog.Property {
	code := strings.ToLower(s.mapping)
	p := catalog.Property{Label: s.label, Unsearched: !s.searched}
	p.Term = cmp.Or(mappings[code], catalog.TermNamed(code), nicknameTerm(code[:min(len(code), 6)]))
	mapped := p.Term != ""
	if own := termOf(s.label); s.fullText {
		p.Term = catalog.Transcript
	} else if own != "" && (!own.DCMI() && !mapped || own == catalog.Alternative) {
		p.Term = own
	}
	if s.hidden && mapped && !s.fullText {
		p.Exposure = catalog.HarvestOnly
	} else if s.hidden {
		p.Exposure = catalog.Hidden
	}
	return p
}

// isFieldList reports whether a table is a collection's field configuration, as
// migration tools write it out.
func isFieldList(t *table.Table) bool { return t.Column("cdm_nick") >= 0 }

// configure reads the field configuration that comes with the export, if any does.
func (e *export) configure(companions []*source.Document) {
	configured := false
	for _, doc := range companions {
		if doc.Table != nil && doc.Dir == e.home {
			e.used[doc.File], configured = true, true
			e.readFieldList(doc.Table)
		}
	}
	if file := e.server.Find("index/etc/config.txt").File; file != nil {
		configured = true
		e.readConfig(file)
		e.hideUnlisted(file)
	}
	if file := e.server.Find("index/etc/priv.txt").File; file != nil {
		e.readPermissions(file)
	}
	if !configured && len(e.items) > 0 && isDescAll(e.doc) {
		e.reading.Report(unconfigured.At(e.doc.Place(), "there is no field configuration, so fields that CONTENTdm hides cannot be told from the rest"))
	}
}

func (e *export) readFieldList(t *table.Table) {
	for _, row := range t.Rows {
		cell := func(name string) string { return row.Cell(t.Column(name)) }
		is := func(name string, words ...string) bool { return slices.Contains(words, strings.ToLower(cell(name))) }
		e.schema.declared[e.doc.Rename(cell("cdm_nick"))] = setting{
			label: cell("description"), mapping: cell("cdm_dc_mapping"),
			hidden:   !is("cdm_hidden", "", "n", "no", "false", "0"),
			searched: !is("cdm_searchable", "n", "no", "false", "0"),
		}.property()
	}
}

// readConfig reads lines of a label, a nickname, flags and last a mapping, parted
// by colons. The flags are known by their words, since versions differ in their number.
func (e *export) readConfig(file *folder.File) {
	text, _ := e.readText(file, limit.TextBytes)
	for i, line := range strings.Split(text, "\n") {
		if strings.TrimSpace(line) == "" || strings.ContainsAny(line[:1], "*> ") { // a heading or a comment
			continue
		}
		parts := strings.Split(strings.TrimSpace(line), ":")
		flags := parts[min(len(parts), 2):]
		if !slices.Contains(flags, "HIDE") && !slices.Contains(flags, "NOHIDE") && len(parts) < configParts {
			e.reading.Report(brokenConfig.At(finding.Place{File: file.Name, Line: i + 1}, "the line does not give a label, a nickname and whether the field is hidden"))
			continue
		}
		e.schema.declared[e.doc.Rename(parts[1])] = setting{
			label:    parts[0],
			mapping:  flags[len(flags)-1],
			hidden:   slices.Contains(flags, "HIDE"),
			searched: slices.Contains(flags, "SEARCH"),
			fullText: slices.Contains(flags, "FTS"),
		}.property()
	}
}

// configParts is how many parts a whole line of config.txt has.
const configParts = 10

// hideUnlisted hides the fields that config.txt lacks, which CONTENTdm never shows.
func (e *export) hideUnlisted(config *folder.File) {
	for _, it := range e.items {
		for _, c := range it.cells {
			if _, listed := e.schema.declared[c.name]; !listed && c.role == descriptive {
				e.schema.declared[c.name] = catalog.Property{Exposure: catalog.Hidden}
				e.reading.Report(unconfigured.At(it.origin, "%s does not list the field %q, so it is withheld", config.Name, c.name).
					Mend("copy that file and desc.all from the server together"))
			}
		}
	}
}

// readPermissions reads the users and addresses to which the whole collection is limited.
func (e *export) readPermissions(file *folder.File) {
	if text, ok := e.readText(file, limit.TextBytes); ok && strings.TrimSpace(text) == "" {
		return
	}
	e.denial = "CONTENTdm limits who may see its collection"
	e.reading.Report(closedCollection.At(file.Place(), "CONTENTdm limits who may see the collection %q, so all its records are withheld", e.alias))
}
