package search

import (
	"bytes"
	"encoding/hex"
	"runtime"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

// A word is a folded word with the entries that hold it.
type word struct {
	text string
	set
}

func (w *word) size() int { return len(w.text) + w.set.size() + len(`"":"",`) }

// A vocabulary is the words of a run of entries.
type vocabulary map[string]*word

// gatherWords returns every word of the works, sorted. Runs of entries are
// read side by side and joined in order, so their number changes nothing.
func gatherWords(works []*catalog.Work, lay layout) []*word {
	// Each run repeats much of the vocabulary, so many would cost more than they save.
	const mostRuns = 4
	runs := min(runtime.GOMAXPROCS(0), mostRuns)
	var reads []func() vocabulary
	for run := range runs {
		from, to := run*len(works)/runs, (run+1)*len(works)/runs
		reads = slices.Insert(reads, run, func() vocabulary { return readRecords(works[from:to], from) })
		reads = append(reads, func() vocabulary { return readPassages(works[from:to], lay.passages[from:to], lay.firstPassage(from)) })
	}
	parts := parallel.Map(reads, func(read func() vocabulary) vocabulary { return read() })
	all := parts[0]
	for _, later := range parts[1:] {
		for text, w := range later {
			if earlier := all[text]; earlier != nil {
				earlier.extend(&w.set)
			} else {
				all[text] = w
			}
		}
	}
	words := make([]*word, 0, len(all))
	for _, w := range all {
		words = append(words, w)
	}
	slices.SortFunc(words, func(a, b *word) int { return strings.Compare(a.text, b.text) })
	return words
}

func readRecords(works []*catalog.Work, first int) vocabulary {
	r := newReader(first)
	var t text
	for _, work := range works {
		t.read(work)
		r.read(t.record)
	}
	return r.words
}

func readPassages(works []*catalog.Work, counts []int, first int) vocabulary {
	r := newReader(first)
	var t text
	for i, work := range works {
		if counts[i] > 0 {
			t.read(work)
			for _, p := range t.passages {
				r.read(p)
			}
		}
	}
	return r.words
}

// A reader notes the words of one entry after another.
type reader struct {
	splitter
	words vocabulary
	entry int
	rank  rank
}

func newReader(first int) *reader {
	r := &reader{words: vocabulary{}, entry: first}
	r.emit = func(text []byte) {
		w := r.words[string(text)]
		if w == nil {
			w = &word{text: string(text)}
			r.words[w.text] = w
		}
		w.add(r.entry, r.rank)
	}
	return r
}

// read takes the best lines first, since a word keeps the rank that it is first seen at.
func (r *reader) read(p passage) {
	for r.rank = inTitle; r.rank >= inText; r.rank-- {
		for _, l := range p.lines {
			if l.rank == r.rank {
				r.split(l.content())
			}
		}
	}
	r.entry++
}

// A sharder parts the sorted words so that one shard answers any prefix.
//
// A prefix whose words would overfill a shard gets a shard of its own, with the
// word that it spells and the union of all longer ones under "PREFIX*". Shards
// are named for the lowest prefix that they answer, in hexadecimal, which sorts
// the same in every language and is safe on every file system.
type sharder struct {
	files   files
	entries int
	limit   int // bytes in a shard
	names   []string
}

// addWords adds the shards, and returns their names in order.
func (f files) addWords(words []*word, entries int) []string {
	// The limit grows so that the commonest word fits in a shard with others.
	const leastLimit = 24_000
	s := &sharder{files: f, entries: entries, limit: leastLimit + entries/3, names: []string{}}
	s.divide("", words)
	slices.Sort(s.names)
	return s.names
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
		if filled+size > s.limit {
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
	s.files[address.SearchWords(name)] = func(buffer *bytes.Buffer) error {
		out := jsonw.New(buffer).Open('{')
		for _, w := range words {
			out.Text(w.text, w.String())
		}
		out.Close('}')
		return nil
	}
}
