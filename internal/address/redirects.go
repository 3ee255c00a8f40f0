package address

import "strconv"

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
