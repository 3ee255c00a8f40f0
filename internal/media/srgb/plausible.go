package srgb

import (
	"bytes"
	"encoding/binary"
)

// plausible checks the counts by which the ICC library allocates memory before
// it has compared them with the size of the profile.
func plausible(profile []byte) bool {
	const tagTable, tagSize = 132, 12
	size := int64(len(profile))
	number := func(at int64) int64 {
		if at+4 > size {
			return size // too large for any count or offset
		}
		return int64(binary.BigEndian.Uint32(profile[at:]))
	}
	end := tagTable + number(tagTable-4)*tagSize
	if end > size {
		return false
	}
	for entry := int64(tagTable); entry < end; entry += tagSize {
		tag := number(entry + 4)
		if tag+number(entry+8) > size {
			return false
		}
		// A table of colours states the bytes in each of its values.
		if bytes.HasPrefix(profile[tag:], []byte("mAB ")) || bytes.HasPrefix(profile[tag:], []byte("mBA ")) {
			if table := number(tag + 24); table != 0 && number(tag+table+16)>>24 == 0 {
				return false
			}
		}
	}
	// Curves lie inside other tags too.
	for at := int64(0); ; at += 4 {
		i := bytes.Index(profile[at:], []byte("curv\x00\x00\x00\x00"))
		if i < 0 {
			return true
		}
		if at += int64(i); 2*number(at+8) > size {
			return false
		}
	}
}
