package docs

import (
	"encoding/json"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/theme"
)

func TestReadLines(t *testing.T) {
	for list, want := range map[string]string{
		"2": ".x...", "1, 3-4": "x.xx.", "4-": "...xx", "-2": "xx...", "2 – 3 5": ".xx.x", "1-3,2-4": "xxxx.",
		"": "", "0": "", "6": "", "3-2": "", "-": "", "a": "", "1-99999999999999999999": "",
	} {
		listed, err := readLines(list, 5)
		got := ""
		for _, on := range listed {
			got += map[bool]string{true: "x", false: "."}[on]
		}
		if got != want || (err != nil) != (want == "") {
			t.Errorf("readLines(%q) = %q, %v; want %q", list, got, err, want)
		}
	}
}

func emptySite(tb testing.TB) *generators.Site {
	s, _ := settings.Parse(nil)
	s.Complete("Test")
	t, found := theme.Load(s, nil, nil)
	if found.Failed() {
		tb.Fatal(found)
	}
	public, _, _ := access.NewRules(s, time.Time{}).Withhold(&catalog.Catalog{})
	return generators.NewSite(public, nil, s, t)
}

func onePage(text string) Content {
	return Content{
		Pages:  []Source{{"docs/index.md", text}},
		Read:   func(string) (string, error) { return "{\n  \"a\": [1, 2]\n}\n", nil },
		Attach: func(string) (string, error) { return "", fs.ErrNotExist },
	}
}

func TestExcessIsRefused(t *testing.T) {
	for _, line := range []string{strings.Repeat("> ", 201), strings.Repeat("[a](", 1001)} {
		found := parse(Source{"docs/a.md", "Fine\n\n" + line}).found
		if len(found) != 1 || found[0].Code != "over-limit" || found[0].Line != 3 {
			t.Errorf("%.12s…: %v", line, found)
		}
	}
}

func FuzzPage(f *testing.F) {
	for _, seed := range []string{
		"---\ntitle: >\n  A\norder: 1\n---\n# A\n## B\n[a](#b) ![b](c.svg) <javascript:1>",
		"> [!NOTE] a\n> <script>b[^1]\n\n[^1]: c <!-- d -->\n\n|a|\n|-|\n|[b](javascript:c)<br>|",
		"```include\nfile: a.json\npointer: /a\nlines: 1, 3-\nemphasize: 1\n```\n```csv {linenos=true}\n\ta,\"b\n```",
		"```work id=a\n```\n<div>\n\na\n: b",
	} {
		f.Add(seed)
	}
	site := emptySite(f)
	running := regexp.MustCompile(`(?i)<(script|iframe|object)|(href|src)="\s*javascript:|<!-- raw`)
	f.Fuzz(func(t *testing.T, text string) {
		out := output.NewDryRun("2020-01-01")
		found := Generate(site, out, onePage(strings.ToValidUTF8(text, "")))
		page, err := out.Read("docs/index.html")
		if err != nil {
			t.Fatal(err, found)
		}
		if _, main, _ := strings.Cut(string(page), "<main"); running.MatchString(main) {
			t.Errorf("the page can run code: %s", main)
		}
	})
}

func FuzzPointer(f *testing.F) {
	f.Add(`{"a":[null,{"b/~":"\"["}]}`, "/a/1/b~1~0")
	f.Add(" [] ", "/0")
	f.Fuzz(func(t *testing.T, document, pointer string) {
		if part, err := pointAt(document, pointer); err == nil && !json.Valid([]byte(part)) {
			t.Errorf("got %q", part)
		}
	})
}

// BenchmarkUnchanged measures what a hundred pages cost a build that need not render them.
func BenchmarkUnchanged(b *testing.B) {
	site := emptySite(b)
	text := strings.Repeat("## Heading\n\n"+strings.Repeat("Some *words* and [a link](#heading). ", 8)+"\n\n```json\n{\"a\": 1}\n```\n\n", 12)
	content := onePage(text)
	content.Pages = slices.Repeat(content.Pages, 100)
	for i := range content.Pages {
		content.Pages[i].Name = "docs/" + strings.Repeat("a", i+1) + ".md"
	}
	for b.Loop() {
		Generate(site, output.NewDryRun("2020-01-01"), content)
	}
}
