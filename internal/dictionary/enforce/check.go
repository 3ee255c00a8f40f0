package enforce

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/date"
	"github.com/sammelband/sammelband/internal/catalog/rights"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/dictionary/load"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
)

var (
	// missingField is raised when a record lacks a field that its data dictionary requires at its level.
	missingField = finding.Warning("missing-field", "fill it in")

	// unexpectedField is raised when a record has a field that its data dictionary does not use at its level.
	unexpectedField = finding.Warning("unexpected-field", "empty it, or let the dictionary use it there")

	// valueCount is raised when a field has more or fewer values than its profile allows.
	valueCount = finding.Warning("value-count", "add or remove values")

	// badValue is raised when a value is not among the controlled values of its field, or not of its type or pattern.
	badValue = finding.Warning("bad-value", "correct it")

	// valueSpelling is raised when a value differs from a controlled value only in case, spacing or punctuation. It is said once for each spelling.
	valueSpelling = finding.Warning("value-spelling", "replace it throughout")

	// wrongLevel is raised when a record is of a level that its data dictionary says the collection does not have.
	wrongLevel = finding.Warning("wrong-level", "correct the record's structure, or the layout of the dictionary")
)

// A slip is one way of misspelling a controlled value, and how often it is made.
type slip struct {
	first finding.Finding
	count int
}

type slipKey struct {
	property int
	typed    string
}

// A checker holds one record against its rules.
type checker struct {
	*enforcer
	record *record
	rules  *rules
}

func (e *enforcer) check(r *record, cells []cell) {
	if r.scanned && r.level == dictionary.Object && e.Layout == dictionary.StandaloneOnly {
		r.level = dictionary.Standalone
	}
	c := checker{e, r, e.rulesFor(r)}
	if len(c.rules.scopes) == 0 && r.level != dictionary.Other {
		if r.holder == nil { // an object answers for its items
			e.found.Add(wrongLevel.At(r.Origin, "the dictionary %s says that the collection has no %s, and %q is one", e.Code, c.rules.whom, r.ID).
				For(r.ID).Mend("%s (see %s)", wrongLevel.Remedy, address.Dictionary(e.Slug)))
		}
		return
	}
	counts := make([]int, len(e.Properties))
	for _, cell := range cells {
		for _, index := range cell.covers {
			counts[index] += len(cell.values)
		}
		if cell.index >= 0 && len(cell.covers) == 1 && !e.Properties[cell.index].Automatic {
			c.checkCell(cell)
		}
	}
	for index, p := range e.Properties {
		unseen := p.Automatic || counts[index] == 0 && e.controls[index] && !r.Source.Dialect.Aliased
		if !unseen {
			e.tally.count(index, r.level, c.rules.uses[index], counts[index] > 0)
		}
		if !unseen && counts[index] == 0 && c.rules.uses[index] == dictionary.Required {
			c.report(missingField, p, "%q has no %s, which is required for %s", r.ID, p.Label, c.rules.whom)
		}
	}
	e.tally.Records[r.level]++
}

// longestMatched is the longest value that a pattern is tried on.
const longestMatched = 10_000

