package project

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
)

// The sheets of the Sheets flavour: where ours is saved if theirs is on another host, and its template's own.
const (
	savedSheet = DataFolder + "/metadata.csv"
	demoSheet  = "assets/demo-metadata.csv"
)

// alwaysShown are the columns that CollectionBuilder's pages use without being told to.
var alwaysShown = []string{"title", "date", "rights", "rightsstatement", "latitude", "longitude", "image_alt_text", "object_transcript"}

func (p *Project) readCollectionBuilder(c config, sheet string) finding.List {
	file, found := p.file(sheet), finding.List(nil)
	if sheet == "" {
		file, found = p.collectionBuilderSheet(c)
	}
	if file == nil {
		return found
	}
	s := settings.Source{Project: settings.Project{Files: "objects", Title: c.text("title"), Alias: c.text("cdm-collection-id")}}
	if server := c.text("cdm-url"); settings.CheckBaseURL(server) == nil {
		s.Server = server
	}
	found = p.readFields(&s.Project)
	p.addSource(file, s)
	if link := c.text("organization-link"); c.text("organization-name") != "" {
		p.Provider.Name = c.text("organization-name")
		p.Provider.URL, _ = address.Clean(link)
	}
	return found
}

func (p *Project) collectionBuilderSheet(c config) (*folder.File, finding.List) {
	name, link := c.text("metadata"), c.text("metadata-csv")
	var file *folder.File
	switch {
	case address.Remote(link):
		base := path.Base(link)
		if file = p.file(savedSheet, DataFolder+"/"+base, "assets/"+base); file == nil {
			return nil, finding.List{noSheet.At(finding.Place{File: ConfigName}, "the project's sheet is at %s, and a build uses no network", link).
				Mend("download it as CSV, and save it as %s", savedSheet)}
		}
	case link != "":
		name, file = link, p.file(link, "assets/"+path.Base(link))
	case name == "":
		name, file = savedSheet, p.file(savedSheet, demoSheet)
	default:
		name = DataFolder + "/" + name
		alike := slices.DeleteFunc(p.sheets(), func(other string) bool { return spelling.Key(other) != spelling.Key(name+".csv") })
		file = p.file(append([]string{name + ".csv", name + ".tsv", name}, alike...)...)
	}
	if file == nil {
		return nil, p.missing(name)
	}
	return file, nil
}

// readFields reads the tables that say what the project's pages show of each record.
func (p *Project) readFields(s *settings.Project) (found finding.List) {
	for _, page := range []string{"metadata", "browse", "search", "map", "table"} {
		t, faults := p.table(DataFolder + "/config-" + page + ".csv")
		if page == "metadata" && faults.Failed() { // going on without it would publish the columns that it leaves out
			found = faults
		}
		if t == nil {
			continue
		}
		s.Selects = s.Selects || page == "metadata"
		for _, row := range t.Rows {
			cell := func(heading string) string { return row.Cell(t.Column(heading)) }
			name := cell("field")
			s.Shown = append(s.Shown, name)
			listed := strings.EqualFold(cell("browse_link"), "true") || strings.EqualFold(cell("btn"), "true")
			if listed && !slices.Contains(p.Facets, name) {
				p.Facets = append(p.Facets, name)
			}
			if page == "metadata" || cell("display_name") != "" {
				_, term, _ := strings.Cut(cell("dc_map"), ".")
				s.Fields = append(s.Fields, settings.Field{Name: name, Label: cell("display_name"), Term: term})
			}
		}
	}
	s.Shown, s.Lists = append(s.Shown, alwaysShown...), p.Facets
	return found
}

// table returns a table of fields, or nil if there is none that can be read.
func (p *Project) table(name string) (*table.Table, finding.List) {
	file := p.file(name)
	if file == nil {
		return nil, nil
	}
	data, err := file.Read(limit.TextBytes)
	if err != nil {
		return nil, finding.List{folder.Unreadable.From(file.Place(), err)}
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, nil
	}
	tables, found := table.Read(file.Name, data)
	if len(tables) == 0 || tables[0].Column("field") < 0 || len(tables[0].Rows) == 0 {
		return nil, found
	}
	return tables[0], nil
}
