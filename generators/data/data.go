// Package data publishes the list of works for programs and for spreadsheets.
package data

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/jsonw"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/source/table"
)

// Generate is the [generators.Generator] of data/works.json and data/works.csv.
func Generate(site *generators.Site, out output.Sink) finding.List {
	key := site.KeyOf(site.Works())
	out.Put(address.WorksJSON, key, func(w *bytes.Buffer) error { return jsonw.Encode(w, entries(site.Works())) })
	out.Put(address.WorksCSV, key, func(w *bytes.Buffer) error { return table.Write(w, rows(site), false) })
	return nil
}

type entry struct {
	ID          string       `json:"id"`
	Kind        catalog.Kind `json:"kind"`
	Title       string       `json:"title"`
	Path        string       `json:"path"`
	Collections []string     `json:"collections"`
	Parts       []string     `json:"parts"`
}

func entries(works []*catalog.Work) []entry {
	list := make([]entry, len(works))
	for i, work := range works {
		list[i] = entry{work.ID, work.Kind, work.Title(), address.Work(work.Slug), collectionIDs(work), []string{}}
		for _, member := range work.Members() {
			list[i].Parts = append(list[i].Parts, member.ID)
		}
	}
	return list
}

func collectionIDs(work *catalog.Work) []string {
	ids := make([]string, len(work.Collections))
	for i, collection := range work.Collections {
		ids[i] = collection.ID
	}
	return ids
}

// separator parts the values in a cell, as the plain sheet reads them.
const separator = "; "

// rows returns the works as a plain sheet, with a column for each label.
func rows(site *generators.Site) [][]string {
	header := []string{"id", "parent", "order", "kind", "collection", "url", "title"}
	columns := map[string]int{}
	orders := positions(site.Works())
	rows := [][]string{nil}
	for _, work := range site.Works() {
		var parents []string
		for _, parent := range work.Parents {
			parents = append(parents, parent.ID)
		}
		row := append(make([]string, 0, len(header)),
			work.ID, strings.Join(parents, separator), strings.Join(orders[work], separator), string(work.Kind),
			strings.Join(collectionIDs(work), separator), site.URL(address.Work(work.Slug)), work.Title())
		for _, field := range work.Fields.Rows() {
			if field.Property.Term == catalog.Title && len(field.Values) == 1 && field.Values[0].Text == work.Title() {
				continue
			}
			if columns[field.Label] == 0 {
				columns[field.Label], header = len(header), append(header, field.Label)
			}
			row = pad(row, len(header))
			row[columns[field.Label]] = extend(row[columns[field.Label]], field.Values)
		}
		rows = append(rows, row)
	}
	rows[0] = header
	for i := range rows {
		rows[i] = pad(rows[i], len(header))
	}
	return rows
}

// extend returns a cell with more values in it.
func extend(cell string, values []catalog.Value) string {
	texts := make([]string, 0, 1+len(values))
	if cell != "" {
		texts = append(texts, cell)
	}
	for _, value := range values {
		texts = append(texts, value.Text)
	}
	return strings.Join(texts, separator)
}

// positions returns where each part is in each of its parents, in their order.
func positions(works []*catalog.Work) map[*catalog.Work][]string {
	orders := map[*catalog.Work][]string{}
	for _, parent := range works {
		for i, part := range parent.Parts {
			orders[part] = pad(orders[part], len(part.Parents))
			orders[part][slices.Index(part.Parents, parent)] = strconv.Itoa(i + 1)
		}
	}
	return orders
}

func pad(row []string, length int) []string { return append(row, make([]string, length-len(row))...) }
