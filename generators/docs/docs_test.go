package docs_test

import (
	"fmt"
	"html"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const sheet = "id,parent,title,creator\nbox:1,,A box,\nletter,box:1,A <letter>,Ann\nnote,box:1,A note,\n"

func fence(info string, lines ...string) string {
	return "```" + info + "\n" + strings.Join(lines, "\n") + "\n```\n"
}

// between returns what stands between two marks in a text.
func between(text, start, end string) string {
	_, after, _ := strings.Cut(text, start)
	inner, _, _ := strings.Cut(after, end)
	return inner
}

func prose(page string) string { return between(page, `<div class="prose">`, `<nav class="docs-turn"`) }

var tag = regexp.MustCompile(`<[^>]*>`)

// said returns the findings about a file as "line code".
func said(found finding.List, file string) []string {
	var list []string
	for _, f := range found {
		if f.File == file {
			list = append(list, fmt.Sprint(f.Line, " ", f.Code))
		}
	}
	return list
}

// An example is a page with what must become of it.
type example struct {
	name, markdown string
	want, never    []string // in its HTML, or in its text
	findings       []string
}

// try builds examples as the pages of one site, and checks that site too.
func try(t *testing.T, files map[string]string, examples []example) *sitetest.Site {
	t.Helper()
	files = maps.Clone(files)
	for _, e := range examples {
		files["docs/"+e.name+".md"] = e.markdown
	}
	content := testenv.Tree(t, files)
	site := sitetest.Build(t, content)
	checker := build.New(build.Options{Input: content})
	defer checker.Close()
	checked, err := checker.Check(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			page := prose(site.Read("docs/" + e.name + "/index.html"))
			page += html.UnescapeString(tag.ReplaceAllString(page, ""))
			for _, want := range e.want {
				if !strings.Contains(page, want) {
					t.Errorf("no %q in\n%s", want, page)
				}
			}
			for _, never := range e.never {
				if strings.Contains(prose(site.Read("docs/"+e.name+"/index.html")), never) {
					t.Errorf("%q is in\n%s", never, page)
				}
			}
			for command, found := range map[string]finding.List{"build": site.Findings, "check": checked.Findings} {
				if diff := cmp.Diff(e.findings, said(found, "docs/"+e.name+".md")); diff != "" {
					t.Errorf("findings of %s (-want +got):\n%s", command, diff)
				}
			}
		})
	}
	return site
}

func TestMarkdown(t *testing.T) {
	try(t, map[string]string{}, []example{
		{name: "table", markdown: "| A | B |\n|---|--:|\n| 1<br>2 | 3 |", want: []string{`class="docs-table"`, "<th>A</th>", "1<br>\n2"}},
		{name: "footnote", markdown: "Word[^a]\n\n[^a]: Gloss", want: []string{`href="#fn:1"`, `id="fn:1"`, "Gloss"}},
		{name: "note", markdown: "> [!WARNING]\n> Mind *this*.", want: []string{"callout-warning", "<p>Mind <em>this</em>.</p>"}, never: []string{"[!", "blockquote"}},
		{name: "note-on-one-line", markdown: "> [!tip] Do so.", want: []string{"callout-tip", "<p>Do so.</p>"}},
		{name: "unknown-note", markdown: "a\n\n> [!HINT]\n> b", want: []string{"<blockquote>"}, findings: []string{"3 bad-docs-option"}},
		{
			name: "anchors", markdown: "# T\n## What's `new`?\n## What's new\n## Été &amp; 冬\n## Main\n## ?",
			want: []string{`id="whats-new"`, `id="whats-new-1"`, `id="été--冬"`, `id="main-1"`, `id="section"`, `href="#whats-new"`}, never: []string{"<h1"},
		},
		{name: "second-title", markdown: "# T\n# U\n## V", want: []string{`<h2 id="u"`, `<h3 id="v"`}},
		{
			name: "html", markdown: "<script>alert(1)</script>\n\nThe <title> tag <!-- aside -->\n\n<!-- remark\n\nmore -->",
			want: []string{"&lt;script&gt;alert(1)", "The &lt;title&gt; tag"}, never: []string{"<script", "aside", "remark", "omitted"},
			findings: []string{"1 raw-html", "3 raw-html"},
		},
		{
			name: "turtle", markdown: fence("turtle numbers emphasize=2", `:a :b "<c>" ;`, "  a :D ."),
			want: []string{`<span class="s">&#34;&lt;c&gt;&#34;</span>`, `class="line" data-number="1"`, `class="line hl" data-number="2"`},
		},
		{name: "hugo", markdown: fence(`xml {linenos=true, hl_lines=[1, "3-3"]}`, "<a>", "b", "</a>"), want: []string{`class="nt"`, `hl" data-number="3"`, `"line" data-number="2"`}},
		{name: "csv", markdown: fence("csv", `a,"b,c",d`), want: []string{`"nt">a<`, `"s">&#34;b,c&#34;<`, `"m">d<`}, never: []string{"data-number"}},
		{name: "plain", markdown: fence("nonesuch", "<b>") + "\n    indented", want: []string{"&lt;b&gt;", "indented"}},
		{name: "bad-options", markdown: "a\n\n" + fence("json numbrs emphasize=9", "1"), findings: []string{"3 bad-docs-option", "3 bad-docs-option"}},
		{name: "rule", markdown: "---\nSome words\n\n---\nmore", want: []string{"Some words"}},
		{name: "front", markdown: "---\r\ntitle: A: B\r\nlayout: x\r\norder: first\r\n---\r\n[a](gone)", never: []string{"layout"}, findings: []string{"3 bad-front-matter", "4 bad-front-matter", "6 dead-link"}},
		{name: "utf-16", markdown: "\xff\xfeC\x00a\x00f\x00\xe9\x00", want: []string{"Café"}},
	})
}

