package ocr

import (
	"bytes"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/encoding/charset"
)

// OCR names the scan that it was read from, which is often a withheld master.
var (
	scanInHOCR = regexp.MustCompile(`^(?:([;'"]\s*)(?:image|file) +(?:"[^"\n]*"|'[^'\n]*'|&quot;.*?&quot;|[^\s;"'<>]+\.\w+)\s*;?|(?i:(<title\b[^>]*(?:>|$)))[^<]*)`)
	scanInALTO = regexp.MustCompile(`^(<(?:\w+:)?(?:fileName|fileIdentifier|documentIdentifier)\b[^>]*(?:>|$))(?:<!\[CDATA\[.*?]]>|[^<])*`)
)

var declaredEncoding = regexp.MustCompile(`^(<\?xml[^>]*?)\s+encoding\s*=\s*["'][^"']*["']`)

// Publishable returns a file in the format without the name of its scan, and in
// UTF-8 unless it is XML that says otherwise. The result may be data itself.
func (f Format) Publishable(data []byte) []byte {
	wide := bytes.IndexByte(data, 0) >= 0 // in UTF-16, no name would be found
	if wide || f != ALTO && (!utf8.Valid(data) || bytes.HasPrefix(data, []byte("\ufeff"))) {
		text, _ := charset.Decode(data)
		data = []byte(text)
		if f == ALTO {
			data = declaredEncoding.ReplaceAll(data, []byte("$1"))
		}
	}
	switch f {
	case HOCR:
		return cutOut(data, scanInHOCR, "image ", "file ", "<t", "<T")
	case ALTO:
		return cutOut(data, scanInALTO, "fileName", "dentifier") // a capital I is in every WIDTH and HEIGHT
	}
	return data
}

// cutOut leaves only the groups of each match of a pattern. A search for it would
// be slow, so it is tried only at the last punctuation in front of each sign.
func cutOut(data []byte, pattern *regexp.Regexp, signs ...string) []byte {
	var places []int
	for _, sign := range signs {
		for rest, found := data, true; found; {
			_, rest, found = bytes.Cut(rest, []byte(sign))
			if found {
				places = append(places, len(data)-len(rest))
			}
		}
	}
	slices.Sort(places)
	var kept []byte
	done, tried := 0, 0
	for _, place := range places {
		from := tried
		tried = max(place, tried)
		start := from + bytes.LastIndexAny(data[from:tried], `<;'"`)
		if start < from {
			continue
		}
		if match := pattern.FindSubmatchIndex(data[start:]); match != nil {
			kept = pattern.Expand(append(kept, data[done:start]...), []byte("$1$2"), data[start:], match)
			done, tried = start+match[1], start+match[1]
		}
	}
	if done == 0 {
		return data
	}
	return append(kept, data[done:]...)
}
