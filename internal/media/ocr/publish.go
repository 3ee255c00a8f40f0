package ocr

import (
	"bytes"
	"regexp"

	"github.com/sammelband/sammelband/internal/encoding/charset"
)

// OCR names the scan that it was read from, which is often a withheld master.
var (
	scanInHOCR = regexp.MustCompile(`([;'"]\s*)(?:image|file) +(?:"[^"\n]*"|'[^'\n]*'|&quot;.*?&quot;|[^\s;"'<>]+\.\w+)\s*;?|(?i:(<title\b[^>]*>))[^<]*`)
	scanInALTO = regexp.MustCompile(`(<(?:\w+:)?(?:fileName|fileIdentifier|documentIdentifier)\b[^>]*>)(?:<!\[CDATA\[.*?]]>|[^<])*`)
)

var declaredEncoding = regexp.MustCompile(`^(<\?xml[^>]*?)\s+encoding\s*=\s*["'][^"']*["']`)

// Publishable returns a file in the format without the name of its scan, and in
// UTF-8 unless it is XML that says otherwise.
func (f Format) Publishable(data []byte) []byte {
	if f != ALTO || bytes.IndexByte(data, 0) >= 0 { // in UTF-16, no name would be found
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
		return cutOut(data, scanInALTO, "fileName", "Identifier")
	}
	return data
}

// cutOut leaves only the groups of each match of a pattern. The search is slow,
// so it stops a little after the last of the signs, one of which every match holds.
func cutOut(data []byte, pattern *regexp.Regexp, signs ...string) []byte {
	const longestName = 1024
	end := 0
	for _, sign := range signs {
		// Searching forwards is many times as fast as LastIndex.
		for at := 0; at >= 0; end += at + 1 {
			at = bytes.Index(data[end:], []byte(sign))
		}
	}
	end = min(end+longestName, len(data))
	rest, _, _ := bytes.Cut(data[end:], []byte("<"))
	end += len(rest)
	return append(pattern.ReplaceAll(data[:end], []byte("$1$2")), data[end:]...)
}
