package pull

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/pull/web"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/oai"
)

// poorerSource is raised when the OAI-PMH endpoint that is pulled is CONTENTdm's, whose records name no files.
var poorerSource = finding.Notice("contentdm-endpoint", "for its pictures and compound objects, pull the address of the collection itself")

var (
	errNotOAI = errors.New("the reply is not OAI-PMH")
	errBroken = errors.New("the list breaks off")
)

// An oaiError is one of the protocol's own.
type oaiError struct{ code, message string }

func (e oaiError) Error() string { return fmt.Sprintf("the server answered %s: %q", e.code, e.message) }

func parseOAI(data []byte) (*oai.Reply, error) {
	if !oai.IsRoot(xmltree.Root(data)) {
		return nil, errNotOAI
	}
	root, err := xmltree.Parse("", data)
	if err != nil {
		return nil, replyError(err)
	}
	return oai.Read(root), nil
}

// A harvester pulls from an OAI-PMH endpoint. Its pages of records are numbered
// as they come and never changed: a later one supersedes what an earlier says.
type harvester struct {
	*puller
	endpoint, set string
	about         *oai.Reply
	pages         []string // the paths of those saved, oldest first
}

// ask sends one request. An empty list is no error.
func (h *harvester) ask(arguments url.Values) (*oai.Reply, []byte, error) {
	separator := "?"
	if strings.Contains(h.endpoint, "?") {
		separator = "&"
	}
	data, _, err := h.get(h.endpoint+separator+arguments.Encode(), web.Validators{})
	if err != nil {
		return nil, nil, err
	}
	reply, err := parseOAI(data)
	if err == nil && reply.Error != "" && reply.Error != oai.NoRecords && reply.Error != "noSetHierarchy" {
		err = oaiError{reply.Error, reply.Message}
	}
	return reply, data, err
}

// list hands each page of a list to use, from the start or from a token.
func (h *harvester) list(arguments url.Values, token string, use func(*oai.Reply, []byte)) error {
	verb, sent := arguments.Get("verb"), map[string]bool{}
	for h.ctx.Err() == nil {
		if token != "" {
			sent[token], arguments = true, url.Values{"verb": {verb}, "resumptionToken": {token}}
		}
		reply, data, err := h.ask(arguments)
		switch {
		case err != nil:
			return err
		case reply.Error != "" && token != "", reply.Error == "" && !reply.Listing:
			return errBroken
		}
		use(reply, data)
		token = reply.Token
		if token == "" {
			return nil
		} else if sent[token] {
			return errors.New("the list goes round in a circle")
		}
	}
	return h.ctx.Err()
}

func (h *harvester) arguments(verb string) url.Values {
	arguments := url.Values{"verb": {verb}, "metadataPrefix": {h.receipt.Format}}
	if h.set != "" {
		arguments.Set("set", h.set)
	}
	return arguments
}

func (h *harvester) pull() {
	if strings.HasSuffix(h.endpoint, "/oai/oai.php") {
		h.report(poorerSource.At(finding.Place{}, "this is a CONTENTdm server, whose OAI-PMH records name no files"))
	}
	if err := h.chooseFormat(); err != nil {
		h.keepAll("the formats could not be listed: %v", err)
		return
	}
	h.pullSets()
	entries, _ := os.ReadDir(h.store.path(source.RepliesFolder, "records")) // there are none at first
	for _, entry := range entries {
		if _, err := strconv.Atoi(strings.TrimSuffix(entry.Name(), ".xml")); err == nil {
			h.pages = append(h.pages, h.store.path(source.RepliesFolder, "records", entry.Name()))
		}
	}
	earlier := len(h.pages) > 0
	if err := h.harvest(); err != nil {
		h.keepAll("the records could not be listed in full: %v", err)
	} else if len(h.pages) == 0 {
		h.keepAll("the server lists no records in %s", describe(h.receipt))
	} else if earlier && (!h.about.Persistent || h.set != "") {
		h.reconcile()
	}
	if !h.NoFiles {
		h.eachHeld(func(record oai.Record) { h.copySets(record.Files(nil), record.Datestamp) })
	}
}

// chooseFormat settles on the richest format once, since a later harvest brings only changes.
func (h *harvester) chooseFormat() error {
	if h.receipt.Format != "" {
		return nil
	}
	formats, _, err := h.ask(url.Values{"verb": {"ListMetadataFormats"}})
	if web.Temporary(err) || h.ctx.Err() != nil {
		return err
	}
	h.receipt.Format = "oai_dc" // which every repository must have
	if err == nil {
		h.receipt.Format = cmp.Or(formats.Prefix, h.receipt.Format)
	}
	return nil
}

// pullSets saves the names of the sets. Without them collections go by their specs.
func (h *harvester) pullSets() {
	pages := 0
	err := h.list(url.Values{"verb": {"ListSets"}}, "", func(reply *oai.Reply, data []byte) {
		if len(reply.Sets) > 0 {
			pages++
			h.stopOn(h.store.write(h.store.path(source.RepliesFolder, fmt.Sprintf("sets-%d.xml", pages)), data))
		}
	})
	if web.Temporary(err) {
		h.fail(finding.Place{}, h.endpoint+" (ListSets)", err)
	}
}

