package media

import (
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/media/pdf"
	"github.com/sammelband/sammelband/internal/media/tiles"
)

// document publishes a PDF, with a picture of its first page and its text
// unless its pages are shown as a book.
func (t *task) document(file *catalog.File) *catalog.View {
	view := &catalog.View{Kind: catalog.KindPDF, File: file}
	if !local(file) {
		return view
	}
	if !t.publish(file, ".pdf") || slices.Contains(t.divided, file) {
		return nil
	}
	b, err := t.bundle(file, recipe{name: "pdf", make: t.readPDF, probe: t.probePDF})
	if err != nil {
		t.report(file, "can only be downloaded", err)
		return nil
	}
	view.Picture = b.picture
	t.appendText(view, &t.texts, b.text)
	view.Text.PageEnds = b.PageEnds
	return view
}

func (t *task) readPDF(source, dir string) (facts, error) {
	doc, err := t.pdfs.Read(t.ctx, source)
	if err != nil {
		return facts{}, err
	}
	f, err := t.tile(tiles.Source{Image: doc.FirstPage}, dir)
	var text strings.Builder
	for _, page := range doc.Pages {
		if page != "" && text.Len() > 0 {
			text.WriteString("\n\n")
		}
		text.WriteString(strings.ToValidUTF8(page, "\uFFFD"))
		f.PageEnds = append(f.PageEnds, text.Len())
	}
	f.Text = text.String()
	return f, err
}

// probePDF spares a check the seconds that the PDF engine takes to start. It
// looks only for the signature, and takes the page to be A4.
func (r *run) probePDF(source string) (facts, error) {
	if !strings.Contains(string(head(&catalog.File{Path: source})), "%PDF-") {
		return facts{}, errors.New("it is not a PDF")
	}
	return r.guess(1414, 2000), nil
}

// contents returns the labels and outline of a PDF. Every shard needs them, to
// know which pages there are.
func (t *task) contents(file *catalog.File) (c pdf.Contents, err error) {
	if t.store.IsDryRun() {
		err = withPath(file, func(source string) (err error) {
			c, err = t.pdfs.Contents(t.ctx, source)
			return err
		})
		return c, err
	}
	const name = "contents.json"
	b, err := t.bundle(file, recipe{name: "pdf contents", single: name, always: true, make: func(source, dir string) (facts, error) {
		read, err := t.pdfs.Contents(t.ctx, source)
		if err != nil {
			return facts{}, err
		}
		data, _ := json.Marshal(read) // strings and numbers cannot fail
		return facts{}, put(dir, name, data)
	}})
	if err != nil {
		return c, err
	}
	data, err := os.ReadFile(b.main(b.dir))
	if err == nil {
		err = json.Unmarshal(data, &c)
	}
	return c, err
}
