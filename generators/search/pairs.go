package search

import (
	"hash/fnv"
	"slices"

	"github.com/sammelband/sammelband/internal/address"
)

// A phrase is found by the places of its pairs of words, since even a pair with
// "the" in it is rare enough to fetch. A pair is known only by its hash, whose top
// bits are its tag and whose next ones choose its shard. One look in about
// 15,000 finds another pair with that tag. templates/search/pairs.js reads them.
const (
	tagBits   = 24
	placeBits = 64 - tagBits
	offsets   = 512 // words into an entry, after which the count starts again
)

func hashOf(text []byte) uint64 {
	hash := fnv.New64a()
	hash.Write(text)
	return hash.Sum64()
}

// mix makes the top bits of a hash depend on all of it.
func mix(hash uint64) uint64 { return (hash ^ hash>>32) * 0x9e3779b97f4a7c15 }

// pairs are the shards of a segment. Each number in one is a tag above a place.
type pairs [][]uint64

// newPairs is for so many bytes of text, whose pairs take about as many.
func newPairs(textSize int) pairs {
	const usualWordSize = 7
	count := 1
	for count*pairShardSize < textSize {
		count *= 2
	}
	p := make(pairs, count)
	for i := range p {
		p[i] = make([]uint64, 0, textSize/usualWordSize/count)
	}
	return p
}

// add notes a pair by the hashes of its words, and the offset of the first.
func (p pairs) add(first, second uint64, entry, offset int, r rank) {
	hash := mix(mix(first) + second)
	place := (entry*offsets+offset%offsets)*ranks + int(r-1)
	shard := &p[uint32(hash>>tagBits)&uint32(len(p)-1)]
	*shard = append(*shard, hash>>placeBits<<placeBits|uint64(place))
}

// write adds the shards. Each place is two numbers: how much
// greater its tag is than the last, and then the place, or if the tag is the
// same, how much greater that is.
func (p pairs) write(write writer, segment string) {
	var packed []byte
	var sorted []uint64
	for n, shard := range p {
		sorted = sortByTag(sorted, shard)
		packed = packed[:0]
		var last uint64
		for _, number := range sorted {
			step := number>>placeBits - last>>placeBits
			if step > 0 {
				last = number >> placeBits << placeBits
			}
			packed, last = pack(pack(packed, int(step)), int(number-last)), number
		}
		write.packed(address.SearchPairs(segment, n), packed)
	}
}

// sortByTag copies numbers into a buffer in order. Tags are evenly spread, so
// dealing them out by their top bits leaves little to compare.
func sortByTag(buffer, numbers []uint64) []uint64 {
	const bits = 10
	var next [1<<bits + 1]int // where each group starts, and once it is filled, ends
	for _, n := range numbers {
		next[n>>(64-bits)+1]++
	}
	for group := range 1 << bits {
		next[group+1] += next[group]
	}
	buffer = slices.Grow(buffer[:0], len(numbers))[:len(numbers)]
	for _, n := range numbers {
		buffer[next[n>>(64-bits)]] = n
		next[n>>(64-bits)]++
	}
	start := 0
	for _, end := range next[:1<<bits] {
		if end-start > 1 {
			slices.Sort(buffer[start:end])
		}
		start = end
	}
	return buffer
}
