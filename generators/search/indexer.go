package search

// An indexer notes the words and the pairs of words of one entry after another.
type indexer struct {
	splitter
	words map[uint64]*word // by hash, which spares comparing their text
	pairs pairs

	entry, offset int // of the word that comes next
	rank          rank
	last          uint64 // the hash of the word before it, or 0 if they make no pair
}

// newIndexer returns one for about so many bytes of text.
func newIndexer(size int) *indexer {
	x := &indexer{words: map[uint64]*word{}, pairs: newPairs(size)}
	x.emit = x.note
	return x
}

// add takes the best lines of an entry first, since a word keeps the rank that it is first seen at.
func (x *indexer) add(lines []line) {
	// A phrase cannot cross the gap between two lines, and most edits of one line fit in it.
	const lineAlignment = 8
	for x.rank = inTitle; x.rank >= inText; x.rank-- {
		for i, l := range lines {
			if l.rank != x.rank {
				continue
			}
			if speech := i > 0 && l.timed && lines[i-1].timed; !speech {
				x.offset, x.last = x.offset+lineAlignment-x.offset%lineAlignment, 0
			}
			x.split(l.text)
		}
	}
	x.entry, x.offset = x.entry+1, 0
}

func (x *indexer) note(text []byte) {
	hash := hashOf(text)
	w := x.words[hash]
	if w == nil {
		w = &word{text: string(text), hash: hashOf(inPhrase(text))}
		x.words[hash] = w
	}
	w.add(x.entry, x.rank)
	if x.last != 0 {
		x.pairs.add(x.last, w.hash, x.entry, x.offset-1, x.rank)
	}
	x.offset, x.last = x.offset+1, w.hash
}
