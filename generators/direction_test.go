package generators

import (
	"testing"

	"github.com/sammelband/sammelband/internal/catalog"
)

func TestDirection(t *testing.T) {
	const leftward = "right-to-left"
	for _, c := range []struct{ stated, language, title, want string }{
		{"left-to-right", "ara", "", "left-to-right"},
		{"top-to-bottom", "", "", "top-to-bottom"},
		{"", "ara", "Diwan", leftward},
		{"", "per", "", leftward},
		{"", "ota", "", leftward},
		{"", "az-Arab", "", leftward},
		{"", "http://id.loc.gov/vocabulary/iso639-2/heb", "", leftward},
		{"", "Yiddish; English", "", leftward},
		{"", "Judeo-Arabic", "", leftward},
		{"", "Turkish, Ottoman", "", leftward},
		{"", "English, Arabic", "", ""},
		{"", "English and Hebrew", "", ""},
		{"", "eng", "ديوان", ""},
		{"", "", "1. ديوان", leftward},
		{"", "", "Diwan ديوان", ""},
	} {
		work := &catalog.Work{Direction: c.stated, Pages: make([]*catalog.Page, 2)}
		work.Fields.AddText(&catalog.Property{Term: catalog.Language}, c.language)
		work.Fields.AddText(&catalog.Property{Term: catalog.Title}, c.title)
		if got := Direction(work); got != c.want {
			t.Errorf("%+v runs %q", c, got)
		}
	}
}
