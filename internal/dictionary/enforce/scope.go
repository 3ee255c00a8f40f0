package enforce

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
)

// rules are what a dictionary asks of one kind of record. A record may fit
// several scopes, and is then held only to what they agree on.
type rules struct {
	scopes []dictionary.Scope
	uses   []dictionary.Use // by property
	whom   string           // such records, in words
}

type ruleKey struct {
	level dictionary.Level
	sort  string // genres, or a class
}

var levelWords = map[dictionary.Level]string{
	dictionary.Standalone: "standalone items", dictionary.Object: "compound objects",
	dictionary.Item: "items of compound objects", dictionary.Other: "collections",
}

func (e *enforcer) rulesFor(r *record) *rules {
	key := ruleKey{level: r.level}
	if e.ByClass() {
		key.sort = e.class(r)
	} else {
		r.genres = e.genres(r)
		key.sort = strings.Join(r.genres, " ")
	}
	if e.rules[key] == nil {
		e.rules[key] = e.newRules(key)
	}
	return e.rules[key]
}

func (e *enforcer) newRules(key ruleKey) *rules {
	at := func(s dictionary.Scope) bool { return s.Level == key.level }
	rs := &rules{whom: levelWords[key.level]}
	choices := []func(dictionary.Scope) bool{
		func(s dictionary.Scope) bool { return at(s) && slices.Contains(strings.Fields(key.sort), s.Genre) },
		func(s dictionary.Scope) bool { return at(s) && s.Genre == dictionary.DefaultGenre },
		at,
	}
	if e.ByClass() {
		choices = []func(dictionary.Scope) bool{
			func(s dictionary.Scope) bool { return s.Class.Name == key.sort },
			func(s dictionary.Scope) bool { return key.level != dictionary.Other && s.Level != dictionary.Other },
		}
	}
	for _, choice := range choices {
		rs.scopes = e.Where(choice)
		if len(rs.scopes) > 0 {
			break
		}
	}
	if e.ByClass() && len(rs.scopes) == 1 {
		rs.whom = "the class " + rs.scopes[0].Class.Label
	}
	for _, p := range e.Properties {
		rs.uses = append(rs.uses, e.agreedUse(p, rs.scopes, key.level))
	}
	return rs
}

func (e *enforcer) agreedUse(p *dictionary.Property, scopes []dictionary.Scope, level dictionary.Level) dictionary.Use {
	if len(scopes) == 0 {
		if level == dictionary.Other && p.RequiredOther {
			return dictionary.Required
		}
		return dictionary.Optional
	}
	least, most := dictionary.Required, dictionary.Dropped
	for _, scope := range scopes {
		least, most = min(least, p.Uses[scope]), max(most, p.Uses[scope])
	}
	if least == most || most < dictionary.Optional {
		return least
	}
	return dictionary.Optional
}

// genres returns those that a record's types name. An item has its object's.
func (e *enforcer) genres(r *record) []string {
	if r.holder != nil && r.holder.genres != nil {
		return r.holder.genres
	}
	var genres []string
	for _, scope := range e.Scopes {
		if scope.Genre != dictionary.DefaultGenre && !slices.Contains(genres, scope.Genre) && hasType(r.Fields, singular(scope.Genre)) {
			genres = append(genres, scope.Genre)
		}
	}
	return genres
}

func hasType(fields catalog.Fields, key string) bool {
	return slices.ContainsFunc(fields, func(f catalog.Field) bool {
		return f.Element() == catalog.Type && slices.ContainsFunc(f.Values, func(v catalog.Value) bool { return singular(v.Text) == key })
	})
}

// singular returns the key that "Oral_histories" and "oral history" share.
func singular(name string) string {
	if stem, ok := strings.CutSuffix(spelling.Key(name), "ies"); ok {
		return stem + "y"
	}
	return strings.TrimSuffix(spelling.Key(name), "s")
}

// classesOfKind gives the names that profiles have for each kind of record, best first.
var classesOfKind = map[catalog.Kind][]string{
	catalog.KindImage:      {"image", "genericwork"},
	catalog.KindAudio:      {"audio", "sound", "genericwork"},
	catalog.KindVideo:      {"video", "genericwork"},
	catalog.KindPDF:        {"pdf", "genericwork"},
	catalog.KindBook:       {"book", "genericwork"},
	catalog.KindCompound:   {"compoundobject", "compound", "genericwork"},
	catalog.KindRecord:     {"genericwork"},
	catalog.KindPage:       {"page", "attachment", "fileset"},
	catalog.KindCollection: {"collection", "pcdmcollection"},
}

// class returns the name of a record's class: the one that it states, or else
// the one for its kind, or "".
func (e *enforcer) class(r *record) string {
	names := classesOfKind[r.kind]
	if i := slices.IndexFunc(r.Fields, func(f catalog.Field) bool { return strings.EqualFold(f.Name, "model") }); i >= 0 {
		names = append([]string{classKey(r.Fields[i].Values[0].Text)}, names...)
	}
	for _, name := range append([]string{classKey(r.Class)}, names...) {
		if class, ok := e.classes[name]; ok {
			return class
		}
	}
	return ""
}

// classKey returns the key that "Image" and "Hyrax::ImageResource" share.
func classKey(name string) string {
	return strings.TrimSuffix(spelling.Key(name[strings.LastIndexByte(name, ':')+1:]), "resource")
}
