package export

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
)

// A FileFolder copies files into one folder of a draft, each under a name that no
// other has in any case.
type FileFolder struct {
	draft *Draft
	dir   string
	taken map[string]int // by name in lower case, how many files have asked for it
}

// FileFolder returns the one with a name.
func (d *Draft) FileFolder(dir string) *FileFolder {
	return &FileFolder{draft: d, dir: dir, taken: map[string]int{}}
}

// Add copies a file of an item, and returns its name in the folder. A file on
// another host is never fetched: its URL is returned instead.
func (s *FileFolder) Add(owner *catalog.Item, file *catalog.File) (name, url string) {
	if remote(file) {
		return "", address.File(file).Remote
	}
	// What tells two files apart goes in front, since a caption's language is at the end.
	name = safeName(file)
	if s.taken[fold(name)] > 0 {
		name = owner.Slug + "-" + name
	}
	for wanted := name; s.taken[fold(name)] > 0; {
		s.taken[fold(wanted)]++
		name = strconv.Itoa(s.taken[fold(wanted)]) + "-" + wanted
	}
	s.taken[fold(name)]++
	s.draft.copy(path.Join(s.dir, name), file)
	return name, ""
}

func remote(file *catalog.File) bool { return file.Path == "" && file.Data == nil }

func fold(name string) string { return strings.ToLower(strings.ToUpper(name)) }

// safeName returns a name of letters, digits, dots, hyphens and underscores.
// Every file system can hold it, no importer parts it at a space or separator,
// and a bag's manifest has nothing in it to percent-encode.
func safeName(file *catalog.File) string {
	const longest = 120 // bytes, which leaves room for a slug
	name := strings.Trim(strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) || r == '.' || r == '-' {
			return r
		}
		return '_'
	}, norm.NFC.String(file.Name)), ".-")
	name = cmp.Or(strings.ToValidUTF8(name[max(len(name)-longest, 0):], ""), "file")
	if stem, _, _ := strings.Cut(name, "."); stem == "" || catalog.ReservedName(strings.ToLower(stem)) {
		name = "file-" + name
	}
	if catalog.MediaType(name) == catalog.UnknownType {
		name += catalog.Extension(file.MediaType)
	}
	if folder.Ignored(name) {
		name += "_"
	}
	return name
}
