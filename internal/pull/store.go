package pull

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/pull/web"
)

// errSave marks a failure of this machine and not of the server.
var errSave = errors.New("what was fetched cannot be saved")

func saveError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", errSave, err)
}

// A store is the folder that is pulled into. Files are made in a hidden folder
// of it, which builds overlook, and moved into place whole.
type store struct {
	dir, staging string
	lock         *flock.Flock
}

func openStore(dir string) (*store, error) {
	if output.Exists(dir) {
		return nil, fmt.Errorf("%s holds a built site; pull into the content", dir)
	}
	hidden := filepath.Join(dir, ".pull")
	s := &store{dir: dir, staging: filepath.Join(hidden, "staging"), lock: flock.New(filepath.Join(hidden, "lock"))}
	if err := os.MkdirAll(hidden, 0o755); err != nil {
		return nil, err
	}
	switch locked, err := s.lock.TryLock(); {
	case err != nil:
		return nil, err
	case !locked:
		return nil, fmt.Errorf("another gen pull is writing to %s", dir)
	}
	if err := errors.Join(os.RemoveAll(s.staging), os.Mkdir(s.staging, 0o755)); err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *store) close() {
	_ = os.RemoveAll(s.staging) // the next pull clears it too
	_ = s.lock.Close()          // the system releases the lock in any case
}

func (s *store) path(names ...string) string { return filepath.Join(s.dir, filepath.Join(names...)) }

// stage writes a file that is not yet in place, and returns its path.
func (s *store) stage(fill func(io.Writer) error) (string, error) {
	file, err := os.CreateTemp(s.staging, "")
	if err != nil {
		return "", saveError(err)
	}
	err = fill(savingWriter{file})
	if err := errors.Join(err, saveError(file.Close())); err != nil {
		_ = os.Remove(file.Name()) // or else it goes with the folder
		return "", err
	}
	return file.Name(), nil
}

// A savingWriter tells its errors from those of the reader that it is copied from.
type savingWriter struct{ io.Writer }

func (w savingWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	return n, saveError(err)
}

// place moves a staged file to its path.
func place(staged, path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return saveError(err)
	}
	return saveError(errors.Join(os.Chmod(staged, 0o644), os.Rename(staged, path)))
}

func (s *store) write(path string, data []byte) error {
	staged, err := s.stage(func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
	if err != nil {
		return err
	}
	return place(staged, path)
}

func (s *store) writeJSON(path string, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	return s.write(path, append(data, '\n'))
}

// A note is what tells whether a saved file is still current. It lies hidden
// beside the file, and may be lost without harm.
type note struct {
	web.Validators
	Version string `json:"version,omitempty"` // what the file's record said of it
	Pixels  string `json:"pixels,omitempty"`  // what its image service did
}

func notePath(path string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".note")
}

func readNote(path string) (n note) {
	if data, err := os.ReadFile(notePath(path)); err == nil {
		_ = json.Unmarshal(data, &n) // a damaged note is as none
	}
	return n
}

func (s *store) writeNote(path string, n note) error {
	if n == readNote(path) {
		return nil
	}
	return s.writeJSON(notePath(path), n)
}

// remove takes away a saved file and its note.
func remove(path string) error {
	return saveError(errors.Join(os.RemoveAll(notePath(path)), os.RemoveAll(path)))
}
