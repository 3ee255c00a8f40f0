package address

import (
	"strconv"
	"strings"
)

// The files that web hosts read their settings from.
const (
	Headers  = "_headers"
	HTAccess = ".htaccess"
	NoJekyll = ".nojekyll"
)

// IsDownload reports whether a path is that of a work's or a collection's own file.
func IsDownload(path string) bool {
	names := strings.SplitN(strings.ToLower(path), "/", 4) // some disks ignore case
	return len(names) == 4 && (names[0] == "works" || names[0] == "collections") && names[2] == "files"
}

// IsTile reports whether a path is that of a tile, or another form of an image.
func IsTile(path string) bool {
	return strings.HasPrefix(path, Images) && strings.HasSuffix(path, "/0/default.jpg")
}

// Holder returns the folder of the work, collection, image or derived file that a path is in,
// with its final slash, or "".
func Holder(path string) string {
	names := strings.SplitAfterN(path, "/", 3)
	if len(names) == 3 && (names[0] == Works || names[0] == Collections || names[0] == Images || names[0] == Derived) {
		return names[0] + names[1]
	}
	return ""
}

// Cited returns the address under which people would cite a file, if they
// would: it is a download, or the page of a record or of documentation.
func Cited(path string) (cited string, ok bool) {
	page, isPage := strings.CutSuffix(path, Index(""))
	switch {
	case IsDownload(path):
		return path, true
	case !isPage:
		return "", false
	case strings.HasPrefix(page, Docs), strings.HasPrefix(page, Dictionaries):
		return page, true
	}
	return page, page != Home && page == Holder(path) && !strings.Contains(page, ".") // as in CollectionsPage
}

// The files that keep old links working.
const (
	RedirectsCSV   = "data/redirects.csv"
	Redirects      = "_redirects" // for Netlify and Cloudflare Pages
	NginxRules     = "redirects/nginx.conf"
	ApacheRules    = "redirects/apache.conf"
	ApacheTable    = "redirects/apache.txt"
	RedirectLookup = "redirects/index.json" // for the page that is not found
)

// RedirectPiece returns the path of the nth piece, counting from 0, of the table that [RedirectLookup] describes.
func RedirectPiece(n int) string { return "redirects/" + strconv.Itoa(n) + ".json" }
