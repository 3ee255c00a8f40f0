package output

import (
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// vanished is raised when a build removes a page or a download that the site held. It stays a warning under --strict, so that it never holds up a withdrawal.
	vanished = finding.Warning("address-vanished", "if the record has a new id, put the old one in its former_id; if it is withdrawn, purge it from any CDN")

	// sweptFile is raised when a build removes from the site a file that gen did not write. It stays a warning under --strict.
	sweptFile = finding.Warning("swept-file", "keep your own files in content/static, which is copied into the site")
)

// removalWarnings names the files that were someone else's, and the addresses
// that people may have cited, once for a record that goes whole.
func (s *Site) removalWarnings(removed []string) finding.List {
	var found finding.List
	gone := map[string]bool{}
	for _, path := range removed {
		if s.foreign[path] {
			found.Add(sweptFile.At(finding.Place{}, "%q was not written by gen, and has been removed", s.path(path)))
		} else if cited, ok := address.Cited(path); ok {
			gone[cited] = true
		}
	}
	for cited := range gone {
		f := vanished.At(finding.Place{}, "%s is no longer in the site, and links to it will break", cited)
		switch holder := address.Holder(cited); {
		case holder == cited:
			found.Add(f)
		case !gone[holder]:
			found.Add(f.Mend("if it was renamed, give it its old name again; if it is withdrawn, purge it from any CDN"))
		}
	}
	return found.Sorted()
}
