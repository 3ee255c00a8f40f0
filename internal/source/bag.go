package source

import (
	"path"
	"regexp"

	"github.com/sammelband/sammelband/internal/folder"
)

var tagFile = regexp.MustCompile(`(?i)^(bagit|bag-info|fetch|(tag)?manifest-\w+)\.txt$`)

// ClaimBag accounts for the files that describe the bag that a folder is in,
// and reports whether it is in one.
func (r *Reading) ClaimBag(dir *folder.Dir) bool {
	for name := dir.Name; ; name = path.Dir(name) {
		if declaration, _ := r.Folder.Find(name, "bagit.txt"); declaration.File != nil {
			for _, file := range declaration.File.Dir.Files() {
				if tagFile.MatchString(file.Base()) {
					file.Claim()
				}
			}
			return true
		}
		if name == "." {
			return false
		}
	}
}
