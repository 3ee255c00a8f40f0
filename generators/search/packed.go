package search

import (
	"encoding/base64"
	"iter"
	"strings"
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
	next   int  // the entry after the last
	ranked bool // some entry has more than the lowest rank
}

// add puts in an entry, unless it or a later one is there already.
func (s *set) add(entry int, r rank) {
	if entry >= s.next {
		s.packed, s.next = pack(s.packed, (entry-s.next)*ranks+int(r-1)), entry+1
		s.ranked = s.ranked || r > inText
	}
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

// tableBits returns how many bits the rank of an entry needs.
func (s *set) tableBits() int {
	if s.ranked {
		return 2
	}
	return 1
}

// size is about the length of [set.String].
func (s *set) size() int { return min(len(s.packed), s.next*s.tableBits()/6+2) }

// String returns the set as it is packed, or if that is shorter, as a table in
// base 64 of the rank of every entry, after a "!" for each bit of a rank.
func (s *set) String() string {
	if s.size() == len(s.packed) {
		return string(s.packed)
	}
	bits := s.tableBits()
	table := make([]byte, (s.next*bits+7)/8)
	for entry, r := range s.all() {
		table[entry*bits/8] |= byte(r) << (entry * bits % 8)
	}
	return strings.Repeat("!", bits) + base64.RawStdEncoding.EncodeToString(table)
}
