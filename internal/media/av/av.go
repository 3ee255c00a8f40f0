// Package av measures sound and video files, takes a poster frame from video,
// and converts what browsers cannot play.
//
// A file is known by its content, never by its name. MP4, QuickTime, WebM,
// Matroska, MP3, WAV, FLAC and Ogg sound need no outside program; other
// containers, poster frames and conversion need FFmpeg.
package av

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
)

// Info describes a sound or video file.
type Info struct {
	MediaType     string
	Video         bool    // there is a moving picture; cover art is not one
	Width, Height int     // as shown: rotated, and in square pixels
	Duration      float64 // in seconds, to the millisecond; above zero
	Playable      bool    // current browsers play this container and its codecs
}

// maxSide bounds the width and height of a picture, in pixels.
const maxSide = 1 << 15

var (
	errTruncated = errors.New("the file is cut short")
	errNoTracks  = errors.New("the file holds neither sound nor video")

	// errUnfamiliar is how a reader leaves a file to ffprobe.
	errUnfamiliar = errors.New("unfamiliar format")
)

// Probe describes the sound or video file at path.
func Probe(ctx context.Context, path string) (Info, error) {
	f, err := os.Open(path)
	if err != nil {
		return Info{}, err
	}
	defer f.Close()
	stat, err := f.Stat()
	if err != nil {
		return Info{}, err
	}
	if stat.Size() == 0 {
		return Info{}, errors.New("the file is empty")
	}
	info, err := probe(io.NewSectionReader(f, 0, stat.Size()))
	if errors.Is(err, errUnfamiliar) {
		info, err = ffprobe(ctx, path)
	}
	if err != nil {
		return Info{}, err
	}
	info.Duration = math.Round(info.Duration*1000) / 1000
	if !(info.Duration > 0) || math.IsInf(info.Duration, 0) {
		return Info{}, errors.New("the recording has no length")
	}
	if info.Video && (min(info.Width, info.Height) < 1 || max(info.Width, info.Height) > maxSide) {
		return Info{}, fmt.Errorf("the video gives its size as %d by %d pixels", info.Width, info.Height)
	}
	return info, nil
}

// probe chooses a reader by the first bytes of a file.
func probe(file *io.SectionReader) (Info, error) {
	file, err := skipID3(file)
	if err != nil {
		return Info{}, err
	}
	head, err := read(file, 0, 12)
	if err != nil {
		return Info{}, err
	}
	switch string(head[4:8]) {
	case "ftyp", "moov", "mdat", "wide", "free", "skip", "pnot":
		return probeMP4(file)
	}
	switch string(head[:4]) {
	case "RIFF", "RF64", "BW64":
		return probeRIFF(file, head)
	case "FORM":
		return Info{}, unfamiliarIfWhole(file, binary.BigEndian.Uint32(head[4:]))
	case "fLaC":
		return probeFLAC(file)
	case "OggS":
		return probeOgg(file)
	case "\x1a\x45\xdf\xa3":
		return probeMatroska(file)
	}
	return probeMP3(file)
}

// read returns n bytes at an offset, or errTruncated if there are not so many.
func read(file *io.SectionReader, offset, n int64) ([]byte, error) {
	if offset < 0 || n > file.Size()-offset {
		return nil, errTruncated
	}
	data := make([]byte, n)
	if got, err := file.ReadAt(data, offset); got < len(data) {
		return nil, err
	}
	return data, nil
}

// tail returns the last n bytes of a file, or all of a shorter one.
func tail(file *io.SectionReader, n int64) ([]byte, error) {
	n = min(n, file.Size())
	return read(file, file.Size()-n, n)
}

// mediaType puts "video/" or "audio/" before a subtype.
func mediaType(video bool, subtype string) string {
	if video {
		return "video/" + subtype
	}
	return "audio/" + subtype
}

// squareWidth returns the width of a picture whose pixels are h wide and v high.
func squareWidth(width int, h, v float64) int {
	if h <= 0 || v <= 0 {
		return width
	}
	return int(math.Round(float64(width) * h / v))
}

// playableAVC reports whether an H.264 configuration record names a profile
// up to High. Those above, with 10 bits or full colour, are an archive's
// masters, and most browsers refuse them.
func playableAVC(config []byte) bool {
	const high = 100
	return len(config) > 1 && config[1] >= 66 && config[1] <= high
}

// among reports whether word is one of a list of words parted by spaces.
func among(word, list string) bool {
	return strings.Contains(" "+list+" ", " "+word+" ")
}
