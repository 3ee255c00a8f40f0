package deletions_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/standard/deletion"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const (
	on, off   = "oai: {deletions: true}", "oai: {deletions: false}"
	localhost = "http://localhost:8080"
)

// A step is the build of one day of January, and the notices that it must leave.
type step struct{ settings, base, rows, want string }

func run(t *testing.T, dir string, steps ...step) (site *sitetest.Site) {
	t.Helper()
	for i, s := range steps {
		t.Setenv("SOURCE_DATE_EPOCH", fmt.Sprint(time.Date(2026, 1, i+1, 0, 0, 0, 0, time.UTC).Unix()))
		content := testenv.Tree(t, map[string]string{"site.yaml": s.settings, "s.csv": "id,collection,visibility,kind\n" + s.rows})
		site = sitetest.Must(t, build.Options{Input: content, Output: dir, BaseURL: s.base})
		dir = site.Dir
		var notices []deletion.Notice
		if site.Has("data/deletions.json") {
			site.JSON("data/deletions.json", &notices)
		}
		var got []string
		for _, n := range notices {
			got = append(got, fmt.Sprint(n.ID, " ", n.Deleted, " ", n.Left))
		}
		if got := strings.NewReplacer("2026-01-0", "", "map", "").Replace(strings.Join(got, ", ")); got != s.want {
			t.Fatalf("day %d: got %q, want %q", i+1, got, s.want)
		}
	}
	return site
}

func TestComingsAndGoings(t *testing.T) {
	const sets = "top,,,collection\ninner,top,,collection\n"
	site := run(t, "",
		step{on, "", sets + "x,inner\ny,inner\nneverseen,inner,restricted", ""},
		step{on, "", sets + "x,inner,restricted\ny,top", "x 2 [inner:2 top:2], y  [inner:2]"},
		step{on, "", sets + "y,other", "x 2 [inner:2 top:2], y  [inner:2 top:3]"},
		step{on, "", sets + "x,top\ny,inner", "x  [inner:2], y  [other:4]"},
		step{on, "", sets + "x,top,restricted\nneverseen,top,restricted", "x 5 [inner:2 top:5], y 5 [inner:5 other:4 top:5]"},
	)
	site.Conform()
	for path, text := range site.Files() {
		if strings.Contains(text, "neverseen") {
			t.Errorf("%s names a record that was never public", path)
		}
	}
}

func TestTurningDeletionsOnAndOff(t *testing.T) {
	site := run(t, "",
		step{off, "", "x,A\nwithdrawn,A\nearlier,A", ""},
		step{off, "", "x,A\nwithdrawn,A", ""},
		step{on, "", "x,A", "withdrawn 3 [a:3]"},
		step{off, "", "x,A", ""},
	)
	for path, text := range site.Files() {
		if strings.Contains(text, ":withdrawn") || strings.Contains(text, `"withdrawn"`) || strings.Contains(text, "/withdrawn/") {
			t.Errorf("%s still names a deleted record", path)
		}
	}
}

func TestAPreviewIsNotPublic(t *testing.T) {
	run(t, "",
		step{off, localhost, "x,a\nsketch,a", ""},
		step{on, "", "x,a\ny,a", ""},
		step{on, localhost, "x,a\ny,a\nsketch,a", ""},
		step{on, localhost, "x,a", "sketch 4 [a:4], y 4 [a:4]"},
		step{on, "", "x,a", "y 4 [a:4]"},
	)
}

// Never edit the fixture: sites hold files like it.
func TestHistoryOfAnEarlierRelease(t *testing.T) {
	history, err := os.ReadFile(testenv.Root(t, "fixtures/history/1"))
	if err != nil {
		t.Fatal(err)
	}
	dir := testenv.Tree(t, map[string]string{".gen/history": string(history)})
	run(t, dir, step{on, "", "keep,a", "gone 2026-02-01 [a:2026-02-01], moved 1 [a:2026-02-01 b:1], new 1 [a:1], old 2026-02-01 [a:2026-02-01]"})

	testenv.Write(t, filepath.Join(dir, ".gen", "history"), string(history[:len(history)/2]))
	if site := run(t, dir, step{on, "", "keep,a", ""}); fmt.Sprint(site.Findings.Codes()) != "[damaged-state]" {
		t.Errorf("a damaged history gives %v", site.Findings)
	}
}
