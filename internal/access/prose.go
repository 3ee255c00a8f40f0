package access

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog/date"
)

// until finds the end of a restriction. After a number, the word makes a range of dates.
var until = regexp.MustCompile(`(?i)(?:^|[^\d\s])\s*\b(?:until|till|through)\s+(.*?)[.)]*(?:\n|$)`)

// inForce returns the sign that a text restricts, whatever reason follows, unless that is a day which has come.
func (r *Rules) inForce(restricts sign) sign {
	return func(text string) bool { return restricts(text) && !r.lapsed(text) }
}

func (r *Rules) lapsed(text string) bool {
	match := until.FindStringSubmatch(text)
	return match != nil && !r.embargo(match[1]).Closed()
}

// limitsAccess reads a field that is about access.
func limitsAccess(text string) bool {
	limits := func(clause string) bool { return says(limited, clause) && !says(hedge, clause) }
	return closedWord(text) || says(closedOpening, text) || !says(openOpening, text) && anyClause(text, limits)
}

// otherLevel reads a column in which some records are said to be open. Any other few words are for fewer people.
func otherLevel(text string) bool {
	const few = 4
	return len(spelling.Words(text)) <= few && !noDate(text) && !yesWord(text) && !says(openOpening, text) && !onlineWord(text)
}

func asksLeave(text string) bool {
	return anyClause(text, func(clause string) bool { return says(withLeave, clause) && !says(hedge, clause) })
}

// anyClause reports whether a clause passes a test, other than one that is quoted from the thing described.
func anyClause(text string, test func(clause string) bool) bool {
	previous := ""
	for _, clause := range strings.FieldsFunc(strings.ReplaceAll(text, " - ", ";"), func(r rune) bool { return strings.ContainsRune(".,;:!()[]|–—\n", r) }) {
		if test(clause) && !says(quoting, previous) {
			return true
		}
		previous = clause
	}
	return false
}

func restrictsInNote(text string) bool {
	return anyClause(text, func(clause string) bool {
		return says(noteClause, clause) || says(plea, clause) && !says(history, clause)
	})
}

func restrictsInRights(text string) bool {
	restricts := func(clause string) bool { return says(rightsClause, clause) }
	return (restricts(text) || anyClause(text, restricts)) && !says(licence, text)
}

// labelled reports whether a text starts or ends with a warning in brackets.
func labelled(text string) bool {
	start, end := text[:min(len(text), longestWord)], text[max(len(text)-longestWord, 0):]
	closes, opens := strings.IndexAny(start, ")]"), strings.LastIndexAny(end, "([")
	return closes > 0 && says(warningLabel, start[:closes]) || opens >= 0 && says(warningLabel, end[opens:])
}

var lateYears = regexp.MustCompile(`2\d\d\d\b`)

// namesYearToCome, which may be this one, spares most prose a closer reading.
func (r *Rules) namesYearToCome(text string) bool {
	return strings.Contains(text, "2") &&
		slices.ContainsFunc(lateYears.FindAllString(text, -1), func(year string) bool { return year >= strconv.Itoa(r.today.Year()) })
}

// closedUntil reports whether a text says anywhere that something is closed until a day to come.
func (r *Rules) closedUntil(text string) bool {
	return r.namesYearToCome(text) && slices.ContainsFunc(shutUntil.FindAllString(plainly(text), -1), r.namesYearToCome) && !r.lapsed(text)
}

// toCome reports whether a value is a date that has not begun.
func (r *Rules) toCome(text string) bool {
	span, _ := date.Parse(text) // what is no date is zero, and so past
	return r.today.Before(span.First)
}
