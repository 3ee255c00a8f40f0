package search

import (
	"encoding/base64"
	"iter"
)

// Numbers are packed into characters that JSON need not escape, which makes a
// list a third of the size of an array. A number is any run of leading digits,
// most significant first, and then one final digit. templates/search/packed.js reads them.
const (
	finalZero, finalBase     = '#', 57
	leadingZero, leadingBase = ']', 34
)

func pack(packed []byte, n int) []byte {
	if n >= finalBase {
		packed = packLeading(packed, n/finalBase)
	}
	return append(packed, byte(finalZero+n%finalBase))
}

func packLeading(packed []byte, n int) []byte {
	if n >= leadingBase {
		packed = packLeading(packed, n/leadingBase)
	}
	return append(packed, byte(leadingZero+n%leadingBase))
}

// packStep packs twice the length of a step, less 1 if it is backward.
func packStep(packed []byte, step int) []byte { return pack(packed, max(2*step, -2*step-1)) }

// unpack returns the first number, and what follows it.
func unpack(packed []byte) (n int, rest []byte) {
	for ; packed[0] >= leadingZero; packed = packed[1:] {
		n = n*leadingBase + int(packed[0]-leadingZero)
	}
	return n*finalBase + int(packed[0]-finalZero), packed[1:]
}

// packCounts packs numbers of which most may be 0. A count is doubled, and an
// odd number stands for a run of half as many zeros.
func packCounts(counts []int) string {
	var packed []byte
	zeros := 0
	for _, count := range counts {
		if count == 0 {
			zeros++
			continue
		}
		if zeros > 0 {
			packed, zeros = pack(packed, 2*zeros+1), 0
		}
		packed = pack(packed, 2*count)
	}
	return string(packed)
}

// A rank says how much it counts that an entry holds a word.
type rank byte

const (
	inText    rank = iota + 1
	inHeading      // a name, subject or place, or the title of a page
	inTitle

	ranks = int(inTitle)
)

// A set is entries in rising order, each with a rank. Each is packed as one
// number, from its rank and the count of entries skipped before it.
type set struct {
	packed []byte
	next   int // the entry after the last
}

// add puts in an entry, unless it or a later one is there already.
func (s *set) add(entry int, r rank) {
	if entry >= s.next {
		s.packed, s.next = pack(s.packed, (entry-s.next)*ranks+int(r-1)), entry+1
	}
}

// extend adds a set, which is not empty, of entries that all come later.
func (s *set) extend(later *set) {
	first, rest := unpack(later.packed)
	s.add(first/ranks, rank(first%ranks+1))
	s.packed, s.next = append(s.packed, rest...), later.next
}

func (s *set) all() iter.Seq2[int, rank] {
	return func(yield func(int, rank) bool) {
		for entry, n, rest := -1, 0, s.packed; len(rest) > 0; {
			n, rest = unpack(rest)
			entry += n/ranks + 1
			if !yield(entry, rank(n%ranks+1)) {
				return
			}
		}
	}
}

// size is about the length of [set.String].
func (s *set) size() int { return min(len(s.packed), s.next/3+1) }

// String returns the set as it is packed, or if that is shorter, as "!" and a
// table in base 64 with two bits for the rank of every entry.
func (s *set) String() string {
	if s.size() == len(s.packed) {
		return string(s.packed)
	}
	table := make([]byte, (s.next+3)/4)
	for entry, r := range s.all() {
		table[entry/4] |= byte(r) << (entry % 4 * 2)
	}
	return "!" + base64.RawStdEncoding.EncodeToString(table)
}
