package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

// workbench is the sheet of Islandora Workbench, whose fields are Drupal's.
var workbench = &profile{
	matches: func(t *table.Table) bool {
		fields := 0
		for _, heading := range t.Header {
			// "Field notes" and "Field number" are any naturalist's.
			if strings.HasPrefix(strings.ToLower(heading), "field_") {
				fields++
			}
		}
		return t.Column("objectid") < 0 && (t.Column("field_model") >= 0 || fields > 1 && t.Column("file", "node_id", "parent_id") >= 0)
	},
	rename: renameDrupal,
	skips:  func(row table.Row) bool { return strings.HasPrefix(row.Cell(0), "#") },
	split:  splitDrupal,
	read:   readWorkbench,
}

var drupalNames = map[string]string{
	"parent_id": "parent", "field_weight": "order", "extracted": "ocr", "extracted_text": "ocr", "hocr": "ocr",
	"preservation": "preservation_file", "image_alt_text": "alt text", "url_alias": "old_url",
	"field_model": "field_model", "field_member_of": "field_member_of", "field_access_terms": "field_access_terms",
	"field_linked_agent": "contributor", "field_subject_general": "subject", "field_subjects_name": "subject",
	"field_temporal_subject": "time period", "field_description_long": "description", "field_edtf_date": "date",
	"field_physical_form": "medium", "field_full_title": "alternative title", "field_alt_title": "alternative title",
}

// drupalOwn are the columns that only Drupal has a use for.
var drupalOwn = []string{
	"uid", "created", "changed", "promote", "sticky", "langcode", "checksum", "node_id", "directory",
	"field_display_hints", "field_viewer_override", "field_representative_image",
}

// machineName returns a heading as Drupal writes it.
func machineName(heading string) string {
	return strings.ToLower(strings.Join(strings.Fields(heading), "_"))
}

func renameDrupal(t *table.Table, typed string) string {
	heading := machineName(typed)
	switch name, isField := strings.CutPrefix(heading, "field_"); {
	case heading == "node_id" && t.Column("id") < 0:
		return "id"
	case slices.Contains(drupalOwn, heading):
		return catalog.HiddenPrefix + name
	case drupalNames[heading] != "":
		return drupalNames[heading]
	case isField && !Controls(name):
		return strings.TrimPrefix(name, "edtf_")
	}
	return ""
}

var (
	// vocabulary starts a term, to say which of several it is from.
	vocabulary = regexp.MustCompile(`^(subject|person|family|corporate_body|geo_location|temporal(_subjects)?|genre|language|physical_form|tags|[a-z]+(_[a-z]+)+):`)
	relation   = regexp.MustCompile(`^[a-z]+:([a-z_]+):(.+)$`)
	track      = regexp.MustCompile(`^[^:]*:[a-z]+:([\w-]*):(.+)$`)
)

// splitDrupal parts a cell at "|" alone: to Workbench, a semicolon is text.
func splitDrupal(c source.Column, cell string) []string {
	if c.Term == catalog.Title || c.Term == catalog.Transcript {
		return []string{cell}
	}
	values := strings.Split(cell, "|")
	for i, value := range values {
		link, words, labelled := strings.Cut(strings.TrimSpace(value), "%%")
		values[i] = vocabulary.ReplaceAllString(link, "")
		if labelled {
			values[i] = words + " (" + link + ")"
		}
	}
	return values
}

// models maps the keys of Islandora's models, and of the ends of their URIs, to
// kinds. Files say what any other is.
var models = map[string]catalog.Kind{
	"collection": catalog.KindCollection, "subcollection": catalog.KindCollection, "newspaper": catalog.KindCollection,
	"pagedcontent": catalog.KindBook, "book": catalog.KindBook, "publicationissue": catalog.KindBook,
	"page": catalog.KindPage, "compoundobject": catalog.KindCompound,
	"image": catalog.KindImage, "audio": catalog.KindAudio, "video": catalog.KindVideo,
}

func modelKind(typed string) catalog.Kind {
	return models[spelling.Key(typed[strings.LastIndexAny(typed, "/#:")+1:])]
}

