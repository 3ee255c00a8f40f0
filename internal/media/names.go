package media

import (
	"cmp"
	"iter"
	"path"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/base/ascii"
	"github.com/sammelband/sammelband/internal/catalog"
)

// maxStem keeps a site's deepest paths within what Windows allows.
const maxStem = 80

// A folder gives out the names in the files folder of one work or collection.
type folder struct {
	path  func(slug, name string) string
	slug  string
	taken map[claim]int            // how often each has been made
	stems map[*catalog.File]string // the names, without extensions
}

func newFolder(path func(slug, name string) string, slug string, files int) *folder {
	return &folder{path, slug, make(map[claim]int, files), make(map[*catalog.File]string, files)}
}

// A claim is a stem in lower case, for files whose extensions might be equal.
type claim struct {
	family catalog.Kind
	stem   string
}

// address returns that of a file. One that is made after the names have been
// given out is named after another, with a suffix that no stem has.
func (f *folder) address(file *catalog.File, extension string) string {
	return f.path(f.slug, cmp.Or(f.stems[file], strings.TrimSuffix(file.Name, path.Ext(file.Name)))+extension)
}

// reserve gives a stem to each of an item's files. The extension is known only once a
// file has been read, so files may share a stem only if they cannot come to share an extension.
func (f *folder) reserve(slug string, files iter.Seq[*catalog.File]) {
	for file := range files {
		identify(file)
		wanted := safeStem(file.Name)
		if slug != f.slug && !strings.ContainsAny(wanted, "0123456789") && !strings.ContainsFunc(wanted, unicode.IsLower) {
			wanted = slug + "-" + wanted // every page of a book may have an OBJ
		}
		f.claim(file, wanted)
	}
}

// claim gives a file the stem that it wants, with a number if that is taken.
func (f *folder) claim(file *catalog.File, wanted string) {
	key := claim{file.Kind(), strings.ToLower(wanted)}
	if key.family == catalog.KindVideo {
		key.family = catalog.KindAudio
	}
	f.taken[key]++
	if n := f.taken[key]; n > 1 {
		wanted += "~" + strconv.Itoa(n) // no safe stem has a tilde
	}
	f.stems[file] = wanted
}

// safeStem reduces a file's name to what needs no escaping in a URL and means
// nothing to a web server. Apache heeds every extension in a name, not only the
// last, so an inner one that could make the file run is joined to the stem.
func safeStem(name string) string {
	stem := strings.TrimSuffix(name, path.Ext(name))
	if plainStem.Span(stem) < len(stem) {
		stem = toASCII(stem)
	}
	joined, inner, dotted := strings.Cut(stem[:min(len(stem), maxStem)], ".")
	for part := range strings.SplitSeq(inner, ".") {
		if dotted && active("."+part) {
			joined += "-" + part
		} else if dotted {
			joined += "." + part
		}
	}
	joined = cmp.Or(strings.Trim(joined, "-._"), "file")
	if first, _, _ := strings.Cut(joined, "."); catalog.ReservedName(strings.ToLower(first)) {
		return "file-" + joined
	}
	return joined
}

var plainStem = ascii.Except(" !\"#$%&'()*+,-/:;<=>?@[\\]^`{|}~")

// toASCII drops accents, and puts a hyphen for each run of what is not plain.
func toASCII(stem string) string {
	var b strings.Builder
	for _, r := range norm.NFD.String(stem) {
		switch {
		case r < unicode.MaxASCII && plainStem.Has(byte(r)):
			b.WriteRune(r)
		case !unicode.Is(unicode.Mn, r) && !strings.HasSuffix(b.String(), "-"):
			b.WriteByte('-')
		}
	}
	return b.String()
}
