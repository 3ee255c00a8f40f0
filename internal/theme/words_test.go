package theme

import (
	"cmp"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/catalog/rights"
	"github.com/sammelband/sammelband/internal/testing/testenv"
	"github.com/sammelband/sammelband/templates"
)

var update = flag.Bool("update", false, "rewrite templates/words.yaml from the templates, scripts and Go sources")

const wordsPreface = `# The words of the interface. To translate them, copy this file to templates/ in
# your content and change what follows each colon. Keep {placeholders} as they
# are. A text that counts has a form for each plural of your language: zero,
# one, two, few, many and other. What you leave out stays in English, or as it is
# under words/ if your language is there.

`

func TestWordsFileHoldsEveryPhrase(t *testing.T) {
	phrases := phrasesOfRights(t)
	comment := regexp.MustCompile(`(?m)^\s*//.*`)
	project := os.DirFS(testenv.Root(t, "."))
	for _, top := range []string{"generators", "internal", "templates"} {
		err := fs.WalkDir(project, top, func(name string, _ fs.DirEntry, err error) error {
			source := path.Ext(name) == ".go" || top == "templates" && slices.Contains([]string{".html", ".js"}, path.Ext(name))
			if err != nil || !source || strings.HasSuffix(name, "_test.go") {
				return err
			}
			data, err := fs.ReadFile(project, name)
			for one, many := range phrasesIn(comment.ReplaceAllString(string(data), "")) {
				phrases[one] = cmp.Or(many, phrases[one])
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	var want strings.Builder
	want.WriteString(wordsPreface)
	for _, one := range slices.Sorted(maps.Keys(phrases)) {
		if many := phrases[one]; many != "" {
			fmt.Fprintf(&want, "%q: {one: %[1]q, other: %q}\n", one, many)
		} else {
			fmt.Fprintf(&want, "%q: %[1]q\n", one)
		}
	}
	files, err := templates.Files()
	switch {
	case err != nil:
		t.Fatal(err)
	case *update:
		if err := os.WriteFile(testenv.Root(t, "templates/"+wordsFile), []byte(want.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	case files[wordsFile] != want.String():
		t.Error("templates/words.yaml is out of date; run go test ./internal/theme -update")
	}
	files[wordsFile] = want.String()
	if _, found := readWords(files, want.String(), "en"); len(found) > 0 {
		t.Errorf("a copy of the default words gives %v", found)
	}
}

func TestTranslationsAreWhole(t *testing.T) {
	files, err := templates.Files()
	if err != nil {
		t.Fatal(err)
	}
	english, _ := readWords(files, files[wordsFile], "en")
	placeholders := func(text string) []string {
		return slices.Sorted(slices.Values(regexp.MustCompile(`\{\w+\}`).FindAllString(text, -1)))
	}
	for _, tag := range []string{"de", "es-MX", "fr"} {
		w, found := readWords(files, "", tag)
		if len(found) > 0 {
			t.Errorf("%s: %v", tag, found)
		}
		for text, forms := range english.translated {
			if len(w.translated[text]) != len(forms) {
				t.Errorf("%s under templates/words lacks %q, or a form of it", tag, text)
			}
			for _, form := range w.translated[text] {
				if !slices.Equal(placeholders(form), placeholders(text)) {
					t.Errorf("%s: %q has other placeholders than %q", tag, form, text)
				}
			}
		}
	}
	w, _ := readWords(files, "Map: Plan", "fr")
	if got := w.T("Map") + ", " + w.T("Search") + ", " + w.forScripts["Zoom in"]["other"]; got != "Plan, Rechercher, Zoom avant" {
		t.Errorf("a site's own words over the French give %q", got)
	}
}

// phrasesOfRights returns what pages say of the statements and current licences.
func phrasesOfRights(t *testing.T) map[string]string {
	uris := []string{"http://creativecommons.org/publicdomain/zero/1.0/", "http://creativecommons.org/publicdomain/mark/1.0/"}
	for id := range strings.FieldsSeq("InC InC-OW-EU InC-EDU InC-NC InC-RUU NoC-CR NoC-NC NoC-OKLR NoC-US CNE UND NKC") {
		uris = append(uris, "http://rightsstatements.org/vocab/"+id+"/1.0/")
	}
	for id := range strings.FieldsSeq("by by-sa by-nd by-nc by-nc-sa by-nc-nd") {
		uris = append(uris, "http://creativecommons.org/licenses/"+id+"/4.0/")
	}
	phrases := map[string]string{}
	for _, uri := range uris {
		statement, ok := rights.Find(uri)
		if !ok {
			t.Fatalf("%s is not known", uri)
		}
		phrases[statement.Name], phrases[statement.Use] = "", ""
	}
	return phrases
}

func TestTranslation(t *testing.T) {
	files := map[string]string{
		"a.html": `{{t "Hello, {name}" "name" .}} {{t "Map"}}`,
		"a.js":   `tn("{n} work", "{n} works", 3)`,
	}
	polish, found := readWords(files, `
"Hello, {name}": "Witaj, {name}"
"{n} work": {one: "{n} praca", few: "{n} prace", other: "{n} prac"}`, "pl")
	if len(found) > 0 {
		t.Fatal(found)
	}
	english, _ := readWords(files, "", "en")
	for _, c := range [][2]string{
		{polish.T("Hello, {name}", "name", "{name} {n}"), "Witaj, {name} {n}"},
		{polish.T("Map"), "Map"},
		{polish.TN("{n} work", "{n} works", 1), "1 praca"},
		{polish.TN("{n} work", "{n} works", 23), "23 prace"},
		{polish.TN("{n} work", "{n} works", 5), "5 prac"},
		{english.TN("{n} work", "{n} works", 1), "1 work"},
		{english.TN("{n} work", "{n} works", 12500), "12,500 works"},
		{english.T("{a} {b} {", "a", 1), "1 {b} {"},
		{fmt.Sprint(slices.Collect(maps.Keys(polish.forScripts))), "[{n} work]"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func FuzzWords(f *testing.F) {
	for _, seed := range []string{`Map: Carte`, `"{n} work": {one: a, other: "{n"}`, `- a`, "a: &x b\nc: *x", `? [a]`, `a: {1: 2}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		w, found := readWords(nil, text, "fr")
		if !found.Failed() && (w.T("Map") == "" || w.TN("{n} work", "{n} works", 2) == "") {
			t.Error("accepted words that say nothing")
		}
	})
}
