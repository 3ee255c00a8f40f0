package av

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/abema/go-mp4"
)

const (
	maxBoxBytes   = 16 << 20 // of a box that is decoded; sample tables and media are not
	maxRunSamples = 1 << 20  // in one run of a fragment
	maxTracks     = 1000
)

var errMP4 = errors.New("the MP4 or QuickTime file is damaged")

// A movie gathers what an MP4 or QuickTime file says of itself.
type movie struct {
	brand    string
	header   *mp4.Mvhd
	tracks   []*track
	chapters []uint32 // tracks of chapter titles and pictures

	// The track that the boxes being read describe, and how long its samples
	// last in the fragment being read.
	current     *track
	sampleTicks uint32
}

type track struct {
	header        mp4.Tkhd
	media         mp4.Mdhd
	handler       string // "vide", "soun" or another
	codec         string
	description   []byte // the first sample entry
	sampleTicks   uint32 // the default for fragments
	fragmentTicks uint64
}

func probeMP4(file *io.SectionReader) (Info, error) {
	m := movie{current: &track{}}
	if err := m.walk(file, ""); err != nil {
		return Info{}, err
	}
	return m.describe()
}

// eachBox calls visit with the type and payload of each box in a run.
func eachBox(run *io.SectionReader, visit func(name string, payload *io.SectionReader) error) error {
	for offset := int64(0); run.Size()-offset >= mp4.SmallHeaderSize; {
		box, err := mp4.ReadBoxInfo(io.NewSectionReader(run, offset, run.Size()-offset))
		if err != nil {
			return errTruncated
		}
		if box.Size < box.HeaderSize {
			return errMP4
		}
		name := string(box.Type[:])
		if box.Size > uint64(run.Size()-offset) {
			if offset > 0 && !among(name, "moov mdat moof") {
				return nil // cameras and taggers leave trailers that are not boxes
			}
			return errTruncated
		}
		if err := visit(name, io.NewSectionReader(run, offset+int64(box.HeaderSize), int64(box.Size-box.HeaderSize))); err != nil {
			return err
		}
		offset += int64(box.Size)
	}
	return nil
}

// walk reads the boxes under a path. Only known paths are entered, which bounds the depth.
func (m *movie) walk(run *io.SectionReader, parent string) error {
	return eachBox(run, func(name string, payload *io.SectionReader) error {
		switch path := parent + "/" + name; path {
		case "/moov/trak":
			m.current = &track{}
			m.tracks = append(m.tracks, m.current)
			if len(m.tracks) > maxTracks {
				return errMP4
			}
			return m.walk(payload, path)
		case "/moov", "/moov/mvex", "/moov/trak/tref", "/moov/trak/mdia", "/moov/trak/mdia/minf",
			"/moov/trak/mdia/minf/stbl", "/moof", "/moof/traf":
			return m.walk(payload, path)
		case "/moov/cmov": // a compressed index
			return errUnfamiliar
		case "/ftyp", "/moov/mvhd", "/moov/mvex/trex", "/moov/trak/tkhd", "/moov/trak/tref/chap", "/moov/trak/mdia/mdhd",
			"/moov/trak/mdia/hdlr", "/moov/trak/mdia/minf/stbl/stsd", "/moof/traf/tfhd", "/moof/traf/trun":
			data, err := read(payload, 0, min(payload.Size(), maxBoxBytes))
			if err != nil {
				return err
			}
			if err := m.note(name, data); err != nil {
				return fmt.Errorf("%w: its %s box cannot be read", errMP4, name)
			}
		}
		return nil
	})
}

// field returns the four-letter code at an offset, or "" past the end.
func field(data []byte, offset int) string {
	if len(data) < offset+4 {
		return ""
	}
	return string(data[offset : offset+4])
}

func decode(data []byte, box mp4.IBox) error {
	_, err := mp4.Unmarshal(bytes.NewReader(data), uint64(len(data)), box, mp4.Context{})
	return err
}

// note takes in one box.
func (m *movie) note(name string, data []byte) (err error) {
	switch name {
	case "ftyp":
		m.brand = field(data, 0)
	case "mvhd":
		m.header = &mp4.Mvhd{}
		err = decode(data, m.header)
	case "tkhd":
		err = decode(data, &m.current.header)
	case "mdhd":
		err = decode(data, &m.current.media)
	case "hdlr":
		m.current.handler = field(data, 8)
	case "stsd":
		m.current.codec, m.current.description = field(data, 12), data[min(16, len(data)):]
	case "chap":
		for ; len(data) >= 4 && len(m.chapters) < maxTracks; data = data[4:] {
			m.chapters = append(m.chapters, binary.BigEndian.Uint32(data))
		}
	case "trex":
		var box mp4.Trex
		err = decode(data, &box)
		m.track(box.TrackID).sampleTicks = box.DefaultSampleDuration
	case "tfhd":
		var box mp4.Tfhd
		err = decode(data, &box)
		m.current = m.track(box.TrackID)
		m.sampleTicks = m.current.sampleTicks
		if box.CheckFlag(mp4.TfhdDefaultSampleDurationPresent) {
			m.sampleTicks = box.DefaultSampleDuration
		}
	case "trun":
		err = m.noteRun(data)
	}
	return err
}

