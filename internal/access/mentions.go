package access

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
)

// mentions are the ids, titles and file names that would tell of something
// withheld if a public record pointed to it by one of them.
type mentions struct {
	records map[string]bool
	files   map[string]bool
}

func (d *door) newMentions(full *catalog.Catalog) mentions {
	m := mentions{records: map[string]bool{}, files: map[string]bool{}}
	for item := range full.Items() {
		if !d.open(item) {
			m.records[item.ID], m.records[item.Title()] = true, true
		}
		for file := range item.Files() {
			if d.shut[file] != "" || file.Uses == catalog.UsePreservation {
				m.files[file.Name], m.files[file.URL] = true, true
			}
		}
	}
	if len(m.records)+len(m.files) == 0 {
		return m
	}
	for item := range full.Items() {
		if d.open(item) {
			delete(m.records, item.Title())
		}
	}
	delete(m.files, "")
	return m
}

// remove returns a field's values without those that point to what is withheld.
func (m mentions) remove(field catalog.Field, around surroundings) (values []catalog.Value, changed bool) {
	if field.Term == catalog.TableOfContents && len(around.closed) > 0 {
		for _, value := range field.Values {
			if value.Text = closeUp(value.Text, around); value.Text != "" {
				values = append(values, value)
			}
		}
		return values, true
	}
	relates := field.Element() == catalog.Relation
	tells := func(v catalog.Value) bool {
		return relates && (m.records[v.Text] || m.records[lastSegment(v.Text)] || m.records[lastSegment(v.URI)]) ||
			field.Term != catalog.Title && m.files[v.Text]
	}
	if !slices.ContainsFunc(field.Values, tells) {
		return field.Values, false
	}
	return slices.DeleteFunc(slices.Clone(field.Values), tells), true
}

func lastSegment(uri string) string {
	uri = strings.TrimSuffix(uri, "/")
	return uri[strings.LastIndexByte(uri, '/')+1:]
}

// closeUp removes from a table of contents the entries for withheld members.
// If one of their titles still shows after that, nothing is left.
func closeUp(contents string, around surroundings) string {
	separator := "\n"
	for _, mark := range []string{"|", "--", ";"} {
		if strings.Contains(contents, mark) {
			separator = mark
			break
		}
	}
	var kept []string
	for entry := range strings.SplitSeq(contents, separator) {
		if !listsAny(entry, around.closed) || listsAny(entry, around.open) {
			kept = append(kept, entry)
		}
	}
	contents = strings.TrimSpace(strings.Join(kept, separator))
	for _, member := range around.closed {
		title := member.Title()
		inOpenTitle := func(other *catalog.Item) bool { return strings.Contains(other.Title(), title) }
		if strings.Contains(contents, title) && !slices.ContainsFunc(around.open, inOpenTitle) {
			return ""
		}
	}
	return contents
}

// listsAny reports whether an entry is a member's title, with or without a
// type in brackets after it.
func listsAny(entry string, members []*catalog.Item) bool {
	entry = strings.TrimSpace(entry)
	return slices.ContainsFunc(members, func(member *catalog.Item) bool {
		rest, ok := strings.CutPrefix(entry, member.Title())
		return ok && (rest == "" || strings.HasPrefix(rest, " (") && strings.Count(rest, "(") == 1)
	})
}
