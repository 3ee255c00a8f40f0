package output

import (
	"io/fs"
	"os"
	"slices"

	"github.com/sammelband/sammelband/internal/finding"
)

// StateFormat returns the version of the format in which a site's state is written.
func StateFormat() int { return formatVersion }

// CheckOwner says, without touching it, whether dir is someone else's folder.
func CheckOwner(dir string) finding.List {
	s := &Site{dir: dir}
	if err := s.checkOwner(); err != nil {
		return finding.List{s.failure(err)}
	}
	return nil
}

// Published reports whether dir holds a site in which any build has put files.
func Published(dir string) bool {
	entries, _ := os.ReadDir(dir) // what cannot be listed may hold anything
	return Exists(dir) && (len(entries) == 0 || slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return !isReserved(e.Name()) }))
}
