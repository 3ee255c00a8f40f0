// Package library holds the browser libraries that pages use. They are not in
// the repository: make fetches them into the files folder, to be embedded. A
// program built without them has its pages link the same versions on a CDN.
package library

import (
	"embed"
	"io"
	"io/fs"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
)

//go:embed pins.txt
var pins string

//go:embed all:files
var files embed.FS

// A Library is one file of a pinned npm package.
type Library struct {
	Name      string // in the site
	Package   string
	Version   string
	File      string // in the package
	Integrity string // for the attribute of that name
}

var all = func() []Library {
	var list []Library
	for line := range strings.Lines(pins) {
		if f := strings.Fields(line); len(f) == 5 && f[0] != "#" {
			list = append(list, Library{f[0], f[1], f[2], f[3], f[4]})
		}
	}
	return list
}()

var embedded = func() bool {
	for _, l := range all {
		if _, err := fs.Stat(files, "files/"+l.Name); err != nil {
			return false
		}
	}
	return true
}()

// All returns every library.
func All() []Library { return all }

// Named returns the library of a name, such as "leaflet.js".
func Named(name string) (Library, bool) {
	for _, l := range all {
		if l.Name == name {
			return l, true
		}
	}
	return Library{}, false
}

// Embedded reports whether this program holds the libraries.
func Embedded() bool { return embedded }

// Copy writes the content of an embedded library.
func (l Library) Copy(w io.Writer) error {
	file, err := files.Open("files/" + l.Name)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}

// Target returns where pages load the library from. One on another host must be
// loaded with its Integrity and crossorigin="anonymous".
func (l Library) Target() address.Target {
	if embedded {
		return address.Target{Path: address.Library(l.Name)}
	}
	return address.Target{Remote: address.CDN(l.Package, l.Version, l.File)}
}