// noteRun adds a run of samples to the length of the current track.
func (m *movie) noteRun(data []byte) error {
	const hasDurations = 0x01 // in the middle byte of the flags
	if len(data) < 8 {
		return errMP4
	}
	samples := binary.BigEndian.Uint32(data[4:])
	if data[2]&hasDurations == 0 {
		m.current.fragmentTicks += uint64(samples) * uint64(m.sampleTicks)
		return nil
	}
	if samples > maxRunSamples {
		return errMP4
	}
	var run mp4.Trun
	err := decode(data, &run)
	for _, sample := range run.Entries {
		m.current.fragmentTicks += uint64(sample.SampleDuration)
	}
	return err
}

// track returns the track with an id, or a stand-in that counts for nothing.
func (m *movie) track(id uint32) *track {
	for _, t := range m.tracks {
		if t.header.TrackID == id {
			return t
		}
	}
	return &track{}
}

// main returns the track of a kind that a player would choose, or nil.
func (m *movie) main(handler string) (chosen *track) {
	const enabled = 1
	for _, t := range m.tracks {
		if t.handler != handler || slices.Contains(m.chapters, t.header.TrackID) {
			continue
		}
		if chosen == nil || t.header.CheckFlag(enabled) && !chosen.header.CheckFlag(enabled) {
			chosen = t
		}
	}
	return chosen
}

func (m *movie) describe() (Info, error) {
	if m.header == nil {
		if among(m.brand, "heic heix mif1 avif") {
			return Info{}, errNoTracks
		}
		return Info{}, fmt.Errorf("%w: it lacks its index, the moov box", errTruncated)
	}
	video, sound := m.main("vide"), m.main("soun")
	if video == nil && sound == nil {
		return Info{}, errNoTracks
	}
	info := Info{Duration: seconds(m.header.GetDuration(), m.header.Timescale), Playable: true}
	for _, t := range m.tracks {
		if t.fragmentTicks > 0 {
			info.Duration = max(info.Duration,
				seconds(t.media.GetDuration(), t.media.Timescale)+seconds(t.fragmentTicks, t.media.Timescale))
		}
	}
	if video != nil {
		if err := video.describePicture(&info); err != nil {
			return Info{}, err
		}
	}
	if sound != nil && !among(sound.codec, "mp4a .mp3 Opus fLaC") {
		info.Playable = false
	}
	info.MediaType = mediaType(info.Video, "mp4")
	if info.Video && (m.brand == "qt  " || m.brand == "") {
		info.MediaType = "video/quicktime"
	}
	return info, nil
}

// seconds converts a duration, in which all ones stand for "unknown".
func seconds(ticks uint64, perSecond uint32) float64 {
	if perSecond == 0 || ticks == math.MaxUint32 || ticks == math.MaxUint64 {
		return 0
	}
	return float64(ticks) / float64(perSecond)
}

func (t *track) describePicture(info *Info) error {
	const fixedBytes = 78 // of a visual sample entry, before its boxes
	if len(t.description) < fixedBytes {
		return errMP4
	}
	be := binary.BigEndian
	width, height := int(be.Uint16(t.description[24:])), int(be.Uint16(t.description[26:]))
	info.Video, info.Playable = true, among(t.codec, "vp09 av01")
	// Without a pasp box, the shape of the track tells that of its pixels.
	pixelWidth, pixelHeight := float64(t.header.Width)*float64(height), float64(t.header.Height)*float64(width)

	boxes := bytes.NewReader(t.description[fixedBytes:])
	// QuickTime pads an entry with bytes that are not boxes, so a failure means the end.
	_ = eachBox(io.NewSectionReader(boxes, 0, boxes.Size()), func(name string, payload *io.SectionReader) error {
		data, err := read(payload, 0, min(8, payload.Size()))
		switch {
		case name == "avcC":
			info.Playable = among(t.codec, "avc1 avc3") && playableAVC(data)
		case name == "pasp" && len(data) == 8:
			pixelWidth, pixelHeight = float64(be.Uint32(data)), float64(be.Uint32(data[4:]))
		}
		return err
	})
	info.Width, info.Height = squareWidth(width, pixelWidth, pixelHeight), height
	if matrix := t.header.Matrix; math.Abs(float64(matrix[1])) > math.Abs(float64(matrix[0])) {
		info.Width, info.Height = info.Height, info.Width
	}
	return nil
}