func TestLinks(t *testing.T) {
	files := map[string]string{
		"a.csv": sheet, "static/rules.txt": "x", "docs/deep/Other Page.md": "# Other\n## Näher", "docs/draft.md": "---\ndraft: true\n---\nUnfinished",
		"static/docs/form.txt": "x", "static/docs/old/index.html": "x", "static/docs/raw.md": "x",
	}
	try(t, files, []example{
		{
			name: "pages", markdown: "[a](deep/Other%20Page.md#Näher) [b](<deep/other page.md>) [c](deep/) [d](/docs/) [e](../deep/) [f](#here)\n## Here",
			want: []string{`"../../docs/deep/Other%20Page/#n%C3%A4her">a`, `"../../docs/deep/Other%20Page/">b`, `"../../docs/deep/">c`, `"../../docs/">d`, `"../../docs/deep/">e`, `"#here">f`},
		},
		{
			name: "site", markdown: "[a](/works/letter) [b](../works/box-1/#part=note) [c](/search/?q=a&sort=b) [d](/) [e](/rules.txt) [f](/sitemap.xml) [g](../../oai.xml)",
			want: []string{`"../../works/letter/">a`, `box-1/#part=note">b`, `search/?q=a&amp;sort=b">c`, `"../../">d`, `"../../rules.txt">e`, `sitemap.xml">f`, `"../../oai.xml">g`},
		},
		{
			name: "static", markdown: "[a](form.txt) [b](/docs/old/) [c](raw.md) [d](../static/docs/form.txt) [e](/static/rules.txt)\n[f](/static/gone.txt)",
			want:     []string{`"../../docs/form.txt">a`, `"../../docs/old/">b`, `"../../docs/raw.md">c`, `"../../docs/form.txt">d`, `"../../rules.txt">e`},
			findings: []string{"2 dead-link"},
		},
		{name: "remote", markdown: "[a](https://example.org/x) <mailto:a@example.org> www.example.org", want: []string{`"https://example.org/x"`, `"mailto:a@`, `"http://www.example.org"`}},
		{
			name: "dead", markdown: "[*a*](gone.md)\n[b](#gone)\nand\n[c](deep/#gone)\n[d](/works/gone/)\n![e](gone.png)\n[f](draft.md)\n[g](../../../x)\n\n| h |\n|-|\n| [i][r] |\n\n[r]: gone",
			want: []string{"<em>a</em>\nb\nand\nc\nd\ne\nf\ng"}, never: []string{"<a", "<img", "gone"},
			findings: []string{"1 dead-link", "2 dead-link", "4 dead-link", "5 dead-link", "6 dead-link", "7 dead-link", "8 dead-link", "12 dead-link"},
		},
		{
			name: "unsafe", markdown: "[a](JavaScript:alert(1))\n[b](java&#115;cript:alert(1))\n<javascript:alert(1)>\n![c](data:text/html,x)",
			never: []string{"<a", "<img"}, findings: []string{"1 unsafe-link", "2 unsafe-link", "3 unsafe-link", "4 unsafe-link"},
		},
	})
}

