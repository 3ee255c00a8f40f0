package leaktest

import (
	"encoding/json"
	"fmt"
	"html"
	"image"
	_ "image/jpeg"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

// sightings are the places where each marker and colour has been seen.
type sightings map[string][]string

const markerLength = len("zqaaaqz")

// inIndex is the place of the words that a search can find.
const inIndex = "the search index"

var escapes = regexp.MustCompile(`(?i)%[4-7][0-9a-f]|\\u00[4-7][0-9a-f]|&#x?[0-9a-f]+;`)

// look notes the markers in a text, in any case and under any escaping of
// their letters, and its colour if it is a picture.
func (s sightings) look(place, text string) {
	if picture, _, err := image.Decode(strings.NewReader(text)); err == nil {
		sign := colourOf(picture).sign()
		s[sign] = append(s[sign], place)
	}
	if len(text) < 1<<16 { // longer ones are the browser libraries
		text = escapes.ReplaceAllStringFunc(text, unescape)
	}
	for i := 0; i+markerLength <= len(text); i++ {
		if text[i]|' ' == 'z' && text[i+1]|' ' == 'q' {
			sign := strings.ToLower(text[i : i+markerLength])
			s[sign] = append(s[sign], place)
		}
	}
}

func unescape(escape string) string {
	plain, _ := url.PathUnescape(strings.Replace(html.UnescapeString(escape), `\u00`, "%", 1)) // "" if it was no escape
	return plain
}

// lookAtSite searches every name and byte of a site, and the index as its script reads it.
func (s sightings) lookAtSite(site files) error {
	for name, text := range site {
		s.look(name, name)
		s.look(name, text)
		if !strings.HasPrefix(name, "search/") || path.Base(path.Dir(name)) != "words" {
			continue
		}
		var words map[string]string
		if err := json.Unmarshal([]byte(text), &words); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		for word := range words {
			s.look(inIndex, word)
		}
	}
	return nil
}

var forHarvesters = regexp.MustCompile(`(^|/)(oai(-\d+)?\.xml|mods\.xml|pcdm\.jsonld|oai\?.*)$`)

// broken returns a line for each promise that the sightings break.
func (s sightings) broken(promises []promise) []string {
	var faults []string
	for _, p := range promises {
		places := slices.Compact(slices.Sorted(slices.Values(s[p.sign])))
		barred := places
		if p.fate == unshown || p.fate == harvest {
			barred = slices.DeleteFunc(slices.Clone(places), forHarvesters.MatchString)
		}
		switch {
		case p.fate == either:
		case p.fate <= harvest && len(barred) > 0:
			faults = append(faults, fmt.Sprintf("leaked: %s, %s, in %q", p.what, p.sign, barred[:min(len(barred), 4)]))
		case p.fate >= harvest && len(places) == 0:
			faults = append(faults, fmt.Sprintf("lost: %s, %s", p.what, p.sign))
		case p.fate == indexed && !slices.Contains(places, inIndex):
			faults = append(faults, fmt.Sprintf("not indexed: %s, %s", p.what, p.sign))
		}
	}
	return faults
}
