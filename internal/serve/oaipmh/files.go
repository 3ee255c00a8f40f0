package oaipmh

import (
	"bufio"
	"bytes"
	"errors"
	"html"
	"io"
	"io/fs"
	"path"
	"slices"
	"time"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/natural"
)

var errReplaced = errors.New("a file was replaced while it was being read")

// A file is one version of a file of the site.
type file struct {
	name     string
	size     int64
	modified time.Time
}

func (f file) is(other file) bool {
	return f.name == other.name && f.size == other.size && f.modified.Equal(other.modified)
}

// set returns the slug of the collection that the file belongs to, or "".
func (f file) set() string {
	if dir := path.Dir(f.name); dir != "." {
		return path.Base(dir)
	}
	return ""
}

// list returns the repositories of the site and then of each collection, each
// after the IIIF collection that says what it is called and what it holds, and
// last any list of deletions.
func list(site fs.FS) ([]file, error) {
	var files []file
	var patterns []string
	for _, page := range []string{address.Home, address.Collection("*")} {
		patterns = append(patterns, page+address.SiteCollection, address.OAI(page, 1), page+"oai-[0-9]*.xml")
	}
	for _, pattern := range append(patterns, address.Deletions) {
		names, err := fs.Glob(site, pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range slices.SortedFunc(slices.Values(names), natural.Compare) {
			info, err := fs.Stat(site, name)
			if err != nil {
				return nil, err
			}
			files = append(files, file{name, info.Size(), info.ModTime()})
		}
	}
	return files, nil
}

// open returns errReplaced unless the site still has this version of the file,
// since an offset into another would give some other record.
func (f file) open(site fs.FS) (fs.File, error) {
	opened, err := site.Open(f.name)
	if err != nil {
		return nil, err
	}
	if info, err := opened.Stat(); err != nil || !f.is(file{f.name, info.Size(), info.ModTime()}) {
		opened.Close()
		return nil, errReplaced
	}
	return opened, nil
}

// A span is where a record's metadata, or a description, is in a file.
type span struct {
	file       *file
	start, end int64
}

func (s span) read(site fs.FS) ([]byte, error) {
	opened, err := s.file.open(site)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	random, ok := opened.(io.ReaderAt)
	if !ok {
		return nil, errors.ErrUnsupported
	}
	data := make([]byte, s.end-s.start)
	_, err = random.ReadAt(data, s.start)
	return data, err
}

// A tag is one that starts a line of a static repository.
type tag struct {
	name       string // with the slash of an end tag
	rest       []byte // of the line
	start, end int64  // of the line in the file
}

// text returns the content of an element that is all on the tag's line.
func (t tag) text() string {
	content, _, _ := bytes.Cut(t.rest[1:], []byte("<"))
	return html.UnescapeString(string(content))
}

// scan calls visit for each tag of the protocol's own in a static repository,
// until it returns false. Gen puts every tag at the start of a line and escapes
// "<" in text, so no XML parser is needed: one would take ten times as long
// over the hundreds of megabytes of a large site.
func (f file) scan(site fs.FS, visit func(tag) bool) error {
	opened, err := f.open(site)
	if err != nil {
		return err
	}
	defer opened.Close()
	lines := bufio.NewReaderSize(opened, 256<<10)
	for offset := int64(0); ; {
		line, err := lines.ReadSlice('\n')
		t := tag{start: offset, end: offset + int64(len(line))}
		offset = t.end
		line = bytes.TrimLeft(line, " ")
		if bytes.HasPrefix(line, []byte("<oai:")) || bytes.HasPrefix(line, []byte("<ListRecords ")) ||
			bytes.HasPrefix(line, []byte("</oai:metadata>")) || bytes.HasPrefix(line, []byte("</oai:description>")) {
			if end := bytes.IndexAny(line, " >"); end > 0 {
				t.name, t.rest = string(line[1:end]), line[end:]
				if !visit(t) {
					return nil
				}
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return err
		}
	}
}
