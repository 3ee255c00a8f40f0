package media

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/catalog"
)

// maxStem keeps a site's deepest paths within what Windows allows.
const maxStem = 80

// A folder gives out the names in the files folder of one work or collection.
type folder struct {
	path  func(slug, name string) string
	slug  string
	taken map[string]int // how often each name has been asked for
}

func (f *folder) address(stem, extension string) string { return f.path(f.slug, stem+extension) }

// reserve returns a name without an extension for each of an item's files.
// The extension is known only once a file has been read, so files may share a
// stem only if they cannot come to share an extension.
func (f *folder) reserve(item *catalog.Item) map[*catalog.File]string {
	if f.taken == nil {
		f.taken = map[string]int{}
	}
	stems := map[*catalog.File]string{}
	for file := range item.Files() {
		identify(file)
		wanted := safeStem(file.Name)
		if item.Slug != f.slug && strings.ToUpper(wanted) == wanted && !strings.ContainsAny(wanted, "0123456789") {
			wanted = item.Slug + "-" + wanted // every page of a book may have an OBJ
		}
		stems[file] = f.claim(file, wanted)
	}
	return stems
}

// claim returns the stem that a file wants, with a number if that is taken.
func (f *folder) claim(file *catalog.File, wanted string) string {
	key := family(file) + "/" + strings.ToLower(wanted)
	f.taken[key]++
	if f.taken[key] > 1 {
		wanted += "~" + strconv.Itoa(f.taken[key]) // no safe stem has a tilde
	}
	return wanted
}

// family is equal for files whose published extensions might be.
func family(file *catalog.File) string {
	if file.Kind() == catalog.KindVideo {
		return string(catalog.KindAudio)
	}
	return string(file.Kind())
}

// safeStem reduces a file's name to what needs no escaping in a URL and means
// nothing to a web server. Apache heeds every extension in a name, not only the
// last, so an inner one that could make the file run is joined to the stem.
func safeStem(name string) string {
	var stem strings.Builder
	for _, r := range norm.NFD.String(strings.TrimSuffix(name, path.Ext(name))) {
		switch {
		case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '.'):
			stem.WriteRune(r)
		case !unicode.Is(unicode.Mn, r) && !strings.HasSuffix(stem.String(), "-"):
			stem.WriteByte('-')
		}
	}
	parts := strings.Split(stem.String()[:min(stem.Len(), maxStem)], ".")
	joined := parts[0]
	for _, part := range parts[1:] {
		if active("." + part) {
			joined += "-" + part
		} else {
			joined += "." + part
		}
	}
	joined = cmp.Or(strings.Trim(joined, "-._"), "file")
	if first, _, _ := strings.Cut(joined, "."); catalog.ReservedName(strings.ToLower(first)) {
		return "file-" + joined
	}
	return joined
}
