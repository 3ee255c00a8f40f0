package search

import (
	"encoding/hex"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

// A word is a folded word with the entries that hold it.
type word struct {
	text string
	hash uint64 // of what stands for it in a phrase
	set
}

func (w *word) size() int { return len(w.text) + w.set.size() + len(`"":"",`) }

// A sharder parts the sorted words so that one shard answers any prefix.
//
// A prefix whose words would overfill a shard gets a shard of its own, with the
// word that it spells and the union of all longer ones under "PREFIX*". Shards
// are named for the lowest prefix that they answer, in hexadecimal, which sorts
// the same in every language and is safe on every file system. The words of a
// shard all start with the same byte.
type sharder struct {
	write   writer
	segment string
	entries int
	limit   int // bytes in a shard
	names   []string
}

// writeWords writes the shards of a segment, and returns their names in order.
func writeWords(write writer, segment string, words map[uint64]*word, entries int) []string {
	s := &sharder{write: write, segment: segment, entries: entries, limit: wordShardSize}
	s.divide("", sortWords(words))
	slices.Sort(s.names)
	return s.names
}

func sortWords(words map[uint64]*word) []*word {
	return slices.SortedFunc(maps.Values(words), func(a, b *word) int { return strings.Compare(a.text, b.text) })
}

// divide adds the shards for words that are all longer than their common
// prefix, and returns the best rank that any of them gives each entry.
func (s *sharder) divide(prefix string, words []*word) []rank {
	best := make([]rank, s.entries)
	var shard []*word
	name, filled := "", 0
	for len(words) > 0 {
		_, width := utf8.DecodeRuneInString(words[0].text[len(prefix):])
		next := words[0].text[:len(prefix)+width]
		count, size := measure(words, next)
		group := words[:count]
		words = words[count:]
		if filled+size > s.limit || len(shard) > 0 && name[0] != next[0] {
			s.add(name, shard)
			shard, filled = nil, 0
		}
		if size > s.limit {
			for entry, r := range s.addCommon(next, group) {
				best[entry] = max(best[entry], r)
			}
			continue
		}
		if shard == nil {
			name = next
		}
		shard, filled = append(shard, group...), filled+size
		if prefix != "" {
			raise(best, group)
		}
	}
	s.add(name, shard)
	return best
}

// measure returns how many of the leading words have a prefix, and their size.
func measure(words []*word, prefix string) (count, size int) {
	for ; count < len(words) && strings.HasPrefix(words[count].text, prefix); count++ {
		size += words[count].size()
	}
	return count, size
}

// addCommon is divide for a prefix that needs a shard of its own.
func (s *sharder) addCommon(prefix string, words []*word) []rank {
	var exact []*word
	if words[0].text == prefix {
		exact, words = words[:1:1], words[1:]
	}
	best := s.divide(prefix, words)
	longer := &word{text: prefix + "*"}
	for entry, r := range best {
		if r != 0 {
			longer.add(entry, r)
		}
	}
	s.add(prefix, append(exact, longer))
	raise(best, exact)
	return best
}

func raise(best []rank, words []*word) {
	for _, w := range words {
		for entry, r := range w.all() {
			best[entry] = max(best[entry], r)
		}
	}
}

func (s *sharder) add(prefix string, words []*word) {
	if len(words) == 0 {
		return
	}
	name := hex.EncodeToString([]byte(prefix))
	s.names = append(s.names, name)
	s.write(address.SearchWords(s.segment, name), func(out *jsonw.Writer) {
		out.Open('{')
		for _, w := range words {
			out.Text(w.text, w.String())
		}
		out.Close('}')
	})
}
