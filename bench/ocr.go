//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"image"
	"image/png"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/encoding/xmlw"
)

// pageText returns thirty lines of ten words, of which one in fifty is misread.
func (w *writer) pageText() [][]string {
	lines := make([][]string, 30)
	for i := range lines {
		lines[i] = strings.Fields(w.text(10))
		for j, word := range lines[i] {
			if w.random.IntN(50) == 0 {
				letters := []byte(word)
				letters[w.random.IntN(len(letters))] = byte('a' + w.random.IntN(26))
				lines[i][j] = string(letters)
			}
		}
	}
	return lines
}

func alto(lines [][]string) []byte {
	var page bytes.Buffer
	x := xmlw.New(&page)
	x.Open("alto", "xmlns", "http://www.loc.gov/standards/alto/ns-v3#")
	x.Open("Layout")
	x.Open("Page", "WIDTH", "1000", "HEIGHT", "1000")
	x.Open("TextBlock")
	for line, words := range lines {
		top := strconv.Itoa(32 * line)
		x.Open("TextLine", "HPOS", "0", "VPOS", top, "WIDTH", "1000", "HEIGHT", "30")
		for i, word := range words {
			x.Leaf("String", "", "HPOS", strconv.Itoa(100*i), "VPOS", top, "WIDTH", "90", "HEIGHT", "30", "CONTENT", word)
		}
		x.Close()
	}
	for range 4 {
		x.Close()
	}
	return page.Bytes()
}

const pagesPerBook = 200

// A library is content of works without files and of books with OCR. A book's
// pages share one picture, so that only text is measured.
type library struct {
	*writer
	dir   string
	works [][]string
	books [][]string // rows of the sheet of books, each book before its pages
	peer  string     // a folder for the text of each page as HTML, if it is wanted
}

func (l *library) fill(works, books int) error {
	l.writer, l.works = newWriter(), collection(works)
	for book := range books {
		if err := l.addBook(fmt.Sprintf("b%d", book), len(l.books)); err != nil {
			return err
		}
	}
	return errors.Join(l.saveWorks(), l.saveBooks())
}

// addBook writes the OCR of a book, and inserts its rows before the one given.
func (l *library) addBook(id string, at int) error {
	rows := [][]string{{id, "", "book", l.text(5), "", "", ""}}
	for page := range pagesPerBook {
		name, lines := fmt.Sprintf("%s/%d", id, page), l.pageText()
		rows = append(rows, []string{fmt.Sprintf("%s-%d", id, page), id, "page", "", "", id + "/blank.png", name + ".xml"})
		if err := write(l.dir+"/"+name+".xml", alto(lines)); err != nil {
			return err
		}
		if l.peer == "" {
			continue
		}
		text := html.EscapeString(strings.Join(slices.Concat(lines...), " "))
		if err := write(l.peer+"/"+name+".html", []byte(`<!doctype html><html lang="en"><body><p>`+text+"</p></body></html>")); err != nil {
			return err
		}
	}
	l.books = slices.Insert(l.books, at, rows...)
	var picture bytes.Buffer
	return errors.Join(png.Encode(&picture, image.NewGray(image.Rect(0, 0, 1000, 1000))), write(l.dir+"/"+id+"/blank.png", picture.Bytes()))
}

func (l *library) saveWorks() error { return writeCSV(l.dir+"/works.csv", header, l.works) }

func (l *library) saveBooks() error {
	return writeCSV(l.dir+"/books.csv", []string{"id", "parent", "kind", "title", "visibility", "file", "ocr"}, l.books)
}

func (l *library) retitle(title string) error {
	l.works[len(l.works)/2][3] = title
	return l.saveWorks()
}

// edits compares the builds after small changes beside 80,000 pages with a cold one.
func (b *bench) edits() error {
	l := &library{dir: b.path("content")}
	if err := l.fill(16, 400); err != nil {
		return err
	}
	cold, n := b.coldBuild("content", "site"), 0
	after := func(edit func() error) job {
		return job{args: cold.args, before: func() error {
			n++
			return errors.Join(edit(), l.saveBooks())
		}}
	}
	names := []string{"Nothing changed", "One title edited", "One book added, as the first rows", "One book withheld"}
	costs, err := b.measure(cold, job{args: cold.args},
		after(func() error { return l.retitle(fmt.Sprint("edition", n)) }),
		after(func() error { return l.addBook(fmt.Sprint("added", n), 0) }),
		after(func() error {
			l.books[(100+2*n)*(1+pagesPerBook)][4] = "restricted"
			return nil
		}))
	if err != nil {
		return err
	}
	row("Cold build, 400 books of 200 pages with OCR", "%v", costs[0])
	for i, name := range names {
		row(name, "%v: %.2f of the cold time", costs[1+i], costs[1+i].seconds/costs[0].seconds)
	}
	return b.timeReloads(liveEdit{"One title edited under a watch", "works/" + l.works[len(l.works)/2][0] + "/", l.retitle})
}

// repository compares a large library's whole repository with a quarter of it.
func (b *bench) repository() error {
	whole, quarter := &library{dir: b.path("whole")}, &library{dir: b.path("quarter")}
	if err := errors.Join(whole.fill(55_000-1600, 1600), quarter.fill(13_750-400, 400)); err != nil {
		return err
	}
	costs, err := b.measure(b.coldBuild("quarter", "site"), b.coldBuild("whole", "site"))
	if err != nil {
		return err
	}
	site, err := weigh(b.path("site"))
	if err == nil {
		row("55,000 works with 320,000 pages of OCR, on a disk", "%v (%v): %.1f times the time of a quarter, %v", costs[1], site, costs[1].seconds/costs[0].seconds, costs[0])
	}
	return err
}

// pagefind compares a whole build of 8,000 pages with Pagefind's indexing of their text.
func (b *bench) pagefind() error {
	l := &library{dir: b.path("content"), peer: b.path("html")}
	if err := l.fill(0, 40); err != nil {
		return err
	}
	peer := job{args: []string{"pagefind", "--site", l.peer, "--output-path", b.path("theirs")}, clear: b.path("theirs")}
	costs, err := b.measure(b.coldBuild("content", "site"), peer)
	if err != nil {
		return err
	}
	if pages, err := os.ReadDir(b.path("theirs/fragment")); len(pages) != 40*pagesPerBook {
		return errors.Join(fmt.Errorf("pagefind indexed %d pages", len(pages)), err)
	}
	row("8,000 pages with OCR", "%v; Pagefind %v: %.1f times as fast", costs[0], costs[1], costs[1].seconds/costs[0].seconds)
	return nil
}
