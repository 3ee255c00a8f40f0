package source

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// CopiesFolder is the name of any folder that holds the files which gen pull
// has copied from other hosts. A copy is named for its address, so there is no
// index to keep in step, and it is published only while a record names that address.
const CopiesFolder = "pulled-files"

// SavedName returns the name, without an extension, under which what comes from
// an address is saved. It is safe on any system whatever the address holds, and
// the same for http and https. Saved content depends on it, so it must not change.
func SavedName(link string) string {
	const hint, digits = 40, 20
	link, _, _ = strings.Cut(link, "#")
	if clean, ok := address.Clean(link); ok {
		link = clean
	}
	name := catalog.Slug(folder.Stem(iiif.LastName(link)))
	_, rest, _ := strings.Cut(link, "://")
	return digest.Of(rest).String()[:digits] + "-" + name[:min(len(name), hint)]
}

// Upstream returns the addresses that a file can be copied from, best first.
// That of an image service is its info.json.
func Upstream(file *catalog.File) []string {
	if file.Trace().Upstream != nil || iiif.Streamed(file) {
		return file.Trace().Upstream
	}
	var links []string
	if file.Service != "" {
		links = append(links, iiif.InfoOf(file.Service))
	}
	if file.URL != "" {
		links = append(links, file.URL)
	}
	return links
}

// Wanted returns the files of a set that are worth copying: those that are or
// were on another host, but no thumbnail that a build can make for itself.
func Wanted(set *catalog.FileSet) (wanted []*catalog.File) {
	for _, file := range set.Files {
		if len(Upstream(file)) > 0 && (file.Uses != catalog.UseThumbnail || !slices.ContainsFunc(set.Files, makesThumbnail)) {
			wanted = append(wanted, file)
		}
	}
	return wanted
}

func makesThumbnail(file *catalog.File) bool {
	return file.Primary() && (file.Kind() == catalog.KindImage || file.Kind() == catalog.KindPDF)
}

func isCopy(file *folder.File) bool { return strings.Contains("/"+file.Name, "/"+CopiesFolder+"/") }

// isPulled reports whether a file is one that gen pull keeps beside the replies.
// Whatever it holds, it is no source.
func isPulled(file *folder.File) bool { return isCopy(file) || file.Base() == ReceiptFile }

// CopyOf returns the copy that the content holds of a file on another host, or nil.
func (r *Reading) CopyOf(file *catalog.File) *folder.File {
	for _, link := range Upstream(file) {
		copies := r.Folder.WithStem(SavedName(link))
		if i := slices.IndexFunc(copies, isCopy); i >= 0 {
			return copies[i]
		}
	}
	return nil
}

// useCopies puts each copy in the place of the file that it is of.
func (r *Reading) useCopies() {
	for _, record := range r.records {
		for _, set := range record.FileSets {
			pictured := false
			for _, file := range Wanted(set) {
				pictured = r.useCopy(file) && makesThumbnail(file) || pictured
			}
			if pictured {
				set.Files = slices.DeleteFunc(set.Files, func(f *catalog.File) bool { return f.Uses == catalog.UseThumbnail && f.URL != "" })
			}
		}
	}
}

// useCopy reports whether a file has a copy. The copy's extension says what the
// server really sent, which a record seldom knows.
func (r *Reading) useCopy(file *catalog.File) bool {
	copied := r.CopyOf(file)
	if copied == nil {
		return false
	}
	file.EditTrace().Upstream, file.Path, file.URL, file.Service = Upstream(file), copied.Path, "", ""
	if file.MediaType = catalog.MediaType(copied.Name); catalog.MediaType(file.Name) != file.MediaType || file.Name == "" {
		if catalog.MediaType(file.Name) != catalog.UnknownType {
			file.Name = folder.Stem(file.Name)
		}
		file.Name = cmp.Or(file.Name, "file") + path.Ext(copied.Name)
	}
	return true
}
