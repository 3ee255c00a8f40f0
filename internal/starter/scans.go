package starter

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/folder"
)

const (
	sheetName    = Content + "/works.csv"
	settingsName = Content + "/site.yaml"
)

// WriteFrom is Write with a sheet that lists the files of a folder in place of
// the made-up works. It copies none of them.
func WriteFrom(dir, scans string) (Outcome, error) {
	from, err := folder.Open(scans)
	if err != nil {
		return Outcome{}, fmt.Errorf("there is no folder %s", scans)
	}
	l := &listing{taken: map[string]bool{}}
	l.addDir(from.Root(), "")
	if len(l.rows) == 0 {
		return Outcome{}, fmt.Errorf("%s holds no pictures, recordings or PDFs", scans)
	}
	var sheet bytes.Buffer
	header := []string{"id", "kind", "collection", "title", "date", "creator", "description", "subject", "rights", "file", "captions", "ocr", "visibility"}
	rows := [][]string{header}
	for _, r := range l.rows {
		rows = append(rows, []string{r.id, string(r.kind), r.collection, r.title, "", "", "", "", "", r.file, r.captions, r.ocr, ""})
	}
	settings, err := settingsFor(dir, from.Path())
	if err := errors.Join(err, table.Write(&sheet, rows, false)); err != nil {
		return Outcome{}, err
	}
	return write(dir, map[string][]byte{".gitignore": gitignore, Workflow: workflow, sheetName: sheet.Bytes(), settingsName: settings})
}

// settingsFor returns the starter's settings, with a source whose files are in
// a folder. Its path is relative if the two may move together.
func settingsFor(dir, scans string) ([]byte, error) {
	text, err := content.ReadFile("files/" + settingsName)
	if err != nil {
		return nil, err
	}
	top, err := folder.Resolve(dir)
	if err != nil {
		top, err = filepath.Abs(dir)
	}
	title := titleOf(filepath.Base(scans))
	if relative, err := filepath.Rel(filepath.Join(top, Content), scans); err == nil && folder.Within(top, scans) {
		scans = relative
	}
	head, headErr := yaml.Marshal(yaml.MapSlice{{Key: "title", Value: title}})
	sources, sourcesErr := yaml.Marshal(map[string]any{"sources": []yaml.MapSlice{{
		{Key: "path", Value: path.Base(sheetName)}, {Key: "collection", Value: title}, {Key: "files", Value: filepath.ToSlash(scans)},
	}}})
	second := []byte("language:") // the setting after the title
	_, rest, _ := bytes.Cut(text, second)
	return slices.Concat(head, second, rest, []byte("\n"), sources), errors.Join(err, headErr, sourcesErr)
}

// A listing gathers a row for each thing in a folder.
type listing struct {
	rows  []row
	taken map[string]bool // slugs
}

type row struct {
	id, collection, title string
	kind                  catalog.Kind
	file, captions, ocr   string
}

func kindOf(file *folder.File) catalog.Kind {
	return (&catalog.File{MediaType: catalog.MediaType(file.Name)}).Kind()
}

// addDir lists a folder's files, and those of the folders in it. One that holds
// pictures is a book, and any other that holds something is a collection.
func (l *listing) addDir(dir *folder.Dir, collection string) {
	files := dir.Files()
	holds := func(kind catalog.Kind) bool {
		return slices.ContainsFunc(files, func(file *folder.File) bool { return kindOf(file) == kind })
	}
	switch name := path.Base(dir.Name); {
	case dir.Name == ".":
	case holds(catalog.KindImage):
		l.add(name, row{kind: catalog.KindBook, collection: collection, file: dir.Name})
		files = slices.DeleteFunc(slices.Clone(files), func(file *folder.File) bool { return kindOf(file) == catalog.KindImage })
	case slices.ContainsFunc(dir.Walk(), func(file *folder.File) bool { return kindOf(file) != catalog.KindRecord }):
		collection = l.add(name, row{kind: catalog.KindCollection, collection: collection})
	}
	l.addFiles(files, collection)
	for _, inner := range dir.Dirs() {
		l.addDir(inner, collection)
	}
}

// addFiles gives one row to the forms of each picture, recording or PDF, with its captions and OCR.
func (l *listing) addFiles(files []*folder.File, collection string) {
	type thing struct {
		stem string
		kind catalog.Kind
	}
	rowOf, rowOfStem := map[thing]int{}, map[string]int{}
	for _, file := range files {
		t := thing{folder.Stem(file.Name), kindOf(file)}
		if i, met := rowOf[t]; met {
			l.rows[i].file += " | " + file.Name
		} else if t.kind != catalog.KindRecord {
			rowOf[t], rowOfStem[t.stem] = len(l.rows), len(l.rows)
			l.add(t.stem, row{collection: collection, file: file.Name})
		}
	}
	for _, file := range files {
		i, met := rowOfStem[folder.Stem(file.Name)]
		if !met {
			i, met = rowOfStem[folder.Stem(folder.Stem(file.Name))] // as in talk.es.vtt
		}
		switch use := catalog.UseOfName(file.Name); {
		case met && use == catalog.UseTranscript:
			l.rows[i].captions = strings.TrimPrefix(l.rows[i].captions+" | "+file.Name, " | ")
		case met && use == catalog.UseExtractedText:
			l.rows[i].ocr = file.Name
		}
	}
}

// add gives a row an id and a title after a name, and returns the id.
func (l *listing) add(name string, r row) string {
	r.id, r.title = name, titleOf(name)
	for n := 2; l.taken[catalog.Slug(r.id)]; n++ {
		r.id = name + "-" + strconv.Itoa(n)
	}
	l.taken[catalog.Slug(r.id)], l.rows = true, append(l.rows, r)
	return r.id
}

func titleOf(name string) string { return catalog.Label(strings.ReplaceAll(name, "_", " ")) }
