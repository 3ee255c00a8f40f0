package search

import (
	"context"
	"slices"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
)

// mostIndexed is the most bytes of text that are indexed at one time, which bounds memory.
const mostIndexed = 64 << 20

// The sizes of shards, in bytes, which a search pays for each word or pair in each segment.
const wordShardSize, pairShardSize = 4000, 8000

// segmentLimits returns the most bytes of text in a segment of each kind. An edit
// remakes a whole segment, and a search asks each for every word, so there should
// be nine to eighteen. A limit is a power of two, which seldom changes.
func segmentLimits(shares []*share) (descriptions, text int) {
	const least, inAll = 256 << 10, 12
	limit := func(total int) int {
		size := least
		for size < mostIndexed && size*inAll < total {
			size *= 2
		}
		return size
	}
	for _, s := range shares {
		descriptions, text = descriptions+s.recordSize, text+s.textSize
	}
	return limit(max(descriptions, text/4)), limit(text) // beside much text, a few will do
}

// A segment indexes the descriptions, or else the passages, of a run of works.
type segment struct {
	Name       string `json:"name"`
	Entries    int    `json:"entries"`
	PairShards int    `json:"pairShards"`

	key    digest.Sum
	read   func(add func([]line)) error // gives each entry in turn
	size   int                          // of their text, in bytes
	shards []string                     // the names of the shards of its words, once it has been put
}

// A segmentListing is the index.json of a segment, which only the next build reads.
type segmentListing struct {
	Name       string   `json:"name"`
	Shards     []string `json:"shards"`
	PairShards int      `json:"pairShards"`
}

func (l segmentListing) paths() []string {
	var paths []string
	for _, shard := range l.Shards {
		paths = append(paths, address.SearchWords(l.Name, shard))
	}
	for n := range l.PairShards {
		paths = append(paths, address.SearchPairs(l.Name, n))
	}
	return paths
}

// descriptionSegments also adds the records of their works.
func (g *generator) descriptionSegments(shares []*share, limit, perPiece int) []*segment {
	var segments []*segment
	for _, run := range partition(shares, limit, func(s *share) int { return s.recordSize }) {
		s := &segment{Name: segmentName("works", run), Entries: len(run), key: g.keyOf(run)}
		s.read = func(add func([]line)) error {
			var lines []line
			for _, work := range run {
				lines = lines[:0]
				describe(work.Work, func(l line) { lines = append(lines, l) }, func(line) {})
				add(lines)
			}
			return nil
		}
		for _, work := range run {
			s.size += work.recordSize
		}
		g.putRecords(s.Name, run, perPiece)
		segments = append(segments, s)
	}
	return segments
}

func (g *generator) textSegments(shares []*share, limit int) []*segment {
	shares = slices.DeleteFunc(slices.Clone(shares), func(s *share) bool { return s.passages == 0 })
	var segments []*segment
	for _, run := range partition(shares, limit, func(s *share) int { return s.textSize }) {
		s := &segment{Name: segmentName("text", run)}
		s.read = func(add func([]line)) error { return g.readPassages(run, add) }
		var key digest.Builder
		for _, work := range run {
			s.Entries, s.size = s.Entries+work.passages, s.size+work.textSize
			key.Add(work.textKey)
		}
		s.key = key.Sum()
		segments = append(segments, s)
	}
	return segments
}

func (g *generator) keyOf(shares []*share) digest.Sum {
	works := make([]*catalog.Work, len(shares))
	for i, s := range shares {
		works[i] = s.Work
	}
	return g.KeyOf(works)
}

func segmentName(kind string, run []*share) string {
	const digits = 10
	return kind + "-" + digest.Of(run[0].Slug).String()[:digits]
}

// partition cuts works into runs that are within a limit on size, or are one work.
// A run that is too large is cut in its middle half, before the work whose slug has
// the least hash, so the cuts seldom move when works elsewhere come, go or change.
func partition(shares []*share, limit int, size func(*share) int) (runs [][]*share) {
	before := make([]int, len(shares)+1) // the size of the works before each
	hashes := make([]uint64, len(shares))
	for i, s := range shares {
		before[i+1], hashes[i] = before[i]+size(s), mix(hashOf([]byte(s.Slug)))
	}
	var cut func(from, to int)
	cut = func(from, to int) {
		if whole := before[to] - before[from]; to-from > 1 && whole > limit {
			first, _ := slices.BinarySearch(before[:to-1], before[from]+whole/4)
			last, _ := slices.BinarySearch(before[:to-1], before[to]-whole/4)
			middle := hashes[first:max(first+1, last)]
			at := first + slices.Index(middle, slices.Min(middle))
			cut(from, at)
			cut(at, to)
		} else if from < to {
			runs = append(runs, shares[from:to])
		}
	}
	cut(0, len(shares))
	return runs
}

func (g *generator) putSegments(segments []*segment) {
	room := semaphore.NewWeighted(mostIndexed)
	listings := parallel.Map(segments, func(s *segment) segmentListing {
		return keepOrMake(g.out, address.SearchSegment(s.Name), s.key, func(write writer) (segmentListing, error) {
			size := int64(min(s.size, mostIndexed))
			_ = room.Acquire(context.Background(), size) // which fails only with its context
			defer room.Release(size)
			x := newIndexer(s.size)
			if err := s.read(x.add); err != nil {
				return segmentListing{}, err
			}
			var writing sync.WaitGroup
			defer writing.Wait()
			writing.Go(func() { x.pairs.write(write, s.Name) })
			return segmentListing{s.Name, writeWords(write, s.Name, x.words, s.Entries), len(x.pairs)}, nil
		})
	})
	for i, l := range listings {
		segments[i].shards, segments[i].PairShards = l.Shards, l.PairShards
	}
}
