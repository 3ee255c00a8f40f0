package jpegfile

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// StripeHeight is the height of each stripe given to a Joiner but the last. It
// is the most at which the widest JPEG's restart interval fits in 16 bits.
const StripeHeight = 64

// A Joiner makes one JPEG of horizontal stripes that were encoded apart, so
// that a large picture is never in memory whole and all cores can encode it.
// A restart marker resets a decoder to the state in which each stripe began.
//
// The stripes must be grey or 4:2:0 baseline files with the same tables.
type Joiner struct {
	Height int // of the whole picture

	header  []byte // of the joined file
	stripes int    // appended so far
}

// Append appends to out the part of the file that the next stripe adds.
func (j *Joiner) Append(out, stripe []byte) ([]byte, error) {
	segments, coded, err := head(stripe)
	if err != nil {
		return nil, err
	}
	header, err := j.joinedHeader(segments)
	if err != nil {
		return nil, err
	}
	switch {
	case j.stripes == 0:
		j.header = header
		out = append(out, header...)
	case bytes.Equal(header, j.header):
		out = append(out, 0xff, rst0+byte((j.stripes-1)%8))
	default:
		return nil, errors.New("stripes of a JPEG differ in width or tables")
	}
	out = append(out, bytes.TrimSuffix(coded, []byte{0xff, eoi})...)
	j.stripes++
	if j.stripes*StripeHeight >= j.Height {
		out = append(out, 0xff, eoi)
	}
	return out, nil
}

// joinedHeader returns a stripe's header with the whole picture's height and a
// restart interval of one stripe.
func (j *Joiner) joinedHeader(segments []segment) ([]byte, error) {
	header := []byte{0xff, soi}
	for _, s := range segments {
		switch {
		case s.marker == soi:
			continue
		case s.marker == dri || s.isFrame() && s.marker != sof0:
			return nil, errors.New("a stripe is not a plain baseline JPEG")
		case s.marker == sof0:
			h, err := readFrame(s)
			if err != nil {
				return nil, err
			}
			side := 16 // of the pixels that are coded as one unit
			if h.Components == 1 {
				side = 8
			}
			units := (h.Width + side - 1) / side * (StripeHeight / side)
			header = segment{dri, binary.BigEndian.AppendUint16(nil, uint16(units))}.appendTo(header)
			s.data = bytes.Clone(s.data)
			s.setSize(h.Width, j.Height)
		}
		header = s.appendTo(header)
	}
	return header, nil
}
