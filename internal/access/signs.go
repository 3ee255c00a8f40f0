package access

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// restrictingField is raised when a descriptive field reads as a restriction, as "Access: private" or "OK to publish: no" does. The record is withheld.
var restrictingField = finding.Warning("restricting-field",
	"give the record the visibility restricted, or if the field only describes, name it under fields.show in site.yaml")

// A sign reports whether a value restricts its record, in a field that no
// format sets aside for that.
type sign func(catalog.Value) bool

// signsOf returns the signs that a column may give, going by its names.
func (j *Judge) signsOf(c *column) []sign {
	if j.shows(c.Property) {
		return nil
	}
	headed := func(pattern *regexp.Regexp) bool {
		return slices.ContainsFunc([]string{c.Name, c.Label}, func(name string) bool {
			return pattern.MatchString(plainly(spelling.WithoutHint(name)))
		})
	}
	var signs []sign
	add := func(applies bool, s sign) {
		if applies {
			signs = append(signs, s)
		}
	}
	aboutAccess := headed(accessHeading) || c.Term == catalog.AccessRights
	add(headed(visibilityHeading), func(v catalog.Value) bool { return !says(openWord, v.Text) })
	add(aboutAccess, func(v catalog.Value) bool { return says(closedWord, v.Text) || j.opensWith(closedOpening, v.Text) })
	add(aboutAccess || c.Element() == catalog.Rights, citesClosedTerm)
	add(headed(statusHeading), func(v catalog.Value) bool { return j.opensWith(plainOpening, v.Text) })
	add(headed(statusHeading) && c.has(publishedState), func(v catalog.Value) bool { return says(draftState, v.Text) })
	add(headed(noteHeading) || c.Element() == catalog.Rights, func(v catalog.Value) bool { return j.opensWith(refuses, v.Text) })
	add(headed(embargoHeading), func(v catalog.Value) bool { return !says(noDate, v.Text) && j.embargo(v.Text).Closed() })
	add(headed(leaseHeading), func(v catalog.Value) bool { return j.lease(v.Text).Closed() })
	if f := newFlag(c); f != nil {
		signs = append(signs, f.closes)
		c.ticksOpen = f.blankCloses()
	}
	return signs
}

// has reports whether any value of a column is a word of a pattern.
func (c *column) has(pattern *regexp.Regexp) bool {
	for value := range c.values() {
		if says(pattern, value.Text) {
			return true
		}
	}
	return false
}

// until finds the end of a restriction. After a number, the word makes a range of dates.
var until = regexp.MustCompile(`(?i)(?:^|[^\d\s])\s*\b(?:until|till|through)\s+(.*?)[.)]*(?:\n|$)`)

// longestOpening is enough of a text to tell how it opens.
const longestOpening = 120

// opensWith reports whether a text opens with a restriction, whatever reason
// follows, unless that is a day which has come.
func (r *Rules) opensWith(opening *regexp.Regexp, text string) bool {
	if !opening.MatchString(plainly(text[:min(len(text), longestOpening)])) {
		return false
	}
	match := until.FindStringSubmatch(text)
	return match == nil || r.embargo(match[1]).Closed()
}

func citesClosedTerm(v catalog.Value) bool {
	return slices.ContainsFunc([]string{v.Text, v.URI}, func(uri string) bool {
		last := path.Base(uri)
		return len(last) <= longestWord && !strings.Contains(last, " ") && says(closedTerm, last)
	})
}

// signed returns the verdict on the signs in a record's fields, and the field that gave it.
func (j *Judge) signed(item *catalog.Item) (Verdict, string) {
	for _, field := range item.Fields {
		for _, closes := range j.columns[field.Property].signs {
			if i := slices.IndexFunc(field.Values, closes); i >= 0 {
				return doubted("its field %q says %q", field.Name, field.Values[i].Text), field.Name
			}
		}
	}
	return Verdict{}, ""
}
