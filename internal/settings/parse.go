package settings

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/encoding/yamldoc"
	"github.com/sammelband/sammelband/internal/finding"
)

// Invalid is raised when a setting has a value that cannot be used.
var Invalid = finding.Error("bad-setting", "correct it in site.yaml")

// The forms that the OAI schemas demand.
var (
	domainName   = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]*)+$`)
	emailAddress = regexp.MustCompile(`^\S+@(\S+\.)+\S+$`)
)

// What isWebAddress and isTarget ask for.
const (
	webAddressForm = "an address that starts with https://"
	targetForm     = "a path in the site, or " + webAddressForm
)

// Parse reads the text of site.yaml. Settings that come with errors must not
// be used, since they may lack what the owner meant to hide.
func Parse(data []byte) (*Settings, finding.List) {
	s := &Settings{}
	doc, err := yamldoc.Parse(FileName, data)
	if err != nil {
		return s, finding.List{Invalid.From(finding.Place{File: FileName}, err)}
	}
	if found := doc.Decode(s); len(found) > 0 {
		return s, found
	}
	s.Fields.Place, s.VisibilityPlace = doc.Find("$.fields"), doc.Find("$.default_visibility")
	for id, collection := range s.Collections {
		collection.Place = doc.Find("$.collections")
		s.Collections[id] = collection
	}
	c := &checker{doc: doc}
	s.check(c)
	s.checkSources(c)
	s.Theme.check(c)
	s.Map.check(c)
	s.checkMedia(c)
	return s, c.found
}

// A checker gathers the settings whose values cannot be used.
type checker struct {
	doc   *yamldoc.Document
	found finding.List
}

func (c *checker) place(key string) finding.Place { return c.doc.Find("$." + key) }

// refuse reports a setting, and says what form it should have.
func (c *checker) refuse(key, value, form string) {
	c.found.Add(Invalid.At(c.place(key), "%s cannot be %q", key, value).Mend("give %s", form))
}

// expect refuses a setting that is given and is not valid.
func (c *checker) expect(key, value string, valid func(string) bool, form string) {
	if value != "" && !valid(value) {
		c.refuse(key, value, form)
	}
}

func (s *Settings) check(c *checker) {
	c.expect("base_url", s.BaseURL, isBaseURL, "the site's whole address, such as https://example.org/archive")
	c.expect("language", s.Language, isLanguage, "a language code, such as en or pt-BR")
	c.expect("provider.url", s.Provider.URL, isWebAddress, webAddressForm)
	c.expect("provider.logo", s.Provider.Logo, isTarget, targetForm)
	c.expect("oai.namespace", s.OAI.Namespace, domainName.MatchString, "a domain name, such as example.org")
	c.expect("oai.admin_email", s.OAI.AdminEmail, emailAddress.MatchString, "an email address")
	c.expect("oai.gateway", s.OAI.Gateway, isBaseURL, "the gateway's whole address")
	if place := c.place("fields.only"); s.Fields.Only == nil && place.Line > 0 { // it would publish every field
		c.found.Add(Invalid.At(place, "fields.only names no field").Mend("list those to publish, or remove it"))
	}
}

func (s *Settings) checkSources(c *checker) {
	seen := map[string]bool{}
	for i := range s.Sources {
		source := &s.Sources[i]
		source.Place = c.place(fmt.Sprintf("sources[%d]", i))
		switch path := cleanPath(source.Path); {
		case source.Path == "":
			c.found.Add(Invalid.At(source.Place, "this source has no path").Mend("name its file or folder under path"))
		case seen[path]: // only one would apply, and the other may name the dictionary that hides a field
			c.found.Add(Invalid.At(source.Place, "%q is under sources twice", path).Mend("put all its settings in one entry"))
		default:
			source.Path, seen[path] = path, true
		}
		c.expect(fmt.Sprintf("sources[%d].server", i), source.Server, isBaseURL, webAddressForm)
		if !slices.Contains([]string{"", "book", "compound"}, source.Compounds) {
			c.found.Add(Invalid.At(source.Place, "compounds cannot be %q", source.Compounds).Mend("give book or compound"))
		}
	}
}

// Complete fills in what was left unsaid. The title is the default one.
func (s *Settings) Complete(title string) {
	s.Title, s.BaseURL = cmp.Or(s.Title, title), cmp.Or(s.BaseURL, DefaultBaseURL)
	s.Language = language.Make(cmp.Or(s.Language, "en")).String()
	namespace := "localhost.localdomain"
	if base, err := url.Parse(s.BaseURL); err == nil && domainName.MatchString(base.Hostname()) {
		namespace = base.Hostname()
	}
	s.OAI.Namespace = cmp.Or(s.OAI.Namespace, namespace)
	s.OAI.AdminEmail = cmp.Or(s.OAI.AdminEmail, "postmaster@"+s.OAI.Namespace)
}

// CheckBaseURL says why text cannot be the address of a site, if it cannot.
func CheckBaseURL(text string) error {
	if !isWebAddress(text) {
		return errors.New("it must start with https:// or http:// and name a host")
	}
	if u, _ := url.Parse(text); strings.ContainsAny(text, "?#") || u.User != nil {
		return errors.New("it cannot hold a query, a fragment or a user name")
	}
	return nil
}

func isBaseURL(text string) bool { return CheckBaseURL(text) == nil }

func isWebAddress(text string) bool {
	u, err := url.Parse(text)
	return err == nil && (u.Scheme == "http" || u.Scheme == "https") && u.Hostname() != ""
}

func isLanguage(text string) bool {
	_, err := language.Parse(text)
	return err == nil
}

var topKey = regexp.MustCompile(`(?m)^([\w-]+) *:`)

// Resembles reports whether most of the keys at the top of a YAML text are those of settings.
func Resembles(data []byte) bool {
	text, _ := charset.Decode(data)
	keys, ours := topKey.FindAllStringSubmatch(text, -1), 0
	for _, key := range keys {
		if key[1] == "dictionary" { // which has a title and fields too
			return false
		}
		for field := range reflect.TypeFor[Settings]().Fields() {
			if field.Tag.Get("yaml") == key[1] {
				ours++
			}
		}
	}
	return 2*ours > len(keys)
}
