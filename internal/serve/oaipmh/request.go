package oaipmh

import (
	"encoding/base64"
	"fmt"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A protocolError is one of the protocol's error conditions.
type protocolError struct {
	code, message string
}

func (f *protocolError) Error() string { return f.code + ": " + f.message }

func badArgument(format string, args ...any) *protocolError {
	return &protocolError{"badArgument", fmt.Sprintf(format, args...)}
}

// verbs gives the arguments that each verb needs, and those that it allows.
var verbs = map[string]struct{ required, optional []string }{
	"Identify":            {},
	"ListMetadataFormats": {optional: []string{"identifier"}},
	"ListSets":            {optional: []string{"resumptionToken"}},
	"GetRecord":           {required: []string{"identifier", "metadataPrefix"}},
	"ListIdentifiers":     {[]string{"metadataPrefix"}, []string{"from", "until", "set", "resumptionToken"}},
	"ListRecords":         {[]string{"metadataPrefix"}, []string{"from", "until", "set", "resumptionToken"}},
}

// legal tests the syntax of each argument, as the protocol's schema does: a
// response repeats the arguments, and must stay valid.
var legal = map[string]func(string) bool{
	"identifier":      regexp.MustCompile(`^[A-Za-z][\w+.-]*:([\w.!~*'();/?:@&=+$,-]|%[0-9A-Fa-f]{2})+$`).MatchString,
	"metadataPrefix":  regexp.MustCompile(`^[\w.!~*'()-]+$`).MatchString,
	"set":             regexp.MustCompile(`^[\w.!~*'()-]+(:[\w.!~*'()-]+)*$`).MatchString,
	"from":            isDay,
	"until":           isDay,
	"resumptionToken": func(token string) bool { return token != "" },
}

func isDay(text string) bool {
	day, err := time.Parse(time.DateOnly, text)
	return err == nil && day.Year() > 0
}

// check returns what is wrong with the form of a request, or nil.
func check(form url.Values) *protocolError {
	verb, known := verbs[form.Get("verb")]
	if !known || len(form["verb"]) > 1 {
		return &protocolError{"badVerb", "Give one verb of OAI-PMH, such as verb=Identify."}
	}
	for _, name := range slices.Sorted(maps.Keys(form)) {
		switch {
		case name == "verb":
		case !slices.Contains(verb.required, name) && !slices.Contains(verb.optional, name):
			return badArgument("This verb takes no argument %q.", name)
		case len(form[name]) > 1:
			return badArgument("The argument %s is repeated.", name)
		case !legal[name](form.Get(name)):
			return badArgument("The argument %s cannot be %q.", name, form.Get(name))
		}
	}
	if form.Has("resumptionToken") {
		if len(form) > 2 {
			return badArgument("A resumptionToken takes no other argument.")
		}
		return nil
	}
	for _, name := range verb.required {
		if !form.Has(name) {
			return badArgument("The argument %s is missing.", name)
		}
	}
	if form.Has("until") && form.Get("from") > form.Get("until") {
		return badArgument("The date from is later than until.")
	}
	return nil
}

// A query selects a list of records, and a place in it. Written out it is a
// resumption token, so the server keeps no state for a harvest.
type query struct {
	prefix, set, from, until string
	after                    string // the last identifier sent, so that the place survives a rebuild
	cursor                   int    // how many records have been sent
}

func (q query) token() string {
	after := base64.RawURLEncoding.EncodeToString([]byte(q.after)) // it may hold commas
	return strings.Join([]string{q.prefix, q.set, q.from, q.until, after, strconv.Itoa(q.cursor)}, ",")
}

func parseToken(token string) (q query, ok bool) {
	parts := strings.Split(token, ",")
	if len(parts) != 6 {
		return q, false
	}
	after, afterErr := base64.RawURLEncoding.DecodeString(parts[4])
	cursor, err := strconv.ParseInt(parts[5], 10, 32)
	return query{parts[0], parts[1], parts[2], parts[3], string(after), int(cursor)}, afterErr == nil && err == nil && cursor > 0
}

func (q query) selects(r *record) bool {
	return r.identifier > q.after && r.datestamp >= q.from && (q.until == "" || r.datestamp <= q.until)
}
