package catalog

import (
	"strings"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/base/digest"
)

// maxSlug keeps a site's deepest paths within what Windows allows.
const maxSlug = 80

// Slug returns the name of the folder that an id is published under. Site
// addresses depend on it, so its results must never change.
func Slug(id string) string {
	slug := make([]byte, 0, maxSlug)
	ascii, inRun := true, false
	for i := range len(id) {
		c := id[i]
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		plain := 'a' <= c && c <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '-'
		if plain {
			slug = append(slug, c)
		} else if !inRun {
			slug = append(slug, '-')
		}
		ascii, inRun = ascii && c < utf8.RuneSelf, !plain
	}
	if ascii && len(slug) <= maxSlug && !ReservedName(string(slug)) {
		if string(slug) == id {
			return id // which saves a copy
		}
		return string(slug)
	}
	const digits = 8
	stem := strings.Trim(string(slug[:min(len(slug), maxSlug-digits-1)]), "-")
	return strings.TrimPrefix(stem+"-"+digest.Of(id).String()[:digits], "-")
}

// ReservedName reports whether Windows keeps a lower-case name for a device,
// so that no file or folder can have it, with or without an extension.
func ReservedName(name string) bool {
	switch name {
	case "con", "prn", "aux", "nul":
		return true
	}
	return len(name) == 4 && (name[:3] == "com" || name[:3] == "lpt") && '0' <= name[3] && name[3] <= '9'
}
