package access

import (
	"slices"

	"github.com/sammelband/sammelband/internal/base/parallel"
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
		j.report.Withheld = j.report.Withheld[:judged]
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
	offers := j.offers()
	copied := parallel.Map(offers, func(o offer) bool { return secret.holds(o.Path) })
	for i, o := range offers {
		trace := o.Trace()
		whole, read := j.report.sources[trace.ReadAs]
		if j.against(o.File) == "" && (read && !whole && trace.ReadAs != "" || slices.ContainsFunc(trace.Holds, j.tells) || copied[i]) {
			j.files[o.File], changed = closed("it holds a record or a field that is withheld"), true
			j.report.restrict(o.File, o.by.ID)
			j.found.Add(withheldSource.At(o.Origin, "%q is withheld from %q because %s", o.Name, o.by.ID, j.against(o.File)).For(o.by.ID))
		}
	}
	return changed
}

// An offer is a file of a public record that may be a sheet or an export.
type offer struct {
	*catalog.File
	by *catalog.Item
}

func (j *Judge) offers() (offers []offer) {
	for item := range j.full.Items() {
		for f := range item.Files() {
			onlyOCR := f.Unopened && f.Uses == catalog.UseExtractedText // it is published only if it is that
			if !onlyOCR && (f.Kind() == catalog.KindRecord || holdsRecords(f)) && !f.Uses.Has(catalog.UseMetadata) && j.open(item) && j.against(f) == "" {
				offers = append(offers, offer{f, item})
			}
		}
	}
	return offers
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

func holdsRecords(f *catalog.File) bool { return f.Trace().Holds != nil || f.Trace().ReadAs != "" }
