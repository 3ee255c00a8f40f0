package source

import (
	"regexp"

	"github.com/sammelband/sammelband/internal/folder"
)

var tagFile = regexp.MustCompile(`(?i)^(bagit|bag-info|fetch|(tag)?manifest-\w+)\.txt$`)

// ClaimBag accounts for the files that describe the bag that a folder is in,
// and reports whether it is in one.
func ClaimBag(dir *folder.Dir) bool {
	declaration := dir.Above("bagit.txt")
	if declaration == nil {
		return false
	}
	for _, file := range declaration.Dir.Files() {
		if tagFile.MatchString(file.Base()) {
			file.Claim()
		}
	}
	return true
}
