package compiled_test

import (
	"errors"
	"maps"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/pages"
	"github.com/sammelband/sammelband/generators/timeline"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
	"github.com/sammelband/sammelband/internal/theme"
	"github.com/sammelband/sammelband/templates"
)

func TestTheSampleAgreesWithTheInterpreter(t *testing.T) {
	t.Parallel()
	agree(t, testenv.Root(t, "content"))
}

func TestRealExportsAgreeWithTheInterpreter(t *testing.T) {
	t.Parallel()
	for _, name := range []string{
		"alma/grinnell-migration/values.csv", "bulkrax/samvera-fixtures/work_with_file_sets.csv", "collectionbuilder/cb-demo",
		"contentdm/unc-chompb/export_compounds.xml", "contentdm/uw-civilwar/civilWar-co.first482.xml", "pcdm/utk-compound",
		"islandora/utk-iiif-recipes", "islandora/utk-content-models", "islandora/sfu-compound-batch",
	} {
		t.Run(name, func(t *testing.T) { agree(t, testenv.Shared(t, filepath.Join("samples", name))) })
	}
}

// agree compares pages from the built-in theme with those from a site's own
// copy of it, which html/template runs.
func agree(t *testing.T, input string) {
	t.Helper()
	built := sitetest.Try(t, build.Options{Input: input, KeepGoing: true})
	copies, err := templates.Files()
	if err != nil || !built.Published {
		t.Fatal(err, built.Findings)
	}
	maps.DeleteFunc(copies, func(name, _ string) bool { return path.Ext(name) != ".html" })
	generate := func(overrides map[string]string) output.Sink {
		th, found := theme.Load(built.Content.Settings, []string{address.Search, address.Timeline}, overrides)
		if found.Failed() {
			t.Fatal(found)
		}
		site, out := generators.NewSite(built.Public, nil, built.Content.Settings, th), output.NewDryRun("2030-01-01")
		pages.Generate(site, out)
		timeline.Generate(site, out)
		return out
	}
	compiled, interpreted := generate(nil), generate(copies)
	works := 0
	for _, name := range interpreted.Paths() {
		got, gotErr := compiled.Read(name)
		want, wantErr := interpreted.Read(name)
		if err := errors.Join(gotErr, wantErr); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(want), string(got)); diff != "" {
			t.Fatalf("%s (-interpreted +compiled):\n%s", name, diff)
		}
		if strings.HasPrefix(name, "works/") {
			works++
		}
	}
	if works == 0 {
		t.Error("no work's page was compared")
	}
}
