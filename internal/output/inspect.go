package output

import "github.com/sammelband/sammelband/internal/finding"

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
