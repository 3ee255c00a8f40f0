package contentdm

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/limit"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/source/table"
)

var (
	// unconfigured is raised when desc.all comes without its field configuration, which says which fields are hidden.
	unconfigured = finding.Warning("no-field-configuration", "add index/etc/config.txt or a dictionary, or name the fields to withhold under fields.hide in site.yaml")

	// brokenConfig is raised when a line of a collection's config.txt does not describe a field.
	brokenConfig = finding.Error("broken-field-configuration", "copy the file from the server again")
)

// mappings gives the terms of CONTENTdm's codes for Dublin Core, where the
// code's element is not close enough.
var mappings = map[string]catalog.Term{
	"titlea": catalog.Alternative, "descria": catalog.TableOfContents, "describ": catalog.Abstract,
	"datea": catalog.Created, "dateb": "valid", "datec": "available", "dated": catalog.Issued, "datee": "modified",
	"formata": catalog.Extent, "formatb": catalog.Medium, "relatig": catalog.IsPartOf, "relatih": catalog.HasPart,
	"coveraa": catalog.Spatial, "coverab": catalog.Temporal,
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
	if file := e.serverEntry("index", "etc", "config.txt").File; file != nil {
		configured = true
		e.readConfig(file)
	}
	if !configured && len(e.items) > 0 && isDescAll(e.doc) {
		e.reading.Report(unconfigured.At(e.doc.Place(), "there is no field configuration, so fields that CONTENTdm hides cannot be told from the rest"))
	}
}

func (e *export) readFieldList(t *table.Table) {
	for _, row := range t.Rows {
		cell := func(name string) string { return row.Cell(t.Column(name)) }
		is := func(name string, words ...string) bool { return slices.Contains(words, strings.ToLower(cell(name))) }
		e.schema.declare(e.doc.Rename(cell("cdm_nick")), setting{
			label: cell("description"), mapping: cell("cdm_dc_mapping"),
			hidden:   !is("cdm_hidden", "", "n", "no", "false", "0"),
			searched: !is("cdm_searchable", "n", "no", "false", "0"),
		}.property())
	}
}

// readConfig reads lines of a label, a nickname, flags and a mapping, parted by
// colons. The flags are known by their words, since versions differ in their number.
func (e *export) readConfig(file *folder.File) {
	text, _ := e.readText(file, limit.TextBytes)
	for i, line := range strings.Split(text, "\n") {
		parts := strings.Split(strings.TrimSpace(line), ":")
		if len(parts) < 3 {
			if strings.TrimSpace(line) != "" {
				e.reading.Report(brokenConfig.At(finding.Place{File: file.Name, Line: i + 1}, "the line does not give a label, a nickname and settings"))
			}
			continue
		}
		flags := parts[2:]
		s := setting{
			label:    parts[0],
			hidden:   slices.Contains(flags, "HIDE"),
			searched: !slices.Contains(flags, "NOSEARCH"),
			fullText: slices.Contains(flags, "FTS"),
		}
		if i := slices.IndexFunc(flags, func(flag string) bool { return flag != strings.ToUpper(flag) }); i >= 0 {
			s.mapping = flags[i]
		}
		e.schema.declare(e.doc.Rename(parts[1]), s.property())
	}
}
