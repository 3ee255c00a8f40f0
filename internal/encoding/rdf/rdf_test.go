package rdf

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/piprate/json-gold/ld"

	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var shorten = strings.NewReplacer(ld.RDFSyntaxNS, "rdf:", ld.XSDNS, "xsd:", "http://e/", "")

// show gives triples in brief, parted by " | ".
func show(triples []Triple) string {
	lines := make([]string, len(triples))
	for i, t := range triples {
		object := t.Object.GetValue()
		if l, ok := t.Object.(ld.Literal); ok {
			object = fmt.Sprintf("%q", l.Value)
			if l.Language != "" {
				object += "@" + l.Language
			} else if l.Datatype != ld.XSDString {
				object += "^" + l.Datatype
			}
		}
		lines[i] = t.Subject.GetValue() + " " + t.Predicate.GetValue() + " " + object
	}
	return shorten.Replace(strings.Join(lines, " | "))
}

func wantFinding(t *testing.T, err error, code string, line int, words string) {
	t.Helper()
	f, _ := errors.AsType[finding.Finding](err)
	if f.Code != code || f.Line != line || !strings.Contains(f.Message, words) {
		t.Errorf("got %v; want %s at line %d, saying %q", err, code, line, words)
	}
}

func TestLines(t *testing.T) {
	triples, err := ReadTurtle("f", []byte("<z> <p> <2> .\r\n<a> <p> <1> .\r<z> <q> '''\n''' ;\n <p> <1>, <2> ."))
	if err != nil {
		t.Fatal(err)
	}
	var lines []int
	for _, triple := range triples {
		lines = append(lines, triple.Line)
	}
	if !slices.Equal(lines, []int{1, 2, 3, 5, 5}) {
		t.Errorf("lines are %v", lines)
	}
}

func TestResolve(t *testing.T) {
	const base = "http://e/maps/é/sheet?v=1#top"
	for reference, want := range map[string]string{
		"": "http://e/maps/é/sheet?v=1", "#x": "http://e/maps/é/sheet?v=1#x", "?v=2": "http://e/maps/é/sheet?v=2",
		"ü": "http://e/maps/é/ü", "./": "http://e/maps/é/", "..": "http://e/maps/", "../../../x": "http://e/x",
		"/a/./b": "http://e/a/b", "//f/x": "http://f/x", "info:fedora/a:1": "info:fedora/a:1",
	} {
		if got := resolve(base, reference); got != want {
			t.Errorf("resolve(%q) = %q; want %q", reference, got, want)
		}
	}
}

// The counts are those that rdflib finds.
func TestRealFiles(t *testing.T) {
	counts := map[string]int{
		"book.ttl": 152, "compound.ttl": 115, "video.ttl": 60, "compound_objects-1.ttl": 11,
		"models.rdf": 71, "file-format-types.rdf": 193, "use.rdf": 52, "works.rdf": 30,
	}
	readers := map[string]func(string, []byte) ([]Triple, error){".ttl": ReadTurtle, ".rdf": ReadXML}
	for _, folder := range []string{"samples/pcdm", "samples/islandora/utk-iiif-recipes", "schemas/pcdm"} {
		err := filepath.WalkDir(testenv.Shared(t, folder), func(path string, entry fs.DirEntry, err error) error {
			if err != nil || counts[entry.Name()] == 0 {
				return err
			}
			data, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			triples, err := readers[filepath.Ext(path)](path, data)
			if got := len(distinct(triples)); got != counts[entry.Name()] {
				t.Errorf("%s has %d triples; want %d", path, got, counts[entry.Name()])
			}
			delete(counts, entry.Name())
			return err
		})
		if err != nil {
			t.Error(err)
		}
	}
	if len(counts) > 0 {
		t.Errorf("not found: %v", counts)
	}
}

func distinct(triples []Triple) map[Triple]bool {
	set := map[Triple]bool{}
	for _, t := range triples {
		t.Line = 0
		set[t] = true
	}
	return set
}
