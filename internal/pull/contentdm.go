package pull

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsontree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/pull/web"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/cdm"
)

// unlistedCollection is raised when the CONTENTdm collection that is pulled is not among those that its site lists as published.
var unlistedCollection = finding.Warning("unlisted-collection", "make sure that it is meant to be public before you publish it")

// A cdmSite pulls from one CONTENTdm server.
//
// The order of saving keeps restrictions whole at every moment: a collection's
// fields come before its records, which they may hide parts of, and an object
// before its pages, which it may close. Removing goes the other way.
type cdmSite struct {
	*puller
	server cdm.Server
	api    string
}

// cdmRequest returns the request for a call, whose reply read makes sense of.
func cdmRequest[T any](s *cdmSite, call cdm.Call, read func(jsontree.Node) (T, error)) request[T] {
	return request[T]{link: s.api + call.Query(), path: s.path(call), parse: func(data []byte) (reply T, err error) {
		root, err := cdm.Parse("", data)
		if err != nil {
			return reply, err
		}
		return read(root)
	}}
}

func (s *cdmSite) path(call cdm.Call) string {
	return s.store.path(source.RepliesFolder, catalog.Slug(call.Alias), call.FileName())
}

// pull pulls one collection, or for "" all that the site lists.
func (s *cdmSite) pull(alias string) {
	listed, _, err := cdmRequest(s, cdm.Call{Function: cdm.CollectionList}, cdm.Collections).fetch(s.puller)
	i := slices.IndexFunc(listed, func(c cdm.Collection) bool { return strings.EqualFold(c.Alias, alias) })
	switch {
	case alias != "" && i >= 0:
		listed = listed[i : i+1]
	case alias != "":
		s.report(unlistedCollection.At(finding.Place{}, "the site does not list %q among its collections", alias))
		listed = []cdm.Collection{{Alias: alias}}
	case err != nil:
		s.keepAll("the collections could not be listed: %v", err)
	case len(listed) == 0:
		s.keepAll("the site lists no collections, as one does that has moved to another system")
	}
	for _, collection := range listed {
		s.pullCollection(collection.Alias, len(listed) == 1)
	}
	s.sweep()
}

func (s *cdmSite) pullCollection(alias string, alone bool) {
	if _, _, err := cdmRequest(s, cdm.Call{Function: cdm.FieldInfo, Alias: alias}, cdm.Fields).fetch(s.puller); err != nil {
		s.keepAll("%q is not pulled, since which of its fields are hidden is not known: %v", alias, err)
		return
	}
	entries, err := s.list(alias, true)
	if err != nil {
		s.keepAll("%q could not be listed in full: %v", alias, err)
	} else if len(entries) == 0 && alone {
		s.keepAll("the server lists no records in %q", alias)
	}
	pages := map[string]cdm.Entry{}
	if slices.ContainsFunc(entries, func(e cdm.Entry) bool { return cdm.IsObject(e.File) }) {
		dated, _ := s.list(alias, false) // a page that is not listed is asked for
		for _, page := range dated {
			pages[page.Number] = page
		}
	}
	runEach(s.puller, entries, func(entry cdm.Entry) { s.pullRecord(alias, entry, pages) })
}

// list returns what a collection holds. With an error it returns as much as came.
func (s *cdmSite) list(alias string, objects bool) ([]cdm.Entry, error) {
	var all []cdm.Entry
	seen := map[string]bool{}
	for start := 1; ; {
		data, _, err := s.get(s.api+cdm.Listing(alias, start, objects), web.Validators{})
		if err != nil {
			return all, err
		}
		reply, err := cdm.Parse("", data)
		if err != nil {
			return all, replyError(err)
		}
		entries, total, err := cdm.Entries(reply)
		if err != nil {
			return all, err
		}
		before := len(all)
		for _, entry := range entries {
			if !seen[entry.Number] {
				seen[entry.Number] = true
				all = append(all, entry)
			}
		}
		start += len(entries)
		switch {
		case len(all) >= total:
			return all, nil
		case len(all) == before:
			return all, fmt.Errorf("the server counts %d records and listed %d", total, len(all))
		}
	}
}

