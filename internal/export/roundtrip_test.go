package export_test

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var awkward = []string{"mill", " ", ",", ";", " | ", `"`, "'", "\n", "\t", "=1+1", "@", "-", "#", "é", "水", "(x)"}

var restrictions = []catalog.Access{
	{}, {}, {}, {}, {}, {Visibility: "open"}, {Visibility: "restricted"}, {Visibility: "authenticated"}, {Visibility: "staf"},
	{Embargo: "2040-01-01"}, {Embargo: "2001"}, {Lease: "2040-06"}, {Lease: "2001-01-01"}, {Denial: "a policy denies it"},
}

// A drawing makes a catalog with awkward text and every sort of restriction.
type drawing struct {
	*rapid.T
	records []*catalog.Record
	files   int
}

func (d *drawing) text() string {
	return strings.TrimSpace(strings.Join(rapid.SliceOfN(rapid.SampledFrom(awkward), 0, 4).Draw(d.T, "text"), ""))
}

func (d *drawing) add(kind catalog.Kind) *catalog.Record {
	n := strconv.Itoa(len(d.records))
	id := rapid.SampledFrom([]string{"w", "River:", "é; a|", "#", "=", "99101154617930412"}).Draw(d.T, "id") + n
	record := &catalog.Record{Kind: kind, Item: catalog.Item{
		ID: id, Source: &catalog.Source{Collection: "all"}, Origin: finding.Place{File: n}, Access: rapid.SampledFrom(restrictions).Draw(d.T, "access"),
	}}
	record.Fields.AddText(catalog.NewProperty("title"), d.text()+"t"+d.text())
	record.Fields.AddText(catalog.NewProperty("description"), d.text())
	d.records = append(d.records, record)
	return record
}

func (d *drawing) attach(record *catalog.Record, name string) {
	for range rapid.IntRange(0, 2).Draw(d.T, "files") {
		d.files++
		file := &catalog.File{
			Name: d.text() + name, Data: []byte("file " + strconv.Itoa(d.files)),
			Origin: finding.Place{File: "files", Line: d.files}, Access: new(rapid.SampledFrom(restrictions).Draw(d.T, "file access")),
			Uses: rapid.SampledFrom([]catalog.Use{catalog.UseOriginal, catalog.UseService, catalog.UsePreservation, 0}).Draw(d.T, "use"),
		}
		if file.Uses == 0 {
			file.Name = "deed of gift.doc"
		}
		file.MediaType = catalog.MediaType(file.Name)
		record.FileSets = append(record.FileSets, &catalog.FileSet{Files: []*catalog.File{file}})
	}
}

func (d *drawing) some(ids []string, least int) []string {
	return rapid.Permutation(ids).Draw(d.T, "order")[:rapid.IntRange(least, len(ids)).Draw(d.T, "count")]
}

func drawCatalog(t *rapid.T) *catalog.Catalog {
	d := &drawing{T: t}
	var works []string
	for range rapid.IntRange(1, 4).Draw(t, "works") {
		work := d.add("")
		d.attach(work, rapid.SampledFrom([]string{"a.jpg", "A.JPG", "a.mp3"}).Draw(t, "file"))
		works = append(works, work.ID)
	}
	for range rapid.IntRange(0, 2).Draw(t, "books") {
		var pages []string
		for range rapid.IntRange(1, 3).Draw(t, "pages") {
			page := d.add(catalog.KindPage)
			d.attach(page, "a.jpg")
			pages = append(pages, page.ID)
		}
		book := d.add(catalog.KindBook)
		book.Members, works = d.some(pages, len(pages)), append(works, book.ID)
	}
	for range rapid.IntRange(0, 3).Draw(t, "compounds") {
		d.add(catalog.KindCompound).Members = d.some(works, 1)
	}
	d.add(catalog.KindCollection).Members = d.some(works, 0)
	c, found := catalog.Link(d.records, false)
	if found.Failed() {
		t.Fatal(found)
	}
	return c
}

// structure gives the works of a catalog with their text, members and files.
func structure(works []*catalog.Work) []string {
	describe := func(item *catalog.Item) string {
		var files []string
		for file := range item.Files() {
			files = append(files, fmt.Sprint(bytesOf(file), file.Uses.Names()))
		}
		slices.Sort(files)
		return fmt.Sprintf("%q %q %q %q", item.ID, item.Title(), item.Summary(), files)
	}
	var lines []string
	for _, work := range works {
		line := string(work.Kind) + " " + describe(&work.Item)
		for _, member := range work.Members() {
			line += " [" + describe(member) + "]"
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

func bytesOf(file *catalog.File) string {
	if data, err := os.ReadFile(file.Path); err == nil {
		return string(data)
	}
	return string(file.Data)
}

// published gives the ids of the works and pages that a site would have on a
// day, and the bytes of their files.
func published(c *catalog.Catalog, day time.Time) []string {
	public, _, _ := access.NewRules(&settings.Settings{}, day).Withhold(c)
	var lines []string
	for item := range (&catalog.Catalog{Works: public.Works()}).Items() {
		lines = append(lines, item.ID)
		for file := range item.Files() {
			lines = append(lines, bytesOf(file))
		}
	}
	slices.Sort(lines)
	return lines
}

func TestExportsReadBack(t *testing.T) {
	for name, format := range formats {
		t.Run(name, func(t *testing.T) {
			testenv.Property(t, 40, func(rt *rapid.T) {
				want := drawCatalog(rt)
				dir, _ := write(t, want, &settings.Settings{}, format, export.Options{})
				got := readBack(t, dir)
				if diff := cmp.Diff(structure(want.Works), structure(got.Works)); diff != "" {
					rt.Fatalf("works (-want +got):\n%s", diff)
				}
				if diff := cmp.Diff(published(want, now), published(got, now)); diff != "" {
					rt.Fatalf("what is public (-want +got):\n%s", diff)
				}
			})
		})
	}
}

func TestAWorkAloneKeepsItsRestrictions(t *testing.T) {
	for name, format := range formats {
		t.Run(name, func(t *testing.T) {
			testenv.Property(t, 40, func(rt *rapid.T) {
				full := drawCatalog(rt)
				work := full.Works[rapid.IntRange(0, len(full.Works)-1).Draw(rt, "work")]
				dir, _ := write(t, full, &settings.Settings{}, format, export.Options{Work: work.ID})
				got := readBack(t, dir)
				if diff := cmp.Diff(structure(append([]*catalog.Work{work}, work.Parts...)), structure(got.Works)); diff != "" {
					rt.Fatalf("works (-want +got):\n%s", diff)
				}
				public := published(full, now)
				for _, thing := range published(got, now) {
					if !slices.Contains(public, thing) {
						rt.Fatalf("%q is public only in the export", thing)
					}
				}
			})
		})
	}
}
