package media

import (
	"bytes"
	"cmp"
	"encoding/binary"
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

	storing          sync.Once
	plainAt, linesAt extent
	lineCount        int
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

func (f textFacts) note() string {
	return fmt.Sprintf("%d %s %s %d %d %t %t", f.format, f.extension, f.sum.SHA256, f.sum.Size, f.length, f.lined, f.placed)
}

// parseNote is the reverse of note. Sscanf would be a tenth of a build that changes nothing.
func parseNote(note string) (textFacts, error) {
	var words [7]string
	for i := range words {
		words[i], note, _ = strings.Cut(note, " ")
	}
	format, formatErr := strconv.Atoi(words[0])
	size, sizeErr := strconv.ParseInt(words[3], 10, 64)
	length, lengthErr := strconv.Atoi(words[4])
	f := textFacts{ocr.Format(format), words[1], output.Checksum{SHA256: words[2], Size: size}, length, words[5] == "true", words[6] == "true"}
	return f, cmp.Or(formatErr, sizeErr, lengthErr)
}

// A parsedText is all that is made of a textSource. It may lie in the buffer that the file was read into.
type parsedText struct {
	textFacts
	published []byte
	plain     string
	boxes     []ocr.Box
}

// inspect learns the facts. If it must parse the file for that, it returns the
// published form too, which may lie in the buffer.
func (s *textSource) inspect(buffer *bytes.Buffer) (published []byte, err error) {
	key, err := s.key()
	if err != nil {
		return nil, err
	}
	note, err := s.store.Recall(key, func() (string, error) {
		r, err := s.parse(buffer)
		// A dry run would hold it all, and use none.
		if err == nil && !s.store.IsDryRun() {
			s.storing.Do(func() { s.keep(r) })
			published = r.published
		}
		return r.note(), err
	})
	if err == nil {
		s.textFacts, err = parseNote(note)
	}
	return published, err
}

func (s *textSource) key() (digest.Sum, error) {
	topic := new(digest.Builder).Text("text", s.id, string(s.data)).Add(s.Program).Int(s.width, s.height, s.scan.Width, s.scan.Height).Sum()
	if s.data != nil || s.id != "" {
		return topic, nil
	}
	key, _, err := output.Stamp(topic.String(), s.path)
	return key, err
}

func (s *textSource) parse(buffer *bytes.Buffer) (parsedText, error) {
	data, err := readInto(buffer, &catalog.File{Path: s.path, Data: s.data})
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
func (s *textSource) reparse(buffer *bytes.Buffer) (parsedText, error) {
	r, err := s.parse(buffer)
	if err != nil || r.textFacts != s.textFacts {
		err = cmp.Or(err, errors.New("it changed during the build"))
		return parsedText{}, output.ChangedSource.At(finding.Place{}, "%s cannot be read again: %v", s.path, err)
	}
	return r, nil
}

func (s *textSource) render(w *bytes.Buffer) error {
	buffer := borrowBuffer()
	defer buffers.Put(buffer)
	r, err := s.reparse(buffer)
	if err == nil {
		s.storing.Do(func() { s.keep(r) })
		w.Write(r.published)
	}
	return err
}

// keep spills the text, and the lines: of each, its place, length and text.
func (s *textSource) keep(r parsedText) {
	buffer := borrowBuffer()
	defer buffers.Put(buffer)
	buffer.WriteString(r.plain)
	s.plainAt = s.spill.put(buffer.Bytes())
	buffer.Reset()
	for _, box := range r.boxes {
		for _, n := range [...]int{box.X, box.Y, box.W, box.H, len(box.Text)} {
			buffer.Write(binary.LittleEndian.AppendUint32(buffer.AvailableBuffer(), uint32(n)))
		}
		buffer.WriteString(box.Text)
	}
	s.linesAt, s.lineCount = s.spill.put(buffer.Bytes()), len(r.boxes)
}

// stored returns what is in one of the extents. A failure ends the build.
func (s *textSource) stored(at *extent) string {
	s.storing.Do(func() {
		buffer := borrowBuffer()
		defer buffers.Put(buffer)
		if r, err := s.reparse(buffer); err != nil {
			s.store.Abort(err)
		} else {
			s.keep(r)
		}
	})
	return s.fetch(s.spill, *at)
}

func (s *textSource) plain() string { return s.stored(&s.plainAt) }

func (s *textSource) lines() []catalog.Line {
	rest := s.stored(&s.linesAt)
	lines := make([]catalog.Line, 0, s.lineCount)
	for rest != "" {
		var n [5]int
		for i := range n {
			n[i], rest = int(binary.LittleEndian.Uint32([]byte(rest[:4]))), rest[4:]
		}
		lines = append(lines, catalog.Line{X: n[0], Y: n[1], W: n[2], H: n[3], Text: rest[:n[4]]})
		rest = rest[n[4]:]
	}
	return lines
}
