package tiles

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// A folder is where a pyramid is written. Paths within it have slashes.
type folder string

// writeError marks a failure, if there is one, as no fault of the source.
func writeError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrWrite, err)
}

// create makes a file and the folders above it. They are nearly always new, so
// making each outright takes half the system calls of os.MkdirAll.
func (f folder) create(path string) (*os.File, error) {
	for i, c := range path {
		if c != '/' {
			continue
		}
		if err := os.Mkdir(f.join(path[:i]), 0o755); err != nil && !errors.Is(err, fs.ErrExist) {
			return nil, writeError(err)
		}
	}
	file, err := os.OpenFile(f.join(path), os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o644)
	return file, writeError(err)
}

func (f folder) join(path string) string { return filepath.Join(string(f), filepath.FromSlash(path)) }

// write writes the same data at each path.
func (f folder) write(data []byte, paths ...string) error {
	for _, path := range paths {
		file, err := f.create(path)
		if err != nil {
			return err
		}
		_, err = file.Write(data)
		if err := errors.Join(err, file.Close()); err != nil {
			return writeError(err)
		}
	}
	return nil
}
