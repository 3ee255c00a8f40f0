package dpla_test

import (
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/standard/dpla"
)

func TestTheRecordIsJudgedAsItIsWritten(t *testing.T) {
	const inCopyright = "http://rightsstatements.org/vocab/InC/1.0/"
	for fields, want := range map[string]string{
		"title=Weir,repository=Mill,rights=" + inCopyright:       "",
		"title=Weir,repository=Mill,accessRights=" + inCopyright: "",
		"alternative=Weir,repository=Mill,rights=" + inCopyright: "dpla-title",
		"title=Weir,provenance=Mill,rights=Ask the miller":       "dpla-rights dpla-provider",
	} {
		work := &catalog.Work{Item: catalog.Item{ID: "a", Slug: "a"}}
		for field := range strings.SplitSeq(fields, ",") {
			name, text, _ := strings.Cut(field, "=")
			work.Harvested.AddText(catalog.NewProperty(name), text)
		}
		found := dpla.Check([]*catalog.Work{work}, &settings.Settings{BaseURL: "https://example.org"})
		if got := strings.Join(found.Codes(), " "); got != want {
			t.Errorf("%s: got %q, want %q", fields, got, want)
		}
	}
}
