package leaktest

import "cmp"

func almaPolicy(b bar) string {
	return map[bar]string{
		private: "restricted", denied: "Reading room only", embargoed: "embargo until " + future, embargoOver: "embargo until " + past,
		leased: "lease until " + future, leaseOver: "lease until " + past,
	}[b]
}

// almaRow describes a record, or with a usage adds a representation to it.
func almaRow(r *record, link row, usage, name string) row {
	var fileVisibility string
	if len(r.files) > 0 {
		fileVisibility, _, _ = r.files[0].bar.cells()
	}
	return append(row{
		"originating_system_id", r.id, "dc:title", r.title, "dc:description", r.description, "transcript", r.transcript,
		"donor", r.donor, "shelf", r.shelf, "rep_note", r.privateNote, "genre", r.harvested, "gen_kind", string(r.kind),
		"dc:relation", r.relation(ownID), "dcterms:tableOfContents", r.contents(),
		"rep_access_rights", almaPolicy(r.bar), "Suppress from discovery", map[bar]string{inactive: "TRUE"}[r.bar],
		"file_visibility", fileVisibility, "rep_usage_type", usage, "file_name_1", name, "file_name_2", r.named(captions, ocr),
	}, link...)
}

// writeAlma lists each parent above its children. Link returns the cell that
// joins a record to its group.
func writeAlma(a *archive, link func(r, parent *record) row) files {
	var rows, masters []row
	for _, r := range a.records {
		if len(r.parents) == 0 {
			rows = append(rows, almaRow(r, link(r, nil), "", r.named(forms...)))
		}
		for _, m := range r.members {
			rows = append(rows, almaRow(m, link(m, r), "", m.named(forms...)))
		}
		if name := r.named(master); name != "" {
			masters = append(masters, almaRow(r, link(&record{}, nil), "Preservation", name))
		}
	}
	content := a.media("")
	content["values.csv"] = sheet(table(append(rows, masters...)))
	return content
}

func writeUnprocessedAlma(a *archive) files {
	return writeAlma(a, func(r, parent *record) row {
		switch {
		case parent != nil:
			return row{"compoundrelationship", "child:" + parent.pointer()}
		case r.kind != single:
			return row{"compoundrelationship", "parent:" + r.pointer()}
		}
		return row{"compoundrelationship", ""}
	})
}

func writeProcessedAlma(a *archive) files {
	return writeAlma(a, func(r, parent *record) row { return row{"group_id", cmp.Or(parent, r).id} })
}
