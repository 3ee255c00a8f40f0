package docs_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestPagesCannotReachWhatIsWithheld(t *testing.T) {
	var page strings.Builder
	names := []string{
		"../closed.csv", "/hidden.csv", "/site.yaml", "../SITE.YAML", "../../outside.txt", "/notes.txt",
		"/deed.txt", "scan.txt", "settings.txt", "sheet.txt", "draft.md", "sealed.md",
	}
	for _, name := range names {
		page.WriteString(fence("include", "file: "+name) + "[a](" + name + ")\n\n")
	}
	for _, kind := range []string{"manifest", "pcdm", "oai"} {
		page.WriteString(fence("include", kind+": zzclosed", "caption: zzcaption"))
	}
	page.WriteString(fence("work", "id: zzclosed") + fence("structure", "id: zzclosed") + "[a](/works/zzclosed/) ![a](sealed.svg)\n")
	page.WriteString(fence("work", "id: box") + fence("structure", "id: box"))
	top := testenv.Tree(t, map[string]string{
		"outside.txt":       "zzoutside",
		"content/site.yaml": "# zzsettings\nfields: {hide: [donor]}\n",
		"content/closed.csv": "id,parent,title,visibility,file\nbox,,Box,,\nopen,box,Open,,\nzzclosed,box,zztitle,private,deed.txt\n" +
			"zzscan,,,private,docs/scan.txt\nzzpage,,,private,docs/sealed.md\nzzdrawing,,,private,docs/sealed.svg\n",
		"content/hidden.csv": "id,title,donor\nb,B,zzdonor\n",
		"content/notes.txt":  "zznotes", "content/deed.txt": "zzdeed", "content/docs/scan.txt": "zzscan",
		"content/docs/sealed.md": "# zzsealed", "content/docs/sealed.svg": "<svg/>", "content/docs/draft.md": "---\ndraft: yes\n---\nzzdraft",
		"content/docs/index.md": page.String(),
	})
	for link, target := range map[string]string{"settings.txt": "../site.yaml", "sheet.txt": "../closed.csv", "linked.md": "../notes.txt"} {
		if err := os.Symlink(target, filepath.Join(top, "content", "docs", link)); err != nil {
			t.Skip(err)
		}
	}
	site := sitetest.Build(t, filepath.Join(top, "content"))

	marker := regexp.MustCompile(`zz(outside|settings|closed|title|scan|page|drawing|donor|notes|deed|sealed|draft|caption)|data:image/svg\+xml;base64`)
	for path, data := range site.Files() {
		if found := marker.FindString(path + data); found != "" {
			t.Errorf("%s holds %s", path, found)
		}
	}
	count := map[string]int{}
	for _, code := range site.Findings.Codes() {
		count[code]++
	}
	if count["dead-include"] != len(names)+5 || count["dead-link"] != len(names)+2 || count["withheld-file"] != 2 {
		t.Errorf("findings: %v", site.Findings)
	}
}

func TestADictionaryMayBeIncluded(t *testing.T) {
	try(t, map[string]string{"guide.yaml": "dictionary: items\nfields:\n  - name: title\n"}, []example{
		{name: "guide", markdown: fence("include", "file: guide.yaml", "lines: 3"), want: []string{"- name: title"}},
	})
}

func TestAttachments(t *testing.T) {
	tagged := sitetest.PNG(4, 4, 1) + "GPS"
	site := try(t, map[string]string{
		"a.csv": sheet, "docs/img/a b.png": tagged, "docs/unlinked.png": tagged, "docs/photo.dat": tagged, "docs/form.pdf": "%PDF-1.4",
		"docs/run.html": "<script>1</script>", "docs/x.php.txt": "x", "docs/d.svg": `<?xml version="1.0"?><svg onload="1"/>`,
		"docs/scan.tif": "II*\x00", "docs/cut.png": tagged[:40],
	}, []example{
		{name: "picture", markdown: `![A "b"](img/a%20b.png) [raw](photo.dat)`, want: []string{`<img src="../../docs/img/a%20b.png" alt="A &quot;b&quot;"`}},
		{name: "drawing", markdown: "![D](d.svg) [file](d.svg)", want: []string{`src="data:image/svg&#43;xml;base64,PHN2ZyBvbmxvYWQ9IjEiLz4=" alt="D"`}},
		{name: "files", markdown: "[a](form.pdf#page=2) [b](run.html) [c](x.php.txt) [d](../a.csv)", want: []string{`docs/form.pdf#page=2"`}},
		{name: "refused", markdown: "![a](scan.tif)\n![b](cut.png)", never: []string{"<img"}, findings: []string{"1 dead-link", "2 dead-link"}},
	})
	digest := regexp.MustCompile(`-[0-9a-f]{6}`)
	var got []string
	for path, data := range site.Files() {
		if name, ok := strings.CutPrefix(path, "docs/"); ok && !strings.HasSuffix(name, "index.html") {
			got = append(got, digest.ReplaceAllString(name, "-*"))
			if strings.Contains(data, "GPS") {
				t.Errorf("%s has its tags", path)
			}
		}
	}
	slices.Sort(got)
	want := []string{"d-*-svg.txt", "files/a.csv", "form.pdf", "img/a b.png", "photo-*.png", "run-*-html.txt", "x-php-*.txt"}
	if !slices.Equal(got, want) {
		t.Errorf("published %q, want %q", got, want)
	}
}
