// Package bag writes a preservation bag: BagIt 1.0 (RFC 8493), with the PCDM
// graph and the files of each work and collection.
package bag

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/pcdm"
	"github.com/sammelband/sammelband/internal/settings"
)

const (
	payloadFolder = "data"
	filesFolder   = "files" // beside each graph
)

// Write is the [export.Format] of a bag. Works are named as their site names
// them, and files by their paths from the graph that describes them.
func Write(s *export.Selection, draft *export.Draft) (finding.List, error) {
	b := &bag{draft: draft, locations: map[*catalog.File]string{}}
	describer := pcdm.Describer{
		Base:   address.NewBase(cmp.Or(s.Settings.BaseURL, settings.DefaultBaseURL)),
		Fields: func(item *catalog.Item) catalog.Fields { return item.Fields },
		Locate: func(file *catalog.File) string { return b.locations[file] },
	}
	for _, collection := range s.Collections {
		describe := func() pcdm.Graph { return describer.Collection(collection) }
		if err := b.add(address.Collection(collection.Slug), describe, &collection.Item); err != nil {
			return nil, err
		}
	}
	for _, work := range s.Works {
		items := []*catalog.Item{&work.Item}
		for _, page := range work.Pages {
			items = append(items, &page.Item)
		}
		if err := b.add(address.Work(work.Slug), func() pcdm.Graph { return describer.Work(work) }, items...); err != nil {
			return nil, err
		}
	}
	return s.Losses(export.Roles, export.Chapters), b.putTags(s)
}

type bag struct {
	draft     *export.Draft
	locations map[*catalog.File]string // as IRIs
}

// add copies the files of some items into a folder, and then writes the graph
// that describes them, which has their sizes and checksums.
func (b *bag) add(dir string, describe func() pcdm.Graph, items ...*catalog.Item) error {
	dir = path.Join(payloadFolder, dir)
	shelf := b.draft.Shelf(path.Join(dir, filesFolder))
	for _, item := range items {
		for file := range item.Files() {
			name, remote, err := shelf.Add(item, file)
			if err != nil {
				return err
			}
			b.locations[file] = cmp.Or(remote, path.Join(filesFolder, url.PathEscape(name)))
		}
	}
	graph := describe()
	if err := b.draft.Put(path.Join(dir, "pcdm.ttl"), graph.WriteTurtle); err != nil {
		return err
	}
	var jsonld bytes.Buffer
	graph.WriteJSONLD(&jsonld, "")
	return b.putText(path.Join(dir, "pcdm.jsonld"), jsonld.String())
}

func (b *bag) putTags(s *export.Selection) error {
	payload := b.draft.Written()
	for _, tag := range [][2]string{
		{"bagit.txt", "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"},
		{"bag-info.txt", info(s, payload)},
		{"manifest-sha256.txt", manifest(payload)},
	} {
		if err := b.putText(tag[0], tag[1]); err != nil {
			return err
		}
	}
	return b.putText("tagmanifest-sha256.txt", manifest(b.draft.Written()[len(payload):]))
}

func (b *bag) putText(name, text string) error {
	return b.draft.Put(name, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

func info(s *export.Selection, payload []export.Written) string {
	var octets int64
	for _, file := range payload {
		octets += file.Size
	}
	var text strings.Builder
	for _, element := range [][2]string{
		{"Source-Organization", s.Settings.Provider.Name},
		{"External-Identifier", cmp.Or(s.Work, s.Collection)},
		{"Bagging-Date", s.Day},
		{"Payload-Oxum", fmt.Sprintf("%d.%d", octets, len(payload))},
		{"Bag-Software-Agent", "Sammelband"},
	} {
		if value := strings.Join(strings.Fields(element[1]), " "); value != "" { // a line break would start another element
			fmt.Fprintf(&text, "%s: %s\n", element[0], value)
		}
	}
	return text.String()
}

// manifest lists files in the form that sha256sum reads too. That would not undo
// the percent-encoding that BagIt asks of %, CR and LF, and so no name in an export has them.
func manifest(files []export.Written) string {
	var text strings.Builder
	for _, file := range slices.SortedFunc(slices.Values(files), func(a, b export.Written) int { return strings.Compare(a.Name, b.Name) }) {
		fmt.Fprintf(&text, "%s  %s\n", file.SHA256, file.Name)
	}
	return text.String()
}
