// Package jpegfile knows the structure of a JPEG file: it reads the header,
// strips the tags and joins stripes without re-encoding a pixel.
package jpegfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"maps"
	"slices"
)

// Markers, as named in ITU-T T.81.
const (
	tem   = 0x01
	sof0  = 0xc0
	sof2  = 0xc2
	dht   = 0xc4
	dac   = 0xcc
	sof15 = 0xcf
	rst0  = 0xd0
	rst7  = 0xd7
	soi   = 0xd8
	eoi   = 0xd9
	sos   = 0xda
	dqt   = 0xdb
	dri   = 0xdd
	app0  = 0xe0
	app1  = 0xe1
	app2  = 0xe2
	app14 = 0xee
)

// A Header is what a JPEG says before its first scan.
type Header struct {
	Width, Height int
	Components    int    // 1 for grey, 3 for colour, 4 for CMYK
	Progressive   bool   // and so decoded through a buffer of coefficients
	Common        bool   // 8-bit and Huffman-coded, which every browser shows
	Exif          []byte // a TIFF structure, or nil
	Profile       []byte // an ICC profile, or nil

	sampling    []byte // each component's horizontal and vertical factors
	transformed bool   // YCbCr or YCCK, rather than RGB or CMYK
}

// YCbCr returns the subsampling of a YCbCr image. It reports false for other
// colour spaces and for rare ratios.
func (h Header) YCbCr() (image.YCbCrSubsampleRatio, bool) {
	ratio, ok := map[string]image.YCbCrSubsampleRatio{
		"\x11\x11\x11": image.YCbCrSubsampleRatio444,
		"\x21\x11\x11": image.YCbCrSubsampleRatio422,
		"\x22\x11\x11": image.YCbCrSubsampleRatio420,
	}[string(h.sampling)]
	return ratio, ok && h.transformed
}

// SameFrame reports whether two headers describe planes of the same sizes.
func (h Header) SameFrame(other Header) bool {
	return h.Width == other.Width && h.Height == other.Height && bytes.Equal(h.sampling, other.sampling)
}

// A segment is a marker with its data. The length is not part of the data.
type segment struct {
	marker byte
	data   []byte
}

func (s segment) isFrame() bool {
	return s.marker >= sof0 && s.marker <= sof15 && s.marker != dht && s.marker != dac
}

// setSize changes the size that a frame states, in place.
func (s segment) setSize(width, height int) {
	binary.BigEndian.PutUint16(s.data[1:], uint16(height))
	binary.BigEndian.PutUint16(s.data[3:], uint16(width))
}

func (s segment) appendTo(b []byte) []byte {
	b = binary.BigEndian.AppendUint16(append(b, 0xff, s.marker), uint16(len(s.data)+2))
	return append(b, s.data...)
}

// skipScan returns data from its first marker on, passing over coded data with
// its stuffed bytes and restart markers. It is empty when there is no marker.
func skipScan(data []byte) []byte {
	for {
		i := bytes.IndexByte(data, 0xff)
		if i < 0 || i+1 == len(data) {
			return nil
		}
		if m := data[i+1]; m > tem && m != 0xff && (m < rst0 || m > rst7) {
			return data[i:]
		}
		data = data[i+1:]
	}
}

// next returns the first segment in data, and what follows it.
func next(data []byte) (s segment, rest []byte, err error) {
	data = skipScan(data)
	if len(data) >= 2 && (data[1] == soi || data[1] == eoi) {
		return segment{marker: data[1]}, data[2:], nil
	}
	if len(data) < 4 {
		return s, nil, io.ErrUnexpectedEOF
	}
	end := 2 + int(binary.BigEndian.Uint16(data[2:]))
	switch {
	case end < 4:
		return s, nil, errors.New("a JPEG segment has an impossible length")
	case end > len(data):
		return s, nil, io.ErrUnexpectedEOF
	}
	return segment{data[1], data[4:end]}, data[end:], nil
}

// head returns the segments up to and including the first scan's header, and
// what follows them.
func head(data []byte) (segments []segment, rest []byte, err error) {
	const maxSegments = 1 << 16
	for len(segments) < maxSegments {
		var s segment
		s, data, err = next(data)
		if err != nil {
			return nil, nil, err
		}
		if s.marker == eoi {
			break
		}
		segments = append(segments, s)
		if s.marker == sos {
			return segments, data, nil
		}
	}
	return nil, nil, errors.New("the JPEG holds no picture")
}

// ReadHeader reads the start of a file. The error is io.ErrUnexpectedEOF when
// the header goes on past the end of data.
func ReadHeader(data []byte) (Header, error) {
	segments, _, err := head(data)
	if err != nil {
		return Header{}, err
	}
	frame := slices.IndexFunc(segments, segment.isFrame)
	if frame < 0 {
		return Header{}, errors.New("the JPEG does not state its size")
	}
	h, err := readFrame(segments[frame])
	if err != nil {
		return Header{}, err
	}
	h.readTags(segments)
	return h, nil
}

func readFrame(s segment) (Header, error) {
	if len(s.data) < 6 || len(s.data) != 6+3*int(s.data[5]) {
		return Header{}, errors.New("the JPEG's frame header is malformed")
	}
	h := Header{
		Height:      int(binary.BigEndian.Uint16(s.data[1:])),
		Width:       int(binary.BigEndian.Uint16(s.data[3:])),
		Components:  int(s.data[5]),
		Progressive: s.marker&3 == 2,
		Common:      s.marker <= sof2 && s.data[0] == 8,
	}
	if h.Components != 1 && h.Components != 3 && h.Components != 4 {
		return Header{}, errors.New("the JPEG is not grey, colour or CMYK")
	}
	var ids []byte
	for component := range slices.Chunk(s.data[6:], 3) {
		ids, h.sampling = append(ids, component[0]), append(h.sampling, component[1])
	}
	h.transformed = h.Components == 3 && string(ids) != "RGB"
	return h, nil
}

// readTags gathers the application segments. The colour space is settled as
// libjpeg does it: by a JFIF segment, else Adobe's, else the components' names.
func (h *Header) readTags(segments []segment) {
	jfif := false
	profile := map[byte][]byte{} // by sequence number
	for _, s := range segments {
		is := func(marker byte, name string, size int) bool {
			return s.marker == marker && len(s.data) >= size && bytes.HasPrefix(s.data, []byte(name))
		}
		switch {
		case is(app0, "JFIF\x00", 14):
			jfif = true
		case is(app1, "Exif\x00", 6) && h.Exif == nil:
			h.Exif = s.data[6:]
		case is(app2, "ICC_PROFILE\x00", 14):
			profile[s.data[12]] = s.data[14:]
		case is(app14, "Adobe", 12):
			h.transformed = s.data[11] != 0
		}
	}
	h.transformed = h.transformed || jfif && h.Components == 3
	for _, number := range slices.Sorted(maps.Keys(profile)) {
		h.Profile = append(h.Profile, profile[number]...)
	}
}
