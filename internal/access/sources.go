package access

import (
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// withheldSource is raised when a public record offers a sheet or export as its file, and that holds something which is withheld. The file is withheld too.
var withheldSource = finding.Warning("withheld-source",
	"offer a copy without what is withheld, or if it only looks like a catalog, give it the format none in site.yaml")

// judgeSources takes from the public records what tells of others, and every file
// that is a source of something withheld, or a copy of one.
func (j *Judge) judgeSources() {
	for _, t := range j.tables {
		if t.Partial {
			j.report.sources[t.Place.File] = false
		}
	}
	// A source names the files that it loses, and so may be withheld in its turn.
	judged := len(j.report.Withheld)
	for again := true; again; again = j.withholdSources() {
		j.report.Withheld, j.report.published = j.report.Withheld[:judged], nil
		j.judgeDescriptions()
	}
}

func (j *Judge) withholdSources() (changed bool) {
	secret := originals{} // the exports that are one file, and hold something withheld
	for s := range j.sources {
		if whole, read := j.report.sources[s.Path]; read && !whole {
			secret.add(s.File)
		}
	}
	if len(secret) == 0 && !j.offersRecords {
		return false
	}
	for item := range j.full.Items() {
		for f := range item.Files() {
			if f.Kind() != catalog.KindRecord && f.Holds == nil && f.ReadAs == "" || f.Uses.Has(catalog.UseMetadata) || !j.open(item) || j.against(f) != "" {
				continue
			}
			whole, read := j.report.sources[f.ReadAs]
			if read && !whole && f.ReadAs != "" || slices.ContainsFunc(f.Holds, j.tells) || secret.holds(f.Path) {
				j.files[f], changed = closed("it holds a record or a field that is withheld"), true
				j.report.restrict(f, item.ID)
				j.found.Add(withheldSource.At(f.Origin, "%q is withheld from %q because %s", f.Name, item.ID, j.files[f].Reason).For(item.ID))
			}
		}
	}
	return changed
}

// tells reports whether a record that was read from an attached file, and is
// not in the catalog, would be withheld in whole or in part.
func (j *Judge) tells(item *catalog.Item) bool {
	if v, _ := j.evidence(item.Access); v.Closed() {
		return true
	}
	if row := item.Access.Row; row != nil && (row.Table.Partial || named(row.Table).Closed()) {
		return true
	}
	for _, field := range item.Fields {
		signs, met := j.attached[field.Property]
		if !met {
			signs = j.signsOf(&column{Property: field.Property, records: []*record{{Item: item}}})
			j.attached[field.Property] = signs
		}
		if slices.ContainsFunc(j.settings.Fields.Hide, field.Named) || field.Unseen || slices.ContainsFunc(field.Values, signs.closes) {
			return true
		}
	}
	return false
}
