package starter_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/starter"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func write(t *testing.T, dir string) starter.Outcome {
	t.Helper()
	outcome, err := starter.Write(dir)
	if err != nil {
		t.Fatal(err)
	}
	return outcome
}

func TestBuildsWithoutWarning(t *testing.T) {
	dir := t.TempDir()
	write(t, dir)
	site := sitetest.Must(t, build.Options{Input: filepath.Join(dir, starter.Content), Strict: true})
	if parts := site.Parts()["views"]; !slices.Equal(parts, []string{"views-dawn", "views-dusk"}) || site.Pictures != 3 {
		t.Errorf("the compound has the parts %q, and the site %d pictures", parts, site.Pictures)
	}
	for _, page := range []string{"dictionaries/works/index.html", "docs/about/index.html"} {
		if !site.Has(page) {
			t.Errorf("the site lacks %s", page)
		}
	}
}

func TestLinkedFoldersAreNotListed(t *testing.T) {
	dir, scans := t.TempDir(), testenv.Tree(t, map[string]string{"album/1.png": sitetest.PNG(40, 30, 1), "album/2.png": sitetest.PNG(40, 30, 2)})
	for name, target := range map[string]string{"self": ".", "up": ".."} {
		if err := os.Symlink(target, filepath.Join(scans, "album", name)); err != nil {
			testenv.Lacks(t, "needs symbolic links: %v", err)
		}
	}
	if _, err := starter.WriteFrom(dir, scans); err != nil {
		t.Fatal(err)
	}
	if works := sitetest.Build(t, filepath.Join(dir, starter.Content)).Public.Works(); len(works) != 1 || len(works[0].Pages) != 2 {
		t.Errorf("got %d works, want one book of two pages", len(works))
	}
}

func TestOverwritesNothing(t *testing.T) {
	for _, test := range []struct {
		own, kept  string
		getsSample bool
	}{
		{"content/site.yaml", "content/site.yaml", true},
		{".gitignore", ".gitignore", true},
		{"content/letters/export.xml", "content", false},
	} {
		dir := testenv.Tree(t, map[string]string{test.own: "mine"})
		outcome, files := write(t, dir), sitetest.Files(t, dir)
		if files[test.own] != "mine" || !slices.Equal(outcome.Kept, []string{test.kept}) {
			t.Errorf("%s holds %q, and %q were kept", test.own, files[test.own], outcome.Kept)
		}
		if _, got := files["content/works.csv"]; got != test.getsSample || files[starter.Workflow] == "" {
			t.Errorf("beside %s, wrote %q", test.own, outcome.Written)
		}
		if again := write(t, dir); again.Written != nil {
			t.Errorf("a second time wrote %q", again.Written)
		}
	}
}

func TestWorkflowRestoresTheSiteThenBuildsThenDeploys(t *testing.T) {
	dir := t.TempDir()
	write(t, dir)
	data, err := os.ReadFile(filepath.Join(dir, starter.Workflow))
	if err != nil {
		t.Fatal(err)
	}
	type step struct{ Uses, Run string }
	var workflow struct {
		Jobs map[string]struct{ Steps []step }
	}
	if err := yaml.Unmarshal(data, &workflow); err != nil {
		t.Fatal(err)
	}
	steps := workflow.Jobs["publish"].Steps
	for _, want := range []string{"make -C", "actions/cache", "gen build", "actions/upload-pages-artifact", "actions/deploy-pages"} {
		i := slices.IndexFunc(steps, func(s step) bool { return strings.Contains(s.Uses+s.Run, want) })
		if i < 0 {
			t.Fatalf("no step with %q in its place", want)
		}
		steps = steps[i+1:]
	}
}
