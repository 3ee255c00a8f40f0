package oaipmh

import (
	"bytes"
	"errors"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/sammelband/sammelband/internal/encoding/xmlw"
	"github.com/sammelband/sammelband/internal/standard/crosswalk"
)

const (
	namespace = "http://www.openarchives.org/OAI/2.0/"
	pageSize  = 200 // records in one response
)

var (
	errNoRecord = &protocolError{"idDoesNotExist", "No record has this identifier."}
	errNoFormat = &protocolError{"cannotDisseminateFormat", "No format has this prefix; ListMetadataFormats gives them."}
	errNoMatch  = &protocolError{"noRecordsMatch", "No record matches."}
	errNoSets   = &protocolError{"noSetHierarchy", "The site has no collections."}
	errBadToken = &protocolError{"badResumptionToken", "The token is not one of ours, or the rest of its list is gone; start again."}
)

// respond writes the response to a request. The protocol's own errors are
// responses; the error returned is a failure to read the site.
func (x *index) respond(buffer *bytes.Buffer, endpoint string, form url.Values, formErr error) error {
	w := xmlw.New(buffer)
	w.Open("OAI-PMH", "xmlns", namespace, "xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance",
		"xsi:schemaLocation", namespace+" "+namespace+"OAI-PMH.xsd")
	w.Leaf("responseDate", time.Now().UTC().Format(time.RFC3339))
	problem := check(form)
	if formErr != nil {
		problem = badArgument("The arguments cannot be decoded.")
	}
	var arguments []string
	if problem == nil {
		for _, name := range slices.Sorted(maps.Keys(form)) {
			arguments = append(arguments, name, form.Get(name))
		}
	}
	w.Leaf("request", endpoint, arguments...)
	if problem == nil {
		if err := x.answer(w, endpoint, form); err != nil && !errors.As(err, &problem) {
			return err
		}
	}
	if problem != nil {
		w.Leaf("error", problem.message, "code", problem.code)
	}
	w.Close()
	return nil
}

// answer writes the element of a verb, or nothing if it returns a protocolError.
func (x *index) answer(w *xmlw.Writer, endpoint string, form url.Values) error {
	r := x.byID[form.Get("identifier")]
	if r == nil && form.Has("identifier") {
		return errNoRecord
	}
	switch verb := form.Get("verb"); verb {
	case "Identify":
		return x.identify(w, endpoint)
	case "ListMetadataFormats":
		crosswalk.ListFormats(w, "")
	case "ListSets":
		return x.listSets(w, form)
	case "GetRecord":
		format := formatIndex(form.Get("metadataPrefix"))
		if !r.has(format) {
			return errNoFormat
		}
		w.Open(verb)
		defer w.Close()
		return x.writeRecord(w, r, format)
	default:
		return x.list(w, verb, form)
	}
	return nil
}

func formatIndex(prefix string) int {
	return slices.IndexFunc(crosswalk.Formats(), func(f crosswalk.Format) bool { return f.Prefix == prefix })
}

func (x *index) identify(w *xmlw.Writer, endpoint string) error {
	earliest := time.Now().UTC().Format(time.DateOnly)
	for _, r := range x.records {
		earliest = min(earliest, r.datestamp)
		for _, day := range r.left {
			earliest = min(earliest, day)
		}
	}
	w.Open("Identify")
	w.Leaf("repositoryName", x.name)
	w.Leaf("baseURL", endpoint)
	w.Leaf("protocolVersion", "2.0")
	w.Leaf("adminEmail", x.adminEmail)
	w.Leaf("earliestDatestamp", earliest)
	if x.deletions {
		w.Leaf("deletedRecord", "persistent")
	} else {
		w.Leaf("deletedRecord", "no")
	}
	w.Leaf("granularity", "YYYY-MM-DD")
	if x.scheme.file != nil {
		if err := x.embed(w, "description", x.scheme); err != nil {
			return err
		}
	}
	w.Close()
	return nil
}

func (x *index) listSets(w *xmlw.Writer, form url.Values) error {
	switch {
	case form.Has("resumptionToken"): // the list of sets is always whole
		return errBadToken
	case len(x.sets) == 0:
		return errNoSets
	}
	w.Open("ListSets")
	for _, spec := range slices.Sorted(maps.Keys(x.sets)) {
		w.Open("set")
		w.Leaf("setSpec", spec)
		w.Leaf("setName", x.sets[spec].name)
		w.Close()
	}
	w.Close()
	return nil
}

// selection returns a request's query and the records that it has yet to send.
func (x *index) selection(form url.Values) (query, []*record, error) {
	q, ok := query{form.Get("metadataPrefix"), form.Get("set"), form.Get("from"), form.Get("until"), "", 0}, true
	resumed := form.Has("resumptionToken")
	if resumed {
		q, ok = parseToken(form.Get("resumptionToken"))
	}
	format := formatIndex(q.prefix)
	var records []*record
	for _, r := range x.records {
		if seen := r.in(q.set); seen != nil && seen.has(format) && q.selects(seen) {
			records = append(records, seen)
		}
	}
	switch {
	case resumed && (!ok || len(records) == 0):
		return q, nil, errBadToken
	case format < 0:
		return q, nil, errNoFormat
	case len(records) == 0 && q.set != "" && len(x.sets) == 0:
		return q, nil, errNoSets
	case len(records) == 0:
		return q, nil, errNoMatch
	}
	return q, records, nil
}

func (x *index) list(w *xmlw.Writer, verb string, form url.Values) error {
	q, records, err := x.selection(form)
	if err != nil {
		return err
	}
	page, format := records[:min(pageSize, len(records))], formatIndex(q.prefix)
	w.Open(verb)
	for _, r := range page {
		if verb == "ListIdentifiers" {
			writeHeader(w, r)
		} else if err := x.writeRecord(w, r, format); err != nil {
			return err
		}
	}
	if more := len(records) > pageSize; more || q.cursor > 0 {
		token := "" // marks the last part of a list
		if more {
			next := q
			next.after, next.cursor = page[pageSize-1].identifier, q.cursor+pageSize
			token = next.token()
		}
		w.Leaf("resumptionToken", token, "completeListSize", strconv.Itoa(q.cursor+len(records)), "cursor", strconv.Itoa(q.cursor))
	}
	w.Close()
	return nil
}

func writeHeader(w *xmlw.Writer, r *record) {
	if r.deleted {
		w.Open("header", "status", "deleted")
	} else {
		w.Open("header")
	}
	w.Leaf("identifier", r.identifier)
	w.Leaf("datestamp", r.datestamp)
	for _, spec := range r.sets {
		w.Leaf("setSpec", spec)
	}
	w.Close()
}

func (x *index) writeRecord(w *xmlw.Writer, r *record, format int) error {
	w.Open("record")
	defer w.Close()
	writeHeader(w, r)
	if r.deleted {
		return nil
	}
	return x.embed(w, "metadata", r.metadata[format])
}

// embed writes an element whose content is copied from a static repository.
func (x *index) embed(w *xmlw.Writer, name string, content span) error {
	elements, err := content.read(x.site)
	if err != nil {
		return err
	}
	w.Open(name)
	w.Embed(elements)
	w.Close()
	return nil
}
