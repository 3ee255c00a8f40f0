package media

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/media/pdf"
	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/output"
)

// A leaf says where in a file of its book a page is.
type leaf struct {
	index       int // from 0
	inPDF       bool
	transcribed bool // the book was supplied with text of its own
}

// A volume is a file that gives pages to a book.
type volume struct {
	pdf.Contents
	set  *catalog.FileSet
	file *catalog.File
}

// divisible reports whether a work's files may make a book of it.
func divisible(work *catalog.Work) bool {
	return len(work.Pages) == 0 && !slices.Contains([]catalog.Kind{catalog.KindCompound, catalog.KindAudio, catalog.KindVideo}, work.Kind)
}

// divide makes a book of a work whose files hold pages, and returns a task for
// each of them. The work keeps its PDFs, and its files of other kinds.
func (t *task) divide(work *catalog.Work) []*task {
	transcribed := work.Fields.First(catalog.Transcript) != ""
	for file := range t.files() {
		transcribed = transcribed || file.Uses.Has(textUses) && !file.Missing()
	}
	var tasks []*task
	volumes := t.volumes(work)
	for _, v := range volumes {
		first := len(t.made.Pages)
		for i := range v.Labels {
			page := t.addPage(v, i)
			page.leaf = &leaf{i, v.file.Kind() == catalog.KindPDF, transcribed}
			tasks = append(tasks, page)
		}
		if v.file.Kind() == catalog.KindImage {
			v.set.Files = slices.DeleteFunc(v.set.Files, func(f *catalog.File) bool { return f.Primary() && f.Kind() == catalog.KindImage })
		}
		outline := v.Outline
		if len(volumes) > 1 {
			outline = slices.Insert(outline, 0, pdf.Heading{Title: cmp.Or(v.set.Label, v.file.Label, v.file.Name), Depth: -1})
		}
		t.made.Ranges = append(t.made.Ranges, ranges(outline, t.made.Pages[first:])...)
	}
	return tasks
}

// volumes returns the file that each file set would show, if those make a book.
func (t *task) volumes(work *catalog.Work) []volume {
	var volumes []volume
	paged := false
	for _, set := range t.made.FileSets {
		forms := slices.DeleteFunc(slices.Clone(set.Files), func(f *catalog.File) bool {
			return !f.Primary() || f.Missing() || f.Kind() == catalog.KindRecord
		})
		if len(forms) == 0 {
			continue
		}
		v := volume{set: set, file: slices.MinFunc(forms, byPreference)}
		switch kind := v.file.Kind(); {
		case kind == catalog.KindPDF && (!local(v.file) || work.Kind != catalog.KindBook && !t.Media.PDFPages):
			continue
		case kind == catalog.KindPDF:
			paged = true
		case kind == catalog.KindImage && local(v.file):
			v.Labels = make([]string, t.countPages(v.file))
			paged = paged || len(v.Labels) > 1
		default:
			return nil // a book could not show it
		}
		volumes = append(volumes, v)
	}
	if !paged {
		return nil
	}
	for i, v := range volumes {
		if v.file.Kind() == catalog.KindPDF {
			contents, err := t.contents(v.file)
			if err != nil {
				t.report(v.file, "can only be downloaded", err)
			}
			volumes[i].Contents, t.divided = contents, append(t.divided, v.file)
		}
	}
	return volumes
}

// countPages returns 1 for a picture that cannot be read: tiling it will say why.
func (t *task) countPages(file *catalog.File) int {
	if file.MediaType != "image/tiff" {
		return 1
	}
	count := func() (note string, err error) {
		err = withPath(file, func(source string) error {
			pages, err := raster.Pages(source)
			note = strconv.Itoa(pages)
			return err
		})
		return note, err
	}
	var note string
	if key, _, err := output.Stamp("pages", file.Path); err == nil {
		note, _ = t.store.Recall(key, count)
	} else {
		note, _ = count()
	}
	pages, _ := strconv.Atoi(note)
	return max(pages, 1)
}

// addPage adds a page of a volume to the book, and returns its task.
func (t *task) addPage(v volume, index int) *task {
	page := &catalog.Page{Number: len(t.made.Pages) + 1}
	number := strconv.Itoa(page.Number)
	page.ID = t.item.ID + "/page/" + number
	page.Slug, page.Origin, page.Source = catalog.Slug(page.ID), t.item.Origin, t.item.Source
	if label := v.Labels[index]; label != number {
		page.Fields.Replace(catalog.Title, label)
		page.Harvested = page.Fields
	}
	t.made.Pages = append(t.made.Pages, page)

	file := &catalog.File{Name: v.file.Name, Path: v.file.Path, Data: v.file.Data, Origin: v.file.Origin, MediaType: "image/jpeg", Uses: v.file.Uses}
	stem := t.folder.stems[v.file]
	if v.file.Kind() == catalog.KindPDF {
		file.Uses = catalog.UseService
	}
	if v.file.Kind() == catalog.KindPDF || index > 0 {
		t.folder.claim(file, stem+"-p"+strconv.Itoa(index+1))
	} else {
		t.folder.stems[file] = stem
	}
	made := catalog.Media{FileSets: []*catalog.FileSet{{Files: []*catalog.File{file}}}}
	return &task{run: t.run, item: &page.Item, made: made, page: true, folder: t.folder}
}

// ranges turns an outline into a table of contents. Each heading holds the pages
// up to the next, and at least its own unless a heading under it starts there.
func ranges(outline []pdf.Heading, pages []*catalog.Page) []*catalog.Range {
	type level struct {
		*catalog.Range
		depth int
	}
	open := []level{{new(catalog.Range), -2}}
	reached := 0 // so that an outline that is out of order cannot list the book many times over
	for i, h := range outline {
		r := &catalog.Range{Title: h.Title}
		next := pdf.Heading{Page: len(pages), Depth: h.Depth}
		if j := slices.IndexFunc(outline[i+1:], func(h pdf.Heading) bool { return h.Page >= 0 }); j >= 0 {
			next = outline[i+1+j]
		}
		if h.Page >= 0 && (next.Page != h.Page || next.Depth <= h.Depth) {
			end := h.Page + 1
			if end >= reached {
				end = max(end, next.Page)
				reached = end
			}
			for _, page := range pages[min(h.Page, len(pages)):min(end, len(pages))] {
				r.Members = append(r.Members, page.ID)
			}
		}
		for len(open) > 1 && open[len(open)-1].depth >= h.Depth {
			open = open[:len(open)-1]
		}
		parent := open[len(open)-1]
		parent.Ranges = append(parent.Ranges, r)
		open = append(open, level{r, h.Depth})
	}
	return open[0].Ranges
}
