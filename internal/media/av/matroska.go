package av

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"math/bits"
	"strings"
)

// The Matroska elements that are read.
const (
	idHeader         = 0x1a45dfa3
	idDocType        = 0x4282
	idSegment        = 0x18538067
	idInfo           = 0x1549a966
	idTimestampScale = 0x2ad7b1
	idDuration       = 0x4489
	idTracks         = 0x1654ae6b
	idTrackEntry     = 0xae
	idCodec          = 0x86
	idVideo          = 0xe0
	idPixelWidth     = 0xb0
	idPixelHeight    = 0xba
	idDisplayWidth   = 0x54b0
	idDisplayHeight  = 0x54ba
	idCluster        = 0x1f43b675
	idTimestamp      = 0xe7
	idBlockGroup     = 0xa0
	idBlock          = 0xa1
	idSimpleBlock    = 0xa3
)

var errMatroska = errors.New("the WebM or Matroska file is damaged")

// A matroska gathers what a WebM or Matroska file says of itself.
type matroska struct {
	docType            string
	tick               float64 // in nanoseconds
	duration           float64 // in ticks, as stated
	cluster, lastBlock float64 // in ticks
	tracks             []matroskaTrack
}

type matroskaTrack struct {
	codec                       string // begins V_ for video and A_ for sound
	width, height               float64
	displayWidth, displayHeight float64
}

// probeMatroska reads elements as one flat run, entering those that hold
// others: ids are unique, and a browser's recording states no sizes for them.
func probeMatroska(file *io.SectionReader) (Info, error) {
	m := matroska{tick: 1e6}
	for offset := int64(0); offset < file.Size(); {
		header, err := read(file, offset, min(12, file.Size()-offset))
		if err != nil {
			return Info{}, err
		}
		id, size, length, err := elementHeader(header)
		if err != nil {
			return Info{}, err
		}
		offset += length
		if size > file.Size()-offset {
			return Info{}, errTruncated
		}
		if id == idCluster && m.duration > 0 && len(m.tracks) > 0 {
			break
		}
		switch id {
		case idTrackEntry:
			m.tracks = append(m.tracks, matroskaTrack{})
		case idHeader, idSegment, idInfo, idTracks, idVideo, idCluster, idBlockGroup:
		default:
			value, err := read(file, offset, min(max(size, 0), 32))
			if err != nil {
				return Info{}, err
			}
			m.note(id, value)
			offset += max(size, 0)
		}
	}
	return m.describe()
}

// elementHeader decodes an element's id and size, which is -1 when unknown.
func elementHeader(b []byte) (id uint64, size, length int64, err error) {
	idLength := bits.LeadingZeros8(b[0]) + 1
	if idLength > 4 {
		return 0, 0, 0, errMatroska
	}
	if idLength >= len(b) {
		return 0, 0, 0, errTruncated
	}
	sizeLength := bits.LeadingZeros8(b[idLength]) + 1
	if sizeLength > 8 {
		return 0, 0, 0, errMatroska
	}
	if idLength+sizeLength > len(b) {
		return 0, 0, 0, errTruncated
	}
	unknown := int64(1)<<(7*sizeLength) - 1
	size = int64(bigEndian(b[idLength:][:sizeLength])) & unknown
	if size == unknown {
		size = -1
	}
	return bigEndian(b[:idLength]), size, int64(idLength + sizeLength), nil
}

func bigEndian(b []byte) (n uint64) {
	for _, c := range b {
		n = n<<8 | uint64(c)
	}
	return n
}

// note takes in an element, given the first bytes of its value.
func (m *matroska) note(id uint64, value []byte) {
	number, text := bigEndian(value), strings.TrimRight(string(value), "\x00")
	track := &matroskaTrack{}
	if len(m.tracks) > 0 {
		track = &m.tracks[len(m.tracks)-1]
	}
	switch id {
	case idDocType:
		m.docType = text
	case idTimestampScale:
		m.tick = float64(number)
	case idDuration:
		m.duration = math.Float64frombits(number)
		if len(value) == 4 {
			m.duration = float64(math.Float32frombits(uint32(number)))
		}
	case idCodec:
		track.codec = text
	case idPixelWidth:
		track.width = float64(number)
	case idPixelHeight:
		track.height = float64(number)
	case idDisplayWidth:
		track.displayWidth = float64(number)
	case idDisplayHeight:
		track.displayHeight = float64(number)
	case idTimestamp:
		m.cluster = float64(number)
	case idBlock, idSimpleBlock:
		if len(value) >= 3 && value[0]&0x80 != 0 { // a one-byte track number, then the time
			m.lastBlock = max(m.lastBlock, m.cluster+float64(int16(binary.BigEndian.Uint16(value[1:]))))
		}
	}
}

func (m *matroska) describe() (Info, error) {
	if m.duration <= 0 {
		m.duration = m.lastBlock
	}
	info := Info{Duration: m.duration * m.tick / 1e9, Playable: m.docType == "webm"}
	sound := false
	for _, t := range m.tracks {
		switch {
		case strings.HasPrefix(t.codec, "V_") && !info.Video:
			info.Video, info.Height = true, int(t.height)
			if t.displayHeight == 0 {
				t.displayHeight = t.height
			}
			info.Width = squareWidth(int(t.width), t.displayWidth*t.height, t.displayHeight*t.width)
			info.Playable = info.Playable && among(t.codec, "V_VP8 V_VP9 V_AV1")
		case strings.HasPrefix(t.codec, "A_") && !sound:
			sound = true
			info.Playable = info.Playable && among(t.codec, "A_OPUS A_VORBIS")
		}
	}
	if !info.Video && !sound {
		return Info{}, errNoTracks
	}
	info.MediaType = mediaType(info.Video, "x-matroska")
	if m.docType == "webm" {
		info.MediaType = mediaType(info.Video, "webm")
	}
	return info, nil
}
