package media

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/ocr"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// A textSource is a file of OCR or plain text. What the catalog needs to know of
// it is noted from one build to the next, so it is parsed only if it is new or
// some file of the site must be made from it. Its text then goes to the spill file.
type textSource struct {
	*run
	path          string
	data          []byte       // in place of a path
	id            string       // of the content, if it is known
	width, height int          // of the picture that it is the text of, or 0
	scan          pyramid.Size // of that picture before it was reduced, if it was
	textFacts

	storing         sync.Once
	plainAt, lineAt extent
}

// textFacts are published with the site's state, so they hold none of the text.
type textFacts struct {
	format    ocr.Format
	extension string          // of the published form
	sum       output.Checksum // of the same
	length    int             // of the plain text
	lined     bool            // the file says where its lines are
	placed    bool            // and some lie on the picture
}

const textNote = "%d %s %s %d %d %t %t"

// A parsedText is all that is made of a textSource.
type parsedText struct {
	textFacts
	published []byte
	plain     string
	boxes     []ocr.Box
}

// inspect learns the facts, and returns what writes the published form.
func (s *textSource) inspect() (render output.Render, err error) {
	key, err := s.key()
	if err != nil {
		return nil, err
	}
	render = s.render
	note, err := s.store.Recall(key, func() (string, error) {
		r, err := s.parse()
		if err != nil {
			return "", err
		}
		// A dry run would hold it all, and use none.
		if !s.store.IsDryRun() {
			s.storing.Do(func() { s.keep(r) })
			render = output.Bytes(r.published)
		}
		return fmt.Sprintf(textNote, r.format, r.extension, r.sum.SHA256, r.sum.Size, r.length, r.lined, r.placed), nil
	})
	if err == nil {
		_, err = fmt.Sscanf(note, textNote, &s.format, &s.extension, &s.sum.SHA256, &s.sum.Size, &s.length, &s.lined, &s.placed)
	}
	return render, err
}

func (s *textSource) key() (digest.Sum, error) {
	topic := new(digest.Builder).Text("text", s.id, string(s.data)).Add(s.Program).Int(s.width, s.height, s.scan.Width, s.scan.Height).Sum()
	if s.data != nil || s.id != "" {
		return topic, nil
	}
	key, _, err := output.Stamp(topic.String(), s.path)
	return key, err
}

func (s *textSource) parse() (parsedText, error) {
	data, err := read(&catalog.File{Path: s.path, Data: s.data})
	if err != nil {
		return parsedText{}, err
	}
	page, err := ocr.Parse(data)
	if err != nil {
		return parsedText{}, err
	}
	if page.Width <= 0 || page.Height <= 0 {
		page.Width, page.Height = float64(s.scan.Width), float64(s.scan.Height)
	}
	r := parsedText{published: page.Format.Publishable(data), plain: page.Text, boxes: page.Fit(s.width, s.height)}
	r.textFacts = textFacts{page.Format, ".txt", checksumOf(r.published), len(r.plain), len(page.Lines) > 0, len(r.boxes) > 0}
	switch page.Format {
	case ocr.HOCR:
		r.extension = "-hocr.txt"
	case ocr.ALTO:
		r.extension = xmlExtension(r.published)
	}
	return r, nil
}

// reparse is parse for a source whose facts are already in the catalog.
func (s *textSource) reparse() (parsedText, error) {
	r, err := s.parse()
	if err != nil || r.textFacts != s.textFacts {
		err = cmp.Or(err, errors.New("it changed during the build"))
		return parsedText{}, output.ChangedSource.At(finding.Place{}, "%s cannot be read again: %v", s.path, err)
	}
	return r, nil
}

func (s *textSource) render(w *bytes.Buffer) error {
	r, err := s.reparse()
	if err == nil {
		s.storing.Do(func() { s.keep(r) })
		w.Write(r.published)
	}
	return err
}

func (s *textSource) keep(r parsedText) {
	var lines []byte
	for _, box := range r.boxes {
		lines = fmt.Appendln(lines, box.X, box.Y, box.W, box.H, box.Text)
	}
	s.plainAt, s.lineAt = s.spill.put([]byte(r.plain)), s.spill.put(lines)
}

// fetch returns what is in one of the extents. A failure ends the build.
func (s *textSource) fetch(from *extent) string {
	s.storing.Do(func() {
		if r, err := s.reparse(); err != nil {
			s.store.Abort(err)
		} else {
			s.keep(r)
		}
	})
	data, err := s.spill.get(*from)
	if err != nil {
		s.store.Abort(err)
		return ""
	}
	return string(data)
}

func (s *textSource) plain() string { return s.fetch(&s.plainAt) }

func (s *textSource) lines() []catalog.Line {
	var lines []catalog.Line
	for rest := range strings.Lines(s.fetch(&s.lineAt)) {
		var l catalog.Line
		for _, n := range [...]*int{&l.X, &l.Y, &l.W, &l.H} {
			var digits string
			digits, rest, _ = strings.Cut(rest, " ")
			*n, _ = strconv.Atoi(digits) // as keep wrote it
		}
		l.Text = strings.TrimSuffix(rest, "\n")
		lines = append(lines, l)
	}
	return lines
}