// harvest saves the records that have changed since the last whole harvest
// began. It goes on with one that was broken off, if the server still can.
func (h *harvester) harvest() error {
	arguments := h.arguments("ListRecords")
	if since, err := time.Parse(time.RFC3339, h.receipt.Since); err == nil && h.about.Seconds {
		arguments.Set("from", since.UTC().Format(time.RFC3339))
	} else if err == nil {
		arguments.Set("from", since.AddDate(0, 0, -1).Format(time.DateOnly)) // the server's days may be local ones
	}
	listed := 0
	keep := func(reply *oai.Reply, data []byte) {
		h.save(reply, data)
		listed += len(reply.Records)
		if h.Progress != nil && reply.Token != "" { // no job runs meanwhile
			h.Progress(listed, max(reply.Total, listed+len(reply.Records)))
		}
		h.receipt.Began, h.receipt.Token = cmp.Or(h.receipt.Began, reply.Date), reply.Token
		h.saveReceipt()
	}
	err := h.list(arguments, h.receipt.Token, keep)
	if h.receipt.Token != "" && h.ctx.Err() == nil && tokenExpired(err, listed == 0) {
		h.receipt.Token, listed = "", 0
		err = h.list(arguments, "", keep)
	}
	if err == nil {
		h.receipt.Since, h.receipt.Began = h.receipt.Began, ""
	}
	return err
}

// tokenExpired reports whether a list has to be started again. Servers also
// refuse an old token with an error page or a crash, and to keep asking with one
// that an earlier pull saved would fail for ever.
func tokenExpired(err error, saved bool) bool {
	refused := err != nil && !web.Temporary(err) || errors.Is(err, web.StatusError(http.StatusInternalServerError))
	return errors.As(err, new(oaiError)) || errors.Is(err, errBroken) || saved && refused
}

// save adds a page to those that a build reads. The empty end of a list is kept
// too, since it shows that the list is whole.
func (h *harvester) save(reply *oai.Reply, data []byte) {
	if len(reply.Records) == 0 && h.receipt.Token == "" {
		return
	}
	last := 0
	if len(h.pages) > 0 {
		last, _ = strconv.Atoi(strings.TrimSuffix(filepath.Base(h.pages[len(h.pages)-1]), ".xml")) // only such are listed
	}
	path := h.store.path(source.RepliesFolder, "records", fmt.Sprintf("%07d.xml", last+1))
	h.stopOn(h.store.write(path, data))
	h.pages = append(h.pages, path)
	h.update(func(r *Result) {
		r.Bytes += int64(len(data))
		for _, record := range reply.Records {
			if !record.Deleted {
				r.Records++
			} else if h.receipt.Since != "" {
				r.Removed++
			}
		}
	})
}

// eachHeld calls use with the latest form of each record that is saved and not
// deleted. It holds one page at a time.
func (h *harvester) eachHeld(use func(oai.Record)) {
	seen := map[string]bool{}
	for _, path := range slices.Backward(h.pages) {
		data, _ := readSaved(path)
		reply, err := parseOAI(data)
		if err != nil {
			continue // a build reports it
		}
		for _, record := range slices.Backward(reply.Records) {
			if !seen[record.Identifier] && !record.Deleted {
				use(record)
			}
			seen[record.Identifier] = true
		}
	}
}

// reconcile compares what is held with all that the server lists, since most
// servers forget what they delete, and none says what has left a set.
func (h *harvester) reconcile() {
	held := map[string]bool{}
	h.eachHeld(func(record oai.Record) { held[record.Identifier] = true })
	gone := maps.Clone(held)
	var lacking []string
	var date string
	listed, total := 0, 0
	err := h.list(h.arguments("ListIdentifiers"), "", func(reply *oai.Reply, _ []byte) {
		date, listed, total = reply.Date, listed+len(reply.Records), cmp.Or(reply.Total, total)
		for _, record := range reply.Records {
			if record.Deleted {
				continue
			}
			delete(gone, record.Identifier)
			if !held[record.Identifier] {
				lacking = append(lacking, record.Identifier)
			}
		}
	})
	switch {
	case err != nil:
		h.keepAll("the identifiers could not be listed in full: %v", err)
	case listed == 0 || listed < total:
		h.keepAll("the server listed %d identifiers, and %d are held or counted", listed, max(total, len(held)))
	case len(gone) > 0:
		data := deletions(date, slices.Sorted(maps.Keys(gone)))
		reply, _ := parseOAI(data) // it is of our own making
		h.save(reply, data)
	}
	for _, identifier := range lacking {
		reply, data, err := h.ask(url.Values{"verb": {"GetRecord"}, "metadataPrefix": {h.receipt.Format}, "identifier": {identifier}})
		if err == nil {
			h.save(reply, data)
		} else {
			h.fail(finding.Place{}, identifier, err)
		}
	}
}

// deletions returns the reply that a server would have given, had it kept a
// record of deleting these.
func deletions(date string, identifiers []string) []byte {
	var buffer bytes.Buffer
	w := xmlw.New(&buffer)
	w.Open("OAI-PMH", "xmlns", "http://www.openarchives.org/OAI/2.0/")
	w.Leaf("responseDate", date)
	w.Open("ListIdentifiers")
	for _, identifier := range identifiers {
		w.Open("header", "status", "deleted")
		w.Leaf("identifier", identifier)
		w.Close()
	}
	w.Close()
	w.Close()
	return buffer.Bytes()
}
