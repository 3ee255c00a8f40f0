package extra

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/standard/iiif"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

// The names of what is said of a whole record.
const (
	Kind      = Prefix + "kind"
	IRI       = Prefix + "iri"
	FormerID  = Prefix + "former_id"
	OldURL    = Prefix + "old_url"
	Direction = Prefix + "viewing_direction"
	Chapters  = Prefix + "chapters"

	// HiddenChapters holds those of an open work that may name a withheld member.
	HiddenChapters = catalog.HiddenPrefix + Chapters
)

// FileUse names what says of a file that it is [Metadata], a use that PCDM lacks.
const (
	FileUse  = Prefix + "file_use"
	Metadata = "Metadata"
)

// Service names what gives the IIIF image service of a file on another host.
const Service = Prefix + "iiif_service"

// ParseUse is [catalog.ParseUse] for a name that may be [Metadata].
func ParseUse(name string) catalog.Use {
	if name == Metadata {
		return catalog.UseMetadata
	}
	return catalog.ParseUse(name)
}

// RecordNames returns the names that [OfRecord] and [RestoreRecord] know.
func RecordNames() []string {
	return []string{IRI, FormerID, OldURL, Direction, Chapters, HiddenChapters}
}

// OfRecord returns by name what no format has a place for. The work is nil for a page or collection.
func OfRecord(item *catalog.Item, work *catalog.Work) map[string][]string {
	said := map[string][]string{FormerID: item.FormerIDs, OldURL: item.OldURLs}
	if item.IRI != "" {
		said[IRI] = []string{item.IRI}
	}
	if work != nil && work.Direction != "" {
		said[Direction] = []string{work.Direction}
	}
	if work != nil && len(work.Ranges) > 0 {
		text, _ := json.Marshal(chaptersOf(work.Ranges)) // which cannot fail on strings
		said[Chapters] = []string{string(text)}
	}
	return said
}

// unread is raised when what an export wrote under a gen_ name has been changed so that it cannot be read.
var unread = finding.Warning("unread-extra", "remove it, or make the export again")

// RestoreRecord gives a record what [OfRecord] said of it.
func RestoreRecord(record *catalog.Record, said func(name string) []string) (found finding.List) {
	refuse := func(name, expected string) {
		found.Add(unread.At(record.Origin, "the %s of %q is not %s, so it is not read", name, record.ID, expected).For(record.ID))
	}
	record.FormerIDs, record.OldURLs = append(record.FormerIDs, said(FormerID)...), append(record.OldURLs, said(OldURL)...)
	for _, iri := range said(IRI) {
		record.IRI = iri
	}
	for _, direction := range said(Direction) {
		if iiif.IsDirection(direction) {
			record.Direction = direction
		} else {
			refuse(Direction, "one of IIIF's")
		}
	}
	for _, text := range slices.Concat(said(Chapters), said(HiddenChapters)) {
		var list []chapter
		if json.Unmarshal([]byte(text), &list) == nil {
			record.Ranges = rangesOf(list, 0)
		} else {
			refuse(Chapters, "a list of chapters in JSON")
		}
	}
	return found
}

type chapter struct {
	Title    string    `json:"title"`
	At       string    `json:"at,omitempty"`
	Members  []string  `json:"members,omitempty"`
	Chapters []chapter `json:"chapters,omitempty"`
}

func chaptersOf(ranges []*catalog.Range) []chapter {
	var list []chapter
	for _, r := range ranges {
		list = append(list, chapter{r.Title, Times(r), r.Members, chaptersOf(r.Ranges)})
	}
	return list
}

func rangesOf(list []chapter, depth int) []*catalog.Range {
	if depth > limit.Nesting {
		return nil
	}
	var ranges []*catalog.Range
	for _, c := range list {
		r := &catalog.Range{Title: c.Title, Members: c.Members, Ranges: rangesOf(c.Chapters, depth+1)}
		SetTimes(r, c.At)
		ranges = append(ranges, r)
	}
	return ranges
}

// Times returns the stretch of a recording as a media fragment, such as "t=1,2.5", or "".
func Times(r *catalog.Range) string {
	if !r.Timed {
		return ""
	}
	fragment := "t=" + strconv.FormatFloat(r.Start, 'f', -1, 64)
	if r.End > 0 {
		fragment += "," + strconv.FormatFloat(r.End, 'f', -1, 64)
	}
	return fragment
}

// SetTimes gives a range the times of a media fragment, if it has any.
func SetTimes(r *catalog.Range, fragment string) {
	times, ok := strings.CutPrefix(fragment, "t=")
	if !ok {
		return
	}
	from, to, _ := strings.Cut(times, ",")
	r.Start, r.Timed = mods.Seconds(from)
	if end, _ := mods.Seconds(to); r.Timed && end > r.Start {
		r.End = end
	}
}
