package deploy

import (
	"crypto/md5"
	"encoding/hex"
	"io"
	"os"
	"path"
	"strings"

	"github.com/sammelband/sammelband/generators/hosting"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/output"
)

// partSize is the most that is sent in one request.
const partSize = 16 << 20

// A File is one file of the site.
type File struct {
	output.File
	Replaces bool   // the bucket holds something else at its path
	md5      string // in hexadecimal
}

func (f *File) hash() error {
	file, err := os.Open(f.Source)
	if err != nil {
		return err
	}
	defer file.Close()
	hash := md5.New()
	_, err = io.Copy(hash, file)
	f.md5 = hex.EncodeToString(hash.Sum(nil))
	return err
}

func (f *File) contentType() string { return hosting.ContentType(f.Path) }

// cacheControl lets tiles be kept for a year, since their address changes with
// their picture. Anything else may change, or be withdrawn, at its address.
func (f *File) cacheControl() string {
	if address.IsTile(f.Path) {
		return "public, max-age=31536000, immutable"
	}
	return "no-cache"
}

func (f *File) multipart() bool { return f.Size > partSize }

// expectedETag returns the ETag that most stores will give the file, or "".
func (f *File) expectedETag() string {
	if f.multipart() {
		return ""
	}
	return f.md5
}

func (f *File) entry(etag string) entry {
	return entry{stamp: short(f.Stamp), md5: f.md5, headers: short(digest.Of(f.contentType(), f.cacheControl())), etag: etag}
}

// short keeps the ledger small. The sums that it cuts are only compared with
// their own earlier values.
func short(sum digest.Sum) string { return hex.EncodeToString(sum[:8]) }

// A round is sent only when those before it are in the bucket, so that nothing
// names what is not there yet.
type round int

const (
	stateRound round = iota // datestamps, before the records that carry them
	mediaRound
	recordRound // the manifests and records of works
	workRound   // their pages
	listRound   // the lists and indexes of works
	pageRound   // every other page
	roundCount
)

func (f *File) round() round {
	top, _, _ := strings.Cut(f.Path, "/")
	ofWork, page := top+"/" == address.Works, path.Ext(f.Path) == ".html"
	switch {
	case top == folder.SiteMark:
		return stateRound
	case top+"/" == address.Images, top+"/" == address.Derived, top+"/" == address.Asset(""), address.IsDownload(f.Path):
		return mediaRound
	case ofWork && page:
		return workRound
	case ofWork:
		return recordRound
	case page:
		return pageRound
	}
	return listRound
}

func rounds(files []*File) (byRound [roundCount][]*File) {
	for _, f := range files {
		byRound[f.round()] = append(byRound[f.round()], f)
	}
	return byRound
}
