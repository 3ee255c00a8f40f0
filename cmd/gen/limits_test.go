//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// A refusal is content that is past a limit in one file.
type refusal struct {
	name       string
	file, text string
	want       string            // in a finding that names the file
	size       int64             // to which the file is padded with zeros
	beside     map[string]string // other files
}

const (
	oneWork = "id,title\na,A\n"
	deep    = limit.Nesting + 1

	nested   = "nested more than 200 deep"
	record   = "<metadata><record><title>A</title><cdmid>1</cdmid>"
	turtle   = "@prefix pcdm: <http://pcdm.org/models#> . @prefix : <http://example.org/> . :a a pcdm:Object"
	jsonLD   = `{"@type": "http://pcdm.org/models#Object", "http://example.org/a": `
	modsRoot = `<mods xmlns="http://www.loc.gov/mods/v3">`
)

// series repeats a pattern, with each number in place of # and the next in place of +.
func series(n int, pattern string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.ReplaceAll(strings.ReplaceAll(pattern, "#", strconv.Itoa(i)), "+", strconv.Itoa(i+1)))
	}
	return text.String()
}

func tableRefusals(t *testing.T) []refusal {
	wide := strings.Repeat(",a", limit.Columns)
	return []refusal{
		{name: "sheet size", file: "a.csv", text: oneWork, size: limit.MetadataBytes + 1, want: "limit of 1024 MB"},
		{name: "unfilled sheet", file: "a.csv", text: oneWork, size: limit.MetadataBytes, want: "nothing but zero bytes"},
		{name: "cell", file: "a.csv", text: oneWork + "b," + strings.Repeat("b", limit.CellBytes+1), want: "longer than 4 MB"},
		{name: "Alma columns", file: "a.csv", text: "compoundrelationship,dc:title" + wide, want: "more than 16384 cells"},
		{name: "Bulkrax columns", file: "a.csv", text: "source_identifier,model" + wide, want: "more than 16384 cells"},
		{name: "values", file: "a.csv", text: "id,subject\na," + series(limit.Values+1, "s#|"), want: "more than 50000 values"},
		{name: "memberships", file: "a.csv", text: "id,collection\na," + series(limit.Memberships+1, "c#|"), want: "in more than 500 collections"},
		{name: "collections", file: "a.csv", text: "id,kind,collection\n" + series(deep, "c#,collection,c+\n"), want: nested},
		{name: "parents", file: "a.csv", text: "id,parent\n" + series(2000, "w#,w+\n"), want: "nested-compound"},
		{name: "cycle", file: "a.csv", text: "id,parent\nw2000,w0\n" + series(2000, "w#,w+\n"), want: "a chain of 1981 more"},
		{name: "workbook expansion", file: "a.xlsx", text: workbook(t, strings.Repeat(" ", 9<<20)), want: "more than 200 times its size"},
		{name: "workbook cells", file: "a.xlsx", text: workbook(t, series(300, `<row r="+"><c r="XFD+"><v>1</v></c></row>`)), want: "more than 4194304 cells"},
	}
}

func treeRefusals() []refusal {
	elements := strings.Repeat("<a>", deep)
	return []refusal{
		{name: "CONTENTdm size", file: "a.xml", text: record, size: limit.MetadataBytes + 1, want: "limit of 1024 MB"},
		{name: "CONTENTdm depth", file: "a.xml", text: record + elements, want: nested},
		{name: "attributes", file: "a.xml", text: record + "<a" + series(limit.Attributes+1, ` a#=""`) + "/>", want: "more than 512 attributes"},
		{name: "fields", file: "a.xml", text: record + series(limit.Columns, "<f#>a</f#>") + "</record></metadata>", want: "more than 16384 fields"},
		{name: "entities", file: "a.xml", text: `<!DOCTYPE metadata [<!ENTITY e0 "ha">` + series(12, `<!ENTITY e+ "&e#;&e#;&e#;&e#;">`) + "]>" + record + "&e12;", want: "entities add more than 1000000"},
		{name: "outside entity", file: "a.xml", text: `<!DOCTYPE metadata [<!ENTITY e SYSTEM "other.csv">]>` + record + "&e;", want: "not plain text defined in this file"},
		{name: "MODS depth", file: "a/MODS.xml", text: modsRoot + elements, want: nested},
		{name: "FOXML depth", file: "a.xml", text: `<digitalObject xmlns="info:fedora/fedora-system:def/foxml#" PID="a:1">` + elements, want: nested},
		{name: "Islandora Turtle depth", file: "a.ttl", text: "<info:fedora/a:1> <info:fedora/fedora-system:def/model#hasModel> " + strings.Repeat("(", deep), want: nested},
		{name: "Turtle size", file: "a.ttl", text: turtle, size: limit.MetadataBytes + 1, want: "limit of 1024 MB"},
		{name: "Turtle depth", file: "a.ttl", text: turtle + "; :b " + strings.Repeat("[ :b ", deep), want: nested},
		{
			name: "JSON-LD contexts", file: "a.jsonld", want: "250000 more than the file has bytes",
			text: jsonLD + "[" + series(5000, `{"@context": {}},`) + `1], "@context": {` + series(5000, `"t#": "urn:t",`) + `"t": "urn:t"}}`,
		},
		{name: "JSON-LD depth", file: "a.jsonld", text: jsonLD + strings.Repeat("[", deep), want: nested},
	}
}

