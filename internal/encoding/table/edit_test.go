package table_test

import (
	"testing"

	"github.com/sammelband/sammelband/internal/encoding/table"
)

func TestEditKeepsAllElse(t *testing.T) {
	tests := []struct {
		name, before, text, after string
		recoded                   bool
	}{
		{
			name:   "layout",
			before: "\ufeffLetters\r\n\r\n id ;title\r\n\"1\" ;old\r\n;\r\n id ;title\r\n 2", text: "a;b",
			after: "\ufeffLetters\r\n\r\n id ;title;new\r\n\"1\" ;\"a;b\";\r\n;\r\n id ;title;new\r\n 2;;",
		},
		{name: "all quoted", before: "\"id\",\"title\"\n\"1\",\"\"\n", text: "a", after: "\"id\",\"title\",\"new\"\n\"1\",\"a\",\"\"\n"},
		{name: "none quoted", before: "id\ttitle\n5\"\t\n", text: `"a"`, after: "id\ttitle\tnew\n5\"\t\"a\"\t\n"},
		{name: "same text", before: "id,title\n1, a \n", text: "a", after: "id,title,new\n1, a ,\n"},
		{name: "formula", before: "id,title\n1,\n", text: "=A1", after: "id,title,new\n1,'=A1,\n"},
		{name: "code page", before: "id,title\nCaf\xe9,\n", text: "ü", after: "id,title,new\nCaf\xe9,\xfc,\n"},
		{name: "beyond it", before: "id,title\nCaf\xe9,\n", text: "川", after: "\ufeffid,title,new\nCafé,川,\n", recoded: true},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			doc, _ := table.Open("a.csv", []byte(tt.before))
			doc.Set(0, 1, tt.text)
			doc.AddColumn("new")
			if got, err := doc.Bytes(); err != nil || string(got) != tt.after || doc.Recoded() != tt.recoded {
				t.Errorf("got  %q, %v, recoded %v\nwant %q", got, err, doc.Recoded(), tt.after)
			}
		})
	}
}

func TestEditRefusesToSplitARow(t *testing.T) {
	doc, _ := table.Open("a.txt", []byte("id\ttitle\n1\t5\" disc\n"))
	doc.Set(0, 1, "a\nb")
	if got, err := doc.Bytes(); err == nil {
		t.Errorf("got %q, want an error", got)
	}
}
