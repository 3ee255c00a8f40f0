package contentdm_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const (
	cartalog   = "iowa-cartalog/cdm-standard-xml-cartalog.xml"
	civilWar   = "uw-civilwar/civilWar-co.first482.xml"
	keepsakes  = "unc-chompb/mini_keepsakes/index/description/desc.all"
	interviews = "uw-tacoma-oralhistory/uwtMetadataExport110419.csv"
)

// parts gives the record numbers of each object's pages.
type parts map[string][]string

func expectedParts(t *testing.T) map[string]parts {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, "samples/expected-parts.json"))
	if err != nil {
		t.Fatal(err)
	}
	var expected map[string]parts
	if err := json.Unmarshal(data, &expected); err != nil {
		t.Fatal(err)
	}
	return expected
}

func sampleParts(t *testing.T, name string) parts {
	t.Helper()
	content, found := build.Load(testenv.Shared(t, "samples/contentdm/"+name))
	if found.Failed() {
		t.Fatal(found)
	}
	number := func(id string) string { return id[strings.IndexByte(id, ':')+1:] }
	got := parts{}
	for _, work := range content.Catalog.Works {
		for _, member := range work.Members() {
			got[number(work.ID)] = append(got[number(work.ID)], number(member.ID))
		}
	}
	return got
}

func TestSamplesHaveTheirParts(t *testing.T) {
	folders := map[string]string{keepsakes: "unc-chompb/mini_keepsakes", interviews: "uw-tacoma-oralhistory"}
	for name, want := range expectedParts(t) {
		if name, ok := strings.CutPrefix(name, "contentdm/"); ok {
			same(t, name, sampleParts(t, name), want)
			if dir := folders[name]; dir != "" {
				same(t, dir, sampleParts(t, dir), want)
			}
		}
	}
}

// Taking the rows since the last .cpd row for the pages gets 76 and 21 right.
func TestGuessesAtSamples(t *testing.T) {
	expected := expectedParts(t)
	for _, test := range []struct {
		flat, stated string
		right        int
	}{
		{"uw-civilwar/civilWar.first482.xml", civilWar, 84},
		{"iowa-cartalog/cdm-custom-xml-cartalog.xml", cartalog, 32},
	} {
		got := sampleParts(t, test.flat)
		var wrong []string
		truth := expected["contentdm/"+test.stated]
		for object, want := range truth {
			if !slices.Equal(got[object], want) {
				wrong = append(wrong, object)
			}
		}
		if right := len(truth) - len(wrong); right < test.right {
			t.Errorf("%s: %d of %d are right, want %d; wrong are %v", test.flat, right, len(truth), test.right, wrong)
		}
	}
	idaho := sampleParts(t, "uidaho")
	same(t, "the portrait", idaho["180"], []string{"178", "179"})
	same(t, "a group after single items", idaho["235"], []string{"227", "228", "229", "230", "231", "232", "233", "234"})
}

func TestOtherSamples(t *testing.T) {
	for name, want := range map[string]string{
		"unc-chompb/mini_gilmer":       "missing-file",
		"unc-chompb/gilmer_nested_xml": "no-field-configuration missing-file",
		"uw-boyd-malformed":            "malformed-xml",
	} {
		_, found := build.Load(testenv.Shared(t, "samples/contentdm/"+name))
		same(t, name, codes(found), want)
		if found.Failed() {
			same(t, name, found[0].Place.String(), "export-boyd.xml:160")
		}
	}
}
