package export_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/rdf"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/export/almaingest"
	"github.com/sammelband/sammelband/internal/export/bag"
	"github.com/sammelband/sammelband/internal/export/bulkraximport"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var (
	formats = map[string]export.Format{"bulkrax": bulkraximport.Write, "alma": almaingest.Write, "bag": bag.Write}
	now     = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
)

type files = map[string]string

func write(t *testing.T, c *catalog.Catalog, s *settings.Settings, format export.Format, o export.Options) (dir string, found finding.List) {
	t.Helper()
	o.Now, o.Day = now, now.Format(time.DateOnly)
	selection, err := export.Select(c, s, o)
	if err != nil {
		t.Fatal(err)
	}
	dir = t.TempDir()
	if found, err = export.Write(t.Context(), selection, format, dir, nil, loader); err != nil {
		t.Fatal(err)
	}
	return dir, found
}

func loader(dir string) (*catalog.Catalog, finding.List) {
	content, found := build.Load(dir)
	if content == nil {
		return nil, found
	}
	return content.Catalog, found
}

func load(t *testing.T, dir string) *build.Content {
	t.Helper()
	content, found := build.Load(dir)
	if found.Failed() {
		t.Fatal(found)
	}
	return content
}

func readBack(t *testing.T, dir string) *catalog.Catalog {
	t.Helper()
	return load(t, dir).Catalog
}

