package table_test

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func pick[T any](t *rapid.T, label string, choices ...T) T {
	return rapid.SampledFrom(choices).Draw(t, label)
}

func phrase(t *rapid.T, pieces ...string) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 4).Draw(t, "cell"), "")
}

func drawRows(t *rapid.T) [][]string {
	header := []string{pick(t, "id", "id", "Nr"), "Name", "Place, if known", "note", "note"}
	rows := [][]string{header[:rapid.IntRange(2, len(header)).Draw(t, "width")]}
	for i := range rapid.IntRange(1, 6).Draw(t, "rows") {
		row := []string{"99101154617930412" + strconv.Itoa(i)}
		for range rows[0][1:] {
			row = append(row, strings.TrimSpace(phrase(t, "mill ", "café ", "it’s ", "a, b", "c; d", "e | f", `"`, "\n", "52.5")))
		}
		rows = append(rows, row)
	}
	return rows
}

// resave writes rows as some program or person might.
func resave(t *rapid.T, rows [][]string) []byte {
	separator, end := pick(t, "separator", ",", ";", "\t", "|"), pick(t, "end", "\n", "\r\n", "\r")
	quoteAll, pad := rapid.Bool().Draw(t, "quote all"), pick(t, "padding", "", separator+separator)
	text := pick(t, "preamble", "", end, "sep="+separator+end, "River Archive"+pad+end, "River Archive, 1910"+end+end)
	for _, row := range rows {
		cells := slices.Clone(row)
		for i, cell := range cells {
			if quoteAll || strings.ContainsAny(cell, separator+"\"\n") {
				cells[i] = `"` + strings.NewReplacer(`"`, `""`, "\n", end).Replace(cell) + `"`
			}
		}
		text += strings.Join(cells, separator) + pad + end + pick(t, "filler", "", end, separator+end)
	}
	data, err := pick[encoding.Encoding](t, "encoding", unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	).NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func wantRows(t *rapid.T, data []byte, want [][]string) {
	tables, found := table.Read("a.csv", data)
	if found.Failed() {
		t.Fatalf("%q: %v", data, found)
	}
	got := [][]string{tables[0].Header}
	for _, row := range tables[0].Rows {
		got = append(got, row.Cells)
	}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Fatalf("%q:\ngot  %q\nwant %q", data, got, want)
	}
}

func TestResavedFormsReadAlike(t *testing.T) {
	testenv.Property(t, 100, func(t *rapid.T) {
		rows := drawRows(t)
		wantRows(t, resave(t, rows), rows)
	})
}

func TestEditsSurviveAnyForm(t *testing.T) {
	testenv.Property(t, 100, func(t *rapid.T) {
		rows := drawRows(t)
		doc, found := table.Open("a.csv", resave(t, rows))
		if doc == nil {
			t.Fatal(found)
		}
		text := pick(t, "text", "plain", `"a", b; c`, "=1", "川")
		doc.Set(0, doc.AddColumn("added"), text)
		for i, cell := range append([]string{"added", text}, make([]string, len(rows)-2)...) {
			rows[i] = append(slices.Clone(rows[i]), cell)
		}
		data, err := doc.Bytes()
		if err != nil {
			t.Fatal(err)
		}
		wantRows(t, data, rows)
	})
}

func TestReadRemovesTheGuard(t *testing.T) {
	testenv.Property(t, 100, func(t *rapid.T) {
		cell := phrase(t, "'", "=", "-", "+", "@", "1", " ", "\t", "a", `"`)
		var out bytes.Buffer
		if err := table.Write(&out, [][]string{{"id", "title"}, {"1", cell}}, false); err != nil {
			t.Fatal(err)
		}
		wantRows(t, out.Bytes(), [][]string{{"id", "title"}, {"1", strings.TrimSpace(cell)}})
	})
}

func TestWrite(t *testing.T) {
	rows := [][]string{{"=A1", "-93.25", "-1+2", "@a", " +1", "'tis", "a,b"}}
	for raw, want := range map[bool]string{
		false: "'=A1,-93.25,'-1+2,'@a,' +1,'tis,\"a,b\"\n",
		true:  "=A1,-93.25,-1+2,@a,\" +1\",'tis,\"a,b\"\n",
	} {
		var out strings.Builder
		if err := table.Write(&out, rows, raw); err != nil || out.String() != want {
			t.Errorf("raw %v: got %q, %v", raw, out.String(), err)
		}
	}
}
