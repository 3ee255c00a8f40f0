package ocr

import (
	"bytes"
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var pages = []struct {
	name, data string
	want       Page
}{
	{"empty", "", Page{}},
	{
		"plain", "< Caf\xe9  by the\r\nhar\xac\r\nbour wall-\r\nflower\r\n\r\n\r\nOne\fTwo\x1a",
		Page{Text: "< Café by the\nharbour\nwall-\nflower\n\nOne\n\nTwo"},
	},
	{
		"hOCR", `<?xml version="1.0"?><html><head><title/><script>x()</script></head><body>
<div class='ocr_page' title='image "a;bbox.tif"; bbox 0 0 200 100'><p class='ocr_par'>
<span class='ocr_header' title='x_size 9; bbox 10 10 90 20'><span class='ocrx_word'><b>F</b>erry</span><span class='ocrx_word'>&amp;</span>
  <span class='ocrx_word'>har</span>&shy;</span>
<span class='ocr_line'><span class='ocrx_word' title='bbox 10 30 40 40'>
  <span class='ocrx_cinfo'>bo</span> <span class='ocrx_cinfo'>ur</span><span id='lstm_choices_1'><span>x</span></span></span>
  <span class='ocrx_word' title='bbox 50 28 80 40'><ins>wall</ins><del>wail</del></span></span></p></div>
<div class='ocr_page' title='bbox 0 0 9 9'><span class='ocr_line' title='bbox 1 1 5 5'>Overleaf</span></div>`,
		Page{HOCR, 200, 100, []Line{{"Ferry & har-", 10, 10, 80, 10}, {"bour wall", 10, 28, 70, 12}}, "Ferry & harbour\nwall\n\nOverleaf"},
	},
	{
		"hOCR with no end tags", `<title>Scan</title><P><SPAN CLASS=ocr_line TITLE="bbox 1 2 3 4">One <i>two</i>
<span class="x ocr_caption" title="bbox 1 5 3 7"><span class=ocrx_word>日<span class=ocrx_word>本<p>Loose`,
		Page{HOCR, 0, 0, []Line{{"One two", 1, 2, 2, 2}, {"日本", 1, 5, 2, 2}}, "One two\n日本\n\nLoose"},
	},
	{
		"ALTO", `<a:alto xmlns:a="http://schema.ccs-gmbh.com/ALTO"><a:Layout><a:Page WIDTH="2100" HEIGHT="2970.5"><a:PrintSpace><a:ComposedBlock><a:TextBlock>
<a:TextLine HPOS="1" VPOS="2" WIDTH="3" HEIGHT="4,5"><a:String CONTENT="Der"/><a:SP/><a:String CONTENT="Zuk" SUBS_TYPE="HypPart1" SUBS_CONTENT="Zucker"/><a:HYP CONTENT="-"/></a:TextLine>
<a:TextLine><a:String CONTENT="ker" SUBS_TYPE="HypPart2" SUBS_CONTENT="Zucker" HPOS="1" VPOS="8" WIDTH="2" HEIGHT="2"/><a:String CONTENT="im" HPOS="4" VPOS="8" WIDTH="2" HEIGHT="3"/></a:TextLine>
</a:TextBlock></a:ComposedBlock><a:TextBlock><a:TextLine><a:String CONTENT="Ha"/><a:HYP CONTENT="-"/></a:TextLine><a:TextLine><a:String CONTENT="fen"/></a:TextLine></a:TextBlock></a:PrintSpace></a:Page>
<a:Page WIDTH="9" HEIGHT="9"><a:TextBlock><a:TextLine WIDTH="1" HEIGHT="1"><a:String CONTENT="Ende"/></a:TextLine></a:TextBlock></a:Page></a:Layout></a:alto>`,
		Page{ALTO, 2100, 2970.5, []Line{{"Der Zuk-", 1, 2, 3, 4.5}, {"ker im", 1, 8, 5, 3}}, "Der Zucker\nim\n\nHafen\n\nEnde"},
	},
	{
		"ALTO sized by its print space", `<alto><Layout><Page><PrintSpace HPOS="0" VPOS="0" WIDTH="30" HEIGHT="40"/></Page></Layout></alto>`,
		Page{Format: ALTO, Width: 30, Height: 40},
	},
}

func TestParse(t *testing.T) {
	for _, tt := range pages {
		got, err := Parse([]byte(tt.data))
		if diff := cmp.Diff(&tt.want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", tt.name, err, diff)
		}
	}
}

func TestHOCRReadsAlikeWhetherOrNotItIsXML(t *testing.T) {
	tt := pages[2]
	closed := []byte(tt.data + "</body></html>")
	if _, err := xmltree.Parse("", closed); err != nil {
		t.Fatal(err)
	}
	got, err := Parse(closed)
	if diff := cmp.Diff(&tt.want, got); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestParseErrors(t *testing.T) {
	for data, want := range map[string]string{
		"\xff\xd8\xff\xe0\x00\x10JFIF\x00\x01\x01\x00\x00\x01": "not text",
		"%PDF-1.4\n1 0 obj":                "not text",
		`<?xml version="1.0"?><document/>`: "neither ALTO nor hOCR",
		"<alto>\n<Layout></alto>":          "line 2: ",
	} {
		if _, err := Parse([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}

func TestFit(t *testing.T) {
	lines := []Line{{"in", 10, 20, 30, 10}, {"over", -10, 90, 500, 50}, {"out", 300, 0, 10, 10}}
	for _, tt := range []struct {
		page Page
		want []Box
	}{
		{Page{Width: 200, Height: 100, Lines: lines}, []Box{{"in", 5, 40, 15, 20}, {"over", 0, 180, 100, 20}}},
		{Page{Lines: lines}, []Box{{"in", 10, 20, 30, 10}, {"over", 0, 90, 100, 50}}},
	} {
		if diff := cmp.Diff(tt.want, tt.page.Fit(100, 200)); diff != "" {
			t.Error(diff)
		}
	}
}

func sample(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := os.ReadFile(testenv.Shared(tb, "samples/text/"+name))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func TestNoScanIsNamedHoweverLateInTheFile(t *testing.T) {
	filler := strings.Repeat("<p>weir</p>\n", 500)
	for _, tt := range []struct {
		format     Format
		text, want string
	}{
		{HOCR, `<div title='image "donor.tif"; bbox 0 0 1 1'>`, `<div title=' bbox 0 0 1 1'>`},
		{HOCR, `<div title="ppageno 1; file donor.tif">`, `<div title="ppageno 1; ">`},
		{HOCR, "<TITLE>\n" + strings.Repeat("donor ", 900) + "</TITLE>", "<TITLE></TITLE>"},
		{ALTO, "<a:fileName>donor.tif</a:fileName>", "<a:fileName></a:fileName>"},
		{ALTO, "<fileIdentifier><![CDATA[donor.tif]]></fileIdentifier>", "<fileIdentifier></fileIdentifier>"},
	} {
		got := string(tt.format.Publishable([]byte(filler + tt.text + filler)))
		if got != filler+tt.want+filler {
			t.Errorf("%.50s gives %s", tt.text, strings.ReplaceAll(got, filler, ""))
		}
	}
}

func TestSamples(t *testing.T) {
	for name, marker := range map[string]string{
		"dbmdz/alto.xml":                              "<TextLine ",
		"dbmdz/alto_nospace.xml":                      "<TextLine ",
		"iiif-cookbook/newspaper_issue_2-alto_p1.xml": "<TextLine ",
		"dbmdz/multicolumn.hocr":                      `"ocr_line"`,
		"islandora-ocr/test.tif.html":                 "'ocr_line'",
		"oregon-digital/test.hocr":                    "'ocr_line'",
	} {
		data := sample(t, name)
		page, err := Parse(data)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		firstPage, _, _ := bytes.Cut(data, []byte("</Page>"))
		if got, want := len(page.Fit(2000, 3000)), bytes.Count(firstPage, []byte(marker)); got != want || page.Width == 0 {
			t.Errorf("%s: got %d lines on a page %v wide, want %d", name, got, page.Width, want)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for _, name := range []string{"dbmdz/alto.xml", "dbmdz/multicolumn.hocr"} {
		data := sample(b, name)
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, err := Parse(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func FuzzParse(f *testing.F) {
	for _, tt := range pages {
		f.Add([]byte(tt.data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		page, err := Parse(data)
		if err != nil {
			return
		}
		if !utf8.ValidString(page.Text) || strings.Contains(page.Text, "\n\n\n") {
			t.Errorf("text is %q", page.Text)
		}
		for _, b := range page.Fit(640, 480) {
			if b.Text == "" || b.X < 0 || b.Y < 0 || b.W < 1 || b.H < 1 || b.X+b.W > 640 || b.Y+b.H > 480 {
				t.Errorf("box is %+v", b)
			}
		}
	})
}
