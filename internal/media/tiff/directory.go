package tiff

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

// Tags, as named in TIFF 6.0 and its supplements.
const (
	tagNewSubfileType  = 254
	tagImageWidth      = 256
	tagImageLength     = 257
	tagBitsPerSample   = 258
	tagCompression     = 259
	tagPhotometric     = 262
	tagFillOrder       = 266
	tagStripOffsets    = 273
	tagOrientation     = 274
	tagSamplesPerPixel = 277
	tagRowsPerStrip    = 278
	tagStripByteCounts = 279
	tagPlanar          = 284
	tagT4Options       = 292
	tagPredictor       = 317
	tagColorMap        = 320
	tagTileWidth       = 322
	tagTileLength      = 323
	tagTileOffsets     = 324
	tagTileByteCounts  = 325
	tagInkSet          = 332
	tagExtraSamples    = 338
	tagSampleFormat    = 339
	tagJPEGTables      = 347
	tagICCProfile      = 34675
)

// maxValueBytes bounds one tag's value. It allows millions of tiles.
const maxValueBytes = 64 << 20

// A file is the container of directories: classic TIFF, BigTIFF or Exif.
type file struct {
	*io.SectionReader
	order binary.ByteOrder
	word  int // bytes in an offset
}

// openFile returns a file and the offset of its first directory.
func openFile(r *io.SectionReader) (file, int64, error) {
	f := file{r, binary.LittleEndian, 4}
	header, err := f.bytes(0, 16)
	if err != nil {
		return f, 0, err
	}
	if header[0] == 'M' {
		f.order = binary.BigEndian
	}
	switch f.number(header[2:4]) {
	case 42:
	case 43:
		f.word = 8
	default:
		return f, 0, errors.New("not a TIFF")
	}
	return f, f.number(header[f.word : 2*f.word]), nil
}

// holds reports whether n bytes from offset lie inside the file.
func (f file) holds(offset, n int64) bool { return offset >= 0 && n >= 0 && n <= f.Size()-offset }

func (f file) bytes(offset, n int64) ([]byte, error) {
	if !f.holds(offset, n) {
		return nil, io.ErrUnexpectedEOF
	}
	b := make([]byte, n)
	_, err := io.ReadFull(io.NewSectionReader(f, offset, n), b)
	return b, err
}

// number decodes an unsigned integer of 1, 2, 4 or 8 bytes, never to less than zero.
func (f file) number(b []byte) int64 {
	switch len(b) {
	case 1:
		return int64(b[0])
	case 2:
		return int64(f.order.Uint16(b))
	case 4:
		return int64(f.order.Uint32(b))
	}
	return int64(min(f.order.Uint64(b), 1<<62))
}

// A directory is one image's tags. Reading a tag never fails; the first
// problem met is kept in err.
type directory struct {
	file
	entries map[int64][]byte // type, count and value or offset, by tag
	next    int64
	err     error
}

func (f file) directory(offset int64) (*directory, error) {
	countSize, entrySize := int64(2), int64(4+2*f.word)
	if f.word == 8 {
		countSize = 8
	}
	b, err := f.bytes(offset, countSize)
	if err != nil {
		return nil, err
	}
	size := min(f.number(b), 1<<16) * entrySize
	b, err = f.bytes(offset+countSize, size)
	if err != nil {
		return nil, err
	}
	d := &directory{file: f, entries: map[int64][]byte{}}
	for entry := range slices.Chunk(b, int(entrySize)) {
		d.entries[f.number(entry[:2])] = entry[2:]
	}
	// A last directory may end the file without saying that it is the last.
	b, err = f.bytes(offset+countSize+size, int64(f.word))
	if err == nil {
		d.next = f.number(b)
	}
	return d, nil
}

// value returns a tag's bytes and the size of each number in them.
func (d *directory) value(tag int64) (b []byte, size int) {
	entry, ok := d.entries[tag]
	if !ok || d.err != nil {
		return nil, 1
	}
	switch d.number(entry[:2]) {
	case 3, 8: // SHORT, SSHORT
		size = 2
	case 4, 9: // LONG, SLONG
		size = 4
	case 16: // LONG8
		size = 8
	default:
		size = 1
	}
	count, field := d.number(entry[2:2+d.word]), entry[2+d.word:]
	if count > maxValueBytes/8 {
		d.err = errors.New("a TIFF tag is impossibly long")
		return nil, 1
	}
	if n := int(count) * size; n <= d.word {
		return field[:n], size
	}
	b, d.err = d.bytes(d.number(field), count*int64(size))
	return b, size
}

func (d *directory) numbers(tag int64) []int64 {
	b, size := d.value(tag)
	numbers := make([]int64, 0, len(b)/size)
	for field := range slices.Chunk(b, size) {
		numbers = append(numbers, d.number(field))
	}
	return numbers
}

// first returns a tag's first number, or fallback when it has none. Numbers
// are capped so that two can be multiplied safely.
func (d *directory) first(tag int64, fallback int) int {
	if b, size := d.value(tag); len(b) > 0 {
		return int(min(d.number(b[:size]), 1<<31-1))
	}
	return fallback
}

// A page is a directory that is not marked as a thumbnail or a mask.
type page struct {
	offset int64
	index  int // among all the directories
}

// findPages returns the first pages of a file, or the very first directory if
// none is a page. Where a file of several pages breaks off, the last of them
// cannot be opened, so that the loss does not go unnoticed.
func findPages(r *io.SectionReader, most int) (f file, pages []page, err error) {
	const (
		thumbnailOrMask = 1 | 4
		maxBetweenPages = 64
	)
	f, first, err := openFile(r)
	if err != nil {
		return f, nil, err
	}
	seen := map[int64]bool{0: true} // an offset of zero ends the chain
	var last *directory
	for at := (page{first, 0}); len(pages) < most && !seen[at.offset] && at.index < maxBetweenPages*(len(pages)+1); {
		d, err := f.directory(at.offset)
		if err != nil && len(pages) == 1 {
			break // many a sound picture ends with a stray offset
		} else if err != nil {
			return f, append(pages, at), nil
		}
		if d.first(tagNewSubfileType, 0)&thumbnailOrMask == 0 && (len(pages) == 0 || !d.halves(last)) {
			pages = append(pages, at)
		}
		seen[at.offset], last, at = true, d, page{d.next, at.index + 1}
	}
	if len(pages) == 0 {
		pages = []page{{first, 0}}
	}
	return f, pages, nil
}

// Count returns how many pages a TIFF has, counting no further than most.
func Count(r *io.SectionReader, most int) (int, error) {
	_, pages, err := findPages(r, most)
	return len(pages), err
}

// halves reports whether d is the level of a pyramid that follows another.
// ImageMagick marks these as pages.
func (d *directory) halves(larger *directory) bool {
	half := func(tag int64) bool {
		n, whole := d.first(tag, 0), larger.first(tag, 0)
		return n == whole/2 || n == (whole+1)/2
	}
	return half(tagImageWidth) && half(tagImageLength)
}

// Orientation returns the orientation tag of an Exif block, or 1 for upright
// when it has none that can be read.
func Orientation(exif []byte) int {
	exif = bytes.TrimPrefix(exif, []byte("Exif\x00\x00"))
	f, offset, err := openFile(io.NewSectionReader(bytes.NewReader(exif), 0, int64(len(exif))))
	if err != nil {
		return 1
	}
	d, err := f.directory(offset)
	if err != nil {
		return 1
	}
	return d.first(tagOrientation, 1)
}
