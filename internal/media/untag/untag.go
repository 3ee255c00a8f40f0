// Package untag takes the camera, GPS and other tags out of a picture that is
// published whole. Its pixels, colour profile and orientation stay as they are.
package untag

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"net/http"
	"slices"

	"github.com/sammelband/sammelband/internal/media/jpegfile"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/tiff"
)

// ErrFormat is the error for a file that is not a JPEG, PNG, GIF or WebP.
var ErrFormat = errors.New("it is not a JPEG, PNG, GIF or WebP")

var errDamaged = errors.New("the picture is damaged or cut short")

// Picture returns a picture without its tags, and the extension for its format.
func Picture(data []byte) (clean []byte, extension string, err error) {
	switch http.DetectContentType(data) {
	case "image/jpeg":
		clean, err = jpeg(data)
		return clean, ".jpg", err
	case "image/png":
		clean, err = png(data)
		return clean, ".png", err
	case "image/gif":
		clean, err = gif(data)
		return clean, ".gif", err
	case "image/webp":
		clean, err = webp(data)
		return clean, ".webp", err
	}
	return nil, "", ErrFormat
}

// orientationOnly returns an Exif block with no tag but an orientation,
// or nil if that is upright.
func orientationOnly(orientation int) []byte {
	if planar.Orientation(orientation).Upright() {
		return nil
	}
	const header, entry = "MM\x00*\x00\x00\x00\x08\x00\x01", "\x01\x12\x00\x03\x00\x00\x00\x01\x00"
	return append([]byte(header+entry), byte(orientation), 0, 0, 0, 0, 0, 0)
}

func jpeg(data []byte) ([]byte, error) {
	header, err := jpegfile.ReadHeader(data)
	if err != nil {
		return nil, errDamaged
	}
	return JPEG(data, tiff.Orientation(header.Exif))
}

// JPEG returns one without its tags, and with the given orientation for its own.
func JPEG(data []byte, orientation int) ([]byte, error) {
	header, err := jpegfile.ReadHeader(data)
	if err != nil {
		return nil, errDamaged
	}
	bare, err := header.Strip(data)
	if err != nil {
		return nil, errDamaged
	}
	const app1, app2, profileChunk = 0xe1, 0xe2, 65519
	var kept []byte
	keep := func(marker byte, parts ...[]byte) {
		body := slices.Concat(parts...)
		kept = append(binary.BigEndian.AppendUint16(append(kept, 0xff, marker), uint16(len(body)+2)), body...)
	}
	if exif := orientationOnly(orientation); exif != nil {
		keep(app1, []byte("Exif\x00\x00"), exif)
	}
	chunks := slices.Collect(slices.Chunk(header.Profile, profileChunk))
	for i, chunk := range chunks {
		keep(app2, []byte("ICC_PROFILE\x00"), []byte{byte(i + 1), byte(len(chunks))}, chunk)
	}
	afterFirstSegment := 4 + int(binary.BigEndian.Uint16(bare[4:]))
	return slices.Insert(bare, afterFirstSegment, kept...), nil
}

func png(data []byte) ([]byte, error) {
	const signature, frame = 8, 12
	out, rest := slices.Clone(data[:signature]), data[signature:]
	for len(rest) >= frame && int64(binary.BigEndian.Uint32(rest)) <= int64(len(rest)-frame) {
		chunk := rest[:frame+int(binary.BigEndian.Uint32(rest))]
		rest = rest[len(chunk):]
		switch string(chunk[4:8]) {
		case "IEND":
			return append(out, chunk...), nil
		case "IHDR", "PLTE", "IDAT", "tRNS", "gAMA", "cHRM", "sRGB", "iCCP", "cICP", "acTL", "fcTL", "fdAT":
			out = append(out, chunk...)
		case "eXIf":
			if exif := orientationOnly(tiff.Orientation(chunk[8 : len(chunk)-4])); exif != nil {
				body := append([]byte("eXIf"), exif...)
				out = append(binary.BigEndian.AppendUint32(out, uint32(len(exif))), body...)
				out = binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(body))
			}
		}
	}
	return nil, errDamaged
}

func webp(data []byte) ([]byte, error) {
	const header, frame, tagFlags = 12, 8, 0x0c
	end := frame + int64(binary.LittleEndian.Uint32(data[4:]))
	if end < header || end > int64(len(data)) {
		return nil, errDamaged
	}
	out := slices.Clone(data[:header])
	for rest := data[header:end]; len(rest) >= frame; {
		size := int64(binary.LittleEndian.Uint32(rest[4:]))
		if frame+size > int64(len(rest)) {
			return nil, errDamaged
		}
		chunk := rest[:min(frame+size+size%2, int64(len(rest)))]
		rest = rest[len(chunk):]
		switch name := string(chunk[:4]); name {
		case "VP8X", "VP8 ", "VP8L", "ALPH", "ANIM", "ANMF", "ICCP":
			out = append(out, chunk...)
			if name == "VP8X" && size > 0 {
				out[len(out)-len(chunk)+frame] &^= tagFlags
			}
		}
	}
	binary.LittleEndian.PutUint32(out[4:], uint32(len(out)-frame))
	return out, nil
}

func gif(data []byte) ([]byte, error) {
	const screen, descriptor = 13, 10
	const extension, picture, trailer, control = 0x21, 0x2c, 0x3b, 0xf9
	if len(data) < screen {
		return nil, errDamaged
	}
	at := min(screen+paletteSize(data[10]), len(data))
	out := slices.Clone(data[:at])
	for at < len(data) {
		start := at
		switch {
		case data[at] == trailer:
			return append(out, trailer), nil
		case data[at] == extension:
			at += 2
		case data[at] == picture && at+descriptor < len(data):
			at += descriptor + paletteSize(data[at+descriptor-1]) + 1
		default:
			return nil, errDamaged
		}
		for at < len(data) && data[at] != 0 {
			at += 1 + int(data[at])
		}
		at++
		if at > len(data) {
			break
		}
		block := data[start:at]
		if block[0] == picture || block[1] == control || bytes.HasPrefix(block[1:], []byte("\xff\x0bNETSCAPE2.0")) {
			out = append(out, block...)
		}
	}
	return nil, errDamaged
}

// paletteSize returns the bytes in the colour table that a GIF's flags announce.
func paletteSize(flags byte) int {
	if flags&0x80 == 0 {
		return 0
	}
	return 3 << (flags&7 + 1)
}