func (c checker) checkCell(cell cell) {
	p, id := c.Properties[cell.index], c.record.ID
	switch n := len(cell.values); {
	case c.rules.uses[cell.index] < dictionary.Optional && !c.ByClass(): // a class is often only inferred
		c.report(unexpectedField, p, "%q has %s, which is not used for %s", id, p.Label, c.rules.whom)
		return
	case p.Most > 0 && n > p.Most && !inLanguages(cell.values):
		c.report(valueCount, p, "%s of %q has %d values, and may have only %d", p.Label, id, n, p.Most)
	case n < p.Least:
		c.report(valueCount, p, "%s of %q has %s, and must have %d", p.Label, id, report.Count(n, "value"), p.Least)
	}
	constraint := p.Constraints[c.record.level]
	if len(constraint) == 0 {
		return
	}
	for _, value := range cell.values {
		value.Text = strings.Join(strings.Fields(value.Text), " ") // a line break is no fault
		if len(value.Text) > longestMatched && slices.ContainsFunc(constraint, func(f dictionary.Form) bool { return len(f.Patterns) > 0 }) {
			rule := load.UnusablePattern
			rule.Remedy = "check it by hand"
			c.report(rule, p, "%s of %q is longer than %d bytes, so it is not checked against its pattern", p.Label, id, longestMatched)
			continue
		}
		if constraint.Admits(value.Text) || value.URI != "" && constraint.Admits(value.URI) || faultedAlready(cell.steered, value.Text) {
			continue
		}
		// A field that is shown whole may still be a list.
		texts := catalog.SplitList(value.Text)
		if p.Repeatable == dictionary.No || !slices.ContainsFunc(texts, constraint.Admits) {
			texts = []string{value.Text}
		}
		for _, text := range slices.DeleteFunc(texts, constraint.Admits) {
			c.fault(cell.index, text, constraint)
		}
	}
}

// inLanguages reports whether values may be translations of one another.
func inLanguages(values []catalog.Value) bool {
	return slices.ContainsFunc(values, func(v catalog.Value) bool { return v.Language != values[0].Language })
}

// faultedAlready reports whether [catalog.Catalog.Check] has a finding for the value.
func faultedAlready(p *catalog.Property, text string) bool {
	switch {
	case p.Exposure == catalog.Hidden:
		return false
	case p.Term == catalog.Date, p.Term == catalog.Created, p.Term == catalog.Issued:
		_, err := date.Parse(text)
		return errors.Is(err, date.ErrMalformed) || errors.Is(err, date.ErrAmbiguous)
	}
	return p.Element() == catalog.Rights && rights.Resembles(text)
}

// quotedLength is as much of a value as a finding repeats.
const quotedLength = 80

func (c checker) fault(index int, text string, constraint dictionary.Constraint) {
	p, values := c.Properties[index], constraint.Values()
	if i := slices.IndexFunc(values, func(v string) bool { return spelling.Key(v) == spelling.Key(text) }); i >= 0 {
		key := slipKey{index, text}
		if c.slips[key] == nil {
			c.slips[key] = &slip{first: c.finding(valueSpelling, p, "the dictionary has %q where %s has %q in %q", values[i], p.Label, text, c.record.ID)}
		}
		c.slips[key].count++
		return
	}
	rule := badValue
	if runes := []rune(text); len(runes) > quotedLength {
		text = string(runes[:quotedLength]) + "…"
	} else if meant := spelling.Nearest(text, values); meant != "" {
		rule.Remedy = fmt.Sprintf("did you mean %q?", meant)
	}
	c.report(rule, p, "%s of %q is %q, and must be %s", p.Label, c.record.ID, text, constraint)
}

func (c checker) report(rule finding.Rule, p *dictionary.Property, format string, args ...any) {
	c.found.Add(c.finding(rule, p, format, args...))
}

// finding names the record and the field, and points to the guidance for them.
func (c checker) finding(rule finding.Rule, p *dictionary.Property, format string, args ...any) finding.Finding {
	guidance := address.Dictionary(c.Slug)
	for _, scope := range slices.Concat(c.rules.scopes, c.Scopes) {
		if p.Uses[scope] != dictionary.Dropped {
			guidance = address.Fragment(guidance, c.Anchor(p, scope.Genre))
			break
		}
	}
	return rule.At(c.record.Origin, format, args...).For(c.record.ID).In(p.Headings[0]).Mend("%s (see %s)", rule.Remedy, guidance)
}

// finish returns the findings of all the records.
func (e *enforcer) finish() finding.List {
	for _, s := range e.slips {
		if s.count > 1 {
			s.first.Message += " and " + report.Count(s.count-1, "other record")
		}
		e.found.Add(s.first)
	}
	return e.found.Sorted()
}
