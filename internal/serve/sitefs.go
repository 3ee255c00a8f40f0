package serve

import (
	"io/fs"
	"os"
	"path"
	"runtime"
	"strings"
)

// A siteFS is a site's folder as the public may see it: without hidden files,
// links or devices. It is opened anew each time, since it may be replaced.
type siteFS string

func (p siteFS) Open(name string) (fs.File, error) {
	root, err := os.OpenRoot(string(p))
	if err != nil {
		return nil, err
	}
	defer root.Close()
	if !fs.ValidPath(name) || hidden(name) || !public(root.FS(), name) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return root.FS().Open(name)
}

func public(site fs.FS, name string) bool {
	for ; name != "."; name = path.Dir(name) {
		info, err := fs.Lstat(site, name)
		if err != nil || !info.IsDir() && !info.Mode().IsRegular() {
			return false
		}
	}
	return true
}

// hidden reports whether a file is, or is in a folder that is. On Windows, .git also answers to GIT~1.
func hidden(name string) bool {
	for ; name != "."; name = path.Dir(name) {
		if last := path.Base(name); strings.HasPrefix(last, ".") && name != ".well-known" || runtime.GOOS == "windows" && strings.Contains(last, "~") {
			return true
		}
	}
	return false
}
