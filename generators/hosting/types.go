package hosting

import (
	"cmp"
	"path"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
)

// The policies that keep a download from acting as a part of the site. Browsers
// will not show a PDF in a sandbox, nor always play media there.
const (
	noScripts = "script-src 'none'; form-action 'none'; base-uri 'none'"
	sandbox   = "sandbox allow-downloads; " + noScripts
)

// repository matches the name of an OAI static repository, which gateways
// accept only as text/xml.
var repository = regexp.MustCompile(`^oai(-[0-9]+)?\.xml$`)

// ContentType returns the Content-Type header for a path in a site.
func ContentType(name string) string {
	mediaType := mediaType(name)
	// A download is in whatever encoding its maker chose, but captions are ours.
	if strings.HasPrefix(mediaType, "text/") && (!address.IsDownload(name) || mediaType == "text/vtt") {
		return mediaType + "; charset=utf-8"
	}
	return mediaType
}

// webTypes are those of the files that a web site has and a catalog does not.
var webTypes = map[string]string{
	".css": "text/css", ".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm",
	".map": "application/json", ".geojson": "application/geo+json", ".webmanifest": "application/manifest+json",
	".ico": "image/vnd.microsoft.icon", ".woff": "font/woff", ".woff2": "font/woff2", ".ttf": "font/ttf", ".otf": "font/otf",
}

func mediaType(name string) string {
	switch {
	case name == address.ResourceSync:
		return "application/xml"
	case repository.MatchString(path.Base(name)):
		return "text/xml"
	}
	return cmp.Or(webTypes[strings.ToLower(path.Ext(name))], catalog.MediaType(name))
}

// Policy returns the Content-Security-Policy header for a download, and "" for
// any other path.
func Policy(name string) string {
	file := catalog.File{MediaType: catalog.MediaType(name)}
	switch kind := file.Kind(); {
	case !address.IsDownload(name):
		return ""
	case kind == catalog.KindPDF, kind == catalog.KindAudio, kind == catalog.KindVideo:
		return noScripts
	}
	return sandbox
}
