package rights

import (
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
)

// maxNameBytes is more than any name needs, and spares prose all further work.
const maxNameBytes = 140

// names holds the statements that have fixed names, by the [spelling.Key] of each.
var names = func() map[string]Statement {
	index := map[string]Statement{}
	for _, s := range append([]Statement{zero, mark, certification}, statements...) {
		index[spelling.Key(s.Name)] = s
	}
	for _, name := range []string{"CC0", "CC0 1.0", "CC Zero", "Creative Commons Zero", "Creative Commons CC0 1.0 Universal",
		"CC0 1.0 Universal Public Domain Dedication", "CC0 1.0 Universal (CC0 1.0) Public Domain Dedication"} {
		index[spelling.Key(name)] = zero
	}
	for _, name := range []string{"Public Domain Mark", "Public Domain Mark 1.0 Universal", "Creative Commons Public Domain Mark 1.0"} {
		index[spelling.Key(name)] = mark
	}
	return index
}()

var (
	// licenceWords shortens the key of a name to the codes of its URI.
	licenceWords = strings.NewReplacer("creativecommons", "cc", "attribution", "by", "noncommercial", "nc",
		"sharealike", "sa", "noderivatives", "nd", "noderivativeworks", "nd", "noderivs", "nd", "unitedstates", "us",
		"international", "", "unported", "", "generic", "", "publiclicense", "", "license", "", "licence", "")
	licenceName = regexp.MustCompile(`^(?:cc)?by((?:nc|nd|sa)*)(\d)(\d)([a-z]*)$`)
	termCodes   = strings.NewReplacer("nc", "-nc", "nd", "-nd", "sa", "-sa")
)

// named returns the statement that the whole text names.
func named(text string) (Statement, bool) {
	if len(text) > maxNameBytes {
		return Statement{}, false
	}
	if s, ok := names[spelling.Key(text)]; ok {
		return s, true
	}
	if !strings.ContainsAny(text, "1234") {
		return Statement{}, false // a licence is nothing without its version
	}
	// A licence is often given twice: "Attribution 4.0 International (CC BY 4.0)".
	long, short, twice := strings.Cut(text, "(")
	s, ok := namedLicence(long)
	if again, _ := namedLicence(short); twice && again != s {
		return Statement{}, false
	}
	return s, ok
}

func namedLicence(text string) (Statement, bool) {
	m := licenceName.FindStringSubmatch(licenceWords.Replace(spelling.Key(text)))
	if m == nil {
		return Statement{}, false
	}
	return licence("by"+termCodes.Replace(m[1]), m[2]+"."+m[3], m[4])
}
