package av

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"math/bits"
)

// probeRIFF reads WAV, with its broadcast and 64-bit forms.
func probeRIFF(file *io.SectionReader, head []byte) (Info, error) {
	const maxChunks = 1000
	le := binary.LittleEndian
	if string(head[8:]) != "WAVE" {
		return Info{}, unfamiliarIfWhole(file, le.Uint32(head[4:]))
	}
	var format, sizes []byte
	offset := int64(len(head))
	for range maxChunks {
		header, err := read(file, offset, 8)
		if err != nil {
			return Info{}, err
		}
		offset += 8
		size := int64(le.Uint32(header[4:]))
		switch string(header[:4]) {
		case "fmt ":
			format, err = read(file, offset, min(size, 40))
		case "ds64":
			sizes, err = read(file, offset, 16)
		case "data":
			switch {
			case size == math.MaxUint32 && sizes != nil:
				size = int64(le.Uint64(sizes[8:]))
			case size == math.MaxUint32 || size == 0: // written by a recorder that could not go back
				size = file.Size() - offset
			}
			if size > file.Size()-offset {
				return Info{}, errTruncated
			}
			return describeWAV(format, size)
		}
		if err != nil {
			return Info{}, err
		}
		offset += size + size%2
	}
	return Info{}, errors.New("the WAV file is damaged: its sound cannot be found")
}

// unfamiliarIfWhole checks the size that an AVI or AIFF file states, as ffprobe does not.
func unfamiliarIfWhole(file *io.SectionReader, size uint32) error {
	if size != math.MaxUint32 && int64(size) > file.Size() {
		return errTruncated
	}
	return errUnfamiliar
}

func describeWAV(format []byte, size int64) (Info, error) {
	const pcm, float, aLaw, muLaw, extensible = 1, 3, 6, 7, 0xfffe
	if len(format) < 16 {
		return Info{}, errUnfamiliar
	}
	le := binary.LittleEndian
	codec, bytesPerSecond, depth := le.Uint16(format), le.Uint32(format[8:]), le.Uint16(format[14:])
	if codec == extensible && len(format) >= 26 {
		codec = le.Uint16(format[24:])
	}
	// Only uncompressed sound has a rate that can be relied on.
	if bytesPerSecond == 0 || codec != pcm && codec != float && codec != aLaw && codec != muLaw {
		return Info{}, errUnfamiliar
	}
	return Info{MediaType: "audio/wav", Duration: float64(size) / float64(bytesPerSecond), Playable: depth <= 32}, nil
}

func probeFLAC(file *io.SectionReader) (Info, error) {
	stream, err := read(file, 8, 18)
	if err != nil {
		return Info{}, err
	}
	be := binary.BigEndian
	minBlock, maxBlock, packed := be.Uint16(stream), be.Uint16(stream[2:]), be.Uint64(stream[10:])
	rate, samples := packed>>44, packed&(1<<36-1)
	if rate == 0 || samples == 0 || maxBlock == 0 {
		return Info{}, errUnfamiliar
	}
	// Frames of one length are numbered, so the last can be looked for.
	if minBlock == maxBlock {
		end, err := tail(file, 1<<20)
		if err != nil {
			return Info{}, err
		}
		if !hasFLACFrame(end, (samples-1)/uint64(maxBlock)) {
			return Info{}, errTruncated
		}
	}
	return Info{MediaType: "audio/flac", Duration: float64(samples) / float64(rate), Playable: true}, nil
}

// hasFLACFrame reports whether data holds the start of the frame with a number.
func hasFLACFrame(data []byte, number uint64) bool {
	const maxHeaderBytes = 16
	for {
		start := bytes.Index(data, []byte("\xff\xf8"))
		if start < 0 {
			return false
		}
		var header [maxHeaderBytes]byte
		copy(header[:], data[start:])
		data = data[start+2:]

		// The number is coded in the manner of UTF-8.
		length := min(bits.LeadingZeros8(^header[4]), 7)
		n, end := uint64(header[4]&(0x7f>>length)), 4+max(length, 1)
		for _, c := range header[5:end] {
			n = n<<6 | uint64(c&0x3f)
		}
		// An unusual block size or rate is spelled out before the checksum.
		end += [16]int{6: 1, 7: 2}[header[2]>>4] + [16]int{12: 1, 13: 2, 14: 2}[header[2]&0xf]
		if n == number && crc8(header[:end]) == header[end] {
			return true
		}
	}
}

func crc8(data []byte) (sum byte) {
	const polynomial = 0x07
	for _, c := range data {
		sum ^= c
		for range 8 {
			sum = sum<<1 ^ sum>>7*polynomial
		}
	}
	return sum
}

// oggHeaderBytes is the size of an Ogg page's header before its segment table.
const oggHeaderBytes = 27

// probeOgg reads a lone Vorbis or Opus stream.
func probeOgg(file *io.SectionReader) (Info, error) {
	first, err := read(file, 0, oggHeaderBytes+1+16)
	if err != nil {
		return Info{}, err
	}
	le := binary.LittleEndian
	var rate, leadIn float64
	switch packet := first[oggHeaderBytes+1:]; {
	case bytes.HasPrefix(packet, []byte("\x01vorbis")):
		rate = float64(le.Uint32(packet[12:]))
	case bytes.HasPrefix(packet, []byte("OpusHead")):
		rate, leadIn = 48000, float64(le.Uint16(packet[10:]))
	}
	last, err := lastOggPage(file)
	if err != nil {
		return Info{}, err
	}
	start, err := read(file, 0, min(512, file.Size()))
	if err != nil {
		return Info{}, err
	}
	streams := bytes.Count(start, []byte("OggS\x00\x02"))
	samples := int64(le.Uint64(last[6:]))
	if rate == 0 || streams > 1 || samples < 0 || le.Uint32(last[14:]) != le.Uint32(first[14:]) {
		return Info{}, errUnfamiliar
	}
	return Info{MediaType: "audio/ogg", Duration: (float64(samples) - leadIn) / rate, Playable: true}, nil
}

// lastOggPage returns the last page of a file, which must be whole.
func lastOggPage(file *io.SectionReader) ([]byte, error) {
	end, err := tail(file, 128<<10)
	if err != nil {
		return nil, err
	}
	start := bytes.LastIndex(end, []byte("OggS\x00"))
	if start < 0 || len(end)-start < oggHeaderBytes {
		return nil, errTruncated
	}
	page := end[start:]
	size := oggHeaderBytes + int(page[oggHeaderBytes-1])
	for _, segment := range page[oggHeaderBytes:min(size, len(page))] {
		size += int(segment)
	}
	if size > len(page) {
		return nil, errTruncated
	}
	return page, nil
}
