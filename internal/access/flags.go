package access

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
)

// A flag is a column whose heading asks whether a record may be published, or
// whether it may not.
type flag struct {
	opens          bool // yes means that it may
	bare           bool // any remark under its heading is a reason to withhold
	yes, no, other int  // how many of its values give each answer
}

// newFlag returns nil for a column that asks no such thing.
func newFlag(c *column) *flag {
	for _, heading := range append([]string{spelling.WithoutHint(c.Name), spelling.WithoutHint(c.Label), c.Name}, c.Aliases...) {
		words := plainly(heading)
		closing := closingFlag.FindStringIndex(words)
		at := closing
		if at == nil {
			at = openingFlag.FindStringIndex(words)
		}
		if at == nil {
			continue
		}
		// In a hint, "N = hide" turns the answer round just as "do not" does.
		before := words[:at[0]]
		negated := negation.MatchString(before) || strings.HasSuffix(before, " n ")
		f := &flag{opens: (closing == nil) != negated, bare: reasonHeading.MatchString(words)}
		for _, value := range c.values() {
			switch yes, no := answer(value.Text); {
			case yes:
				f.yes++
			case no:
				f.no++
			default:
				f.other++
			}
		}
		return f
	}
	return nil
}

// governed returns the column of people's names that a flag such as "Name visible" is about, or nil.
func (c *column) governed() *column {
	match := personFlag.FindStringSubmatch(spaced(spelling.WithoutHint(c.Name)))
	if t := c.records[0].table; match != nil && t != nil {
		if i := slices.IndexFunc(t.columns, func(other *column) bool { return other != c && other.Term != catalog.Title && other.Named(match[1]) }); i >= 0 {
			return t.columns[i]
		}
	}
	return nil
}

// refuses reports whether a column is a flag that closes some record.
func (c *column) refuses() bool {
	f := newFlag(c)
	return f != nil && (f.blankCloses() || c.has(f.closes))
}

// answer reads "No" and "No (donor's wish)" as answers, and "No restrictions" as neither.
func answer(text string) (yes, no bool) {
	if end := strings.IndexAny(text, "([,;:–—-"); end > 1 {
		text = text[:end]
	}
	if len(text) > longestWord {
		return false, false
	}
	return yesWord(text) || strings.ContainsAny(text, "✓✔☑✅"), noWord(text) || strings.ContainsAny(text, "☐✗✘❌")
}

// asked reports whether the column is kept as a question of yes or no.
func (f *flag) asked() bool { return f.yes+f.no >= f.other && f.yes+f.no > 0 }

// closes takes anything but the open answer against a record, where answers are
// the rule: "ask" and "pending" are no permission.
func (f *flag) closes(text string) bool {
	yes, no := answer(text)
	switch {
	case yes || no:
		return yes != f.opens && (len(text) > 1 || f.asked())
	case openPolicy(text), noDate(text) && !f.opens:
		return false
	case closedWord(text), f.opens && heldBack(text):
		return true
	case f.bare && !f.opens:
		return !negation.MatchString(spaced(text))
	}
	return f.asked() && f.opens || f.yes+f.no > 2*f.other
}

// blankCloses reports whether the column has nothing but ticks for what may be
// published, so that a blank is its way of saying no.
func (f *flag) blankCloses() bool { return f.opens && f.yes > 0 && f.no+f.other == 0 }
