// Package output owns the site folder. An update is staged beside the site and
// moved into place only when all of it has been made, so a build that fails
// leaves the site as it was and no half-written file is ever served. Files
// whose inputs have not changed are neither made nor touched.
package output

import (
	"bytes"
	"errors"
	"io"
	"io/fs"

	"github.com/sammelband/sammelband/internal/base/digest"
)

// Render writes the content of one file. It may run later, on any goroutine,
// or never, so it must only read what it shares.
type Render func(*bytes.Buffer) error

// A Sink takes the files of a site. It is safe for concurrent use.
type Sink interface {
	// Put adds a file. The key sums up all that its content depends on beyond
	// the program, the settings and the templates; if the site holds the file
	// under the same key, render is not called. With the zero key it always is,
	// and the file is rewritten only if it differs. The first Put of a path wins.
	Put(path string, key digest.Sum, render Render)

	// Stream is Put for a file of many megabytes, which need not be in memory.
	Stream(path string, key digest.Sum, write func(io.Writer) error)

	// Write is Put for content that is at hand, and is done with it when it
	// returns. The file cannot be read back in a dry run.
	Write(path string, key digest.Sum, content []byte)

	// Keep adds a file if the site holds it under the key, and reports whether it does.
	Keep(path string, key digest.Sum) bool

	// Has reports whether a file has been added.
	Has(path string) bool

	// Paths returns the files that have been added, in no order.
	Paths() []string

	// Read returns the content of a file that has been added.
	Read(path string) ([]byte, error)

	// Open is Read for a file of many megabytes.
	Open(path string) (io.ReadSeekCloser, error)

	// Datestamp returns the day, as YYYY-MM-DD, since which the record with the
	// given id has had the given content.
	Datestamp(id string, content digest.Sum) string

	// FileDatestamps returns the day since which each of a record's files, which
	// have been added, has had its bytes. Always name them in the same order.
	FileDatestamps(id string, paths ...string) []string

	// Past returns what the last build left.
	Past() Past

	// Remember adds a line about a record to the history that the next build is
	// given. Unlike a note it cannot be worked out again. It is published.
	Remember(id, line string)
}

// A Past is a site before an update.
type Past struct {
	Today   string   // the datestamp of what changes now
	History []string // in no order
	Site    fs.FS
}

// A Store is a Sink that also takes media, which is too large to pass through
// memory and too slow to make twice.
type Store interface {
	Sink

	// Checksum returns that of a file on this machine. The file is read only
	// if it may have changed since the last build.
	Checksum(source string) (Checksum, error)

	// Fingerprint is like Checksum and several times as fast, but only tells
	// files apart: it is no proof against a file forged to match another.
	Fingerprint(source string) (string, error)

	// IsDryRun reports whether the store writes nothing.
	IsDryRun() bool

	// Abort ends the update with an error, for a caller that has no one to return it to.
	Abort(error)

	// Copy adds a copy of a file on this machine.
	Copy(path, source string, sum Checksum)

	// Bundle adds a folder of files and returns where it is on this machine
	// for now. A path's content must never change: call it once for each.
	Bundle(path string, b Bundle) (string, error)

	// Recall returns what was noted under key in the last build, or else what
	// compute returns, and notes it for the next. A note is one line, and is
	// published with the site.
	Recall(key digest.Sum, compute func() (string, error)) (string, error)
}

// A Checksum identifies the content of a file.
type Checksum struct {
	SHA256 string // in hexadecimal
	Size   int64
}

// A Bundle says how to make and verify a folder of files.
type Bundle struct {
	Complete func(dir string) bool  // reports whether an earlier one can be kept
	Fill     func(dir string) error // writes the files into an empty folder
}

// ErrNotMade is what Bundle returns from a [DryRun].
var ErrNotMade = errors.New("not made in a dry run")

// Bytes returns a Render that writes data.
func Bytes(data []byte) Render {
	return func(w *bytes.Buffer) error {
		w.Write(data)
		return nil
	}
}