func exported(t *testing.T, content files, format export.Format, o export.Options) (dir string, found finding.List) {
	t.Helper()
	c := load(t, testenv.Tree(t, content))
	return write(t, c.Catalog, c.Settings, format, o)
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

var deeds = files{
	"deeds.csv": "id,parent,order,title,subject,type,model,donor,file,preservation_file,visibility,embargo_until\n" +
		"deeds,,,Deeds,Law; Mills,,,The mill,,,,\n" +
		"plan,deeds,2,=Plan,,Image,Box camera,,a/scan 1.png,a/100%.tif,,\n" +
		"lease,deeds,1,Lease,,Text,,,b/Scan 1.png; https://example.org/lease.pdf,,,2040\n",
	"site.yaml": "fields: {hide: [donor]}\nprovider: {name: \"River\\nArchive\"}\n", "a/scan 1.png": "plan", "a/100%.tif": "master", "b/Scan 1.png": "lease",
}

func TestBulkraxSheet(t *testing.T) {
	dir, found := exported(t, deeds, bulkraximport.Write, export.Options{})
	const use = "http://pcdm.org/use#"
	same(t, "files", sitetest.Files(t, dir), files{
		"files/Scan_1.png": "lease", "files/plan-scan_1.png": "plan", "files/100_.tif": "master",
		"bulkrax.csv": "source_identifier,model,title,parents,children,file,rdf_type,visibility,subject_1,subject_2,hidden_donor,resource_type,local_model," +
			"remote_files,embargo_release_date,visibility_during_embargo,visibility_after_embargo,has_work_type,gen_file_group,gen_media_type,gen_label_local_model_1\n" +
			"deeds_collection,Collection,Deeds,,,,,open,,,,,,,,,,,,,\n" +
			"deeds,GenericWork,Deeds,deeds_collection,lease|plan,,,open,Law,Mills,The mill,,,,,,,compound,,,\n" +
			"lease,GenericWork,Lease,,,,,embargo,,,,Text,,,2040-12-31,restricted,open,image,,,\n" +
			"lease_file_1,FileSet,Scan 1.png,lease,,Scan_1.png," + use + "OriginalFile,embargo,,,,,,,2040-12-31,restricted,open,,1,,\n" +
			"lease_file_2,FileSet,lease.pdf,lease,,," + use + "OriginalFile,embargo,,,,,,https://example.org/lease.pdf,2040-12-31,restricted,open,,2,application/pdf,\n" +
			"plan,GenericWork,'=Plan,,,,,open,,,,Image,Box camera,,,,,image,,,Model\n" +
			"plan_file_1,FileSet,scan 1.png,plan,,plan-scan_1.png," + use + "OriginalFile,open,,,,,,,,,,,1,,\n" +
			"plan_file_2,FileSet,100%.tif,plan,,100_.tif," + use + "PreservationFile,restricted,,,,,,,,,,,1,,\n",
	})
	same(t, "findings", found.Codes(), []string{"exported-hidden-fields", "exported-restricted", "exported-remote-files"})
}

func TestAlmaSheet(t *testing.T) {
	dir, _ := exported(t, deeds, almaingest.Write, export.Options{Raw: true})
	same(t, "sheet", strings.Split(sitetest.Files(t, dir)["values.csv"], "\n"), []string{
		"compoundrelationship,group_id,collection_id,mms_id,originating_system_id,dc:title,dc:type,rep_access_rights,rep_usage_type,file_name_1," +
			"dc:subject,dc:subject,hidden_donor,model,file_name_2,gen_file_use_1,gen_file_group_1,gen_kind,dcterms:tableOfContents,rep_label,rep_public_note",
		"parent:deeds,deeds,deeds,,deeds,Deeds,compound,,,,Law,Mills,The mill,,,,,compound,=Plan (Image),,",
		"child:deeds,deeds,,,lease,Lease,Text,embargo until 2040-12-31,,files/Scan_1.png,,,,,https://example.org/lease.pdf,,,image,,,",
		"child:deeds,deeds,,,plan,=Plan,Image,,Derivative,files/plan-scan_1.png,,,,Box camera,,,1,image,,=Plan,Image",
		",deeds,,,plan,,,restricted,Master,files/100_.tif,,,,,,PreservationFile,1,,,,",
		"",
	})
}

func TestAlmaSaysWhatItCannotHold(t *testing.T) {
	for want, rows := range map[string]string{
		"has one member":        "a,,\nb,a,\n",
		"is also a member of":   "a,,\nb,,\nc,a;b,\nd,a,\ne,b,\n",
		"groups do not nest":    "a,,\nb,a,\nc,a,book\nd,c,page\ne,c,page\n",
		"no title, description": "a,,\n",
		`children's "Date"`:     "a,,\nb,a,,1910\nc,a,\n",
	} {
		_, found := exported(t, files{"s.csv": "id,parent,kind,date\n" + rows}, almaingest.Write, export.Options{})
		if !strings.Contains(fmt.Sprint(found), want) {
			t.Errorf("got %v, want %q", found, want)
		}
	}
}

func TestBag(t *testing.T) {
	dir, _ := exported(t, deeds, bag.Write, export.Options{Work: "deeds", PreservationOnly: true})
	got := sitetest.Files(t, dir)
	var payload []string
	octets := 0
	for _, name := range slices.Sorted(maps.Keys(got)) {
		if rest, ok := strings.CutPrefix(name, "data/"); ok {
			payload, octets = append(payload, strings.TrimPrefix(rest, "works/")), octets+len(got[name])
		}
	}
	same(t, "payload", payload, []string{
		"collections/deeds/pcdm.jsonld", "collections/deeds/pcdm.ttl",
		"deeds/pcdm.jsonld", "deeds/pcdm.ttl", "lease/pcdm.jsonld", "lease/pcdm.ttl", "plan/files/100_.tif", "plan/pcdm.jsonld", "plan/pcdm.ttl",
	})
	same(t, "declaration", got["bagit.txt"], "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n")
	same(t, "info", got["bag-info.txt"], "Source-Organization: River Archive\nExternal-Identifier: deeds\nBagging-Date: 2030-01-01\n"+
		"Payload-Oxum: "+strconv.Itoa(octets)+".9\nBag-Software-Agent: Sammelband\n")
	for manifest, count := range map[string]int{"manifest-sha256.txt": 9, "manifest-sha512.txt": 9, "tagmanifest-sha256.txt": 4, "tagmanifest-sha512.txt": 4} {
		_, algorithm, _ := strings.Cut(strings.TrimSuffix(manifest, ".txt"), "-")
		verify := exec.CommandContext(t.Context(), testenv.Tool(t, algorithm+"sum"), "--strict", "-c", manifest)
		verify.Dir = dir
		if out, err := verify.CombinedOutput(); err != nil || strings.Count(string(out), "\n") != count {
			t.Errorf("%s: %v\n%s", manifest, err, out)
		}
	}
}

func TestABagIsReadBackInOneSyntax(t *testing.T) {
	content := load(t, testenv.Tree(t, deeds))
	selection, err := export.Select(content.Catalog, content.Settings, export.Options{Work: "plan"})
	if err != nil {
		t.Fatal(err)
	}
	var graphs []string
	_, err = export.Write(t.Context(), selection, bag.Write, t.TempDir(), nil, func(dir string) (*catalog.Catalog, finding.List) {
		graphs, _ = fs.Glob(os.DirFS(dir), "data/works/plan/pcdm.*") // the pattern is sound
		return loader(dir)
	})
	if err != nil {
		t.Fatal(err)
	}
	same(t, "graphs", graphs, []string{"data/works/plan/pcdm.ttl"})
}

// An export is for staff, and a parent lists every member. A site built from it must not.
func TestWithheldMembersAreListedAndNeverPublished(t *testing.T) {
	content := files{"s.csv": "id,parent,visibility\nalbum,,\nprint,album,\nsketch,album,\nquarrel,album,private\n"}
	for name, format := range formats {
		dir, _ := exported(t, content, format, export.Options{})
		same(t, name+": parts", len(sourcetest.Work(t, readBack(t, dir).Works, "album").Parts), 3)
		for path, text := range sitetest.Build(t, dir).Files() {
			if strings.Contains(path+text, "quarrel") {
				t.Errorf("%s: %s names the withheld part", name, path)
			}
		}
	}
}

func TestChaptersReadBack(t *testing.T) {
	c := load(t, testenv.Tree(t, files{"s.csv": "id,parent,kind\nb,,book\np,b\nq,b\nr,b"}))
	chapters := []*catalog.Range{
		{Title: "Upstream", Members: []string{"p"}},
		{Title: "Downstream", Ranges: []*catalog.Range{{Title: "The weir", Members: []string{"q", "r"}}}},
	}
	c.Catalog.Works[0].Ranges = chapters
	for name, format := range formats {
		dir, _ := write(t, c.Catalog, c.Settings, format, export.Options{})
		same(t, name, readBack(t, dir).Works[0].Ranges, chapters)
	}
}

func TestABagNeedsAPayload(t *testing.T) {
	if _, err := export.Write(t.Context(), &export.Selection{}, bag.Write, t.TempDir(), nil, loader); err == nil {
		t.Error("a bag with no data folder was written")
	}
}

func TestHiddenFieldsStayHidden(t *testing.T) {
	content := files{"s.csv": "id,title,provenance\na,Weir,The mill", "site.yaml": "fields: {hide: [provenance]}"}
	for name, format := range formats {
		dir, _ := exported(t, content, format, export.Options{})
		back := readBack(t, dir)
		same(t, name, sourcetest.Fields(back.Works[0].Fields), []string{"Title: Weir", "Hidden provenance: The mill"})
		same(t, name+": public", sourcetest.Fields(sourcetest.Public(back)[0].Fields), []string{"Title: Weir"})
	}
}

func TestBulkraxGetsTheURIsThatHyraxAccepts(t *testing.T) {
	dir, found := exported(t, files{"s.csv": "id,rights,rights,rights\n" +
		"a,https://rightsstatements.org/page/InC/1.0/?language=en,https://creativecommons.org/licenses/by/4.0/deed.de,Ask the miller"}, bulkraximport.Write, export.Options{})
	rows := strings.Split(sitetest.Files(t, dir)["bulkrax.csv"], "\n")
	same(t, "headings", strings.Split(rows[0], ",")[8:11], []string{"rights_statement", "license", "rights_notes"})
	same(t, "cells", strings.Split(rows[2], ",")[8:11], []string{"http://rightsstatements.org/vocab/InC/1.0/", "http://creativecommons.org/licenses/by/4.0/", "Ask the miller"})
	same(t, "findings", len(found), 0)
}

func TestABagsTwoSyntaxesAgree(t *testing.T) {
	dir, _ := exported(t, deeds, bag.Write, export.Options{})
	got := sitetest.Files(t, dir)
	set := func(triples []rdf.Triple, err error) map[rdf.Triple]bool {
		if err != nil {
			t.Fatal(err)
		}
		all := map[rdf.Triple]bool{}
		for _, triple := range triples {
			triple.Line = 0
			all[triple] = true
		}
		return all
	}
	for work, want := range map[string]string{"deeds": "ore:proxyFor", "plan": "<files/scan_1.png>", "lease": `"embargo: 2040-12-31"`} {
		turtle, jsonld := got["data/works/"+work+"/pcdm.ttl"], got["data/works/"+work+"/pcdm.jsonld"]
		if !maps.Equal(set(rdf.ReadTurtle(work, []byte(turtle))), set(rdf.ReadJSONLD(work, []byte(jsonld), nil))) || !strings.Contains(turtle, want) {
			t.Errorf("want the same triples, with %s, in\n%s\n%s", want, turtle, jsonld)
		}
	}
}

func TestDatesAreHandedDown(t *testing.T) {
	content := files{"s.csv": "id,parent,kind,collection,embargo_until,lease_until\nbox,,collection,,,2045-01-01\n" +
		"album,,,box,2040-01-01,\nprint,album,,,,\nsketch,album,,,,\nloan,,,box,,\n"}
	for name, format := range formats {
		for id, want := range map[string][3]bool{"print": {false, name != "bulkrax", false}, "loan": {true, true, false}} {
			dir, _ := exported(t, content, format, export.Options{Work: id})
			var got [3]bool
			for i, years := range []int{0, 12, 20} {
				got[i] = len(published(readBack(t, dir), now.AddDate(years, 0, 0))) > 0
			}
			same(t, name+": when "+id+" is public", got, want)
		}
	}
}

func TestTheSampleReadsBackAndRepeats(t *testing.T) {
	sample := load(t, testenv.Root(t, "content"))
	ids := func(c *catalog.Catalog) []string {
		return slices.DeleteFunc(published(c, now), func(thing string) bool { return len(thing) > 80 }) // the bytes of a file
	}
	for name, format := range formats {
		dir, _ := write(t, sample.Catalog, sample.Settings, format, export.Options{})
		again, _ := write(t, sample.Catalog, sample.Settings, format, export.Options{})
		same(t, name+": second run", sitetest.Differences(sitetest.Files(t, again), sitetest.Files(t, dir)), nil)
		same(t, name+": public records", ids(readBack(t, dir)), ids(sample.Catalog))
	}
}

func TestAFailedExportLeavesNothing(t *testing.T) {
	full := errors.New("the disk is full")
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for ctx, want := range map[context.Context]error{t.Context(): full, stopped: context.Canceled} {
		format := func(_ *export.Selection, draft *export.Draft) (finding.List, error) {
			draft.Put("files/a", func(w io.Writer) error {
				_, err := w.Write(make([]byte, 1<<20))
				return errors.Join(err, full)
			})
			draft.PutBytes("sheet.csv", nil) // which must not hide the failure
			return nil, nil
		}
		top := t.TempDir()
		if _, err := export.Write(ctx, &export.Selection{}, format, filepath.Join(top, "new", "out"), nil, loader); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
		if left, _ := os.ReadDir(top); len(left) > 0 {
			t.Errorf("left %v", left)
		}
	}
}