func TestIncludes(t *testing.T) {
	files := map[string]string{
		"a.csv": sheet, "docs/ten.txt": "1\r\n2\r\n  3\r\n    4\r\n5\r\n6\r\n7\r\n8\r\n9\r\n10\r\n", "docs/d.json": `{"z":{"a/b":[1,{"y":2,"x":3}]}}`,
		"docs/long.txt": strings.Repeat("x\n", 3000), "docs/p.png": sitetest.PNG(2, 2, 1),
	}
	missing := []string{"This example is not available."}
	try(t, files, []example{
		{name: "lines", markdown: fence("include", "file: ten.txt", "lines: 1, 5 - 6, 9-", "emphasize: 6"), want: []string{"1\n5\n6\n9\n10\n", `after-gap" data-number="5"`, `hl" data-number="6"`, "docs/ten.txt"}},
		{name: "dedent", markdown: fence("include", "file: ten.txt", "lines: 3-4", "numbers: no"), want: []string{">3\n", ">  4\n"}, never: []string{"data-number"}},
		{name: "source", markdown: fence("include", "file: a.csv", "lines: 3"), want: []string{"letter,box:1,A <letter>,Ann"}, never: []string{"<letter>", "A note"}},
		{name: "pointer", markdown: fence("include", "file: d.json", "pointer: /z/a~1b/1"), want: []string{"{\n  \"y\": 2,\n  \"x\": 3\n}"}},
		{name: "manifest", markdown: fence("include", "manifest: box:1", "pointer: /behavior", "lines: 2", "caption: How"), want: []string{`"individuals"`, `href="../../works/box-1/manifest.json"`, "How"}, never: []string{"["}},
		{name: "pcdm", markdown: fence("include", "pcdm: box-1"), want: []string{`"iana:first"`}},
		{name: "oai", markdown: fence("include", "oai: letter"), want: []string{"<dc:creator>Ann</dc:creator>"}, never: []string{"?xml"}},
		{name: "mods", markdown: "- in a list\n\n  ```include\n  oai: letter\n  format: mods\n  ```", want: []string{"<namePart>Ann</namePart>"}},
		{name: "work", markdown: fence("work", "id: box:1"), want: []string{`href="../../works/box-1/#part=letter"`, "A &lt;letter&gt;", "2 parts"}},
		{name: "structure", markdown: fence("structure", "id: box:1"), want: []string{"<svg", "Part 2 · Record", `<a href="../../works/letter/" dir="auto">A &lt;letter&gt;</a>`}},
		{name: "unshown", markdown: fence("include", "file: ten.txt", "lines: 5", "emphasize: 1", "line: 2"), findings: []string{"4 bad-docs-option", "5 bad-docs-option"}},
		{name: "no-source", markdown: fence("include", "lines: 1"), want: missing, findings: []string{"1 dead-include"}},
		{name: "no-file", markdown: "---\ntitle: T\n---\n" + fence("include", "file: gone.txt"), want: missing, findings: []string{"5 dead-include"}},
		{name: "no-line", markdown: fence("include", "file: ten.txt", "lines: 9-11"), want: missing, findings: []string{"3 dead-include"}},
		{name: "no-member", markdown: fence("include", "manifest: letter", "pointer: /lable"), want: missing, findings: []string{"3 dead-include"}},
		{name: "no-format", markdown: fence("include", "oai: letter", "format: marc"), want: missing, findings: []string{"3 dead-include"}},
		{name: "no-work", markdown: fence("work", "letter"), want: missing, findings: []string{"1 dead-include", "2 bad-docs-option"}},
		{name: "too-long", markdown: fence("include", "file: long.txt"), want: missing, findings: []string{"2 dead-include"}},
		{name: "not-text", markdown: fence("include", "file: p.png"), want: missing, findings: []string{"2 dead-include"}},
	})
}

func TestADiagramIsBounded(t *testing.T) {
	var rows strings.Builder
	rows.WriteString("id,parent,title\nall,," + strings.Repeat("Long ", 60) + "\n")
	for i := range 40 {
		fmt.Fprintf(&rows, "p%d,all,Leaf %d\n", i+1, i+1)
	}
	try(t, map[string]string{"a.csv": rows.String()}, []example{{
		name: "many", markdown: fence("structure", "id: all"),
		want: []string{"Leaf 4<", "35 more parts", "Part 40 · Record", "…</text>"}, never: []string{"Leaf 5<", "Leaf 39"},
	}})
}

var anchor = regexp.MustCompile(`<a href="(?:\.\./)+docs/([^"]*)"[^>]*>([^<]*)</a>`)

