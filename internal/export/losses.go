package export

import (
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// lostDetail is raised when records say more than the format of an export has room for.
var lostDetail = finding.Notice("export-loses-detail", "keep the content, which has them")

// A Detail is something that a catalog can hold and a format may not.
type Detail string

// The details, as a notice names them.
const (
	Roles         Detail = "the roles of agents"
	TimedChapters Detail = "the times of chapters"
	chapters      Detail = "chapters"
	languages     Detail = "the languages of values"
	authorities   Detail = "authority URIs"
	measures      Detail = "the sizes and image services of remote media"
)

// Losses returns a notice of those details that the selection has, given the
// ones that a format leaves out.
func (s *Selection) Losses(details ...Detail) finding.List {
	has := map[Detail]bool{}
	for _, work := range s.Works {
		noteChapters(work.Ranges, has)
	}
	for item := range s.Items() {
		noteDetails(item, has)
	}
	var lost []string
	for _, detail := range details {
		if has[detail] {
			lost = append(lost, string(detail))
		}
	}
	if lost == nil {
		return nil
	}
	return finding.List{lostDetail.At(finding.Place{}, "the export leaves out %s", strings.Join(lost, ", "))}
}

// Losses returns a notice of what no sheet has room for.
func (s *Sheet) Losses() finding.List {
	return s.selection.Losses(Roles, languages, authorities, chapters, measures)
}

func noteChapters(ranges []*catalog.Range, has map[Detail]bool) {
	for _, r := range ranges {
		has[chapters], has[TimedChapters] = true, has[TimedChapters] || r.Timed
		noteChapters(r.Ranges, has)
	}
}

func noteDetails(item *catalog.Item, has map[Detail]bool) {
	for _, field := range item.Fields {
		for _, value := range field.Values {
			has[Roles] = has[Roles] || value.Role != ""
			has[languages] = has[languages] || value.Language != ""
			has[authorities] = has[authorities] || value.URI != "" && value.URI != value.Text && text(field.Property, value) == value.Text
		}
	}
	for file := range item.Files() {
		has[measures] = has[measures] || remote(file) && (file.Width > 0 || file.Duration > 0 || file.Service != "")
	}
}
