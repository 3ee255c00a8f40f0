package leaktest

import (
	"encoding/csv"
	"strings"
)

func sheet(rows [][]string) string {
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(rows) // a Builder cannot fail
	return text.String()
}

// A row is headings and cells in turn.
type row []string

// table returns rows that all have the same headings, under those headings.
func table(rows []row) [][]string {
	cells := make([][]string, len(rows)+1)
	for i, r := range rows {
		for j := 0; j < len(r); j += 2 {
			cells[i+1] = append(cells[i+1], r[j+1])
			if i == 0 {
				cells[0] = append(cells[0], r[j])
			}
		}
	}
	return cells
}

func ids(records []*record) string { return strings.Join(each(records, ownID), "|") }

// writeSheet deals the rows out to two sheets, so that links cross between files.
func writeSheet(a *archive) files {
	var rows [2][]row
	for i, r := range a.records {
		visibility, embargo, lease := r.bar.cells()
		var fileVisibility string
		if len(r.files) > 0 {
			fileVisibility, _, _ = r.files[0].bar.cells()
		}
		rows[i%2] = append(rows[i%2], row{
			"id", r.id, "kind", string(r.kind), "parent", strings.ToLower(ids(r.parents)), "collection", ids(r.collections),
			"title", r.title, "description", r.description, "transcript", r.transcript, "Donor", r.donor, "shelf", r.shelf,
			"Remark", r.privateNote, "Genre", r.harvested,
			"relation", r.relation(ownID), "table of contents", r.contents(), "Scanned from", r.named(master),
			"file", r.named(forms...), "thumbnail", r.named(thumbnail), "preservation_file", r.named(master),
			"captions", r.named(captions), "ocr", r.named(ocr),
			"Visibility ", visibility, "embargo_until", embargo, "lease_until", lease, "file_visibility", fileVisibility,
		})
	}
	content := a.media("objects/")
	content["odd.csv"], content["even.csv"] = sheet(table(rows[0])), sheet(table(rows[1]))
	return content
}
