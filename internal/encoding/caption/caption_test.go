package caption

import (
	"bytes"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const (
	s   = time.Second
	srt = "1\n00:00:01,000 --> 00:00:02,500\nCafé\nby the quay\n\n2\n00:00:03,000 --> 00:00:04,000\n1984\n"
)

func TestOneFileSavedManyWays(t *testing.T) {
	want := []Cue{{s, 5 * s / 2, "", "Café\nby the quay"}, {3 * s, 4 * s, "", "1984"}}
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(srt)
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"plain":          srt,
		"mark and CRLF":  "\ufeff" + strings.ReplaceAll(srt, "\n", "\r\n"),
		"CR":             strings.ReplaceAll(srt, "\n", "\r"),
		"UTF-16":         utf16,
		"Windows-1252":   strings.ReplaceAll(srt, "é", "\xe9"),
		"double-spaced":  strings.ReplaceAll(srt, "\n", "\n\n"),
		"no blank lines": strings.ReplaceAll(srt, "\n\n", "\n"),
		"dashes":         strings.ReplaceAll(srt, " --> ", "—>"),
		"header added":   "WEBVTT\n" + srt,
		"short times":    "0:01.0 --> 0:02.5\nCafé\nby the quay\n\n0:03 --> 0:04\n1984",
		"styled":         strings.Replace(srt, "Café\n", `{\an8}<font color="#fff"><I>Caf&eacute;</I></font><br />`, 1),
		"WebVTT": "WEBVTT - talk\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nNOTE secret\n\n" +
			"late\n00:03.000 --> 00:04.000 align:start\n<c.loud>1984</c>\n\nNOTE\nsecret\n\nstill secret\n\n" +
			"early one\n00:01.000 --> 00:02.500\n<lang fr>Café</lang>\nby <00:02.000>the quay\n\nNOTE secret",
		"oral history": "<cues><cue><start>1</start><end>2.4999999</end><annotation>secret</annotation>" +
			"<transcript>&lt;span class='a'>Café&lt;br>by the quay&lt;/span></transcript></cue><cue/>" +
			"<cue><start>00:00:03</start><end>4</end><transcript>1984</transcript></cue></cues>",
	} {
		got, err := Parse([]byte(text))
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestSpeakersAndWords(t *testing.T) {
	for text, want := range map[string][]Cue{
		"WEBVTT\n\n00:00.000 --> 00:01.000\n<v.loud Pilot &amp; mate>Ready?</v>\n<v Clerk>Yes.": {
			{0, s, "Pilot & mate", "Ready?"}, {0, s, "Clerk", "Yes."},
		},
		"00:00,000 --> 00:01,000\nNOTE <inaudible> a < b, <a cough> R&notes &amp;lt; x --> y": {
			{0, s, "", "NOTE <inaudible> a < b, <a cough> R&notes &lt; x --> y"},
		},
		"<cues><solespeaker>Pilot</solespeaker><cue><start>0</start><transcript>One</transcript></cue>" +
			"<cue><speaker>Clerk</speaker><start>2</start><end>3</end><transcript>Two</transcript></cue></cues>": {
			{0, 2 * s, "Pilot", "One"}, {2 * s, 3 * s, "Clerk", "Two"},
		},
	} {
		got, err := Parse([]byte(text))
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%q: %v\n%s", text, err, diff)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     ErrNotTimed.Error(),
		"[00:01:02] We left.\n9:30 -> harbour": ErrNotTimed.Error(),
		"WEBVTT\n\nNOTE secret":                "holds no cues",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR":  "not text",
		"WEBVTT\n\nNOTE cut\n00:01.000 --> 00:02.000\nsecret": "line 4: a NOTE holds",
		"<tt><body/></tt>":                                                        "TTML",
		srt + "\n00:00:0x,000 --> 00:00:09,000\nA":                                `line 10: "00:00:0x,000" is not a time`,
		srt + "\n00:09,000 --> 00:08,000\nA":                                      "line 10: the cue ends at 00:08,000, before",
		"<cues>\n<cue><start>soon</start><transcript>A</transcript></cue></cues>": `line 2: "soon" is not a time`,
		"<cues>\n<cue></cues>":                                                    "line 2: ",
	} {
		_, err := Parse([]byte(text))
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, ErrNotTimed) != (want == ErrNotTimed.Error()) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestWriteVTT(t *testing.T) {
	var got strings.Builder
	err := WriteVTT(&got, []Cue{
		{s, s, "A >\nB", "<b> & -->\r\n\n\x00end"},
		{s, 2 * s, "", " "},
		{100 * time.Hour, 100*time.Hour + 61500*time.Millisecond, "", "Late"},
	})
	want := "WEBVTT\n\n00:00:01.000 --> 00:00:01.001\n<v A &gt; B>&lt;b&gt; &amp; --&gt;\nend</v>\n\n100:00:00.000 --> 100:01:01.500\nLate\n"
	if err != nil || got.String() != want {
		t.Errorf("got %q, %v; want %q", got.String(), err, want)
	}
}

func TestLanguage(t *testing.T) {
	for want, names := range map[string][]string{
		"es": {"talk.es.vtt", "talk_es.srt", "talk.spa.vtt", "TRANSCRIPT-ES", "a.fr/es.vtt", "talk (es).vtt",
			"TALK.ES.VTT", "talk.es.sdh.srt", "rio_de_es.vtt", "talk.mp4.es.vtt"},
		"pt-BR":      {"talk.pt-BR.vtt", "talk_pt_BR.vtt", "talk-pt-br.srt"},
		"zh-Hant-TW": {"talk.zh-Hant-TW.vtt"},
		"zh-Hans":    {"talk.zh-Hans.vtt"},
		"es-419":     {"talk_es-419.vtt"},
		"de":         {"talk.ger.vtt", "talk_deu.vtt"},
		"fr":         {"talk.fre.vtt"},
		"it":         {"talk_it.vtt"},
		"no":         {"talk.no.vtt"},
		"vi":         {"talk.vi.vtt"},
		"haw":        {"talk.haw.vtt"},
		"": {"", "talk.vtt", "interview_no.vtt", "side_a.vtt", "part.ii.vtt", "part.vi.vtt", "talk.old.vtt", "talk.new.vtt",
			"talk.cc.vtt", "TRANSCRIPT", "notes.vtt", "fresno_ca.vtt", "talk_may.vtt", "talk.v2.vtt", "talk.und.vtt", "ben.vtt", "cat.srt"},
	} {
		for _, name := range names {
			if got := Language(name); got != want {
				t.Errorf("Language(%q) = %q, want %q", name, got, want)
			}
		}
	}
}

func TestSamples(t *testing.T) {
	for name, marker := range map[string]string{
		"grinnell-icg/Transcript.xml":                           "<cue>",
		"iiif-cookbook/Per_voi_signore_Modelli_francesi_it.srt": "-->",
		"iiif-cookbook/Per_voi_signore_Modelli_francesi_en.vtt": "-->",
		"iiif-cookbook/lunchroom_manners.vtt":                   "-->",
		"islandora-oralhistories/MEDIATRACK.vtt":                "-->",
	} {
		data, err := os.ReadFile(testenv.Shared(t, "samples/text/"+name))
		if err != nil {
			t.Fatal(err)
		}
		cues, err := Parse(data)
		if want := bytes.Count(data, []byte(marker)); err != nil || len(cues) != want {
			t.Errorf("%s: got %d cues, %v; want %d", name, len(cues), err, want)
		}
		for _, cue := range cues {
			if strings.ContainsAny(cue.Text, "<>") {
				t.Errorf("%s: markup is left in %q", name, cue.Text)
			}
		}
	}
}

// FuzzParse checks that whatever is read is written so as to read back the same.
func FuzzParse(f *testing.F) {
	f.Add([]byte(srt))
	f.Add([]byte("WEBVTT\n\nNOTE a\n\nid\n00:01.000 --> 00:02.000\n<v A>&lt;b<i>c</i></v>d\n"))
	f.Add([]byte("<cues><cue><start>1</start><end>2</end><transcript>a</transcript></cue></cues>"))
	f.Fuzz(func(t *testing.T, data []byte) {
		cues, err := Parse(data)
		if err != nil {
			return
		}
		var written bytes.Buffer
		if err := WriteVTT(&written, cues); err != nil {
			t.Fatal(err)
		}
		for i := range cues {
			cues[i].End = max(cues[i].End, cues[i].Start+time.Millisecond)
		}
		again, err := Parse(written.Bytes())
		if diff := cmp.Diff(cues, again); err != nil || diff != "" {
			t.Errorf("%v\n%s", err, diff)
		}
	})
}
