package tiles

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sammelband/sammelband/internal/media/raster"
)

// A folder is where a pyramid is written. Paths within it have slashes.
type folder string

// create makes a file and the folders above it. They are nearly always new, so
// making each outright takes half the system calls of os.MkdirAll.
func (f folder) create(path string) (*os.File, error) {
	for i, c := range path {
		if c != '/' {
			continue
		}
		if err := os.Mkdir(f.join(path[:i]), 0o755); err != nil && !errors.Is(err, fs.ErrExist) {
			return nil, raster.WriteError(err)
		}
	}
	file, err := os.OpenFile(f.join(path), os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o644)
	return file, raster.WriteError(err)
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
			return raster.WriteError(err)
		}
	}
	return nil
}
