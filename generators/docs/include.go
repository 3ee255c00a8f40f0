package docs

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
	"github.com/sammelband/sammelband/internal/standard/crosswalk"
	"github.com/sammelband/sammelband/internal/standard/pcdm"
)

// The most that one include may show.
const (
	mostLines = 2000
	mostBytes = 1 << 20
)

// mostIncluded is how many bytes the includes of one page may show together.
const mostIncluded = 16 << 20

// include returns the listing of a file, or of a work's manifest, graph or record.
func (tr *transformer) include(b block) (ast.Node, error) {
	var sources []option
	var pointer, lines, format option
	l := listing{numbered: true}
	for _, o := range b.options {
		switch o.key {
		case "file", "manifest", "pcdm", "oai":
			sources = append(sources, o)
		case "pointer":
			pointer = o
		case "lines":
			lines = o
		case "format":
			format = o
		default:
			if !tr.style(&l, o) {
				tr.warn(o.unknown(badOption, append([]string{"file", "manifest", "pcdm", "oai", "format", "pointer", "lines"}, styleKeys()...)...))
			}
		}
	}
	if len(sources) != 1 {
		return nil, deadInclude.At(b.place, "the include names %d things to show", len(sources)).Mend("give it one of file, manifest, pcdm or oai")
	}
	if tr.included > mostIncluded {
		return nil, limit.Exceeded.At(b.place, "the page already includes more than %d MB", mostIncluded>>20)
	}
	source := sources[0]
	if format.key != "" && source.key != "oai" {
		tr.warn(badOption.At(format.place, "only an OAI record has a format").Mend("use language to choose the highlighting"))
	}
	if err := tr.fetch(&l, source, format); err != nil {
		return nil, deadInclude.From(source.place, fmt.Errorf("%q cannot be included, because %w", source.value, err))
	}
	if pointer.key != "" || source.key == "manifest" || source.key == "pcdm" {
		var err error
		l.text, err = pointAt(l.text, pointer.value)
		if err != nil {
			return nil, deadInclude.At(cmp.Or(pointer.place, source.place), "the pointer %q leads nowhere: %v", pointer.value, err)
		}
		l.detail = pointer.value
	}
	if err := l.choose(lines); err != nil {
		return nil, deadInclude.From(cmp.Or(lines.place, source.place), err)
	}
	tr.included += len(l.text)
	return tr.listing(l), nil
}

// fetch gives a listing its text and says where that is from.
func (tr *transformer) fetch(l *listing, source, format option) (err error) {
	if source.key == "file" {
		l.text, l.origin, err = tr.readFile(source.value)
		l.language = cmp.Or(l.language, strings.ToLower(strings.TrimPrefix(path.Ext(l.origin), ".")))
		return err
	}
	work, err := tr.work(source.value)
	if err != nil {
		return err
	}
	if source.key == "oai" {
		formats := crosswalk.Formats()
		prefix := strings.ToLower(cmp.Or(format.value, formats[0].Prefix))
		i := slices.IndexFunc(formats, func(f crosswalk.Format) bool { return f.Prefix == prefix })
		if i < 0 {
			return deadInclude.At(format.place, "there is no format %q", format.value).Mend("use oai_dc, oai_qdc or mods")
		}
		// To write one record as the repository does is far cheaper than to find it there.
		var record bytes.Buffer
		shown := *work
		shown.Harvested = work.Fields // a field for harvesters alone appears in no page
		formats[i].Write(xmlw.New(&record), crosswalk.NewRecord(&shown, tr.Base, tr.Settings.Provider.Name))
		l.text, l.language = strings.TrimSpace(xmlDeclaration.ReplaceAllString(record.String(), "")), cmp.Or(l.language, "xml")
		l.origin, l.detail = address.OAIIdentifier(tr.Settings.OAI.Namespace, work.ID), prefix
		return nil
	}
	var data []byte
	if source.key == "pcdm" {
		l.origin, data = address.WorkPCDM(work.Slug), tr.shownGraph(work)
	} else {
		l.origin = address.Manifest(work.Slug)
		data, err = tr.out.Read(l.origin)
	}
	l.text, l.language, l.link = string(data), cmp.Or(l.language, "json"), address.Link(tr.page.path, l.origin)
	return err
}

// shownGraph returns a work's PCDM without the fields that are for harvesters alone.
func (tr *transformer) shownGraph(work *catalog.Work) []byte {
	var graph bytes.Buffer
	describer := pcdm.ForSite(tr.Base, func(item *catalog.Item) catalog.Fields { return item.Fields })
	describer.Work(work).WriteJSONLD(&graph, tr.URL(address.Context))
	return graph.Bytes()
}

// readFile returns a text file that is named from the page's folder or, failing
// that, from the top of the content, and its name from the top.
func (tr *transformer) readFile(typed string) (text, name string, err error) {
	typed = strings.ReplaceAll(typed, `\`, "/")
	name = tr.fromTop(typed)
	text, err = tr.Read(name)
	if errors.Is(err, fs.ErrNotExist) && !strings.HasPrefix(typed, "..") {
		name = tr.fromTop("/" + typed)
		text, err = tr.Read(name)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = errors.New("there is no such file")
	case tr.drafts[fold(name)]:
		err = errors.New("it is a draft")
	case err == nil && (strings.ContainsRune(text, 0) || isPicture(name)):
		err = errors.New("it is not text")
	}
	return unixLines(text), name, err
}

// choose keeps the lines that an option lists, or all if there is none.
func (l *listing) choose(lines option) (err error) {
	all := splitLines(l.text)
	if lines.key != "" {
		l.chosen, err = readLines(lines.value, len(all))
		if err != nil {
			return err
		}
	}
	count, size := 0, 0
	for i, line := range all {
		if l.shows(i) {
			count, size = count+1, size+len(line)
		}
	}
	if count > mostLines || size > mostBytes {
		return fmt.Errorf("the include is too long to show: it may have %d lines and %d MB, so choose some with lines or pointer", mostLines, mostBytes>>20)
	}
	return nil
}

// isPicture reports whether a name is that of a picture, whose bytes hold its tags.
func isPicture(name string) bool {
	mediaType := catalog.MediaType(name)
	return strings.HasPrefix(mediaType, "image/") && mediaType != "image/svg+xml"
}
