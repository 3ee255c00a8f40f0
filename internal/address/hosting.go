package address

import "strings"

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
