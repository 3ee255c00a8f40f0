package catalog

import (
	"cmp"
	"path"
	"strings"
)

// UnknownType is the media type of a file whose name tells nothing.
const UnknownType = "application/octet-stream"

// mediaTypes is a table of our own because the system's differs from machine
// to machine. The first extension of a type is the usual one.
var mediaTypes = map[string]string{
	"image/jpeg":                ".jpg .jpeg .jpe .jfif",
	"image/png":                 ".png",
	"image/tiff":                ".tif .tiff",
	"image/gif":                 ".gif",
	"image/webp":                ".webp",
	"image/bmp":                 ".bmp",
	"image/jp2":                 ".jp2 .j2k .jpx .jpf",
	"image/heic":                ".heic .heif",
	"image/avif":                ".avif",
	"image/svg+xml":             ".svg",
	"audio/mpeg":                ".mp3",
	"audio/mp4":                 ".m4a .m4b",
	"audio/aac":                 ".aac",
	"audio/wav":                 ".wav",
	"audio/flac":                ".flac",
	"audio/ogg":                 ".ogg .oga .opus",
	"audio/webm":                ".weba",
	"audio/aiff":                ".aif .aiff",
	"audio/x-ms-wma":            ".wma",
	"video/mp4":                 ".mp4 .m4v",
	"video/webm":                ".webm",
	"video/ogg":                 ".ogv",
	"video/quicktime":           ".mov",
	"video/x-matroska":          ".mkv",
	"video/x-msvideo":           ".avi",
	"video/x-ms-wmv":            ".wmv",
	"video/mpeg":                ".mpg .mpeg",
	"application/pdf":           ".pdf",
	"text/plain":                ".txt",
	"text/markdown":             ".md",
	"text/vtt":                  ".vtt",
	"application/x-subrip":      ".srt",
	"text/vnd.hocr+html":        ".hocr",
	"text/html":                 ".html .htm",
	"text/csv":                  ".csv",
	"text/tab-separated-values": ".tsv",
	"text/turtle":               ".ttl",
	"application/xml":           ".xml",
	"application/rdf+xml":       ".rdf",
	"application/json":          ".json",
	"application/ld+json":       ".jsonld",
	"application/rtf":           ".rtf",
	"application/epub+zip":      ".epub",
	"application/zip":           ".zip",
	"application/gzip":          ".gz",
	"application/msword":        ".doc",
	"application/vnd.ms-excel":  ".xls",
	"application/vnd.oasis.opendocument.text":                                   ".odt",
	"application/vnd.oasis.opendocument.spreadsheet":                            ".ods",
	"application/vnd.openxmlformats-officedocument.wordprocessingml.document":   ".docx",
	"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet":         ".xlsx",
	"application/vnd.openxmlformats-officedocument.presentationml.presentation": ".pptx",
}

var typeOfExtension = ByWord(mediaTypes)

// ByWord turns lists of words into a table from each word to what it is listed under.
func ByWord[T comparable](lists map[T]string) map[string]T {
	byWord := map[string]T{}
	for value, words := range lists {
		for word := range strings.FieldsSeq(words) {
			byWord[word] = value
		}
	}
	return byWord
}

// MediaType returns the media type that a file's name suggests.
func MediaType(name string) string {
	return cmp.Or(typeOfExtension[strings.ToLower(path.Ext(name))], UnknownType)
}

// Extension returns the usual extension of a media type with its dot, or "".
func Extension(mediaType string) string {
	extension, _, _ := strings.Cut(mediaTypes[mediaType], " ")
	return extension
}
