package access

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// restrictingField is raised when a descriptive field reads as a restriction, as "Access: private" does. The record is withheld.
var restrictingField = finding.Warning("restricting-field", "if the field only describes the record, name it under fields.show in site.yaml")

// A sign is a way in which people restrict a record in a field that no format
// sets aside for that. Names and values are matched by their keys, and the
// six-letter names are CONTENTdm's nicknames.
type sign struct {
	name   *regexp.Regexp
	closes func(*door, catalog.Value) bool
}

func exactly(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) }

func says(pattern string) func(*door, catalog.Value) bool {
	words := exactly(pattern)
	return func(_ *door, v catalog.Value) bool { return words.MatchString(spelling.Key(v.Text)) }
}

var closedUntil = regexp.MustCompile(`(?i)^\W*(?:access\W+)?(?:closed|restricted|embargoed|sealed)\s+(?:until|till|through)\s+(.*?)\.?(?:\n|$)`)

// saysUntil reports whether a value starts as "Closed until 2050" does, and
// does not go on to a day that has come.
func (d *door) saysUntil(v catalog.Value) bool {
	match := closedUntil.FindStringSubmatch(v.Text)
	return match != nil && d.awaits(match[1])
}

// closedTerms end the URIs for restricted access in the vocabularies of OpenAIRE, Eprints and COAR.
var closedTerms = []string{"closedAccess", "restrictedAccess", "embargoedAccess", "c_16ec", "c_f1cf", "c_14cb"}

func (*door) citesClosedTerm(v catalog.Value) bool {
	return slices.ContainsFunc([]string{v.Text, v.URI}, func(uri string) bool {
		last := path.Base(uri)
		return slices.ContainsFunc(closedTerms, func(term string) bool { return strings.EqualFold(last, term) })
	})
}

// awaits reports whether a date is yet to come, or is not understood.
func (d *door) awaits(text string) bool {
	span, known := deadline(text)
	return !known || d.today.Before(span.Last)
}

const (
	accessField   = `access(level|status|type|control|rights?|restrictions?|conditions?)?|restrictions?(onaccess)?|restri|restricted|permissions?|permis|privacy|availability`
	plainlyClosed = `(restricted|private|embargo(ed)?|confidential|suppressed|hidden|authenticated|(staff|campus|internal)(use)?only|no[nt]public|donotpublish)(access)?`
	no            = `no?|false|0`
)

var noDate = exactly(no + `|none|na|`)

var signs = []sign{
	{exactly(`(item|record|object|work)?vis[ia]?b[ia]?l+i?ty|visibi`), func(_ *door, v catalog.Value) bool { return !isOpen(v.Text) }},
	{exactly(accessField), says(`(` + plainlyClosed + `|closed(access)?|staff|internal)+`)},
	{exactly(accessField), (*door).saysUntil},
	{exactly(accessField), (*door).citesClosedTerm},
	// A railway can be closed and a letter a draft, so these need plainer words.
	{exactly(`(publication|publish|record)?status`), says(plainlyClosed)},
	{exactly(`(is)?(restricted|private|confidential|suppress(ed)?|hidden|hide|donotpublish)|restri|privat|suppre`), says(`y(es)?|true|1|x`)},
	{exactly(`(is)?(public|publish|published|visible)`), says(no)},
	{
		exactly(`embarg|(date)?embargo(ed)?(until|(end|ends|release|expiration|expiry|lift)?(date)?)|(restricted|closed)until`),
		func(d *door, v catalog.Value) bool {
			return !noDate.MatchString(spelling.Key(v.Text)) && d.awaits(v.Text)
		},
	},
	{exactly(`lease(until|expirationdate)`), func(d *door, v catalog.Value) bool {
		span, known := deadline(v.Text)
		return !known || !d.today.Before(span.First)
	}},
}

// signsOf returns the signs that a property may give, unless settings say
// that it is there to be shown.
func (d *door) signsOf(p *catalog.Property) []sign {
	list, known := d.signs[p]
	if known {
		return list
	}
	if !slices.ContainsFunc(d.names.Show, p.Named) {
		for _, s := range signs {
			if s.name.MatchString(spelling.Key(p.Name)) || s.name.MatchString(spelling.Key(p.Label)) {
				list = append(list, s)
			}
		}
		if p.Element() == catalog.Rights {
			list = append(list, sign{closes: (*door).citesClosedTerm})
		}
	}
	d.signs[p] = list
	return list
}

// own returns why what is said of a record itself closes it, or "".
func (d *door) own(item *catalog.Item) string {
	if reason := d.verdict(item.Access, item.Origin, item.ID); reason != "" {
		return reason
	}
	for _, field := range item.Fields {
		for _, s := range d.signsOf(field.Property) {
			if i := slices.IndexFunc(field.Values, func(v catalog.Value) bool { return s.closes(d, v) }); i >= 0 {
				reason := fmt.Sprintf("its field %q says %q", field.Name, field.Values[i].Text)
				d.found.Add(restrictingField.At(item.Origin, "%q is withheld because %s", item.ID, reason).For(item.ID).In(field.Name))
				return reason
			}
		}
	}
	return ""
}
