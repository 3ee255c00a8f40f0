package leaktest

import (
	"cmp"
	"slices"
	"strings"
)

func bulkraxAccess(b bar) row {
	visibility, embargo, lease := b.cells()
	return row{
		"visibility", cmp.Or(map[bar]string{embargoed: "embargo", leaseOver: "lease", denied: "authenticated"}[b], visibility),
		"embargo_release_date", embargo, "visibility_after_embargo", map[bar]string{embargoed: "open"}[b],
		"lease_expiration_date", lease, "visibility_during_lease", map[bar]string{leaseOver: "open"}[b],
	}
}

// writeBulkrax links some records from below and the rest from above, and has
// the file sets in a sheet of their own, some of them under attachments.
func writeBulkrax(a *archive) files {
	var works, fileSets []row
	for _, r := range a.records {
		parents := slices.DeleteFunc(slices.Concat(r.parents, r.collections), func(p *record) bool { return p.number%2 == 0 })
		works = append(works, append(row{
			"source_identifier", r.id, "model", cmp.Or(string(r.kind), "GenericWork"),
			"parents", ids(parents), "children", []string{ids(r.members), ""}[r.number%2],
			"title", r.title, "description", r.description, "transcript", r.transcript, "donor", r.donor, "shelf", r.shelf,
			"remark", r.privateNote, "genre", r.harvested, "relation", r.relation(ownID), "table_of_contents", r.contents(),
		}, bulkraxAccess(r.bar)...))
		for i, f := range r.files {
			add := func(id, model, parent, name string, b bar) {
				use := strings.Replace(uses[f.role], "use:", "http://pcdm.org/use#", 1)
				fileSets = append(fileSets, append(row{
					"source_identifier", id, "model", model, "parents", parent, "title", f.name(), "file", name, "rdf_type", use,
				}, bulkraxAccess(b)...))
			}
			if (r.number+i)%2 == 0 {
				add(f.stem, "FileSet", r.id, f.name(), f.bar)
			} else {
				add(f.stem+"-attachment", "Attachment", r.id, "", f.bar)
				add(f.stem, "FileSet", f.stem+"-attachment", f.name(), unstated)
			}
		}
	}
	content := a.media("files/")
	content["works.csv"], content["filesets.csv"] = sheet(table(works)), sheet(table(fileSets))
	return content
}
