package facet_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme/facet"
)

func TestLink(t *testing.T) {
	unsearched := catalog.NewProperty("subject")
	unsearched.Unsearched = true
	tests := []struct {
		name        string
		settings    []string
		property    *catalog.Property
		value, want string
	}{
		{"by term", nil, catalog.NewProperty("Keywords"), "Locks & weirs", "../../search/?subject=Locks+%26+weirs"},
		{"place", nil, catalog.NewProperty("location"), "Wend", "../../search/?place=Wend"},
		{"no default", nil, catalog.NewProperty("title"), "Wend", ""},
		{"unsearched", nil, unsearched, "Wend", ""},
		{"prose", nil, catalog.NewProperty("subject"), strings.Repeat("word ", 60), ""},
		{"named", []string{"Boat Name"}, catalog.NewProperty("boat_name"), "Ada", "../../search/?boatname=Ada"},
		{"not named", []string{"boat"}, catalog.NewProperty("subject"), "Ada", ""},
		{"gathered", []string{"subject"}, catalog.NewProperty("tags"), "Ada", "../../search/?subject=Ada"},
		{"named though unsearched", []string{"subject"}, unsearched, "Ada", "../../search/?subject=Ada"},
		{"a parameter's name", []string{"page"}, catalog.NewProperty("Page"), "3", "../../search/?page-field=3"},
		{"built in", []string{"rights"}, catalog.NewProperty("rights"), "InC", ""},
		{"none", []string{}, catalog.NewProperty("subject"), "Ada", ""},
	}
	for _, test := range tests {
		if got := facet.New(test.settings).Link("works/a/", test.property, test.value); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestKeysFollowTheSettings(t *testing.T) {
	got := facet.New([]string{"Place", "boat name", "place", "?"}).Keys()
	if want := []string{"place", "boatname"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
