package oai

import (
	"bytes"
	"io"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/standard/crosswalk"
)

const oaiBase = "http://www.openarchives.org/OAI/2.0/"

// recordsInWrite keeps the buffer within a core's cache.
const recordsInWrite = 64

// A repository is one static repository file.
type repository struct {
	site          *generators.Site
	page          string // of the collection or site whose records it holds
	name          string
	number, count int      // which of how many files that takes
	entries       []*entry // at least one
}

func (r *repository) key() digest.Sum {
	var b digest.Builder
	b.Text(r.name).Int(r.count)
	for _, e := range r.entries {
		b.Add(e.key).Text(e.datestamp)
	}
	return b.Sum()
}

func (r *repository) path() string { return address.OAI(r.page, r.number) }

// begin writes all that comes before the records.
func (r *repository) begin(buffer *bytes.Buffer) *xmlw.Writer {
	w := xmlw.New(buffer)
	w.Open("Repository", append(schema("static-repository"),
		"xmlns:oai", oaiBase, "xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")...)
	r.identify(w)
	crosswalk.ListFormats(w, "oai:")
	return w
}

// copy is write for a repository whose records another in the sink also has.
func (r *repository) copy(out io.Writer, original *repository, sink output.Sink) error {
	var ours, theirs bytes.Buffer
	r.begin(&ours)
	original.begin(&theirs)
	file, err := sink.Open(original.path())
	if err != nil {
		return err
	}
	defer file.Close()
	if _, err := file.Seek(int64(theirs.Len()), io.SeekStart); err != nil {
		return err
	}
	_, err = io.Copy(out, io.MultiReader(&ours, file))
	return err
}

func (r *repository) write(out io.Writer) error {
	var buffer bytes.Buffer
	w := r.begin(&buffer)
	for _, format := range crosswalk.Formats() {
		w.Open("ListRecords", "metadataPrefix", format.Prefix)
		for batch := range slices.Chunk(r.entries, recordsInWrite) {
			writeRecords(w, batch, format)
			if _, err := buffer.WriteTo(out); err != nil {
				return err
			}
		}
		w.Close()
	}
	w.Close()
	_, err := buffer.WriteTo(out)
	return err
}

// schema returns the attributes that put an element in one of OAI's namespaces.
func schema(name string) []string {
	namespace := oaiBase + name
	if name == "friends" {
		namespace += "/"
	}
	return []string{"xmlns", namespace, "xsi:schemaLocation", namespace + " " + oaiBase + name + ".xsd"}
}

func (r *repository) identify(w *xmlw.Writer) {
	earliest := r.entries[0].datestamp
	for _, e := range r.entries {
		earliest = min(earliest, e.datestamp)
	}
	w.Open("Identify")
	w.Leaf("oai:repositoryName", r.name)
	w.Leaf("oai:baseURL", r.baseURL(r.number))
	w.Leaf("oai:protocolVersion", "2.0")
	w.Leaf("oai:adminEmail", r.site.Settings.OAI.AdminEmail)
	w.Leaf("oai:earliestDatestamp", earliest)
	w.Leaf("oai:deletedRecord", "no")
	w.Leaf("oai:granularity", "YYYY-MM-DD")

	w.Open("oai:description")
	w.Open("oai-identifier", schema("oai-identifier")...)
	w.Leaf("scheme", "oai")
	w.Leaf("repositoryIdentifier", r.site.Settings.OAI.Namespace)
	w.Leaf("delimiter", ":")
	w.Leaf("sampleIdentifier", r.entries[0].identifier)
	w.Close()
	w.Close()

	if r.count > 1 {
		w.Open("oai:description")
		w.Open("friends", schema("friends")...)
		for n := 1; n <= r.count; n++ {
			if n != r.number {
				w.Leaf("baseURL", r.baseURL(n))
			}
		}
		w.Close()
		w.Close()
	}
	w.Close()
}

func (r *repository) baseURL(number int) string {
	url := r.site.URL(address.OAI(r.page, number))
	if gateway := r.site.Settings.OAI.Gateway; gateway != "" {
		return address.BehindGateway(gateway, url)
	}
	return url
}

func writeRecords(w *xmlw.Writer, entries []*entry, format crosswalk.Format) {
	for _, e := range entries {
		w.Open("oai:record")
		w.Open("oai:header")
		w.Leaf("oai:identifier", e.identifier)
		w.Leaf("oai:datestamp", e.datestamp)
		w.Close()
		w.Open("oai:metadata")
		format.Write(w, e.Record)
		w.Close()
		w.Close()
	}
}