func yamlRefusals() []refusal {
	brackets := strings.Repeat("[", deep)
	const dictionary = "dictionary: d\nfields:\n- name: title\n  examples: "
	return []refusal{
		{name: "settings size", file: "site.yaml", size: limit.YAMLBytes + 1, want: "limit of 1 MB"},
		{name: "settings depth", file: "site.yaml", text: "title: " + brackets, want: nested},
		{name: "aliases", file: "site.yaml", text: "a0: &a0 [a]\n" + series(30, "a+: &a+ [*a#, *a#]\n"), want: "more than 1000000 values"},
		{name: "keys", file: "site.yaml", text: series(limit.YAMLKeys+1, "k#: a\n"), want: "more than 5000 keys"},
		{name: "long key", file: "site.yaml", text: strings.Repeat("k", limit.YAMLKeyBytes) + ":\n  a: b", want: "longer than 1024 bytes"},
		{name: "tokens", file: "site.yaml", text: "title: [" + strings.Repeat("a,", limit.YAMLTokens/2), want: "more than 200000 keys, values and marks"},
		{name: "words depth", file: "templates/words.yaml", text: "a: " + brackets, want: nested},
		{name: "dictionary depth", file: "d.yaml", text: dictionary + brackets, want: nested},
		{name: "aliases of text", file: "d.yaml", text: dictionary + "[&a " + strings.Repeat("a", 20_000) + strings.Repeat(", *a", 1000) + "]", want: "or 16 MB"},
	}
}

func pageRefusals() []refusal {
	const dictionary = `<migDataDictionary><cdmCode>d</cdmCode><properties><include href="0.xml"/></properties></migDataDictionary>`
	includes := func(depth, fanOut int) map[string]string {
		files := map[string]string{"d.xml": dictionary, strconv.Itoa(depth) + ".xml": "<properties>" + strings.Repeat(" ", 1000) + "</properties>"}
		for i := range depth {
			files[strconv.Itoa(i)+".xml"] = "<properties>" + strings.Repeat(`<include href="`+strconv.Itoa(i+1)+`.xml"/>`, fanOut) + "</properties>"
		}
		return files
	}
	return []refusal{
		{name: "include depth", file: "15.xml", text: includes(17, 1)["15.xml"], beside: includes(17, 1), want: "nested more than 16 deep"},
		{name: "include fan-out", file: "d.xml", text: dictionary, beside: includes(12, 9), want: "more than 1000000 elements or 64 MB"},
		{name: "template size", file: "templates/home.html", text: strings.Repeat("{{if 1}}", limit.TemplateBytes/8+1), want: "256 KB allowed"},
		{name: "Markdown size", file: "docs/a.md", size: limit.TextBytes + 1, want: "limit of 64 MB"},
		{name: "quotations", file: "docs/a.md", text: strings.Repeat(">", deep), want: nested},
		{name: "lists", file: "docs/a.md", text: strings.Repeat("- ", deep) + "a", want: nested},
		{name: "emphasis", file: "docs/a.md", text: strings.Repeat("*a_\n", 10_001), want: "more than 20000 brackets and marks"},
		{name: "Markdown table", file: "docs/a.md", text: strings.Repeat("|a", 500) + "\n" + strings.Repeat("|-", 500) + strings.Repeat("\na", 500), want: "more than 250000 cells"},
		{name: "footnotes", file: "docs/a.md", text: series(5001, "[^#]\n\n"), want: "more than 5000 footnotes"},
		{name: "Markdown includes", file: "docs/a.md", text: strings.Repeat("```include\nfile: b.txt\n```\n", 20), beside: map[string]string{"docs/b.txt": strings.Repeat("b", 1e6)}, want: "includes more than 16 MB"},
	}
}

func mediaRefusals() []refusal {
	picture := map[string]string{"a.csv": "id,title,file,ocr\na,A,a.png,a.xml", "a.png": sitetest.PNG(9, 9, 0), "a.xml": "<alto/>"}
	film := map[string]string{"a.csv": "id,title,file,captions\na,A,https://example.org/a.mp4,a.vtt"}
	return []refusal{
		{name: "captions size", file: "a.vtt", text: "WEBVTT\n", size: limit.TextBytes + 1, beside: film, want: "limit of 64 MB"},
		{name: "OCR size", file: "a.xml", text: "<alto>", size: limit.TextBytes + 1, beside: picture, want: "limit of 64 MB"},
		{name: "OCR depth", file: "a.xml", text: "<alto>" + strings.Repeat("<a>", deep), beside: picture, want: nested},
		{name: "pixels", file: "a.png", text: claiming(50_000), beside: picture, want: "the limit is 2000000000 in all"},
		{name: "decoding", file: "a.png", text: claiming(40_000), beside: picture, want: "MB to decode, and the limit"},
	}
}

