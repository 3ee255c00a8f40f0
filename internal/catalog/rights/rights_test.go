package rights

import (
	"encoding/xml"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var spellings = map[string][]string{
	"http://rightsstatements.org/vocab/InC-EDU/1.0/": {
		"https://rightsstatements.org/page/InC-EDU/1.0/?language=en", "www.RightsStatements.org/vocab/inc-edu/1.0", "InC-EDU",
		"See http://rightsstatements.org/vocab/InC-EDU/1.0/.", "in copyright – educational use permitted.",
		`<a href="https://rightsstatements.org/vocab/InC-EDU/1.0/">Terms</a>`,
		"From https://rightsstatements.org/en/: (http://rightsstatements.org/vocab/InC-EDU/1.0)",
	},
	"http://creativecommons.org/licenses/by-nc/4.0/": {
		"https://creativecommons.org/licenses/by-nc/4.0/deed.pt_BR", "https://creativecommons.org/licenses/by-nc/4.0/legalcode.de#s1",
		"CC BY-NC 4.0", "CC-BY-NC-4.0", "Creative Commons Attribution-NonCommercial 4.0 International License",
		"Attribution-NonCommercial 4.0 International (CC BY-NC 4.0)",
	},
	"http://creativecommons.org/licenses/by-nc-nd/3.0/us/": {
		"https://creativecommons.org/licenses/by-nc-nd/3.0/us/legalcode", "Attribution-NonCommercial-NoDerivs 3.0 United States",
	},
	"http://creativecommons.org/licenses/by/2.1/jp/":     {"cc by 2.1 jp"},
	"http://creativecommons.org/licenses/sampling+/1.0/": {"creativecommons.org/licenses/sampling+/1.0"},
	"http://creativecommons.org/licenses/publicdomain/":  {"https://creativecommons.org/licenses/publicdomain"},
	"http://creativecommons.org/publicdomain/zero/1.0/":  {"CC0", "CC0-1.0", "https://creativecommons.org/publicdomain/zero/1.0/deed.fr"},
	"http://creativecommons.org/publicdomain/mark/1.0/":  {"Public Domain Mark", "HTTPS://creativecommons.org/publicdomain/mark/1.0"},
}

func TestFind(t *testing.T) {
	for uri, texts := range spellings {
		for _, text := range append([]string{uri}, texts...) {
			if s, ok := Find(text); !ok || s.URI != uri || Resembles(text) {
				t.Errorf("Find(%q) = %q, %v; want %q", text, s.URI, ok, uri)
			}
		}
	}
}

func TestNotAStatement(t *testing.T) {
	for text, resembles := range map[string]bool{
		"": false, "Public Domain": false, "Not in copyright": false, "In copyright until 2040": false, "CC BY": false, "Inc.": false,
		"CC BY 4.0 (except the photographs)":                  false,
		"https://example.org/licenses/by/4.0/":                false,
		"http://rightsstatements.org/vocab/InC-EDUC/1.0/":     true,
		"http://rightsstatements.org/vocab/InC/2.0/":          true,
		"http://rightstatements.org/vocab/InC/1.0/":           true,
		"https://creativecommons.org/licenses/by/5.0/":        true,
		"https://creativecommons.org/licenses/by/4.0/us/":     true,
		"https://creativecommons.org/licenses/by-sa-nd/4.0/":  true,
		"https://creativecommons.org/deed":                    true,
		"https://notcreativecommons.org/licenses/by-sa/4.0/ ": true,
	} {
		if s, ok := Find(text); ok || Resembles(text) != resembles {
			t.Errorf("%q: found %q, resembles %v; want nothing, %v", text, s.URI, Resembles(text), resembles)
		}
	}
}

func TestPublishedStatements(t *testing.T) {
	data, err := os.ReadFile(testenv.Shared(t, "schemas/rights/statements.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(strings.TrimSpace(string(data)), "\n")[1:]
	if len(rows) != len(statements) {
		t.Errorf("%d statements are published, and we know %d", len(rows), len(statements))
	}
	for _, row := range rows {
		for text := range strings.SplitSeq(row, "\t") {
			if s, _ := Find(text); s.Short+"\t"+s.URI+"\t"+s.Name != row {
				t.Errorf("Find(%q) = %+v; want %q", text, s, row)
			}
		}
	}
}

func every() []Statement {
	all := append([]Statement{zero, mark, certification}, statements...)
	for code := range suites {
		for version := range strings.FieldsSeq(everyVersion) {
			for _, port := range []string{"", "jp"} {
				if s, ok := licence(code, version, port); ok {
					all = append(all, s)
				}
			}
		}
	}
	return all
}

func TestEveryStatementHasItsOwnKeyAndBadge(t *testing.T) {
	safe, seen := regexp.MustCompile(`^[a-z0-9-]+$`), map[string]bool{}
	for _, s := range every() {
		if !safe.MatchString(s.Key()) || seen[s.Key()] {
			t.Errorf("key %q of %s is unsafe or taken", s.Key(), s.URI)
		}
		seen[s.Key()] = true
		var svg struct {
			XMLName xml.Name `xml:"http://www.w3.org/2000/svg svg"`
			Title   string   `xml:"title"`
			Text    string   `xml:"text"`
		}
		if err := xml.Unmarshal(Badge(s), &svg); err != nil || svg.Title != s.Name || svg.Text == "" {
			t.Errorf("badge of %s: %+v, %v", s.URI, svg, err)
		}
	}
}

func FuzzFind(f *testing.F) {
	for _, texts := range spellings {
		f.Add(texts[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, ok := Find(text)
		if again, _ := Find(s.URI); ok && again != s {
			t.Errorf("Find(%q) = %+v, but its URI gives %+v", text, s, again)
		}
	})
}

func BenchmarkFind(b *testing.B) {
	for name, text := range map[string]string{"uri": statements[0].URI, "prose": "Ask the archive before you publish this photograph."} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Find(text)
			}
		})
	}
}
