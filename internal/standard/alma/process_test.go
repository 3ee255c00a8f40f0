package alma_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/standard/alma"
)

func process(t *testing.T, text string, keepColumns bool) (out, codes string) {
	t.Helper()
	doc, found := table.Open("values.csv", []byte(text), alma.Relationship)
	if doc == nil {
		t.Fatal(found)
	}
	_, found = alma.Process(doc, keepColumns)
	data, err := doc.Bytes()
	if err != nil {
		t.Fatal(err)
	}
	return string(data), strings.Join(found.Codes(), " ")
}

func TestProcess(t *testing.T) {
	const header = "compoundrelationship,originating_system_id,"
	for name, c := range map[string]struct {
		in          string
		keepColumns bool
		out, codes  string
	}{
		"repeated headings": {
			in:          "dc:type,dc:type,dcterms:type.dcterms:DCMIType,group_id,rep_public_note\nparent,p,Album,Set,Collection,old,kept\nchild,a,,Text,Text,,\nchild,b,,,,,old\n",
			keepColumns: true,
			out:         "dc:type,dc:type,dcterms:type.dcterms:DCMIType,group_id,rep_public_note\nparent,p,compound,Set,,p,kept\nchild,a,,Text,Text,p,Text\nchild,b,,,,p,\n",
		},
		"no columns to fill": {
			in:  "dc:title\nparent,p,P\nchild,a,A\nchild,b,\n",
			out: "dc:title,group_id,dcterms:tableOfContents,rep_label,rep_public_note\nparent,p,P,p,A,,\nchild,a,A,p,,A,\nchild,b,,p,,,\n",
		},
		"none may be added": {
			in: "x\nparent,p,\nchild,a,\nchild,b,\nparent,q,\n", keepColumns: true,
			out: "x\nparent,p,\nchild,a,\nchild,b,\nparent,q,\n", codes: "unlinked-group too-few-children",
		},
		"a column for the error": {in: "x\nparent,p,\n", out: "x,mms_id\nparent,p,,*ERROR* Too few children!\n", codes: "too-few-children"},
		"a parent with no id": {
			in: "group_id\nparent,,g\nchild,a,g\nchild,b,\n", keepColumns: true,
			out: "group_id\nparent,,g\nchild,a,g\nchild,b,\n", codes: "unlinked-group",
		},
		"an old error": {
			in: "group_id,mms_id\nparent,p,p,*ERROR* Too few children!\nchild,a,p,\nchild,b,p,\n", keepColumns: true,
			out: "group_id,mms_id\nparent,p,p,*ERROR* Too few children!\nchild,a,p,\nchild,b,p,\n", codes: "stale-error-mark",
		},
		"quoting, comments and line ends": {
			in: "group_id,x\r\n\"Parent\",p,, 007 \r\n#child,z,,\r\nchild,a,,\"a\r\nb\"\r\n\r\nchild,b,,=1\r\n", keepColumns: true,
			out: "group_id,x\r\n\"Parent\",p,p, 007 \r\n#child,z,,\r\nchild,a,p,\"a\r\nb\"\r\n\r\nchild,b,p,=1\r\n",
		},
	} {
		t.Run(name, func(t *testing.T) {
			out, codes := process(t, header+c.in, c.keepColumns)
			if out != header+c.out || codes != c.codes {
				t.Errorf("got %q with %q\nwant %q with %q", out, codes, header+c.out, c.codes)
			}
			if again, _ := process(t, out, c.keepColumns); again != out {
				t.Errorf("a second run gives %q", again)
			}
		})
	}
}

func TestProcessAWorkbook(t *testing.T) {
	const notes, values = "Sheet1", "Values"
	book := excelize.NewFile()
	_, err := book.NewSheet(values)
	var in strings.Builder
	if err := errors.Join(err,
		book.SetCellStr(notes, "A1", "Fill in the next sheet"),
		book.SetSheetRow(values, "A2", &[]any{"compoundrelationship", "originating_system_id", "dc:title", "dc:type", "pages"}),
		book.SetSheetRow(values, "A3", &[]any{"parent", 991011546179304, "Flora", "Collection"}),
		book.SetSheetRow(values, "A4", &[]any{"child", "007", "=Marigold", "Text", 2}),
		book.SetSheetRow(values, "A6", &[]any{"child", "b", 1910, nil, 3}),
		book.SetCellFormula(values, "E3", "E4+E6"), book.Write(&in),
	); err != nil {
		t.Fatal(err)
	}
	out, codes := process(t, in.String(), false)
	if book, err = excelize.OpenReader(strings.NewReader(out)); err != nil || codes != "" {
		t.Fatal(err, codes)
	}
	rows, _ := book.GetRows(values, excelize.Options{RawCellValue: true})
	note, _ := book.GetCellValue(notes, "A1")
	formula, _ := book.GetCellFormula(values, "E3")
	got := []string{note, formula}
	for _, row := range rows {
		got = append(got, strings.TrimRight(strings.Join(row, ","), ","))
	}
	want := []string{
		"Fill in the next sheet", "E4+E6", "",
		"compoundrelationship,originating_system_id,dc:title,dc:type,pages,group_id,dcterms:tableOfContents,rep_label,rep_public_note",
		"parent,991011546179304,Flora,compound,,991011546179304,=Marigold (Text) | 1910",
		"child,007,=Marigold,Text,2,991011546179304,,=Marigold,Text", "",
		"child,b,1910,,3,991011546179304,,1910",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if again, _ := process(t, out, false); again != out {
		t.Error("a second run changes the workbook")
	}
}
