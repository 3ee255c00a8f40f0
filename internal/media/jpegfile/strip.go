package jpegfile

import (
	"errors"
	"io"

	"github.com/sammelband/sammelband/internal/media/bufpool"
)

// maxScans is far more than any encoder writes. Each scan costs a pass over
// the whole image, however few bytes it takes.
const maxScans = 500

// Strip returns the file that h was read from with nothing but its picture: no
// Exif, XMP, IPTC, profile, comment or thumbnail, and nothing after its end.
// The result has one frame, the one that h describes.
func (h Header) Strip(data []byte) ([]byte, error) {
	out := h.colourSegment().appendTo(append(bufpool.Get(len(data) + 32)[:0], 0xff, soi))
	frames, scans := 0, 0
	for {
		s, rest, err := next(data)
		// Some scanners leave the end marker off. With a single scan, the
		// decoder will notice if more than that is missing.
		unmarked := errors.Is(err, io.ErrUnexpectedEOF) && scans == 1 && !h.Progressive
		switch {
		case s.marker == eoi || unmarked:
			return append(out, 0xff, eoi), nil
		case err != nil:
			return nil, err
		case s.isFrame():
			frames++
			out = s.appendTo(out)
		case s.marker == dqt || s.marker == dht || s.marker == dri:
			out = s.appendTo(out)
		case s.marker == sos:
			scans++
			coded := len(rest) - len(skipScan(rest))
			out, rest = append(s.appendTo(out), rest[:coded]...), rest[coded:]
		}
		if frames > 1 || scans > maxScans {
			return nil, errors.New("the JPEG has too many frames or scans")
		}
		data = rest
	}
}

// colourSegment returns a segment that tells decoders the colour space.
func (h Header) colourSegment() segment {
	switch {
	case h.Components == 4 && h.transformed:
		return adobe(2)
	case h.Components == 1 || h.transformed:
		return segment{app0, []byte("JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00")}
	}
	return adobe(0)
}

func adobe(transform byte) segment {
	return segment{app14, append([]byte("Adobe\x00\x64\x00\x00\x00\x00"), transform)}
}

// Complete returns a whole file from a TIFF's strip or tile and the tables
// that its strips share. Only the TIFF knows whether the colours are YCbCr.
func Complete(tables, block []byte, ycbcr bool) (Header, []byte, error) {
	const markerSize = 2
	var data []byte
	if len(tables) > markerSize {
		data = append(data, tables[:len(tables)-markerSize]...)
	}
	data = append(data, block...)
	h, err := ReadHeader(data)
	if err != nil {
		return h, nil, err
	}
	h.transformed = ycbcr
	data, err = h.Strip(data)
	return h, data, err
}
