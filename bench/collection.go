//go:build unix

package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"strings"
)

// header names the columns of a synthetic sheet: three that link the rows, and
// fifteen fields.
var header = []string{
	"id", "parent", "kind", "title", "creator", "date", "description", "subject", "place", "latitude", "longitude",
	"type", "format", "language", "publisher", "identifier", "source", "rights",
}

// A writer makes up text whose words are as unevenly common as a language's.
type writer struct {
	random *rand.Rand
	zipf   *rand.Zipf
	words  []string
}

func newWriter() *writer {
	w := &writer{random: rand.New(rand.NewPCG(1911, 1)), words: make([]string, 30_000)}
	w.zipf = rand.NewZipf(w.random, 1.07, 2, uint64(len(w.words)-1))
	for i := range w.words {
		for range 2 + w.random.IntN(3) {
			w.words[i] += w.pick("b c d f g h l m n p r s t v w st br") + w.pick("a e i o u ea")
		}
	}
	return w
}

func (w *writer) pick(choices string) string {
	list := strings.Fields(choices)
	return list[w.random.IntN(len(list))]
}

func (w *writer) text(words int) string {
	list := make([]string, words)
	for i := range list {
		list[i] = w.words[w.zipf.Uint64()]
	}
	return strings.Join(list, " ")
}

// term returns one of a controlled list of so many names.
func (w *writer) term(size int) string {
	n := w.random.IntN(size)
	return w.words[n] + " " + w.words[n+size]
}

func (w *writer) row(id, parent, kind string) []string {
	return []string{
		id, parent, kind, w.text(5), w.term(500),
		fmt.Sprintf("%d-%02d-%02d", 1850+w.random.IntN(150), 1+w.random.IntN(12), 1+w.random.IntN(28)),
		w.text(50), w.term(800) + "; " + w.term(800) + "; " + w.term(800), w.term(200),
		fmt.Sprintf("%.5f", 35+10*w.random.Float64()), fmt.Sprintf("%.5f", -120+40*w.random.Float64()),
		w.pick("StillImage Text Sound MovingImage"), w.pick("image/jpeg application/pdf"), w.pick("eng spa fre"),
		w.term(40), "shelf-" + id, w.term(60),
		"http://rightsstatements.org/vocab/" + w.pick("InC NoC-US CNE NKC") + "/1.0/",
	}
}

// collection returns so many works, of which a quarter are parts of compounds.
func collection(works int) [][]string {
	w := newWriter()
	rows := make([][]string, works)
	for i := range rows {
		parent := ""
		if part := i % 16; part >= 1 && part <= 4 {
			parent = fmt.Sprintf("w%06d", i-part)
		}
		rows[i] = w.row(fmt.Sprintf("w%06d", i), parent, "")
	}
	return rows
}

// oneWork returns a book or a compound with so many members.
func oneWork(kind string, members int) [][]string {
	w := newWriter()
	rows := [][]string{w.row("whole", "", kind)}
	for i := range members {
		rows = append(rows, w.row(fmt.Sprintf("m%06d", i), "whole", ""))
	}
	return rows
}

func (b *bench) writeSheet(content string, rows [][]string) error {
	return writeCSV(b.path(content+"/works.csv"), header, rows)
}

// writeCSV writes no file for no rows.
func writeCSV(path string, header []string, rows [][]string) error {
	var sheet bytes.Buffer
	if err := csv.NewWriter(&sheet).WriteAll(append([][]string{header}, rows...)); err != nil || len(rows) == 0 {
		return err
	}
	return write(path, sheet.Bytes())
}
