package media

import (
	"bytes"
	"html"
	"net/http"
	"path"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/media/raster"
)

// identify corrects the media type of a file whose name hides that it is a
// picture, which must lose its tags, or says nothing at all.
func identify(file *catalog.File) {
	if !local(file) || file.Kind() == catalog.KindImage || !file.Primary() && !file.Uses.Has(catalog.UseThumbnail) {
		return
	}
	start := head(file)
	switch picture := raster.MediaType(start); {
	case picture == "image/bmp":
		// Its signature is so short that text can start with it.
	case picture == "image/tiff" && file.MediaType != catalog.UnknownType && file.Kind() == catalog.KindRecord:
		// Other formats are built on TIFF.
	case picture != "":
		file.MediaType = picture
	case file.MediaType == catalog.UnknownType:
		sniffed := &catalog.File{MediaType: http.DetectContentType(start)}
		if kind := sniffed.Kind(); kind != catalog.KindRecord && kind != catalog.KindImage {
			file.MediaType = sniffed.MediaType
		}
	}
}

// running matches the extensions under which a browser or a web server would
// run a file, and so let a download act as a part of the site.
var running = regexp.MustCompile(`(?i)^\.(s?html?|shtm|stm|xht(ml?)?|hocr|mht(ml)?|svgz?|xslt?|[cm]?js|swf|wasm|` +
	`ph(p\d?|ps|t|tml|ar)|f?cgi|pl|py|rb|sh|as[hmp]x?|jspx?|cfm|var|htaccess)$`)

func active(extension string) bool { return running.MatchString(extension) }

var plainExtension = regexp.MustCompile(`^\.[a-z0-9]{1,10}$`)

// safeExtension returns the ending under which a file can be offered as it is.
// One that could run is offered as text: page.html becomes page-html.txt.
func safeExtension(file *catalog.File) string {
	extension := strings.ToLower(path.Ext(file.Name))
	if !plainExtension.MatchString(extension) {
		extension = ".bin"
	}
	asText := "-" + extension[1:] + ".txt"
	switch mediaType := catalog.MediaType(extension); {
	case active(extension):
		return asText
	case strings.HasSuffix(mediaType, "xml"):
		if data, err := read(file); err != nil || !inertXML(data) {
			return asText
		}
	case mediaType == catalog.UnknownType:
		// A server may know the extension as XML, or leave the browser to guess.
		if bytes.HasPrefix(bytes.TrimLeft(head(file), " \t\r\n\f\x00\xef\xbb\xbf\xfe\xff"), []byte("<")) {
			return asText
		}
	}
	return extension
}

func xmlExtension(data []byte) string {
	if inertXML(data) {
		return ".xml"
	}
	return "-xml.txt"
}

// inertXML reports whether a browser would do nothing with a document but show
// it. Scripts run only in a few namespaces or by way of a stylesheet; entities
// and wide or shifting encodings could hide either.
func inertXML(data []byte) bool {
	if bytes.Contains(data, []byte("&#")) {
		data = []byte(html.UnescapeString(string(data)))
	}
	// A sign that started with "<" would be slow to look for.
	for _, sign := range []string{"w3.org/1999/xhtml", "w3.org/2000/svg", "w3.org/1998/Math", "?xml-stylesheet", "!DOCTYPE", "\x00", "\x1b"} {
		if bytes.Contains(data, []byte(sign)) {
			return false
		}
	}
	return true
}
