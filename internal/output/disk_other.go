//go:build !linux

package output

import (
	"io/fs"
	"os"
	"time"
)

// writeFile creates a file.
func writeFile(name string, data []byte) error { return os.WriteFile(name, data, 0o644) }

func statIn(_ *os.File, e fs.DirEntry) (size int64, modified time.Time, err error) {
	return statEntry(e)
}
