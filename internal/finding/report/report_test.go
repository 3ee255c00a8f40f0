package report

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/finding"
)

var lost = finding.Rule{Severity: finding.SeverityWarning, Code: "lost", Remedy: "find it"}

func TestText(t *testing.T) {
	var found finding.List
	for line := range 9 {
		found.Add(lost.At(finding.Place{File: "a.csv", Line: line + 2}, "it is\x1b[2J\nlost"))
	}
	var folded, unfolded strings.Builder
	Text(&folded, found, "content", Folded)
	Text(&unfolded, found, "content", Unfolded)
	lines := strings.Split(strings.TrimSpace(folded.String()), "\n")
	if want := filepath.Join("content", "a.csv") + ":2: warning lost: it is [2J lost; find it"; lines[0] != want {
		t.Errorf("got %q, want %q", lines[0], want)
	}
	if len(lines) != 5 || !strings.Contains(lines[4], "and 4 more") {
		t.Errorf("nine findings fold to:\n%s", &folded)
	}
	if got := strings.Count(unfolded.String(), "\n"); got != 9 {
		t.Errorf("nine findings unfold to %d lines", got)
	}
}

func TestJSONOfNothingIsAnArray(t *testing.T) {
	var out strings.Builder
	if err := JSON(&out, nil, "."); err != nil || out.String() != "[]\n" {
		t.Errorf("got %q, %v", &out, err)
	}
}

func TestCSVGuardsFormulas(t *testing.T) {
	var out strings.Builder
	if err := CSV(&out, finding.List{lost.At(finding.Place{File: "a.csv", Line: 2}, "gone").For("=1+1").In("title")}, "."); err != nil {
		t.Fatal(err)
	}
	if want := "warning,lost,a.csv,2,'=1+1,title,gone,find it"; !strings.Contains(out.String(), want) {
		t.Errorf("got %q, want a row %q", &out, want)
	}
}
