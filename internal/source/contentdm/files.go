package contentdm

import (
	"cmp"
	"net/netip"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// A finder gives the records of an export their files.
type finder struct {
	*export
	site    site
	found   int
	missing finding.List
}

func (f *finder) attach(record *catalog.Record, it *item) {
	var files []*catalog.File
	if !it.isObject() {
		files = append(files, f.accessCopy(it))
	} else if pdf := f.supp(it, "index.pdf").File; pdf != nil {
		files = append(files, source.NewFile(pdf, catalog.UseOriginal, it.origin))
	} else if it.pdf {
		files = append(files, f.absent(it, &catalog.File{Name: it.number + ".pdf", Uses: catalog.UseOriginal, MediaType: "application/pdf", Origin: it.origin}))
	}
	if len(files) > 0 && files[0].Service != "" {
		files = append(files, preview(files[0]))
	}
	if master := f.named(it, folder.Base(it.master)); master != nil && (len(files) == 0 || files[0].Path != master.Path) {
		files = append(files, source.NewFile(master, catalog.UsePreservation, it.origin))
	}
	// CONTENTdm's icons are small, so they serve only where there is no picture to make one from.
	if icon := f.named(it, "icon"+folder.Stem(it.file)+".jpg"); icon != nil {
		icon.Claim()
		if !it.isObject() && (files[0].Missing() || files[0].Kind() != catalog.KindImage) {
			files = append(files, source.NewFile(icon, catalog.UseThumbnail, it.origin))
		}
	}
	files = slices.DeleteFunc(files, func(file *catalog.File) bool { return file.Name == "" })
	if len(files) > 0 {
		record.FileSets = []*catalog.FileSet{{Files: files}}
	}
}

// accessCopy returns the item's file, which has no name if nothing says what it is.
func (f *finder) accessCopy(it *item) *catalog.File {
	local, ambiguous := f.local(it)
	if local != nil {
		f.found++
		if local.HasExt(".url") {
			return f.shortcut(local, it)
		}
		return source.NewFile(local, catalog.UseOriginal, it.origin)
	}
	file := &catalog.File{Name: it.file, Uses: catalog.UseOriginal, MediaType: catalog.MediaType(it.file), Origin: it.origin}
	if ambiguous {
		f.reading.Report(source.MissingFile.At(it.origin, "several folders hold a file named as %q, which is the file of %q", it.file, it.id()).
			Mend("keep one, or put this collection's files in a folder named %q", it.alias).For(it.id()))
		return file
	}
	return f.absent(it, file)
}

// absent returns what stands for a file that the export does not come with: its
// copy, a link to it, or else the file itself, which is noted as missing.
func (f *finder) absent(it *item, file *catalog.File) *catalog.File {
	named, isLinked := file.Name != "", !it.pdf && isPublic(it.url)
	if isLinked {
		file = linked(it.url, it)
	}
	if remote := f.onSite(it); remote != nil && (named || it.url != "" || f.site.linked) {
		if isLinked && !f.site.linked {
			file.EditTrace().Upstream = slices.Concat(remote.Trace().Upstream, []string{file.URL})
		} else {
			file = remote
		}
	}
	switch copied := f.reading.CopyOf(file); {
	case copied != nil:
		f.found++
		if path.Ext(copied.Name) == ".url" {
			return f.shortcut(copied, it)
		}
	case !file.Missing():
	case named:
		f.missing.Add(source.MissingFile.At(it.origin, "the file %q of %q is not there", file.Name, it.id()).Mend("%s", f.site.remedy()).For(it.id()))
	case it.url != "":
		f.missing.Add(source.MissingFile.At(it.origin, "the export does not name the file of %q", it.id()).
			Mend("put the collection's .cpd files beside the export").For(it.id()))
	}
	return file
}

// report names each missing file, unless the export came with none at all.
func (f *finder) report() {
	if f.found > 0 || len(f.missing) < 2 {
		f.reading.Report(f.missing...)
		return
	}
	f.reading.Report(source.MissingFile.At(f.doc.Place(), "none of the export's %d files is there, so its records are published without them", len(f.missing)).
		Mend("%s", f.site.remedy()))
}

// local finds an item's file by CONTENTdm's name for it, or failing that by the
// name under which it was added.
func (f *finder) local(it *item) (file *folder.File, ambiguous bool) {
	names := []string{it.file}
	if catalog.MediaType(it.url) != catalog.UnknownType {
		names = append(names, folder.Base(it.url))
	}
	for _, c := range it.cells {
		if name := folder.Base(c.text); path.Ext(name) != "" && isFileName(c.name) {
			names = append(names, name)
		}
	}
	for _, name := range names {
		files, several := f.forms(it, name)
		files = slices.DeleteFunc(files, it.hasAsMaster)
		if len(files) > 0 {
			return files[0], false
		}
		ambiguous = ambiguous || several
	}
	return nil, ambiguous
}

// hasAsMaster reports whether a file is the item's archival file, and not its access copy too.
func (it *item) hasAsMaster(file *folder.File) bool {
	return strings.EqualFold(file.Base(), folder.Base(it.master)) && !strings.EqualFold(file.Base(), it.file)
}

func isFileName(name string) bool {
	return slices.Contains([]string{"file", "filena", "filename", "objectfilename", "originalfilename", "identifier"}, spelling.Key(name))
}

// forms returns the file with a name, or else what it has been converted to.
func (f *finder) forms(it *item, name string) (files []*folder.File, several bool) {
	want := strings.ToLower(path.Ext(name))
	files, several = f.nearest(it, folder.Stem(name), func(ext string) bool { return ext == want })
	if len(files) > 0 || several {
		return files, several
	}
	return f.nearest(it, folder.Stem(name), func(ext string) bool {
		return isImage(want) && isImage(ext) || want == ".pdfpage" && (ext == ".pdf" || isImage(ext))
	})
}

func (f *finder) named(it *item, name string) *folder.File {
	files, _ := f.nearest(it, folder.Stem(name), func(ext string) bool { return strings.EqualFold(ext, path.Ext(name)) })
	if len(files) == 0 {
		return nil
	}
	return files[0]
}

// nearest returns the files with a stem and a fitting extension from the one
// folder that is most plainly the collection's. If several are, it returns none.
func (e *export) nearest(it *item, stem string, fits func(ext string) bool) (files []*folder.File, several bool) {
	if stem == "" || stem == "." {
		return nil, false
	}
	best := elsewhere
	for _, tree := range e.reading.Folders(e.doc) {
		for _, file := range tree.WithStem(stem) {
			if !fits(strings.ToLower(path.Ext(file.Name))) {
				continue
			}
			if d := e.distance(it, tree, file); d < best {
				best, files = d, []*folder.File{file}
			} else if d == best && d != elsewhere {
				files = append(files, file)
			}
		}
		if len(files) > 0 {
			break
		}
	}
	if slices.ContainsFunc(files, func(file *folder.File) bool { return file.Dir != files[0].Dir }) {
		return nil, true
	}
	return files, false
}

// A distance says how sure it is that a file is of an item's collection.
type distance int

const (
	underAlias distance = iota // in a folder named for the collection
	beside                     // in the export's folder, or the image folder there
	below                      // deeper than that
	elsewhere
)

func (e *export) distance(it *item, tree *folder.Folder, file *folder.File) distance {
	top := e.home
	if tree != e.reading.Folder {
		top = tree.Root()
	}
	relative, inside := strings.CutPrefix(file.Dir.Name+"/", top.Name+"/")
	inside = inside || top.Name == "."
	if e.replies != nil && !inside { // a server's names may lead to nothing else in the content
		return elsewhere
	}
	for name := range strings.SplitSeq(relative, "/") {
		if key := spelling.Key(name); key == spelling.Key(it.alias) {
			return underAlias
		} else if e.aliases[key] {
			return elsewhere
		}
	}
	switch {
	case !inside, file.Dir != top && e.homes[file.Dir]:
		return elsewhere
	case file.Dir == top, strings.EqualFold(relative, "image/"):
		return beside
	}
	return below
}

var shortcutURL = regexp.MustCompile(`https?://\S+`)

// shortcut reads the file of an item that is only a link.
func (f *finder) shortcut(file *folder.File, it *item) *catalog.File {
	file.Claim()
	text, _ := f.readText(file, limit.TextBytes)
	target, ok := address.Clean(shortcutURL.FindString(text))
	if ok {
		return linked(target, it)
	}
	if !strings.Contains(text, "about:blank") { // which marks a record that has only a description
		f.reading.Report(source.MissingFile.At(file.Place(), "the link of %q holds no web address", it.id()).Mend("copy it from the server again").For(it.id()))
	}
	return &catalog.File{}
}

// linked returns a file on another host. CONTENTdm's scripts do not say what
// they serve, so that is taken from the item's file name where it has one.
func linked(typed string, it *item) *catalog.File {
	remote, _ := address.Clean(typed)
	u, _ := url.Parse(remote) // it has been cleaned
	file := &catalog.File{Name: cmp.Or(it.file, it.number), URL: remote, Uses: catalog.UseOriginal, MediaType: "text/html", Origin: it.origin}
	for _, name := range []string{path.Base(u.Path), it.file} {
		if mediaType := catalog.MediaType(name); mediaType != catalog.UnknownType {
			file.Name, file.MediaType = name, mediaType
			break
		}
	}
	return file
}

// isPublic reports whether readers could plausibly open a URL. Exports give the
// addresses of the staff's server, which has a port or a name of its own.
func isPublic(typed string) bool {
	remote, ok := address.Clean(typed)
	if !ok {
		return false
	}
	u, _ := url.Parse(remote) // it has been cleaned
	host := strings.ToLower(u.Hostname())
	_, notNumeric := netip.ParseAddr(host)
	return notNumeric != nil && u.User == nil && slices.Contains([]string{"", "80", "443"}, u.Port()) &&
		!slices.Contains([]string{"", ".local", ".internal", ".lan"}, path.Ext(host)) &&
		(!strings.HasPrefix(host, "server") || !strings.HasSuffix(host, ".contentdm.oclc.org"))
}
