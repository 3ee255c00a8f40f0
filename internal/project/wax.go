package project

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"

	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// waxCollections returns the names of the Jekyll collections that have a sheet, in their order.
func waxCollections(c config, ordered yaml.MapSlice) []string {
	all := c.child("collections")
	rank := func(name string) int {
		return slices.IndexFunc(ordered, func(item yaml.MapItem) bool { return item.Key == name })
	}
	names := slices.Sorted(maps.Keys(all))
	slices.SortStableFunc(names, func(a, b string) int { return rank(a) - rank(b) })
	return slices.DeleteFunc(names, func(name string) bool { return all.child(name).child("metadata").text("source") == "" })
}

func (p *Project) readWax(c config, names []string, sheet string) (found finding.List) {
	for _, name := range names {
		collection := c.child("collections").child(name)
		named := path.Join(DataFolder, collection.child("metadata").text("source"))
		file := p.file(named)
		if ext := path.Ext(named); ext == ".json" || ext == ".yml" || ext == ".yaml" {
			file = p.file(strings.TrimSuffix(named, ext) + ".csv")
		}
		switch {
		case sheet != "" && (file == nil || file.Name != sheet):
		case file == nil && p.file(named) != nil:
			found.Add(noSheet.At(finding.Place{File: named}, "the records of %q are not in a table", name).Mend("save them beside it as CSV, under the same name"))
		case file == nil:
			found.Add(p.missing(named)...)
		default:
			s := settings.Source{Collection: name}
			s.Project.Files = path.Join(DataFolder, "raw_images", name)
			if images := collection.child("images").text("source"); images != "" {
				s.Project.Files = path.Join(DataFolder, images)
			}
			s.Project.Fields = p.waxLabels(collection.text("layout"))
			p.addSource(file, s)
		}
	}
	return found
}

// waxLabels returns the fields that the front matter of an item's layout lists.
func (p *Project) waxLabels(layout string) (fields []settings.Field) {
	matter, _ := p.page("_layouts/" + layout + ".html")
	entries, _ := matter["meta"].([]any)
	for _, entry := range entries {
		entry, _ := entry.(map[string]any)
		if name, ok := strings.CutPrefix(config(entry).text("value"), "page."); ok {
			fields = append(fields, settings.Field{Name: name, Label: config(entry).text("label")})
		}
	}
	return fields
}
