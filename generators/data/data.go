// Package data publishes the list of works for programs and for spreadsheets.
package data

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// Generate is the [generators.Generator] of data/works.json and data/works.csv.
func Generate(site *generators.Site, out output.Sink) finding.List {
	key := site.KeyOf(site.Works())
	out.Stream(address.WorksJSON, key, func(w io.Writer) error { return writeList(w, site.Works()) })
	out.Stream(address.WorksCSV, key, func(w io.Writer) error { return writeSheet(w, site) })
	return nil
}

// worksInWrite is how many works are held in memory at once.
const worksInWrite = 128

func writeList(out io.Writer, works []*catalog.Work) error {
	var buffer bytes.Buffer
	w := jsonw.New(&buffer).Open('[')
	for batch := range slices.Chunk(works, worksInWrite) {
		for _, work := range batch {
			w.Open('{').Text("id", work.ID).Text("kind", string(work.Kind)).Text("title", work.Title()).Text("path", address.Work(work.Slug))
			w.Key("collections").Strings(collectionIDs(work)...).Key("parts").Open('[')
			for _, member := range work.Members() {
				w.String(member.ID)
			}
			w.Close(']').Close('}')
		}
		if _, err := buffer.WriteTo(out); err != nil {
			return err
		}
	}
	w.Close(']')
	_, err := fmt.Fprintln(out, &buffer)
	return err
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

// writeSheet writes the works as a plain sheet, with a column for each label.
func writeSheet(out io.Writer, site *generators.Site) error {
	header := []string{"id", "parent", "order", "kind", "collection", "url", "title"}
	columns := map[string]int{}
	for _, work := range site.Works() {
		eachField(work, func(field catalog.Row) {
			if columns[field.Label] == 0 {
				columns[field.Label], header = len(header), append(header, field.Label)
			}
		})
	}
	rows, orders := table.NewWriter(out, false), positions(site.Works())
	rows.Write(header)
	row := make([]string, len(header))
	for _, work := range site.Works() {
		clear(row)
		copy(row, []string{
			work.ID, parentIDs(work), strings.Join(orders[work], separator), string(work.Kind),
			strings.Join(collectionIDs(work), separator), site.URL(address.Work(work.Slug)), work.Title(),
		})
		eachField(work, func(field catalog.Row) { row[columns[field.Label]] = extend(row[columns[field.Label]], field.Values) })
		rows.Write(row)
	}
	return rows.Flush()
}

// eachField visits the fields that say more than the column of titles does.
func eachField(work *catalog.Work, visit func(catalog.Row)) {
	for field := range work.Fields.Rows() {
		if field.Property.Term != catalog.Title || len(field.Values) > 1 || field.Values[0].Text != work.Title() {
			visit(field)
		}
	}
}

func parentIDs(work *catalog.Work) string {
	ids := make([]string, len(work.Parents))
	for i, parent := range work.Parents {
		ids[i] = parent.ID
	}
	return strings.Join(ids, separator)
}

// extend returns a cell with more values in it.
func extend(cell string, values []catalog.Value) string {
	texts := make([]string, 0, 8)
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
			if orders[part] == nil {
				orders[part] = make([]string, len(part.Parents))
			}
			orders[part][slices.Index(part.Parents, parent)] = strconv.Itoa(i + 1)
		}
	}
	return orders
}