// claiming returns a small PNG whose header says that it is a square of some side.
func claiming(side uint32) string {
	data := []byte(sitetest.PNG(9, 9, 0))
	binary.BigEndian.PutUint32(data[16:], side)
	binary.BigEndian.PutUint32(data[20:], side)
	binary.BigEndian.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
	return string(data)
}

func workbook(t *testing.T, rows string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range map[string]string{
		"_rels/.rels":                `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml":            `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Target="worksheets/sheet1.xml"/></Relationships>`,
		"xl/worksheets/sheet1.xml":   "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
	} {
		part, err := archive.Create(name)
		must(t, err)
		_, err = part.Write([]byte(text))
		must(t, err)
	}
	must(t, archive.Close())
	return data.String()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// With -v, TestLimits tells what each refusal cost.
func TestLimits(t *testing.T) {
	for _, r := range slices.Concat(tableRefusals(t), treeRefusals(), yamlRefusals(), pageRefusals(), mediaRefusals()) {
		t.Run(r.name, func(t *testing.T) {
			content := testenv.Tree(t, r.beside)
			testenv.Write(t, filepath.Join(content, "other.csv"), "id,title\nother,Other\n")
			testenv.Write(t, filepath.Join(content, r.file), r.text)
			if r.size > 0 {
				must(t, os.Truncate(filepath.Join(content, r.file), r.size))
			}
			out, state := buildStrictly(t, content, filepath.Join(t.TempDir(), "site"))
			names := func(line string) bool { return strings.Contains(line, r.file) && strings.Contains(line, r.want) }
			if state.ExitCode() != 1 || !slices.ContainsFunc(strings.Split(out, "\n"), names) {
				t.Errorf("want status 1 and %q of %s, got %v:\n%.1000s", r.want, r.file, state, out)
			}
			peak := megabytes(state.SysUsage().(*syscall.Rusage))
			if most := memoryCap(t); peak > most {
				t.Errorf("the refusal took %d MB, want at most %d", peak, most)
			}
			t.Logf("%v of CPU, %d MB", state.UserTime()+state.SystemTime(), peak)
		})
	}
}

func buildStrictly(t *testing.T, content, site string) (string, *os.ProcessState) {
	command := exec.CommandContext(t.Context(), "gen", "build", "--strict", content, "-o", site)
	command.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	out, err := command.CombinedOutput()
	if command.ProcessState == nil {
		t.Fatal(err)
	}
	return string(out), command.ProcessState
}

func megabytes(usage *syscall.Rusage) int {
	if runtime.GOOS == "darwin" {
		return int(usage.Maxrss >> 20)
	}
	return int(usage.Maxrss >> 10)
}

// memoryCap returns how many MB a refusal may take.
func memoryCap(t *testing.T) int {
	most := 300
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		most *= 3
	}
	// On Linux a child's peak starts from its parent's.
	var own syscall.Rusage
	must(t, syscall.Getrusage(syscall.RUSAGE_SELF, &own))
	return max(most, megabytes(&own))
}

func TestNothingLeadsOutOfTheContent(t *testing.T) {
	const secret = "kept-outside"
	top := testenv.Tree(t, map[string]string{
		"out/secret.txt": secret, "out/secret.csv": "id,title\nsecret," + secret,
		"content/docs/a.md": "```include\nfile: ../../out/secret.txt\n```\n\n[a](../../out/secret.txt) [b](link.txt)",
	})
	content, outside := filepath.Join(top, "content"), filepath.Join(top, "out", "secret.txt")
	sheet := "id,title,file\n"
	for i, name := range []string{"../out/secret.txt", `..\out\secret.txt`, outside, "file://" + outside, "link.txt", "linked/secret.txt", "pipe.txt"} {
		sheet += "w" + strconv.Itoa(i) + ",Work," + name + "\n"
	}
	testenv.Write(t, filepath.Join(content, "a.csv"), sheet)
	must(t, os.Mkdir(filepath.Join(content, "static"), 0o755))
	must(t, os.Symlink(filepath.Dir(outside), filepath.Join(content, "linked")))
	for _, dir := range []string{".", "docs", "static"} {
		must(t, os.Symlink(outside, filepath.Join(content, dir, "link.txt")))
		for _, name := range []string{"pipe.txt", "pipe.csv", "pipe.md"} {
			must(t, syscall.Mkfifo(filepath.Join(content, dir, name), 0o600))
		}
	}
	site := filepath.Join(top, "site")
	out, err := exec.CommandContext(t.Context(), "gen", "build", content, "-o", site).CombinedOutput()
	if err != nil || !strings.Contains(string(out), "outside-symlink") || !strings.Contains(string(out), "dead-include") {
		t.Fatalf("want a site, with warnings of the links and the include, got %v:\n%s", err, out)
	}
	for name, data := range sitetest.Files(t, site) {
		if strings.Contains(data, secret) {
			t.Errorf("%s holds what lies outside the content", name)
		}
	}
}
