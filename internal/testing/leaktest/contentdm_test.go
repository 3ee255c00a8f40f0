package leaktest

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

func (r *record) pointer() string { return strconv.Itoa(r.number) }

func cdmID(r *record) string { return "maps:" + r.pointer() }

func (r *record) find() string {
	return cmp.Or(r.named(forms...), r.pointer()+".cpd")
}

func (r *record) permissions() string { return map[bar]string{denied: "staff:10.0.*"}[r.bar] }

// imageFolder returns the files of a collection, with a .cpd file for each object.
func imageFolder(a *archive, dir string) files {
	content := a.media(dir)
	for _, r := range a.records {
		if r.kind == single || r.kind == page {
			continue
		}
		pages := each(r.members, func(m *record) string {
			return fmt.Sprintf("<page><pagetitle>%s</pagetitle><pagefile>%s</pagefile><pageptr>%d</pageptr></page>", m.title, m.find(), m.number)
		})
		content[dir+r.find()] = "<cpd>" + r.structure(pages) + "</cpd>"
	}
	return content
}

// structure puts an object's pages in a chapter that is named after the first.
func (r *record) structure(pages []string) string {
	return fmt.Sprintf("<type>%s</type><node><nodetitle>%s</nodetitle>%s</node>",
		map[kind]string{book: "Monograph", compound: "Postcard"}[r.kind], r.members[0].title, strings.Join(pages, ""))
}

func elements(fields row) string {
	var text strings.Builder
	for i := 0; i < len(fields); i += 2 {
		fmt.Fprintf(&text, "<%s>%s</%[1]s>\n", fields[i], fields[i+1])
	}
	return text.String()
}

// writeCONTENTdmXML has the pages inside their objects, and no .cpd files.
func writeCONTENTdmXML(a *archive) files {
	describe := func(r *record) string {
		visibility, embargo, _ := r.bar.cells()
		return elements(row{
			"title", r.title, "description", r.description, "transcript", r.transcript, "donor", r.donor, "shelf", r.shelf,
			"relation", r.relation(cdmID), "tableOfContents", r.contents(), "genre", r.harvested,
			"visibility", visibility, "embargo_until", embargo, "fullResolution", r.named(master),
			"cdmid", r.pointer(), "cdmaccess", r.permissions(), "cdmoclc", r.privateNote, "cdmfile", r.find(),
		})
	}
	var text strings.Builder
	for _, r := range a.records {
		if len(r.parents) > 0 {
			continue
		}
		text.WriteString("<record>" + describe(r))
		if len(r.members) > 0 {
			text.WriteString("<structure>" + r.structure(each(r.members, func(m *record) string {
				return "<page>" + elements(row{"pagetitle", m.title, "pageptr", m.pointer(), "pagetext", m.transcript, "pagemetadata", describe(m)}) + "</page>"
			})) + "</structure>")
		}
		text.WriteString("</record>")
	}
	content := a.media("image/")
	content["maps.xml"] = "<metadata>" + text.String() + "</metadata>"
	return content
}

func writeCONTENTdmTable(a *archive) files {
	var rows []row
	for _, r := range a.records {
		visibility, embargo, _ := r.bar.cells()
		rows = append(rows, row{
			"Title", r.title, "Description", r.description, "Transcript", r.transcript, "Donor", r.donor, "Shelf", r.shelf,
			"Relation", r.relation(cdmID), "Table of contents", r.contents(),
			"Visibility ", visibility, "Embargo until", embargo, "Permissions", r.permissions(), "Archival file", r.named(master),
			"Genre", r.harvested, "Remark", r.privateNote, "OCLC number", r.privateNote, "CONTENTdm number", r.pointer(), "CONTENTdm file name", r.find(),
		})
	}
	content := imageFolder(a, "image/")
	content["maps.txt"] = strings.Join(each(table(rows), func(cells []string) string { return strings.Join(cells, "\t") }), "\r\n")
	return content
}

// writeCONTENTdmServer has only nicknames to go by, which are cut to six letters.
func writeCONTENTdmServer(a *archive) files {
	var text strings.Builder
	for _, r := range a.records {
		visibility, _, _ := r.bar.cells()
		text.WriteString(elements(row{
			"title", r.title, "descri", r.description, "transc", r.transcript, "donor", r.donor, "shelf", r.shelf,
			"relati", r.relation(cdmID), "genre", r.harvested, "visibi", visibility,
			"fullrs", r.named(master), "find", r.find(), "dmaccess", r.permissions(), "dmoclcno", r.privateNote, "dmrecord", r.pointer(),
		}))
	}
	content := imageFolder(a, "maps/image/")
	content["maps/index/description/desc.all"] = text.String()
	return content
}
