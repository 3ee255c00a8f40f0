package islandora_test

import (
	"encoding/json"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func sample(t *testing.T, name string) string { return testenv.Shared(t, "samples/islandora/"+name) }

func TestSampleFindings(t *testing.T) {
	for name, want := range map[string]string{
		"archden-foxml":         "absent-datastreams",
		"compound-batch-readme": "absent-folder no-content",
		"rest-ingester-foxml":   "absent-datastreams",
		"sfu-compound-batch":    "",
		"tudelft":               "absent-parent",
		"upei-foxml":            "absent-datastreams unread-policy",
		"utk-content-models":    "",
		"utk-exodus":            "lone-policy",
		"utk-iiif-recipes":      "",
	} {
		_, found := build.Load(sample(t, name))
		if got := strings.Join(slices.Compact(slices.Sorted(slices.Values(found.Codes()))), " "); got != want {
			t.Errorf("%s: %v", name, found)
		}
	}
}

func TestSampleCompounds(t *testing.T) {
	for name, want := range map[string]map[string][]string{
		"utk-iiif-recipes":   {"rftaart:74": {"rftaart:42", "rftaart:51"}, "ascoop:1507160011": {"ascoop:1507160012"}},
		"utk-content-models": {"pcard00:100201": {"100201:8", "100201:7"}, "agrtfhs:2292": {"agrtfhs:2296"}},
	} {
		if diff := cmp.Diff(want, sitetest.Build(t, sample(t, name)).Parts()); diff != "" {
			t.Error(name, diff)
		}
	}
	content, _ := build.Load(sample(t, "utk-iiif-recipes"))
	if in := sourcetest.Work(t, content.Catalog.Works, "rftaart:74").Collections; len(in) != 2 {
		t.Errorf("rftaart:74 is in %d collections", len(in))
	}
}

func TestSampleBatch(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "samples/expected-parts.json"))
	var expected map[string]map[string][]string
	if err != nil || json.Unmarshal(data, &expected) != nil {
		t.Fatal("the expected parts cannot be read", err)
	}
	got := sitetest.Build(t, sample(t, "sfu-compound-batch")).Parts()
	for _, parts := range got {
		for i, id := range parts {
			parts[i] = path.Base(id)
		}
	}
	if diff := cmp.Diff(expected["islandora/sfu-compound-batch"], got); diff != "" {
		t.Error(diff)
	}
}

func TestSamplePolicies(t *testing.T) {
	for name, want := range map[string]string{
		"bass_10900_POLICY.xml": "object", "voloh_10_POLICY.xml": "DEED_OF_GIFT.pdf", "rfta_8_POLICY.xml": "",
	} {
		data, err := os.ReadFile(sample(t, "utk-exodus/"+name))
		if err != nil {
			t.Fatal(err)
		}
		c, found := read(t, files{"o/MODS.xml": mods("A"), "o/POLICY.xml": string(data), "o/OBJ.mp3": "x", "o/DEED_OF_GIFT.pdf": "x"})
		var closed []string
		if c.Works[0].Access.Denial != "" {
			closed = append(closed, "object")
		}
		for file := range c.Works[0].Files() {
			if file.Access.Denial != "" {
				closed = append(closed, file.Name)
			}
		}
		if got := strings.Join(closed, " "); got != want || len(found) > 0 {
			t.Errorf("%s closes %q, want %q %v", name, got, want, found)
		}
	}
}
