package access

import (
	"slices"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// Rules are what a catalog is judged by: the settings and the day. Their methods
// answer a reader that cannot wait for the verdict, and are safe for concurrent use.
type Rules struct {
	settings *settings.Settings
	today    time.Time // the local day, in the form that dates are read in
}

// NewRules returns the rules for the day of now.
func NewRules(s *settings.Settings, now time.Time) *Rules {
	return &Rules{settings: s, today: time.Date(now.Year(), now.Month(), now.Day(), 0, 0, 0, 0, time.UTC)}
}

// Check reports a setting that is no word of the vocabulary.
func (r *Rules) Check() finding.List {
	s := r.settings
	if word := s.DefaultVisibility; word != "" && !openWord(word) && !closedWord(word) {
		return finding.List{settings.Invalid.At(s.VisibilityPlace, "default_visibility cannot be %q", word).Mend("give %s or %s", Open, Restricted)}
	}
	return nil
}

// Closes reports whether evidence withholds by itself, today or on a day to come.
func (r *Rules) Closes(a catalog.Access) bool {
	v, _ := r.evidence(a)
	return v.Closed() || v.Lease != ""
}

// MayHide reports whether a field could turn out to be nowhere in the site.
func (r *Rules) MayHide(p *catalog.Property) bool {
	nearly := func(name string) bool { return nearlyNames(name, p) }
	return r.fieldStated(p).Closed() || !r.shows(p) && (p.Unseen || slices.ContainsFunc(r.settings.Fields.Hide, nearly))
}

// shows reports whether the settings vouch for a field, which ends any doubt of it.
func (r *Rules) shows(p *catalog.Property) bool {
	return slices.ContainsFunc(r.settings.Fields.Show, p.Named)
}

var publicPhrases = strings.NewReplacer("administrativehistory", "", "unrestricted", "")

// Marks reports whether an attribute marks an XML element as not for the public.
func (*Rules) Marks(attribute, value string) bool {
	switch attribute {
	case "shareable", "display", "publish", "public":
		return noWord(value)
	case "type", "otherType", "displayLabel", "script", "audience", "visibility", "access":
		return privateMark.MatchString(publicPhrases.Replace(spelling.Key(value)))
	}
	return false
}
