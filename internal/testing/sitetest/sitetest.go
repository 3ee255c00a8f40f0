// Package sitetest builds real sites for tests, and holds them to the standards.
package sitetest

import (
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// BaseURL is the address of a test's site unless it says otherwise. It has a
// path, so that links which assume the root of a host break.
const BaseURL = "https://example.org/archive"

// A Site is the outcome of one build.
type Site struct {
	*build.Result
	Dir     string
	BaseURL string
	tb      testing.TB
}

// Try runs a build, into a new folder and for [BaseURL] unless the options say
// otherwise, and leaves its findings to the test.
func Try(tb testing.TB, o build.Options) *Site {
	tb.Helper()
	if o.Output == "" {
		o.Output = filepath.Join(tb.TempDir(), "site")
	}
	if o.BaseURL == "" {
		o.BaseURL = BaseURL
	}
	builder := build.New(o)
	defer builder.Close()
	result, err := builder.Build(tb.Context())
	if err != nil {
		tb.Fatal(err)
	}
	return &Site{result, o.Output, o.BaseURL, tb}
}

// Must is Try for a build that must have no errors.
func Must(tb testing.TB, o build.Options) *Site {
	tb.Helper()
	site := Try(tb, o)
	if site.Findings.Failed() || !site.Published {
		tb.Fatalf("building %s failed: %v", o.Input, site.Findings)
	}
	return site
}

// Build builds the content at a path.
func Build(tb testing.TB, content string) *Site {
	tb.Helper()
	return Must(tb, build.Options{Input: content})
}

// From builds content that is given as files by name.
func From(tb testing.TB, files map[string]string) *Site {
	tb.Helper()
	return Build(tb, testenv.Tree(tb, files))
}

// Has reports whether the site holds a file or folder.
func (s *Site) Has(path string) bool {
	_, err := os.Stat(filepath.Join(s.Dir, filepath.FromSlash(path)))
	return err == nil
}

// Read returns a file of the site.
func (s *Site) Read(path string) string {
	s.tb.Helper()
	data, err := os.ReadFile(filepath.Join(s.Dir, filepath.FromSlash(path)))
	if err != nil {
		s.tb.Fatal(err)
	}
	return string(data)
}

// JSON decodes a file of the site.
func (s *Site) JSON(path string, value any) {
	s.tb.Helper()
	if err := json.Unmarshal([]byte(s.Read(path)), value); err != nil {
		s.tb.Fatalf("%s: %v", path, err)
	}
}

// Files returns every file of the site, its state included, by path.
func (s *Site) Files() map[string]string { return Files(s.tb, s.Dir) }

// Files returns every file under a folder, by slash-separated path.
func Files(tb testing.TB, dir string) map[string]string {
	tb.Helper()
	files, tree := map[string]string{}, os.DirFS(dir)
	err := fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(tree, path)
		files[path] = string(data)
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
	return files
}

// Differences lists the paths at which two sets of files differ.
func Differences(got, want map[string]string) []string {
	var list []string
	for path := range got {
		if _, ok := want[path]; !ok {
			list = append(list, "left over: "+path)
		}
	}
	for path, data := range want {
		if other, ok := got[path]; !ok || other != data {
			list = append(list, "missing or different: "+path)
		}
	}
	slices.Sort(list)
	return list
}

// Parts returns the ids of the parts or pages of each work that has any.
func (s *Site) Parts() map[string][]string {
	s.tb.Helper()
	var works []struct {
		ID    string
		Parts []string
	}
	s.JSON("data/works.json", &works)
	parts := map[string][]string{}
	for _, work := range works {
		if len(work.Parts) > 0 {
			parts[work.ID] = work.Parts
		}
	}
	return parts
}

// Conform fails the test if the outside checker finds a fault in the site.
func (s *Site) Conform() {
	s.tb.Helper()
	checker := testenv.Shared(s.tb, "tools/check-site")
	testenv.Tool(s.tb, "xmllint")
	const python = "/usr/bin/python3" // the one that sees Debian's modules
	if err := exec.CommandContext(s.tb.Context(), python, "-c", "import jsonschema, rdflib, lxml, PIL").Run(); err != nil {
		testenv.Lacks(s.tb, "needs python3-jsonschema, python3-rdflib, python3-lxml and python3-pil")
	}
	if report, err := exec.CommandContext(s.tb.Context(), python, checker, s.Dir, s.BaseURL).CombinedOutput(); err != nil {
		s.tb.Errorf("check-site: %v\n%s", err, report)
	}
}