// isCurrentRecord reports whether what was saved of a record is sure to be as a listing
// has it. Changes are dated only by the day, in the server's own time zone.
func (s *cdmSite) isCurrentRecord(listed cdm.Entry, saved time.Time) bool {
	modified, err := time.Parse(time.DateOnly, listed.Modified)
	return s.resumed(saved) || err == nil && saved.After(modified.AddDate(0, 0, 2))
}

// pullItem pulls a record and its own file.
func (s *cdmSite) pullItem(alias string, listed cdm.Entry) (cdm.Entry, bool) {
	r := cdmRequest(s, cdm.Call{Function: cdm.ItemInfo, Alias: alias, Number: listed.Number}, func(reply jsontree.Node) (cdm.Entry, error) {
		entry, err := cdm.Item(reply)
		if err == nil && entry.Number != listed.Number {
			err = errors.New("the server answered with another record")
		}
		return entry, err
	})
	r.records = func(cdm.Entry) int { return 1 }
	r.current = func(held cdm.Entry, saved time.Time) bool {
		return s.isCurrentRecord(listed, saved) && (listed.Modified == "" || held.Modified == listed.Modified && held.File == listed.File)
	}
	entry, ok := r.fetchOrReport(s.puller)
	if ok && entry.File != "" && cdm.HasFile(entry.File) {
		s.copyOf(entry, s.server.File(alias, entry.Number, entry.File))
	}
	return entry, ok
}

// pullRecord pulls a listed record, and its pages if it is an object.
func (s *cdmSite) pullRecord(alias string, listed cdm.Entry, pages map[string]cdm.Entry) {
	entry, ok := s.pullItem(alias, listed)
	if !ok || !cdm.IsObject(entry.File) {
		return
	}
	r := cdmRequest(s, cdm.Call{Function: cdm.ObjectInfo, Alias: alias, Number: entry.Number}, cdm.Object)
	r.current = func(_ *cdm.Node, saved time.Time) bool { return s.resumed(saved) } // pages are reordered without a new date
	r.replacing = func(held, next *cdm.Node) { s.withdrawPages(alias, held, next) }
	object, ok := r.fetchOrReport(s.puller)
	if !ok {
		return
	}
	if cdm.IsPDF(object.Type) {
		s.copyOf(entry, s.server.PDF(alias, entry.Number))
	}
	runEach(s.puller, object.AllPages(), func(page cdm.Page) {
		listed := pages[page.Number]
		listed.Number = page.Number
		s.pullItem(alias, listed)
	})
}

func (s *cdmSite) copyOf(entry cdm.Entry, file *catalog.File) {
	if !s.NoFiles {
		s.copy(file, entry.Modified+" "+entry.Size)
	}
}

// withdrawPages removes the pages that an object no longer has, which would
// otherwise stand alone. One that has moved elsewhere in the collection stays.
func (s *cdmSite) withdrawPages(alias string, held, next *cdm.Node) {
	kept := map[string]bool{}
	for _, page := range next.AllPages() {
		kept[page.Number] = true
	}
	for _, page := range held.AllPages() {
		if !kept[page.Number] {
			s.withdraw(s.path(cdm.Call{Function: cdm.ItemInfo, Alias: alias, Number: page.Number}), true)
		}
	}
}

// sweep removes what is no longer listed: pages, then other records, then the rest.
func (s *cdmSite) sweep() {
	unlisted := s.unlisted()
	for _, function := range []string{cdm.ObjectInfo, cdm.ItemInfo, cdm.FieldInfo} {
		for _, path := range unlisted {
			call := cdm.CallOf(filepath.Base(path))
			if call.Function != function {
				continue
			}
			if function == cdm.ObjectInfo {
				data, _ := readSaved(path)
				if object, err := cdmRequest(s, call, cdm.Object).parse(data); err == nil {
					s.withdrawPages(call.Alias, object, &cdm.Node{})
				}
			}
			s.withdraw(path, function == cdm.ItemInfo)
		}
	}
}
