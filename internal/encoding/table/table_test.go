package table_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/table"
)

// show gives a table on one line: each row's line number, then its cells.
func show(t *table.Table) string {
	text := fmt.Sprintf("%d:%s", t.HeaderLine, strings.Join(t.Header, "¦"))
	for _, row := range t.Rows {
		text += fmt.Sprintf(" %d:%s", row.Line, strings.Join(row.Cells, "¦"))
	}
	return text
}

func TestRead(t *testing.T) {
	tests := []struct{ name, text, want, codes string }{
		{"header alone", "id,title", "1:id¦title", ""},
		{"bare CR", "id,title\r1,\"a\rb\"\r2,c", "1:id¦title 2:1¦a\nb 4:2¦c", ""},
		{"decimal commas", "Nr;Breite;Länge\n1;52,5;13,4\n", "1:Nr¦Breite¦Länge 2:1¦52,5¦13,4", ""},
		{"lists in short rows", "no,subject,note\n1,a;b;c;d\n2,e;f;g;h\n", "1:no¦subject¦note 2:1¦a;b;c;d¦ 3:2¦e;f;g;h¦", ""},
		{"stated separator", "sep=^\r\na,b^c\r\n1^2", "2:a,b¦c 3:1¦2", ""},
		{"padding", " id\u00a0, title ,,\n 1 , \"a, b\" ,,\n", "1:id¦title 2:1¦a, b", ""},
		{"filler", "\n,\nid,title\n---,---\n1,a\n , \nid,title\n2,-\n\x1a", "3:id¦title 5:1¦a 8:2¦-", ""},
		{"title", "Letters, 1900\n\nno;name\n1;a, b\n", "3:no¦name 4:1¦a, b", "skipped-preamble"},
		{"padded title", "Letters,,\nExported:,2020-01-02,\nno,name,place\n1,a,b\n", "3:no¦name¦place 4:1¦a¦b", "skipped-preamble"},
		{"title as a pair", "Title,Letters\nid,title,date\n1,a,b\n", "2:id¦title¦date 3:1¦a¦b", "skipped-preamble"},
		{"comment", "# made by a, b, c\nid,title\n1,a\n", "2:id¦title 3:1¦a", "skipped-preamble"},
		{"a list of fields", "name,nick\nTitle,title\n", "1:name¦nick 2:Title¦title", ""},
		{"one column", "title\nMill\nRiver\n", "1:title 2:Mill 3:River", ""},
		{"one column with commas", "title\nMill, east\nRiver, west\n", "1:title¦ 2:Mill¦east 3:River¦west", "ragged-row ragged-row"},
		{"blank and repeated headings", "id,,note,note\n1,a,b,c\n", "1:id¦¦note¦note 2:1¦a¦b¦c", ""},
		{"wide row", "id,title\n1,a,b,c,d\n2\n", "1:id¦title¦¦¦ 2:1¦a¦b¦c¦d 3:2¦¦¦¦", "ragged-row"},
		{"loose quotes", "id,title\n1,\"Mill, east\" bank\n2,5\" disc\n", "1:id¦title 2:1¦\"Mill, east\" bank 3:2¦5\" disc", ""},
		{"prose over lines", "id,title,n\n1,\"a, b\nc, d\",x\n", "1:id¦title¦n 2:1¦a, b\nc, d¦x", ""},
		{"guards", "id,title\n=\"007\",'=1\n'tis,''@a\n", "1:id¦title 2:007¦=1 3:'tis¦'@a", ""},
		{"decomposed", "id,title\n1,e\u0301\n", "1:id¦title 2:1¦é", ""},
		{"code page", "id,title\n1,Caf\xe9\n", "1:id¦title 2:1¦Café", "guessed-encoding"},
		{"rounded id", "id,title\n9.91012E+17,a\n", "1:id¦title 2:9.91012E+17¦a", "rounded-number"},
		{"tabs, quotation", "id\ttitle\n1\t\"Mill\" bank\n2\t\"a, b\"\n", "1:id¦title 2:1¦\"Mill\" bank 3:2¦\"a, b\"", ""},
		{"tabs, quoted title", "id\ttitle\n1\t\"Mill\"\n", "1:id¦title 2:1¦\"Mill\"", ""},
		{"tabs, open quote", "id\ttitle\tn\n1\t\"Mill\tx\n2\t5\"\ty\n", "1:id¦title¦n 2:1¦\"Mill¦x 3:2¦5\"¦y", ""},
		{"tabs, quotes in two cells", "id\ttitle\tn\n1\t\"a\tb\"\n", "1:id¦title¦n 2:1¦\"a¦b\"", ""},
		{"tabs from Excel", "id\ttitle\n1\t\"\"\"Mill\"\"\"\n2\t\"a\nb\"\n", "1:id¦title 2:1¦\"Mill\" 3:2¦a\nb", ""},
		{"tabs from Excel, commas", "id\ttitle\n1\t\"a, b\"\n", "1:id¦title 2:1¦a, b", ""},
		{"tabs, all quoted", "\"id\"\t\"title\"\n\"1\"\t\"a\"\n", "1:id¦title 2:1¦a", ""},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			tables, found := table.Read("a.csv", []byte(tt.text))
			if codes := strings.Join(found.Codes(), " "); codes != tt.codes || len(tables) != 1 {
				t.Fatalf("got %v, want %q", found, tt.codes)
			}
			if got := show(tables[0]); got != tt.want {
				t.Errorf("got  %q\nwant %q", got, tt.want)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	const head = "id,title,visibility\n1,\"a\nb\",open\n"
	tests := []struct{ name, text, want string }{
		{"never closed", head + "2,\"c,open\n3,d,private\n", "a.csv:4: error unclosed-quote"},
		{"closed by a later cell", head + "2,\"c,open\n3,\"d\",private\n", "a.csv:4: error unclosed-quote"},
		{"closed by the next cell", head + "2,\"c,\"private\"\n", "a.csv:4: error unclosed-quote"},
		{"closed by inches", head + "2,\"c,private\n3,disc 5\",open\n", "a.csv:4: error unclosed-quote"},
		{"closed past lists", "id;title;n\n1;\"a; b;private\n2;c; 5\";open\n", "a.csv:2: error unclosed-quote"},
		{"closed past short rows", head + "2,\"c,private\n3\n4,disc 5\",open\n", "a.csv:4: error unclosed-quote"},
		{"closed past a quoted list", head + "\"2,3\",\"c,private\n4,disc 5\",open\n", "a.csv:4: error unclosed-quote"},
		{"after a broken cell", head + "2,\"c\nd\",\"open\n", "a.csv:5: error unclosed-quote"},
		{"empty", "\n,,\n", "a.csv: error unreadable-table: the file holds no rows"},
		{"xls", "\xd0\xcf\x11\xe0\xa1\xb1", "old Excel workbook"},
		{"ods", archive(t, "content.xml", 1), "OpenDocument"},
		{"Numbers", archive(t, "Index/Document.iwa", 1), "Apple Numbers"},
		{"zip", archive(t, "a.jpg", 1), "no workbook"},
		{"cut short", archive(t, "xl/workbook.xml", 1)[:40], "cut short"},
		{"vast workbook", archive(t, "xl/workbook.xml", limit.WorkbookBytes+1), "over-limit: the workbook unpacks"},
		{"web page", "<html><table>", "XML or HTML"},
		{"binary", strings.Repeat("\x01\x02\x03\x04abcd", 20), "binary data"},
		{"long cell", "id,title\n1," + strings.Repeat("a", limit.CellBytes+1), "a.csv:2: error over-limit"},
		{"wide", "id" + strings.Repeat(",a", limit.Columns), "a.csv:1: error over-limit"},
		{"sparse", "id" + strings.Repeat(",a", 10_000) + strings.Repeat("\n1", 10_000), "a.csv:1: error over-limit"},
	}
	for _, tt := range tests {
		if tables, found := table.Read("a.csv", []byte(tt.text)); tables != nil || !strings.Contains(fmt.Sprint(found), tt.want) {
			t.Errorf("%s: got %d tables and %v, want %q", tt.name, len(tables), found, tt.want)
		}
	}
}

func TestColumns(t *testing.T) {
	sheet := table.Table{Header: []string{"Note", "", "Object ID", "note ", "id", "Légende"}}
	if got := sheet.Column("le\u0301gende"); got != 5 {
		t.Errorf("a decomposed name finds column %d", got)
	}
	if got := sheet.Columns("id", "NOTE", "", "note"); !slices.Equal(got, []int{4, 0, 3}) {
		t.Errorf("Columns = %v", got)
	}
	if got := sheet.Column("pid", "object_id", "id"); got != 2 {
		t.Errorf("Column = %d", got)
	}
	if got := (table.Row{Cells: sheet.Header}).Cell(sheet.Column("absent")); got != "" {
		t.Errorf("Cell = %q", got)
	}
}

func TestLooks(t *testing.T) {
	tests := []struct {
		name, head string
		want       bool
	}{
		{"a.CSV", "title", true},
		{"a.xls", "\xd0\xcf", true},
		{"a.txt", "Name\tPlace\nMill\tEast\nRiv", true},
		{"a.txt", "id;title\n", true},
		{"a.txt", "Dear Ann, I write in haste.\nThe mill, the barn, and the house stand.\nYours\n", false},
		{"a.md", "id,title\n", false},
		{"in/~$a.xlsx", "x", false},
	}
	for _, tt := range tests {
		if got := table.Looks(tt.name, []byte(tt.head)); got != tt.want {
			t.Errorf("Looks(%q, %q) = %v", tt.name, tt.head, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"id,title\n1,\"a\"\"\nb\"\n", "T\r\ra\tb\r\"c\td\r", "sep=;\na;b\n'=1; \"x\" ;y"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		table.Looks("a.txt", data)
		doc, found := table.Open("a.csv", data)
		if (doc == nil) != found.Failed() {
			t.Fatalf("document %v with findings %v", doc, found)
		}
		if doc == nil {
			return
		}
		width := doc.AddColumn("added") + 1
		for _, row := range doc.Table().Rows {
			if len(row.Cells) != width {
				t.Errorf("line %d has %d cells, want %d", row.Line, len(row.Cells), width)
			}
		}
		if _, err := doc.Bytes(); err != nil {
			t.Error(err)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	row := `1234,"Mill, from the east",Café at the ferry` + strings.Repeat(",some more text", 12) + "\r\n"
	data := []byte("id" + strings.Repeat(",note", 14) + "\r\n" + strings.Repeat(row, 100_000))
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, found := table.Read("a.csv", data); found != nil {
			b.Fatal(found)
		}
	}
}

func TestExcess(t *testing.T) {
	for text, want := range map[string][]int{
		"id,title,note\n1,a,\n2,b, c,\n3\n4,d,e":    {0, 1, 0, 0},
		"id,title,note\n1,a,,\n2,b,,\n3,c,,\n4,,,,": {0, 0, 0, 1},
		"id,title\n1,a,b,c\n2,d,e,f\n3,g,h,i":       {2, 2, 2},
	} {
		tables, _ := table.Read("a.csv", []byte(text))
		var got []int
		for _, row := range tables[0].Rows {
			got = append(got, row.Excess)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}
