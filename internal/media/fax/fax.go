// Package fax decodes the CCITT codings of black-and-white scans. Unlike
// golang.org/x/image/ccitt it reads all that a TIFF may hold: plain Huffman
// rows, and Group 3 with fill bits or in two dimensions.
package fax

import (
	"errors"
	"io"
)

// A Coding is a way to code the rows of a picture.
type Coding int

// The codings.
const (
	Huffman    Coding = iota // runs, each row starting on a byte
	Group3                   // runs, each row after an end-of-line code
	Group3In2D               // as Group3, but a row may be coded against the one above
	Group4                   // every row coded against the one above
)

var errCode = errors.New("invalid CCITT code")

type reader struct {
	codeBook
	src    io.ByteReader
	coding Coding
	width  int

	window uint64 // the next bits, from the highest
	held   int    // how many of them came from src
	ended  error  // why src gave no more

	// A row is the columns at which its colour changes, starting from white.
	above, changes []int
	row, unread    []byte
}

// NewReader returns a reader of rows, a bit for each pixel with 1 for black,
// each row starting on a byte. It does not know which row is the last.
func NewReader(src io.ByteReader, coding Coding, width int) io.Reader {
	return &reader{codeBook: codes(), src: src, coding: coding, width: width, row: make([]byte, (width+7)/8)}
}

func (r *reader) Read(p []byte) (int, error) {
	if len(r.unread) == 0 {
		if err := r.decodeRow(); err != nil {
			return 0, err
		}
		r.draw()
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

func (r *reader) draw() {
	clear(r.row)
	for i := 0; i+1 < len(r.changes); i += 2 {
		for x := r.changes[i]; x < r.changes[i+1]; x++ {
			r.row[x>>3] |= 0x80 >> (x & 7)
		}
	}
	r.unread = r.row
}

func (r *reader) decodeRow() error {
	// Three changes past the edge let a search for either colour find two.
	r.changes = append(r.changes, r.width, r.width, r.width)
	r.above, r.changes = r.changes, r.above[:0]
	switch r.coding {
	case Huffman:
		r.drop(r.held % 8)
		return r.decodeRuns()
	case Group4:
		return r.decodeModes()
	}
	if err := r.skipEndOfLine(); err != nil {
		return err
	}
	if r.coding == Group3In2D {
		alone := r.peek(1) == 1
		r.drop(1)
		if !alone {
			return r.decodeModes()
		}
	}
	return r.decodeRuns()
}

// skipEndOfLine passes eleven or more zeros and a one, if they come next.
func (r *reader) skipEndOfLine() error {
	if r.peek(11) != 0 {
		return nil
	}
	for r.peek(1) == 0 {
		if r.held == 0 {
			return r.ended
		}
		r.drop(1)
	}
	r.drop(1)
	return nil
}

func (r *reader) decodeRuns() (err error) {
	for x := 0; x < r.width && err == nil; {
		x, err = r.run(x)
	}
	return err
}

// run reads a run of the current colour that starts at x, and returns its end.
func (r *reader) run(x int) (int, error) {
	for x <= r.width {
		position, err := r.code(r.runs[len(r.changes)%2])
		if err != nil {
			return 0, err
		}
		if position < 64 {
			return r.change(x + position)
		}
		x += (position - 63) * 64
	}
	return 0, errCode
}

// change records that the colour changes at x, and returns x.
func (r *reader) change(x int) (int, error) {
	if x > r.width || len(r.changes) > r.width+2 {
		return 0, errCode
	}
	r.changes = append(r.changes, x)
	return x, nil
}

// decodeModes decodes a row against the one above. The names a0 and b1 are T.4's.
func (r *reader) decodeModes() error {
	for a0, i := -1, 0; a0 < r.width; {
		for r.above[i] <= a0 {
			i++
		}
		b1 := i + (i+len(r.changes))%2
		mode, err := r.code(r.modes)
		switch a1 := r.above[b1] + mode - straightDown; {
		case err != nil:
		case mode == pass:
			a0 = r.above[b1+1]
		case mode == horizontal:
			a0, err = r.run(max(a0, 0))
			if err == nil {
				a0, err = r.run(a0)
			}
		case a1 < max(a0, 0):
			err = errCode
		default:
			a0, err = r.change(a1)
		}
		if err != nil {
			return err
		}
	}
	r.changes = append(r.changes, r.width) // ends a black run that was passed to the edge
	return nil
}

// code reads one code word and returns its position in the table.
func (r *reader) code(t *table) (int, error) {
	entry := t[r.peek(longestCode)]
	if entry.length == 0 || int(entry.length) > r.held {
		if r.held < longestCode {
			return 0, r.ended
		}
		return 0, errCode
	}
	r.drop(int(entry.length))
	return int(entry.position), nil
}

// peek returns the next n bits, with zeros for any past the end.
func (r *reader) peek(n int) uint64 {
	for r.held < n && r.ended == nil {
		var b byte
		b, r.ended = r.src.ReadByte()
		if r.ended == nil {
			r.window |= uint64(b) << (56 - r.held)
			r.held += 8
		}
	}
	return r.window >> (64 - n)
}

func (r *reader) drop(n int) {
	r.window <<= n
	r.held = max(r.held-n, 0)
}
