package search

// An indexer notes the words and the pairs of words of one entry after another.
type indexer struct {
	splitter
	words map[uint64]*word // by hash, which spares comparing their text
	pairs pairs
	line  []*word // of the line being read

	entry, offset int    // of the word that comes next
	last          uint64 // the hash of the word before it, or 0 if they make no pair
}

// newIndexer returns one for about so many bytes of text.
func newIndexer(size int) *indexer {
	x := &indexer{words: map[uint64]*word{}, pairs: newPairs(size)}
	x.emit = x.lookUp
	return x
}

// add takes the best lines of an entry first, since a word keeps the rank that it is first seen at.
func (x *indexer) add(lines []line) {
	// A phrase cannot cross the gap between two lines, and most edits of one line fit in it.
	const lineAlignment = 8
	for r := inTitle; r >= inText; r-- {
		for i, l := range lines {
			if l.rank != r {
				continue
			}
			if speech := i > 0 && l.timed && lines[i-1].timed; !speech {
				x.offset, x.last = x.offset+lineAlignment-x.offset%lineAlignment, 0
			}
			x.addLine(l.text, r)
		}
	}
	x.entry, x.offset = x.entry+1, 0
}

func (x *indexer) lookUp(text []byte) {
	hash := hashOf(text)
	w := x.words[hash]
	if w == nil {
		w = &word{text: string(text), hash: hashOf(inPhrase(text))}
		x.words[hash] = w
	}
	x.line = append(x.line, w)
}

// addLine has a loop for each step, in which the waits for memory overlap.
func (x *indexer) addLine(text string, r rank) {
	x.line = x.line[:0]
	x.split(text)
	for _, w := range x.line {
		if x.last != 0 {
			x.pairs.add(x.last, w.hash, x.entry, x.offset-1, r)
		}
		x.offset, x.last = x.offset+1, w.hash
	}
	for _, w := range x.line {
		w.add(x.entry, r)
	}
}