func readWorkbench(s *sheet) func(*entry) {
	take := s.steering.Take
	model, memberOf, policy := take("field_model"), take("field_member_of"), s.steering.Restricting("field_access_terms")
	use, copies, tracks := take("media_use_tid"), take("service", "intermediate"), take("media:audio:field_track", "media:video:field_track")
	others := take(s.columnsOfFiles()...)
	published := s.switchedOn("published")
	kinds := map[string]catalog.Kind{}
	for _, row := range s.doc.Table.Rows {
		kinds[s.cell(row, colID)] = modelKind(model.First(row))
	}
	agent := catalog.NewProperty("creator")
	return func(e *entry) {
		e.Kind = cmp.Or(e.Kind, modelKind(model.First(e.row)))
		e.Access.Policy = policy.Said(e.row)
		published(e)
		// It holds the number of a node, which is the id of a row only if that row can hold others.
		for _, id := range catalog.SplitList(memberOf.Said(e.row)) {
			if kind := kinds[id]; id != e.ID && (kind == catalog.KindBook || kind == catalog.KindCompound) {
				e.Parents = append(e.Parents, catalog.Parent{ID: id, Order: e.cell(colOrder)})
			} else if len(e.Parents) == 0 {
				e.Collections = append(e.Collections, id)
			}
		}
		e.Fields = withRoles(e.Fields, agent)
		e.readDrupalFiles(use.First(e.row), copies.All(e.row))
		for _, typed := range catalog.SplitList(tracks.Said(e.row)) {
			if m := track.FindStringSubmatch(typed); m != nil {
				file := e.file(m[2], catalog.UseTranscript)
				file.Language = m[1]
				e.addSet(file)
			}
		}
		for _, typed := range others.All(e.row) {
			file, _ := s.reading.File(s.doc, typed, 0, &e.Item) // of no known use, it is not missed
			e.addSet(file)
		}
	}
}

// columnsOfFiles returns the headings of the additional files that we have no name for.
func (s *sheet) columnsOfFiles() (names []string) {
	t := s.doc.Table
	for i, heading := range t.Header {
		path := func(row table.Row) bool { return catalog.MediaType(row.Cell(i)) != catalog.UnknownType }
		if s.typed[i] == heading && !strings.HasPrefix(machineName(heading), "field_") && catalog.TermNamed(heading) == "" && slices.ContainsFunc(t.Rows, path) {
			names = append(names, heading)
		}
	}
	return names
}

// readDrupalFiles gives the record's own file its stated uses, and its service copies.
func (e *entry) readDrupalFiles(stated string, copies []string) {
	own := &catalog.FileSet{}
	if e.primary() != nil {
		own = e.FileSets[0]
		var uses catalog.Use
		for _, name := range catalog.SplitList(stated) {
			uses |= catalog.ParseUse(strings.ReplaceAll(name, " ", ""))
		}
		own.Files[0].Uses = cmp.Or(uses, own.Files[0].Uses)
	} else if len(copies) > 0 {
		e.FileSets = slices.Insert(e.FileSets, 0, own)
	}
	for _, typed := range copies {
		own.Files = append(own.Files, e.file(typed, catalog.UseService))
	}
}

// withRoles reads typed relations such as "relators:pht:person:Ann Hale", and
// puts those who made the work among its creators.
func withRoles(fields catalog.Fields, creator *catalog.Property) catalog.Fields {
	var read catalog.Fields
	for _, field := range fields {
		for _, value := range field.Values {
			property := field.Property
			if m := relation.FindStringSubmatch(value.Text); m != nil && (field.Term == catalog.Contributor || strings.HasPrefix(value.Text, "relators:")) {
				value.Text, value.Role = vocabulary.ReplaceAllString(m[2], ""), mods.Relator(m[1])
				if field.Term == catalog.Contributor && mods.TermOfRole(value.Role) == catalog.Creator {
					creator.Aliases, property = append([]string{field.Name}, field.Aliases...), creator
				}
			}
			read.Add(property, value)
		}
	}
	return read
}
