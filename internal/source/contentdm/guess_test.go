package contentdm_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

// flatExport numbers rows from 0. A title that begins with * is an object's,
// and one with + is of an item that is described as fully as an object.
func flatExport(titles string) []string {
	var rows []string
	for i, title := range strings.Split(titles, "|") {
		fields, ext := "\t\t\t", ".jpg"
		if title[0] == '*' {
			ext = ".cpd"
		}
		if title[0] == '*' || title[0] == '+' {
			title, fields = title[1:], "\tWend Co.\t1903\tWeirs"
		}
		rows = append(rows, title+fields+"\t"+strconv.Itoa(i)+"\t"+strconv.Itoa(i+1)+ext+"\n")
	}
	return rows
}

const flatHeader = "Title\tCreator\tDate\tSubject\tCONTENTdm number\tCONTENTdm file name\n"

func books(t *testing.T, rows []string) string {
	t.Helper()
	c, found := read(t, files{"m.txt": flatHeader + strings.Join(rows, "")})
	same(t, "findings", codes(found, "missing-file"), "guessed-structure")
	var held []string
	for _, line := range sourcetest.Outline(c.Works) {
		if strings.Contains(line, "[") {
			held = append(held, strings.NewReplacer("m:", "", " book", "").Replace(line))
		}
	}
	return strings.Join(held, " ")
}

func TestGuess(t *testing.T) {
	tests := []struct{ name, titles, want string }{
		{"single items in the run", "+Mill|+Weir|Seal|Stamp|*Deed|+Lock", "4 [2 3]"},
		{"pages described in full", "+Mill|+Page 1|+Page 2|*Deed", "3 [1 2]"},
		{"pages titled after the object", "+Mill|+Deed, seal|+Deed, stamp|*Deed", "3 [1 2]"},
		{"a fuller page among the rest", "+Mill|Page 1|+Plan of the weir|Page 3|*Deed", "4 [1 2 3]"},
		{"nothing but their numbers", "+Mill|+Weir|*Views", "2 [0 1]"},
		{"the order of file names", "Cover|Page 1|Page 10|Page 2|*Diary", "4 [0 1 3 2]"},
		{"numbers that start again", "Page 1|Page 2|Page 1|*Diary", "3 [0 1 2]"},
		{"back before front", "Back|Front|*Card", "2 [1 0]"},
		{"objects first", "*Deed|Page 1|Page 2|*Diary|Page 1|Page 2|+Mill", "0 [1 2] 3 [4 5]"},
		{"one object first", "Page 1|*Note|+Mill|*Deed|Page 1|Page 2|+Weir|Page 1|*Diary", "1 [0] 3 [4 5] 8 [7]"},
		{"one run between two objects", "*Deed|Page 1|Page 2|Page 1|Page 2|Page 3|*Diary", "0 [1 2] 6 [3 4 5]"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) { same(t, "books", books(t, flatExport(test.titles)), test.want) })
	}
}

func TestGuessLeavesDescribedItemsAlone(t *testing.T) {
	export := func(added, visibility string) files {
		return files{"m.txt": "Title\tvisibility\tDate created\tDate modified\tCONTENTdm number\tCONTENTdm file name\n" +
			"Leaflet\t" + visibility + "\t2018-05-15\t2018-05-15\t12\t13.cpd\n" +
			"Weir\t\t" + added + "\t" + added + "\t13\t14.jp2\nDredger\t\t" + added + "\t" + added + "\t14\t15.jp2\n"}
	}
	c, _ := read(t, files{"m.txt": flatHeader + strings.Join(flatExport("*Deed|*Note|*Diary|+Mill|+Weir"), "")})
	same(t, "where most objects have no pages", len(c.Works), 5)
	for _, test := range []struct{ name, added, visibility, want string }{
		{"added years before", "2011-03-16", "", "m:12 compound, m:13 image, m:14 image"},
		{"added with the object", "2018-05-15", "", "m:12 book [m:13 m:14]"},
		{"beside a restricted object", "2011-03-16", "private", ""},
	} {
		c, _ := read(t, export(test.added, test.visibility))
		same(t, test.name, strings.Join(sourcetest.Outline(sourcetest.Public(c)), ", "), test.want)
	}
}

func TestGuessIgnoresRowOrder(t *testing.T) {
	rows := flatExport("Page 1|Page 2|*Deed|+Mill|Page 1|*Note")
	same(t, "books", books(t, []string{rows[2], rows[3], rows[5], rows[4], rows[0], rows[1]}), "2 [0 1] 5 [4]")
}
