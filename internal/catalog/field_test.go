package catalog

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Published addresses depend on every one of these.
func TestSlug(t *testing.T) {
	for id, want := range map[string]string{
		"rftaart:74":            "rftaart-74",
		"Box 1 / Folder 2.":     "box-1-folder-2-",
		"a_b--c":                "a_b--c",
		"../..":                 "-",
		"123456789012345678":    "123456789012345678",
		"CON":                   "con-f4fa5f05",
		"café":                  "caf-719d9557",
		"川":                     "dc351619",
		strings.Repeat("a", 80): strings.Repeat("a", 80),
		strings.Repeat("a", 81): strings.Repeat("a", 71) + "-271f6579",
	} {
		if got := Slug(id); got != want {
			t.Errorf("Slug(%q) = %q, want %q", id, got, want)
		}
	}
}

func TestNewProperty(t *testing.T) {
	for name, want := range map[string]string{
		"title":                         "Title title title",
		"dc:Title":                      "Title title title",
		"dcterms:type.dcterms:DCMIType": "Type type type",
		"date_created":                  "Date created created date",
		"DATE_CREATED":                  "Date created created date",
		"ISBN":                          "ISBN identifier identifier",
		"dateIssued":                    "Date issued issued date",
		"Photographer":                  "Photographer creator creator",
		"rightsstatement":               "Rights statement rights rights",
		"ItemURL":                       "Item URL  ",
		"shelf mark - OLD":              "Shelf mark - OLD  ",
	} {
		p := NewProperty(name)
		if got := fmt.Sprint(p.Label, " ", p.Term, " ", p.Element()); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestEachHeadingHasOneTerm(t *testing.T) {
	for term, about := range terms {
		for _, name := range append(strings.Fields(about.aliases), string(term)) {
			if got := TermNamed(name); got != term {
				t.Errorf("%q is %q and also %q", name, term, got)
			}
		}
	}
}

func item(pairs ...string) *Item {
	it := &Item{ID: "x"}
	for i := 0; i < len(pairs); i += 2 {
		it.Fields.AddText(NewProperty(pairs[i]), pairs[i+1])
	}
	return it
}

func TestDescription(t *testing.T) {
	it := item("date", "3/6/1912", "date", "undated", "issued", "1920s", "rights", "Ask us",
		"license", "https://creativecommons.org/licenses/by/4.0", "lat", "52,5; 1", "lon", "-2; 3", "coordinates", "52.5, -2")
	statement, _ := it.Rights()
	got := fmt.Sprint(it.Title(), " ", it.DateText(), " ", it.Date().First.Year(), " ", statement.URI, " ", it.Points())
	if want := "x 3/6/1912 1920 http://creativecommons.org/licenses/by/4.0/ [{52.5 -2} {1 3}]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestCheck(t *testing.T) {
	c := &Catalog{Works: []*Work{
		{Item: *item("date", "3/6/1912", "date", "n.d.", "created", "soon", "rights", "http://rightsstatements.org/vocab/Nope/1.0/")},
		{Item: *item("latitude", "95", "longitude", "10")},
		{Item: *item("latitude", "5")},
	}}
	want := []string{"ambiguous-date", "malformed-date", "malformed-rights", "malformed-coordinates", "malformed-coordinates"}
	if diff := cmp.Diff(want, c.Check().Codes()); diff != "" {
		t.Error(diff)
	}
}

func TestRows(t *testing.T) {
	fields := item("transcript", "Dear sir", "alt", "A letter").Fields
	fields.Add(NewProperty("creator"), Value{Text: "a", Role: "engraver"}, Value{Text: "b"}, Value{Text: "c", Role: "Engraver"})
	var got []string
	for row := range fields.Rows() {
		got = append(got, fmt.Sprint(row.Label, " ", len(row.Values)))
	}
	if diff := cmp.Diff([]string{"Engraver 2", "Creator 1"}, got); diff != "" {
		t.Error(diff)
	}
}
