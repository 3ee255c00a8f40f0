package access

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// restrictingField is raised when a descriptive field reads as a restriction, as "Access: private" or "OK to publish: no" does. The record is withheld.
var restrictingField = finding.Warning("restricting-field",
	"give the record the visibility restricted, or if the field only describes, name it under fields.show in site.yaml")

// A sign reports whether a value restricts its record, in a field that no
// format sets aside for that.
type sign func(text string) bool

// signs are those that one column may give.
type signs []sign

func (all signs) closes(v catalog.Value) bool {
	return slices.ContainsFunc(all, func(s sign) bool { return s(v.Text) }) || len(all) > 0 && v.URI != "" && citesClosedTerm(v.URI)
}

// A signal is the doubt that a field casts on its record.
type signal struct {
	Verdict
	field string
}

// signals returns those of every record, each from the first column that gives one.
func (j *Judge) signals() map[*record]signal {
	all := map[*record]signal{}
	for _, found := range slices.Backward(parallel.Map(j.columns, j.signalsIn)) {
		maps.Copy(all, found)
	}
	return all
}

func (j *Judge) signalsIn(c *column) map[*record]signal {
	const mostRemembered = 1 << 10 // statements of rights and access recur; prose does not
	signs, found, known := j.signsOf(c), map[*record]signal{}, map[[2]string]bool{}
	if len(signs) == 0 {
		return nil
	}
	for r, value := range c.values() {
		key := [2]string{value.Text, value.URI}
		closes, met := known[key]
		if !met {
			closes = signs.closes(value)
			if len(known) < mostRemembered {
				known[key] = closes
			}
		}
		if closes && !found[r].Closed() {
			found[r] = signal{doubted("its field %q says %q", c.Name, value.Text), c.Name}
		}
	}
	return found
}

// signsOf returns the signs that a column may give, going by its names.
func (j *Judge) signsOf(c *column) signs {
	if j.shows(c.Property) {
		return nil
	}
	headed := func(pattern *regexp.Regexp) bool {
		return slices.ContainsFunc([]string{c.Name, c.Label}, func(name string) bool {
			return pattern.MatchString(plainly(spelling.WithoutHint(name)))
		})
	}
	var signs signs
	add := func(applies bool, s sign) {
		if applies {
			signs = append(signs, s)
		}
	}
	access, note, rights := headed(accessHeading) || c.Term == catalog.AccessRights, headed(noteHeading), c.Element() == catalog.Rights
	add(headed(visibilityHeading), func(text string) bool { return !openWord(text) })
	add(access, j.inForce(limitsAccess))
	add(headed(levelHeading) && c.has(openPolicy), j.inForce(otherLevel))
	add(access || note || rights, j.inForce(asksLeave))
	add(access || rights, citesClosedTerm)
	add(access || note, j.inForce(restrictsInNote))
	add(rights, j.inForce(restrictsInRights))
	add(access || note || rights || c.Element() == catalog.Description && c.Term != catalog.TableOfContents, j.closedUntil)
	add(c.Term == catalog.Title || c.Term == catalog.Description, j.inForce(labelled))
	add(headed(statusHeading), j.inForce(func(text string) bool { return says(statusOpening, text) }))
	add(headed(statusHeading) && c.has(publishedState), draftState)
	add(headed(closureHeading) || headed(releaseHeading) && headed(dayHeading) && !headed(expiryHeading), j.toCome)
	add(headed(embargoHeading), func(text string) bool { return !noDate(text) && j.embargo(text).Closed() })
	add(headed(leaseHeading), func(text string) bool { return j.lease(text).Closed() })
	// A flag about one field has done its work if that field is withheld.
	if f, named := newFlag(c), c.governed(); f != nil && (named == nil || !j.Field(named.Property).Closed()) {
		signs = append(signs, f.closes)
		c.ticksOpen = f.blankCloses()
	}
	return signs
}

// has reports whether any value of a column is a word.
func (c *column) has(word func(string) bool) bool {
	for _, value := range c.values() {
		if word(value.Text) {
			return true
		}
	}
	return false
}

func citesClosedTerm(uri string) bool {
	last := path.Base(uri)
	return len(last) <= longestWord && !strings.Contains(last, " ") && closedTerm(last)
}
