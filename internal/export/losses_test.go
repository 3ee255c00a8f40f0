package export_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/export/bag"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// A fact is one thing that a catalog says. About is the field that a finding would name for it.
type fact struct{ about, text string }

// facts lists what a catalog says of its works and pages, in a way that owes
// nothing to the comparison that it is a check on.
func facts(c *catalog.Catalog, s *settings.Settings) []fact {
	judge, _ := access.NewRules(s, now).Judge(c)
	var all []fact
	say := func(about string, parts ...any) {
		all = append(all, fact{about, fmt.Sprintf("%q", fmt.Sprintln(parts...))})
	}
	describe := func(where string, item *catalog.Item) {
		terms := judge.Item(item).Terms
		say("visibility", where, terms.Closed(), terms.Embargo, terms.Lease)
		for _, field := range item.Fields {
			for _, v := range field.Values {
				for _, said := range factsOf(field.Property, v) {
					say(field.Label, where, said)
				}
				if v.Role == "" {
					say("", where, v.Text+" role "+spelling.Key(field.Label)) // a column may be named for it
				}
			}
		}
	}
	for _, work := range c.Works {
		describe(work.ID, &work.Item)
		for i, member := range work.Members() {
			say("members in order", work.ID, i, member.ID)
		}
		for _, page := range work.Pages {
			describe(work.ID+" "+page.ID, &page.Item)
		}
		for _, r := range work.Ranges {
			say("chapters", work.ID, r.Title, r.Start, r.End, r.Members)
		}
	}
	return all
}

func factsOf(p *catalog.Property, v catalog.Value) []string {
	if statement, ok := v.Rights(); ok && p.Element() == catalog.Rights && strings.HasPrefix(v.URI+v.Text, "http") {
		return []string{statement.URI}
	}
	said := []string{v.Text}
	for name, detail := range map[string]string{"role": spelling.Key(v.Role), "language": strings.ToLower(v.Language), "EDTF": v.EDTF, "URI": v.URI} {
		if detail != "" && (name != "URI" || detail != v.Text) {
			said = append(said, v.Text+" "+name+" "+detail)
		}
	}
	return said
}

// unreported returns the facts of some content that its export neither has nor reports.
func unreported(t *testing.T, c *catalog.Catalog, s *settings.Settings, format export.Format) (lost []fact, losses finding.List) {
	t.Helper()
	dir, found := write(t, c, s, format, export.Options{})
	losses = slices.DeleteFunc(found, func(f finding.Finding) bool { return !strings.HasPrefix(f.Code, "export-") })
	kept := map[string]bool{}
	for _, f := range facts(readBack(t, dir), &settings.Settings{}) {
		kept[f.text] = true
	}
	return slices.DeleteFunc(facts(c, s), func(f fact) bool {
		return f.about == "" || kept[f.text] || slices.ContainsFunc(losses, func(loss finding.Finding) bool { return loss.Field == f.about })
	}), losses
}

// enrich gives the works of a catalog the sorts of value that MODS and RDF have.
func enrich(t *rapid.T, c *catalog.Catalog) {
	d := &drawing{T: t}
	maybe := func(texts ...string) string { return rapid.SampledFrom(append(texts, "")).Draw(t, "detail") }
	properties := []*catalog.Property{
		{Name: "note", Label: "Scope note", Term: catalog.Description}, {Name: "placeTerm", Label: "Place of origin"},
		{Name: "notes", Label: "Notes"}, {Name: "price", Label: "Price 2", Exposure: catalog.Hidden},
	}
	for name := range strings.SplitSeq("creator,contributor,photographer,ark,call number,subject,genre,place,date,contents,model,Subject 2", ",") {
		properties = append(properties, catalog.NewProperty(name))
	}
	for _, work := range c.Works {
		for i := range rapid.IntRange(0, 8).Draw(t, "values") {
			p := rapid.SampledFrom(properties).Draw(t, "property")
			v := catalog.Value{Text: d.text() + "v", Language: maybe("", "es", "pt-BR"), URI: maybe("", "http://sws.geonames.org/1", "urn:x:"+fmt.Sprint(i))}
			switch p.Name {
			case "creator", "contributor":
				v.Role = maybe("Engraver", "Interviewer", "Ferryman", "Depositor", "Owner")
			case "date":
				v.EDTF = maybe("1910~", v.Text)
			}
			work.Fields.Add(p, v)
		}
		if rapid.Bool().Draw(t, "chapters") {
			work.Ranges = []*catalog.Range{{Title: d.text() + "c", Timed: true, Start: 1.5, End: 60}}
			for _, member := range work.Members() {
				work.Ranges = append(work.Ranges, &catalog.Range{Title: d.text() + "c", Members: []string{member.ID}})
			}
		}
	}
}

