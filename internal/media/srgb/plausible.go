package srgb

import (
	"bytes"
	"encoding/binary"
)

// plausible checks the counts by which the ICC library allocates memory before
// it has compared them with the size of the profile.
func plausible(profile []byte) bool {
	const tagTable, tagSize, maxTags = 132, 12, 100
	size := int64(len(profile))
	number := func(at int64) int64 {
		if at+4 > size {
			return size // too large for any count or offset
		}
		return int64(binary.BigEndian.Uint32(profile[at:]))
	}
	end := tagTable + number(tagTable-4)*tagSize
	if end > size || end > tagTable+maxTags*tagSize {
		return false
	}
	for entry := int64(tagTable); entry < end; entry += tagSize {
		tag := number(entry + 4)
		if tag+number(entry+8) > size {
			return false
		}
		kind := string(profile[tag:min(tag+4, size)])
		if kind == "curv" && 2*number(tag+8) > size {
			return false
		}
		if kind != "mAB " && kind != "mBA " {
			continue
		}
		// A table of colours states the bytes in each of its values, and holds curves.
		if table := number(tag + 24); table != 0 && number(tag+table+16)>>24 == 0 {
			return false
		}
		for at, end := tag, tag+number(entry+8); at < end; at += 4 {
			i := bytes.Index(profile[at:end], []byte("curv"))
			if i < 0 {
				break
			}
			at += int64(i)
			if 2*number(at+8) > size {
				return false
			}
		}
	}
	return true
}
