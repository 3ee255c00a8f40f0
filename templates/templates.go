// Package templates holds the default theme: page templates, partials, styles,
// scripts and interface words. Package theme says how they are used.
package templates

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:embed *
var embedded embed.FS

// Files returns the text of each file of the theme, by its slash-separated name.
func Files() (map[string]string, error) {
	files := map[string]string{}
	err := fs.WalkDir(embedded, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Ext(name) == ".go" || strings.HasSuffix(name, ".d.ts") {
			return err
		}
		data, err := embedded.ReadFile(name)
		files[name] = string(data)
		return err
	})
	return files, err
}