func TestNothingIsLostInSilence(t *testing.T) {
	for name, format := range formats {
		t.Run(name, func(t *testing.T) {
			testenv.Property(t, 100, func(rt *rapid.T) {
				c := drawCatalog(rt)
				enrich(rt, c)
				lost, losses := unreported(t, c, &settings.Settings{}, format)
				if len(lost) > 0 {
					rt.Fatalf("lost %v, and reported only %v", lost, losses)
				}
				// A report of everything would pass that. Only Alma parts a value, at "|", or has no row for a collection.
				for _, loss := range losses {
					if name != "alma" && !strings.Contains(loss.Message, "the order of") && loss.Field != "name of a file" && !strings.HasPrefix(loss.Field, "visibility") {
						rt.Fatal(loss)
					}
				}
			})
		})
	}
}

func TestNothingOfTheSamplesIsLostInSilence(t *testing.T) {
	var inputs []string
	for _, pattern := range []string{"pcdm/*", "islandora/*", "alma/*", "bulkrax/*/*.csv", "collectionbuilder/*", "contentdm/*/*.xml", "contentdm/*/*.[ct][sx][vt]"} {
		matches, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "samples"), pattern))
		inputs = append(inputs, testenv.Sample(1, matches...)...)
	}
	exported := 0
	for _, input := range inputs {
		content, found := build.Load(input)
		if found.Failed() { // and so is not exported
			continue
		}
		exported++
		for name, format := range formats {
			lost, losses := unreported(t, content.Catalog, content.Settings, format)
			if len(lost) > 0 || name == "bag" && len(losses) > 0 {
				t.Errorf("%s as %s: lost %v, and reported %v", input, name, lost[:min(len(lost), 3)], losses)
			}
		}
	}
	if exported < 3 {
		t.Errorf("only %d of %d samples were exported", exported, len(inputs))
	}
	t.Log(exported, "samples")
}

func TestEachLossIsNamed(t *testing.T) {
	content := load(t, testenv.Tree(t, talk))
	selection := func() *export.Selection {
		s, _ := export.Select(content.Catalog, content.Settings, export.Options{Now: now})
		return s
	}
	creator := func(w *catalog.Work) *catalog.Field {
		return &w.Fields[slices.IndexFunc(w.Fields, func(f catalog.Field) bool { return f.Term == catalog.Creator })]
	}
	for want, spoil := range map[string]func(*catalog.Work){
		`values of "Interviewee" ("Odunayo, A")`:                func(w *catalog.Work) { creator(w).Values[0] = catalog.Value{Text: "Another"} },
		`role of "Interviewee" ("Interviewee")`:                 func(w *catalog.Work) { creator(w).Property = catalog.NewProperty("creator") },
		`URI of "Interviewee" ("https://example.org/names/n1")`: func(w *catalog.Work) { creator(w).Values[0].URI = "" },
		`visibility ("open")`:                                   func(w *catalog.Work) { w.Access.Lease = "2040-01-01" },
		`chapters (`:                                            func(w *catalog.Work) { w.Ranges[0].Ranges[0].End = 3 },
		`file ("OBJ.mp3")`:                                      func(w *catalog.Work) { w.FileSets = w.FileSets[1:] },
		`place in a collection ("c:1")`:                         func(w *catalog.Work) { w.Collections = nil },
	} {
		found, err := export.Write(t.Context(), selection(), bag.Write, t.TempDir(), nil, func(dir string) (*catalog.Catalog, finding.List) {
			c := readBack(t, dir)
			spoil(c.Works[0])
			return c, nil
		})
		if err != nil || !strings.Contains(fmt.Sprint(found), "does not keep the "+want) {
			t.Errorf("want the %s in %v, %v", want, found, err)
		}
	}
	absent := func(dir string) (*catalog.Catalog, finding.List) { return loader(filepath.Join(dir, "absent")) }
	found, _ := export.Write(t.Context(), selection(), bag.Write, t.TempDir(), nil, absent)
	same(t, "findings of an export that does not read back", slices.Contains(found.Codes(), "export-not-compared"), true)
}
