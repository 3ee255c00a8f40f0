package islandora

import (
	"bytes"
	"cmp"
	"net/http"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
)

// synonyms lists the other names under which Drupal and Fedora record a media type.
var synonyms = map[string]string{
	"image/jpeg":      "image/jpg image/pjpeg",
	"image/tiff":      "image/tif image/x-tiff",
	"image/jp2":       "image/jpeg2000 image/jpx",
	"audio/mpeg":      "audio/mp3 audio/mpeg3",
	"audio/wav":       "audio/x-wav audio/wave audio/vnd.wave",
	"audio/aiff":      "audio/x-aiff",
	"audio/flac":      "audio/x-flac",
	"video/mp4":       "video/x-m4v video/m4v",
	"video/x-msvideo": "video/avi",
	"application/xml": "text/xml",
}

var usualType = catalog.ByWord(synonyms)

func normalType(stated string) string {
	stated, _, _ = strings.Cut(strings.ToLower(stated), ";")
	return cmp.Or(usualType[stated], stated)
}

// contentType returns a stream's media type from its file's name, from FOXML,
// or from its first bytes: some tools save every datastream as .bin.
func (s *stream) contentType() string {
	if s.file != nil && catalog.MediaType(s.file.Name) != catalog.UnknownType {
		return catalog.MediaType(s.file.Name)
	}
	if stated := normalType(s.mediaType); stated != "" && stated != catalog.UnknownType {
		return stated
	}
	start := s.data
	if s.file != nil {
		start, _ = s.file.Head() // whatever publishes the file reports the failure
	}
	switch {
	case len(start) == 0:
		return catalog.UnknownType
	case bytes.HasPrefix(start, []byte("II*\x00")), bytes.HasPrefix(start, []byte("MM\x00*")):
		return "image/tiff"
	case bytes.HasPrefix(start, []byte("\x00\x00\x00\x0cjP  ")):
		return "image/jp2"
	}
	return normalType(http.DetectContentType(start))
}

func (s *stream) kind() catalog.Kind { return catalog.KindOfType(s.contentType()) }

// typeNames returns every name by which a policy may mean the stream's media type.
func (s *stream) typeNames() []string {
	usual := s.contentType()
	return append(strings.Fields(synonyms[usual]), usual, s.mediaType)
}
