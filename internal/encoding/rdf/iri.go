package rdf

import (
	"regexp"
	"strings"
)

// maxNamespaceBytes bounds a base or prefix, which is copied into every IRI that
// uses it and could otherwise make a small file fill memory.
const maxNamespaceBytes = 2048

// iriParts splits off scheme, authority, path, query and fragment, each with its
// punctuation.
var iriParts = regexp.MustCompile(`(?s)^([A-Za-z][A-Za-z0-9+.-]*:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$`)

// resolve joins a reference to a base as RFC 3986 says. It does without net/url,
// which would percent-encode the result and so make it another IRI.
func resolve(base, reference string) string {
	if base == "" {
		return reference
	}
	r := iriParts.FindStringSubmatch(reference)
	if r[1] != "" {
		return reference
	}
	b := iriParts.FindStringSubmatch(base)
	authority, path, query := b[2], r[3], r[4]
	switch {
	case r[2] != "":
		authority = r[2]
	case path == "" && query == "":
		path, query = b[3], b[4]
	case path == "":
		path = b[3]
	case path[0] == '/':
	case authority != "" && b[3] == "":
		path = "/" + path
	default:
		path = b[3][:strings.LastIndexByte(b[3], '/')+1] + path
	}
	return b[1] + authority + withoutDots(path) + query + r[5]
}

// withoutDots applies the "." and ".." segments of a path.
func withoutDots(path string) string {
	var kept []string
	segments := strings.Split(path, "/")
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if atRoot := len(kept) == 0 || len(kept) == 1 && kept[0] == ""; segment == ".." && !atRoot {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	return strings.Join(kept, "/")
}

// barredFromIRI reports whether Turtle forbids a character inside <>.
func barredFromIRI(r rune) bool { return r <= ' ' || strings.ContainsRune("<>\"{}|^`\\", r) }
