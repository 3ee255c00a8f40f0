package dictionary

import "slices"

// A Topic is one of the four things that guidance can be.
type Topic uint8

// The topics, in the order shown.
const (
	Instructions Topic = iota
	Examples
	Notes
	AdminNotes
)

// Topics returns the topics in order.
func Topics() []Topic { return []Topic{Instructions, Examples, Notes, AdminNotes} }

// A Block is a piece of guidance as it was written.
type Block struct {
	Topic  Topic
	Levels []Level  // none for text that is of no level
	Custom bool     // it is written for this dictionary, over the property's own
	Genres []string // none for every genre
	Text   Prose
}

// Guidance is what a dictionary says on one topic for one kind of record.
type Guidance struct {
	Text   Prose
	Custom bool
}

// Guidance returns the first of these that exists: the customization for the
// level and genre, that for the level in any genre, and the level's default.
// Blocks of equal rank are joined in the order written.
func (p *Property) Guidance(topic Topic, genre string, level Level) Guidance {
	var best Guidance
	bestRank := 0
	for _, block := range p.Blocks {
		if block.Topic != topic || !slices.Contains(block.Levels, level) {
			continue
		}
		switch rank := block.rank(genre); {
		case rank > bestRank:
			best, bestRank = Guidance{slices.Clip(block.Text), block.Custom}, rank
		case rank == bestRank && rank > 0:
			best.Text = append(best.Text, block.Text...)
		}
	}
	return best
}

// rank says how well a block fits a genre. It is 0 if the block is for others.
func (b Block) rank(genre string) int {
	switch {
	case len(b.Genres) > 0 && !slices.Contains(b.Genres, genre):
		return 0
	case !b.Custom:
		return 1
	case len(b.Genres) == 0:
		return 2
	}
	return 3
}

// Agnostic returns what is said on a topic under no level.
func (p *Property) Agnostic(topic Topic) Guidance {
	var own, custom Prose
	for _, block := range p.Blocks {
		switch {
		case block.Topic != topic, len(block.Levels) > 0:
		case block.Custom:
			custom = append(custom, block.Text...)
		default:
			own = append(own, block.Text...)
		}
	}
	if len(custom) > 0 {
		return Guidance{custom, true}
	}
	return Guidance{own, false}
}
