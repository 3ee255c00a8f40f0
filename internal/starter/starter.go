// Package starter writes a small working collection for a new user to replace.
package starter

import (
	"embed"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/folder"
)

// The parts of a starter, named from its folder.
const (
	Content  = "content"
	Workflow = ".github/workflows/pages.yml"
)

var (
	//go:embed files/content
	content embed.FS
	//go:embed files/gitignore
	gitignore []byte
	//go:embed files/pages.yml
	workflow []byte
)

// An Outcome names, from the starter's folder, what was written and what was
// there already.
type Outcome struct{ Written, Kept []string }

// Write adds to dir whichever files of the starter it lacks. Content of the
// user's own is not added to, or the made-up works would be published with it.
func Write(dir string) (Outcome, error) {
	files, err := files()
	if err != nil {
		return Outcome{}, err
	}
	own := holdsOwnContent(dir, files)
	if own {
		maps.DeleteFunc(files, func(name string, _ []byte) bool { return strings.HasPrefix(name, Content+"/") })
	}
	outcome, err := write(dir, files)
	if own {
		outcome.Kept = append([]string{Content}, outcome.Kept...)
	}
	return outcome, err
}

func write(dir string, files map[string][]byte) (outcome Outcome, _ error) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		switch written, err := create(filepath.Join(dir, filepath.FromSlash(name)), files[name]); {
		case err != nil:
			return outcome, err
		case written:
			outcome.Written = append(outcome.Written, name)
		default:
			outcome.Kept = append(outcome.Kept, name)
		}
	}
	return outcome, nil
}

func files() (map[string][]byte, error) {
	files := map[string][]byte{".gitignore": gitignore, Workflow: workflow}
	for name, view := range views() {
		data, err := view.png()
		if err != nil {
			return nil, err
		}
		files[Content+"/media/"+name+".png"] = data
	}
	return files, fs.WalkDir(content, ".", func(name string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			files[strings.TrimPrefix(name, "files/")], err = content.ReadFile(name)
		}
		return err
	})
}

func holdsOwnContent(dir string, starter map[string][]byte) bool {
	existing, err := folder.Open(filepath.Join(dir, Content))
	return err == nil && slices.ContainsFunc(existing.Root().Walk(), func(file *folder.File) bool {
		return starter[Content+"/"+file.Name] == nil
	})
}

// create writes a file unless something, even a broken link, has its name.
func create(path string, data []byte) (written bool, err error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return false, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if errors.Is(err, fs.ErrExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	_, err = file.Write(data)
	if err := errors.Join(err, file.Close()); err != nil {
		return false, errors.Join(err, os.Remove(path)) // or half a file would be kept next time
	}
	return true, nil
}
