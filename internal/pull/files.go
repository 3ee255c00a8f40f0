package pull

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/pull/web"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// fileBytes is the limit on one file.
const fileBytes = 32 << 30

// errPage says that a link leads to a web page, as was to be expected. It stays a link.
var errPage = errors.New("it is a web page")

// copySets copies the files of some sets, and returns how many there are to
// copy. The version is as for copy.
func (p *puller) copySets(sets []*catalog.FileSet, version string) int {
	if p.NoFiles {
		return 0
	}
	var files []*catalog.File
	for _, set := range sets {
		files = append(files, source.Wanted(set)...)
	}
	runEach(p, files, func(file *catalog.File) { p.copy(file, version) })
	return len(files)
}

// A download is a file that has been staged.
type download struct {
	staged, extension string
	note
}

// copy brings the copy of a file up to date. The version, unless it is "",
// is what its record says that changes whenever the file does.
func (p *puller) copy(file *catalog.File, version string) {
	links := source.Upstream(file)
	first := p.visit("copy " + source.SavedName(links[0]))
	if !first {
		return
	}
	held, links := p.findCopy(file, links)
	var known note
	if held != "" {
		known = readNote(held)
		if p.isCurrent(held, known, version) {
			p.confirm(held, version)
			return
		}
	}
	if version != "" {
		known.LastModified = "" // only an ETag outweighs the record's word
	}
	if version != "" && known.Version != "" && iiif.IsInfo(links[0]) {
		known = note{} // an info.json stays the same for a new scan of the same size
	}
	var refusal error
	for _, link := range links {
		got, err := p.fetchFile(file, link, known)
		if err == nil {
			got.Version = version
			err = p.keep(got, link, held)
		}
		switch {
		case err == nil, errors.Is(err, errPage):
			return
		case errors.Is(err, web.ErrUnchanged):
			p.confirm(held, version)
			return
		case mayPass(err):
			p.fail(file.Origin, link, err)
			return
		}
		refusal = cmp.Or(refusal, err)
	}
	p.fail(file.Origin, links[0], refusal)
}

// mayPass reports whether a later pull might not meet an error. No lesser form of
// a file is then taken in its place, since that would be kept for good.
func mayPass(err error) bool { return web.Temporary(err) || errors.Is(err, errSave) }

// confirm notes that a copy is still current.
func (p *puller) confirm(held, version string) {
	p.update(func(r *Result) { r.Unchanged++ })
	known := readNote(held)
	known.Version = cmp.Or(version, known.Version)
	p.stopOn(p.store.writeNote(held, known))
}

// findCopy returns the path of the copy that there is of a file and the address that
// it came from, or else "" and all the addresses to try.
func (p *puller) findCopy(file *catalog.File, links []string) (string, []string) {
	for _, link := range links {
		name := source.SavedName(link)
		if folder.Stem(filepath.Base(file.Path)) == name { // in whichever folder of the content
			return file.Path, []string{link}
		}
		dir := p.shard(name)
		entries, _ := os.ReadDir(dir) // it is made with its first copy
		if i := slices.IndexFunc(entries, func(e os.DirEntry) bool { return folder.Stem(e.Name()) == name }); i >= 0 {
			return filepath.Join(dir, entries[i].Name()), []string{link}
		}
	}
	return "", links
}

// shard returns the folder for a copy. There are many, so that none grows large.
func (p *puller) shard(name string) string { return p.store.path(source.CopiesFolder, name[:2]) }

// isCurrent reports whether a copy is kept without asking. With nothing to tell
// a change by, it is.
func (p *puller) isCurrent(held string, known note, version string) bool {
	if version != "" && known.Version != "" {
		return version == known.Version
	}
	info, err := os.Stat(held)
	return known.Validators == web.Validators{} && known.Pixels == "" || err == nil && p.resumed(info.ModTime())
}

func (p *puller) fetchFile(file *catalog.File, link string, known note) (download, error) {
	if iiif.IsInfo(link) {
		return p.fetchImage(link, known, file.Origin)
	}
	return p.download(file, link, known.Validators)
}

// keep puts a download in place, instead of any copy that is held.
func (p *puller) keep(got download, link, held string) error {
	name := source.SavedName(link)
	dir := p.shard(name)
	if held != "" {
		dir = filepath.Dir(held)
	}
	target := filepath.Join(dir, name+got.extension)
	size, err := flush(got.staged)
	if err == nil && held != "" && held != target {
		err = remove(held)
	}
	if err == nil {
		err = place(got.staged, target)
	}
	if err != nil {
		return err
	}
	p.update(func(r *Result) { r.Files, r.Bytes = r.Files+1, r.Bytes+size })
	return p.store.writeNote(target, got.note)
}

// flush sees a file onto the disk, since a copy is never looked at again, and returns its size.
func flush(path string) (int64, error) {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return 0, saveError(err)
	}
	size, err := file.Seek(0, io.SeekEnd)
	return size, saveError(errors.Join(err, file.Sync(), file.Close()))
}

// download stages what is at an address, if that can be the file.
func (p *puller) download(file *catalog.File, link string, unless web.Validators) (got download, err error) {
	err = p.client.Get(p.ctx, web.Request{URL: link, Unless: unless, Most: fileBytes}, func(reply *web.Reply) error {
		body := bufio.NewReader(reply.Body)
		head, err := body.Peek(1024)
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		got.Validators = reply.Validators
		got.extension, err = extensionOf(file, head, reply.MediaType)
		if err != nil {
			return err
		}
		got.staged, err = p.store.stage(func(w io.Writer) error {
			_, err := io.Copy(w, body)
			return err
		})
		return err
	})
	return got, err
}

// extensionOf goes by how a reply starts, since servers send their errors with
// status 200 and under any type. The error says why it cannot be the file.
func extensionOf(file *catalog.File, head []byte, stated string) (string, error) {
	stated, _, _ = mime.ParseMediaType(stated)
	sniffed, _, _ := strings.Cut(http.DetectContentType(head), ";")
	isText := strings.HasPrefix(sniffed, "text/")
	if picture := raster.MediaType(head); picture != "" && !isText {
		return cmp.Or(catalog.Extension(picture), ".bin"), nil
	}
	isPage := sniffed == "text/html" && stated != "image/svg+xml" || isText && stated == "text/html" && file.MediaType == "text/html" ||
		isText && bytes.Contains(bytes.ToLower(head), []byte("<html"))
	switch kind := file.Kind(); {
	case len(head) == 0:
		return "", errors.New("the reply is empty")
	case bytes.Contains(head, []byte("%PDF-")) && !isPage:
		return ".pdf", nil
	case isPage && file.MediaType == "text/html":
		return "", errPage
	case isPage && file.MediaType == "text/vnd.hocr+html" && bytes.Contains(head, []byte("ocr")):
		return ".hocr", nil
	case isPage:
		return "", errors.New("the server sent a web page in its place")
	case isText && kind != catalog.KindRecord, bytes.HasPrefix(head, []byte("Requested item not found")):
		return "", fmt.Errorf("the server sent text in its place: %.60q", head)
	case kind == catalog.KindImage, kind == catalog.KindPDF:
		return "", fmt.Errorf("the reply is no %s", kind)
	case strings.EqualFold(path.Ext(file.Name), ".url"): // CONTENTdm's shortcut
		return ".url", nil
	case file.MediaType != "text/html" && catalog.Extension(file.MediaType) != "":
		return catalog.Extension(file.MediaType), nil
	case stated == "text/html":
		stated = ""
	}
	return cmp.Or(catalog.Extension(stated), catalog.Extension(sniffed), ".bin"), nil
}
