package media

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/media/caption"
	"github.com/sammelband/sammelband/internal/media/ocr"
	"github.com/sammelband/sammelband/internal/source/charset"
)

// textual reports whether a file may be read as captions or OCR. A transcript
// can as well be a PDF or a word processor's file.
func textual(file *catalog.File) bool {
	t := file.MediaType
	return strings.HasPrefix(t, "text/") || strings.HasSuffix(t, "xml") || t == "application/x-subrip" || t == catalog.UnknownType
}

// transcript publishes timed text as WebVTT, and other text as it is.
func (t *task) transcript(file *catalog.File, view *catalog.View) {
	file.Language = cmp.Or(file.Language, caption.Language(file.Name))
	if !local(file) {
		if file.MediaType == "text/vtt" {
			t.addTrack(file, nil, view)
		}
		return
	}
	if !textual(file) {
		t.download(file)
		return
	}
	data, err := read(file)
	var cues []caption.Cue
	if err == nil {
		cues, err = caption.Parse(data)
	}
	var vtt bytes.Buffer
	if err == nil {
		err = caption.WriteVTT(&vtt, cues)
	}
	switch {
	case errors.Is(err, caption.ErrNotTimed):
		t.addText(file, data, view)
	case err != nil:
		t.report(file, "is not published", err)
	default:
		file.MediaType = "text/vtt"
		t.write(file, ".vtt", vtt.Bytes())
		t.addTrack(file, cues, view)
	}
}

// addTrack gives captions to their recording. Where that cannot be played
// here, they are still its text.
func (t *task) addTrack(file *catalog.File, cues []caption.Cue, view *catalog.View) {
	file.Language = cmp.Or(file.Language, t.Language)
	if view == nil {
		view = t.firstView(catalog.KindAudio, catalog.KindVideo)
	}
	if view.Kind != catalog.KindAudio && view.Kind != catalog.KindVideo {
		var lines []string
		for _, cue := range cues {
			lines = append(lines, cue.Text)
		}
		appendText(view, file, strings.Join(lines, "\n"))
		return
	}
	track := catalog.Track{File: file}
	for _, cue := range cues {
		track.Cues = append(track.Cues, catalog.Cue{Start: cue.Start.Seconds(), End: cue.End.Seconds(), Speaker: cue.Speaker, Text: cue.Text})
	}
	view.Tracks = append(view.Tracks, track)
}

func (t *task) extractedText(file *catalog.File, view *catalog.View) {
	if !local(file) || !textual(file) {
		t.download(file)
	} else if data, err := read(file); err != nil {
		t.report(file, "is not published", err)
	} else {
		t.addText(file, data, view)
	}
}

// addText publishes OCR or a transcript without times.
func (t *task) addText(file *catalog.File, data []byte, view *catalog.View) {
	page, err := ocr.Parse(data)
	if err != nil {
		t.report(file, "is not published", err)
		return
	}
	if strings.TrimSpace(page.Text) == "" {
		return // a blank page
	}
	file.MediaType, file.Profile = page.Format.MediaType(), page.Format.Profile()
	text, _ := charset.Decode(data)
	switch page.Format {
	case ocr.HOCR:
		t.write(file, "-hocr.txt", []byte(scanInHOCR.ReplaceAllString(text, "$1$2")))
	case ocr.ALTO:
		if bytes.IndexByte(data, 0) >= 0 {
			data = []byte(declaredEncoding.ReplaceAllString(text, "$1")) // UTF-16, in which no name would be found
		}
		data = scanInALTO.ReplaceAll(data, []byte("$1"))
		t.write(file, xmlExtension(data), data)
	default:
		t.write(file, ".txt", []byte(text))
	}
	if view == nil {
		view = t.firstView(catalog.KindImage)
	}
	placeText(view, file, page)
}

// OCR names the scan that it was read from, which is often a withheld master.
var (
	scanInHOCR = regexp.MustCompile(`([;'"]\s*)(?:image|file) +(?:"[^"\n]*"|'[^'\n]*'|&quot;.*?&quot;|[^\s;"'<>]+\.\w+)\s*;?|(?i:(<title\b[^>]*>))[^<]*`)
	scanInALTO = regexp.MustCompile(`(<(?:\w+:)?(?:fileName|fileIdentifier|documentIdentifier)\b[^>]*>)(?:<!\[CDATA\[.*?]]>|[^<])*`)
)

var declaredEncoding = regexp.MustCompile(`^(<\?xml[^>]*?)\s+encoding\s*=\s*["'][^"']*["']`)

// placeText gives a view the text of a file. A page's plain OCR and its hOCR
// say the same, so the one that knows where its lines are stands for both.
func placeText(view *catalog.View, file *catalog.File, page *ocr.Page) {
	if !file.Uses.Has(catalog.UseExtractedText) {
		appendText(view, file, page.Text)
		return
	}
	view.Text.Files = append(view.Text.Files, file)
	if len(view.Text.Lines) > 0 || len(page.Lines) == 0 && view.Text.Plain != "" {
		return
	}
	view.Text.Plain = page.Text
	if p := view.Picture; view.Kind == catalog.KindImage && p.Width > 0 && p.Height > 0 {
		for _, box := range page.Fit(p.Width, p.Height) {
			view.Text.Lines = append(view.Text.Lines, catalog.Line(box))
		}
	}
}

func appendText(view *catalog.View, file *catalog.File, text string) {
	view.Text.Files = append(view.Text.Files, file)
	view.Text.Plain = strings.TrimSpace(view.Text.Plain + "\n\n" + text)
}