func navigation(page string) []string {
	var list []string
	for _, match := range anchor.FindAllStringSubmatch(between(page, `class="docs-side"`, "</nav>"), -1) {
		list = append(list, match[1]+" "+match[2])
	}
	return list
}

func TestTree(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv": "id,file\np,p.png\n", "p.png": sitetest.PNG(4, 4, 1),
		"docs/z.md": "---\norder: 1\ntitle: \"First\"\n---\n# Heading", "docs/10.md": "", "docs/9.md": "", "docs/a.xml.md": "# About a file",
		"docs/b/README.md": "# Read me", "docs/b.md": "# Clash", "docs/c/index.md": "# Index", "docs/c/README.md": "# Also",
		"docs/d/e/field_notes.md": "Opening *words*.", "docs/draft.md": "---\npublished: false\n---",
	})
	want := []string{
		" Documentation", "z/ First", "9/ 9", "10/ 10", "a-xml/ About a file", "b/ Read me", "c/ Index", "c/README/ Also",
		"d/ D", "d/e/ E", "d/e/field_notes/ Field notes", "image-api/ Image API features",
	}
	if diff := cmp.Diff(want, navigation(site.Read("docs/index.html"))); diff != "" {
		t.Errorf("navigation (-want +got):\n%s", diff)
	}
	codes := slices.DeleteFunc(site.Findings.Codes(), func(code string) bool { return code == "linked-libraries" })
	if diff := cmp.Diff([]string{"docs-clash", "docs-draft"}, codes); diff != "" {
		t.Errorf("findings (-want +got):\n%s", diff)
	}
	if got := between(site.Read("docs/d/e/index.html"), "docs-contents", "</ul>"); !strings.Contains(got, "Opening words.") {
		t.Errorf("a contents page holds %s", got)
	}
	if got := site.Read("docs/image-api/index.html"); !strings.Contains(got, "level 0") || !strings.Contains(got, "mirroring") {
		t.Errorf("the page of image features holds %s", got)
	}
}

func TestNavigationIsBounded(t *testing.T) {
	files := map[string]string{"docs/other/shut.md": ""}
	for i := range 100 {
		files[fmt.Sprintf("docs/many/%d.md", i+1)] = ""
	}
	site := sitetest.From(t, files)
	got := navigation(site.Read("docs/many/50/index.html"))
	want := []string{" Documentation", "many/ Many", "many/ …", "many/20/ 20", "many/80/ 80", "many/ …", "other/ Other"}
	if len(got) != 66 || !cmp.Equal(want, append(got[:4], got[63:]...)) {
		t.Errorf("navigation is %q", got)
	}
	if site.Has("docs/image-api") {
		t.Error("a site with no images describes their service")
	}
}

func TestRebuiltPagesEqualCleanOnes(t *testing.T) {
	content := testenv.Tree(t, map[string]string{
		"a.csv": sheet, "docs/x.txt": "old", "docs/p.png": sitetest.PNG(2, 2, 1), "docs/d.svg": "<svg/>", "docs/b.md": "# B\n## Here", "docs/c.md": "# C",
		"docs/a.md": "[b](b.md#here) ![](p.png) ![](d.svg)\n" + fence("include", "file: x.txt"), "docs/w.md": fence("work", "id: box:1"),
		"docs/s.md": fence("structure", "id: box:1"), "docs/o.md": fence("include", "oai: letter"),
	})
	content, err := folder.Resolve(content)
	if err != nil {
		t.Fatal(err)
	}
	builder := build.New(build.Options{Input: content, Output: filepath.Join(t.TempDir(), "site"), BaseURL: sitetest.BaseURL})
	defer builder.Close()
	for _, edit := range [][2]string{
		{"docs/x.txt", "first"},
		{"docs/x.txt", "new"},
		{"docs/d.svg", "<svg></svg>"},
		{"docs/b.md", "# B\n## There"},
		{"docs/c.md", "# Renamed"},
		{"a.csv", strings.Replace(sheet, "<letter>", "card", 1)},
		{"docs/a.md", "No picture"},
	} {
		changed := filepath.Join(content, edit[0])
		testenv.Write(t, changed, edit[1])
		if _, err := builder.Rebuild(t.Context(), []string{changed}); err != nil {
			t.Fatal(err)
		}
		for _, difference := range sitetest.Differences(sitetest.Files(t, builder.Output), sitetest.Build(t, content).Files()) {
			if !strings.Contains(difference, folder.SiteMark) {
				t.Errorf("after an edit to %s: %s", edit[0], difference)
			}
		}
	}
}
