package av

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/tcolgate/mp3"
)

// skipID3 returns what follows the ID3v2 tags, and any padding after them.
func skipID3(file *io.SectionReader) (*io.SectionReader, error) {
	const headerBytes, hasFooter, maxTags, maxPadding = 10, 0x10, 16, 64 << 10
	var start int64
	for range maxTags {
		h, err := read(file, start, headerBytes)
		if err != nil {
			return nil, err
		}
		if string(h[:3]) != "ID3" {
			break
		}
		start += headerBytes + (int64(h[6])<<21 | int64(h[7])<<14 | int64(h[8])<<7 | int64(h[9]))
		if h[5]&hasFooter != 0 {
			start += headerBytes
		}
	}
	next, err := read(file, start, min(maxPadding, file.Size()-start))
	if err != nil {
		return nil, err
	}
	// An MP4 also begins with zeros, but never with as many as four.
	if padding := len(next) - len(bytes.TrimLeft(next, "\x00")); start > 0 || padding >= 4 {
		start += int64(padding)
	}
	return io.NewSectionReader(file, start, file.Size()-start), nil
}

func probeMP3(file *io.SectionReader) (Info, error) {
	head, err := read(file, 0, min(8<<10, file.Size()))
	if err != nil {
		return Info{}, err
	}
	// Many things begin like one frame; two in a row are MPEG sound.
	var first, second mp3.Frame
	decoder := mp3.NewDecoder(bytes.NewReader(head))
	for _, frame := range []*mp3.Frame{&first, &second} {
		var skipped int
		if err := decoder.Decode(frame, &skipped); err != nil || skipped > 0 {
			return Info{}, errUnfamiliar
		}
	}
	info := Info{MediaType: "audio/mpeg", Playable: first.Header().Layer() == mp3.Layer3}

	// Some encoders count the tags in the size, and files joined end to end keep
	// the first one's summary. It is trusted only when it fits the file.
	frames, size := mp3Summary(&first, head)
	if frames > 0 && size <= file.Size() && file.Size()-size <= size/100+512 {
		info.Duration = float64(frames) * frameSeconds(&first)
		return info, nil
	}
	var found int64
	found, info.Duration, err = countFrames(file)
	if err != nil {
		return Info{}, err
	}
	if found < frames {
		return Info{}, errTruncated
	}
	return info, nil
}

func frameSeconds(f *mp3.Frame) float64 {
	return float64(f.Samples()) / float64(f.Header().SampleRate())
}

// mp3Summary returns the counts of frames and bytes that a Xing or VBRI header
// in the first frame states, each zero when not stated.
func mp3Summary(first *mp3.Frame, head []byte) (frames, size int64) {
	const hasFrames, hasSize, vbriOffset = 1, 2, 36
	sideInfo, err := first.SideInfoLength()
	if err != nil || len(head) < vbriOffset+18 {
		return 0, 0
	}
	number := func(b []byte) int64 { return int64(binary.BigEndian.Uint32(b)) }
	if vbri := head[vbriOffset:]; string(vbri[:4]) == "VBRI" {
		return number(vbri[14:]), number(vbri[10:])
	}
	xing := head[4+sideInfo:]
	if !among(string(xing[:4]), "Xing Info") || xing[7]&hasFrames == 0 {
		return 0, 0
	}
	if xing[7]&hasSize != 0 {
		size = number(xing[12:])
	}
	return number(xing[8:]), size
}

// countFrames measures a file by reading all of it.
func countFrames(file *io.SectionReader) (frames int64, seconds float64, err error) {
	const id3v1Bytes, maxGap = 128, 16 << 20
	end, err := tail(file, id3v1Bytes)
	if err != nil {
		return 0, 0, err
	}
	buffered := bufio.NewReaderSize(io.NewSectionReader(file, 0, file.Size()), 64<<10)
	search := &io.LimitedReader{R: buffered}
	decoder := mp3.NewDecoder(search)
	var frame mp3.Frame
	for {
		next, _ := buffered.Peek(1) // a failure shows in Decode
		atFrame := string(next) == "\xff"
		var skipped int
		search.N = maxGap
		switch err := decoder.Decode(&frame, &skipped); {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			// A closing tag shows that the end is there, however ragged the last frame.
			if atFrame && skipped == 0 && !bytes.HasPrefix(end, []byte("TAG")) {
				return 0, 0, errTruncated
			}
			return frames, seconds, nil
		case err != nil:
			return 0, 0, err
		}
		frames++
		// What is found by searching may be a chance pattern in a tag's picture.
		if skipped == 0 {
			seconds += frameSeconds(&frame)
		}
	}
}
