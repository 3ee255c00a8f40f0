// Package bag writes a preservation bag: BagIt 1.0 (RFC 8493), with the PCDM
// graph and the files of each work and collection.
package bag

import (
	"bytes"
	"cmp"
	"crypto"
	_ "crypto/sha256" // for crypto.SHA256
	_ "crypto/sha512" // for crypto.SHA512
	"errors"
	"fmt"
	"io"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/standard/pcdm"
)

// noBase is raised when a bag is made of content with no public base_url. Its records then have names that only hold inside it.
var noBase = finding.Notice("bag-local-names", "to name them by their pages, set base_url in site.yaml")

const (
	payloadFolder = "data"
	filesFolder   = "files" // beside each graph
)

// algorithms names the checksums of the manifests. BagIt asks for SHA-512 in a
// new bag, and the graphs state SHA-256.
var algorithms = map[crypto.Hash]string{crypto.SHA256: "sha256", crypto.SHA512: "sha512"}

// Write is the [export.Format] of a bag. Works are named as their site names
// them, and files by their paths from the graph that describes them.
func Write(s *export.Selection, draft *export.Draft) (finding.List, error) {
	if len(s.Works)+len(s.Collections) == 0 {
		return nil, errors.New("the content holds no records, and a bag must have a payload")
	}
	draft.Hashes = slices.Sorted(maps.Keys(algorithms))
	b := &bag{Draft: draft, locations: map[*catalog.File]string{}}
	base, found := baseOf(s.Settings)
	describer := pcdm.Describer{
		Base:   base,
		Exact:  true,
		Fields: func(item *catalog.Item) catalog.Fields { return markHidden(item.Fields) },
		Locate: func(file *catalog.File) string { return b.locations[file] },
	}
	for _, collection := range s.Collections {
		dir := path.Join(payloadFolder, address.Collection(collection.Slug))
		b.putFiles(b.FileFolder(path.Join(dir, filesFolder)), &collection.Item)
		b.putGraph(dir, describer.Collection(collection))
	}
	for _, work := range s.Works {
		dir := path.Join(payloadFolder, address.Work(work.Slug))
		folder := b.FileFolder(path.Join(dir, filesFolder))
		b.putFiles(folder, &work.Item)
		for _, page := range work.Pages {
			b.putFiles(folder, &page.Item)
		}
		b.putGraph(dir, describer.Work(work))
	}
	payload := b.Written()
	b.PutBytes("bagit.txt", []byte("BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"))
	b.PutBytes("bag-info.txt", info(s, payload))
	b.putManifests("manifest", payload)
	b.putManifests("tagmanifest", b.Written()[len(payload):])
	return found, nil
}

// baseOf returns what the names of records start with: the site's address if it
// is a public one, and otherwise an arcp URI, which is the scheme for what is in an archive.
func baseOf(s *settings.Settings) (address.Base, finding.List) {
	if base := address.NewBase(s.BaseURL); base.Public() {
		return base, nil
	}
	base := address.NewBase("arcp://name," + catalog.Slug(cmp.Or(s.Title, "bag")) + "/" + payloadFolder)
	return base, finding.List{noBase.At(finding.Place{}, "the site has no public address, so the bag names its records under %s", base)}
}

// markHidden gives each hidden field a predicate of its own, so that nothing
// that reads the bag takes it for a public one.
func markHidden(fields catalog.Fields) catalog.Fields {
	fields = slices.Clone(fields)
	for i, field := range fields {
		if export.Hidden(field.Property) {
			fields[i].Property = &catalog.Property{Name: export.HiddenName(field.Property), Label: field.Label, Exposure: catalog.Hidden}
		}
	}
	return fields
}

type bag struct {
	*export.Draft
	locations map[*catalog.File]string // as IRIs
}

// putFiles comes before an item is described, since its graph has their sizes and checksums.
func (b *bag) putFiles(folder *export.FileFolder, item *catalog.Item) {
	for file := range item.Files() {
		name, remote := folder.Add(item, file)
		b.locations[file] = cmp.Or(remote, path.Join(filesFolder, url.PathEscape(name)))
	}
}

func (b *bag) putGraph(dir string, graph pcdm.Graph) {
	var jsonld bytes.Buffer
	graph.WriteJSONLD(&jsonld, "")
	b.Put(path.Join(dir, "pcdm.ttl"), graph.WriteTurtle)
	b.PutDuplicate(path.Join(dir, "pcdm.jsonld"), func(w io.Writer) error {
		_, err := jsonld.WriteTo(w)
		return err
	})
}

func info(s *export.Selection, payload []export.Written) []byte {
	var octets int64
	for _, file := range payload {
		octets += file.Size
	}
	var text bytes.Buffer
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
	return text.Bytes()
}

// putManifests lists files in the form that sha256sum reads too. That would not undo
// the percent-encoding that BagIt asks of %, CR and LF, and so no name in an export has them.
func (b *bag) putManifests(kind string, files []export.Written) {
	files = slices.SortedFunc(slices.Values(files), func(a, b export.Written) int { return strings.Compare(a.Name, b.Name) })
	for _, algorithm := range b.Hashes {
		var text bytes.Buffer
		for _, file := range files {
			fmt.Fprintf(&text, "%s  %s\n", file.Sums[algorithm], file.Name)
		}
		b.PutBytes(kind+"-"+algorithms[algorithm]+".txt", text.Bytes())
	}
}
