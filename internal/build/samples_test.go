package build_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestSample(t *testing.T) {
	t.Setenv("SOURCE_DATE_EPOCH", "1900000000")
	content := testenv.Root(t, "content")
	site := sitetest.Must(t, build.Options{Input: content, Strict: true})
	files := site.Files()
	if list := sitetest.Differences(sitetest.Build(t, content).Files(), files); list != nil {
		t.Errorf("two builds differ: %q", list)
	}
	if got, want := site.Parts()["survey-1911"], []string{"wend-map", "ferry-film", "lock-keeper", "pilot-guide"}; !slices.Equal(got, want) {
		t.Errorf("the survey has the parts %v, want %v", got, want)
	}
	for path, data := range files {
		for _, secret := range []string{"escrow", "survey-accounts", "flood-testimony", "wend-map-master", "friends of the ferry house"} {
			if strings.Contains(strings.ToLower(path+data), secret) {
				t.Errorf("%s tells of %q", path, secret)
			}
		}
	}
	site.Conform()
}

func TestRealExportsConform(t *testing.T) {
	for _, name := range testenv.Sample(2,
		"collectionbuilder/cb-demo", "islandora/utk-iiif-recipes", "islandora/utk-content-models", "islandora/sfu-compound-batch",
		"contentdm/unc-chompb/export_compounds.xml", "pcdm/utk-compound", "bulkrax/samvera-fixtures/work_with_file_sets.csv",
	) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			sitetest.Build(t, testenv.Shared(t, "samples/"+name)).Conform()
		})
	}
}

func TestRealExportsHaveTheirParts(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "samples/expected-parts.json"))
	var expected map[string]map[string][]string
	if err != nil || json.Unmarshal(data, &expected) != nil || len(expected) == 0 {
		t.Fatal("the expected parts cannot be read: ", err)
	}
	last := func(id string) string { return id[strings.LastIndexAny(id, ":/")+1:] }
	for name, want := range expected {
		content, found := build.Load(testenv.Shared(t, "samples/"+name))
		if found.Count(finding.SeverityError) > 0 {
			t.Errorf("%s: %v", name, found)
			continue
		}
		got := map[string][]string{}
		for _, work := range content.Catalog.Works {
			for _, member := range work.Members() {
				got[last(work.ID)] = append(got[last(work.ID)], last(member.ID))
			}
		}
		for parent, parts := range want {
			if !slices.Equal(got[parent], parts) {
				t.Errorf("%s: %s has %v, want %v", name, parent, got[parent], parts)
			}
		}
	}
}

func TestShardsAreAdopted(t *testing.T) {
	t.Setenv("SOURCE_DATE_EPOCH", "1900000000")
	files := map[string]string{"a.csv": "id,file,visibility\nbook,scans\nshut,shut.png,private", "shut.png": sitetest.PNG(9, 9, 99)}
	for i, name := range strings.Fields("a b c d e f g h") {
		files["scans/"+name+".png"] = sitetest.PNG(520, 20, i)
	}
	content, site, pictures := testenv.Tree(t, files), t.TempDir(), 0
	for i := 1; i <= 3; i++ {
		shard := sitetest.Must(t, build.Options{Input: content, Shard: media.Shard{Index: i, Count: 3}})
		for path, data := range shard.Files() {
			if strings.HasPrefix(path, "images/") {
				testenv.Write(t, filepath.Join(site, path), data)
			} else if !strings.HasPrefix(path, ".gen/") {
				t.Errorf("shard %d holds %s", i, path)
			}
		}
		pictures += shard.Pictures
	}
	last, clean := sitetest.Must(t, build.Options{Input: content, Output: site}), sitetest.Build(t, content)
	// Each picture that is adopted spares writing its folder and its info.json.
	if pictures != 8 || last.Changes.Written != clean.Changes.Written-2*pictures {
		t.Errorf("the shards made %d pictures, and the last build wrote %d of %d", pictures, last.Changes.Written, clean.Changes.Written)
	}
	if list := sitetest.Differences(last.Files(), clean.Files()); list != nil {
		t.Errorf("the site differs from a clean one: %q", list)
	}
}
