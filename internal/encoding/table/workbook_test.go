package table_test

import (
	"archive/zip"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/sammelband/sammelband/internal/encoding/table"
)

const first = "Sheet1"

// archive returns a zip archive whose one file claims a size.
func archive(t *testing.T, name string, size uint64) string {
	t.Helper()
	var out strings.Builder
	w := zip.NewWriter(&out)
	_, err := w.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: size})
	must(t, err, w.Close())
	return out.String()
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func save(t *testing.T, file *excelize.File) []byte {
	t.Helper()
	out, err := file.WriteToBuffer()
	must(t, err)
	return out.Bytes()
}

func TestWorkbookCells(t *testing.T) {
	custom := func(format string) excelize.Style { return excelize.Style{CustomNumFmt: &format} }
	tests := []struct {
		value any
		style excelize.Style
		want  string
	}{
		{"991011546179304123", excelize.Style{}, "991011546179304123"},
		{"991011546179304123", excelize.Style{NumFmt: 49}, "991011546179304123"},
		{int64(991011546179304123), excelize.Style{}, "991011546179304123"},
		{int64(991011546179304123), excelize.Style{NumFmt: 1}, "991011546179304123"},
		{int64(31234000123456), excelize.Style{NumFmt: 11}, "31234000123456"},
		{"1.50", excelize.Style{NumFmt: 2}, "1.50"},
		{"1E-05", excelize.Style{}, "1E-05"},
		{"007", excelize.Style{}, "007"},
		{7, custom("000"), "007"},
		{-93.123456789012, excelize.Style{NumFmt: 2}, "-93.123456789012"},
		{-93.123456789012, excelize.Style{Font: &excelize.Font{Bold: true}}, "-93.123456789012"},
		{0.30000000000000004, excelize.Style{}, "0.3"},
		{0.0000123, custom("0.0"), "0.0000123"},
		{1910, excelize.Style{NumFmt: 3}, "1910"},
		{41063, excelize.Style{NumFmt: 14}, "2012-06-03"},
		{41063, custom(`[$-F800]dddd\,\ mmmm\ dd\,\ yyyy`), "2012-06-03"},
		{41061, excelize.Style{NumFmt: 17}, "2012-06"},
		{41063.5, excelize.Style{NumFmt: 22}, "2012-06-03T12:00:00"},
		{41063, custom("yyyy-mm-dd h:mm:ss"), "2012-06-03"},
		{"1910", excelize.Style{NumFmt: 14}, "1910"},
		{true, excelize.Style{}, "TRUE"},
	}
	for _, tt := range tests {
		file := excelize.NewFile()
		style, err := file.NewStyle(&tt.style)
		must(t, err, file.SetSheetCol(first, "A1", &[]any{"id", tt.value}), file.SetCellStyle(first, "A2", "A2", style))
		tables, found := table.Read("a.xlsx", save(t, file))
		if found != nil {
			t.Errorf("%v: %v", tt.value, found)
		} else if got := tables[0].Rows[0].Cell(0); got != tt.want {
			t.Errorf("%#v in format %d: got %q, want %q", tt.value, tt.style.NumFmt, got, tt.want)
		}
	}
}

func sheets(t *testing.T) []byte {
	t.Helper()
	file := excelize.NewFile()
	for _, name := range []string{"Drafts", "Blank", "Parts"} {
		_, err := file.NewSheet(name)
		must(t, err)
	}
	must(t,
		file.SetCellStr(first, "A1", "Letters"), file.MergeCell(first, "A1", "B2"),
		file.SetSheetRow(first, "A3", &[]any{"id", "visibility"}),
		file.SetSheetRow(first, "A4", &[]any{1, "private"}),
		file.SetSheetRow(first, "A5", &[]any{2}), file.MergeCell(first, "B4", "B5"),
		file.SetCellStr("Drafts", "A1", "id"), file.SetSheetVisible("Drafts", false),
		file.SetSheetCol("Parts", "A1", &[]any{"id"}), file.SetCellDefault("Parts", "A2", "9.91011546179304E+17"),
		file.AddChartSheet("Chart", &excelize.Chart{Series: []excelize.ChartSeries{{Values: "Parts!$A$2"}}}),
	)
	return save(t, file)
}

func TestWorksheets(t *testing.T) {
	tables, found := table.Read("a.xlsx", sheets(t))
	var got []string
	for _, sheet := range tables {
		got = append(got, sheet.Sheet+" "+show(sheet))
	}
	if want := []string{"Sheet1 3:id¦visibility 4:1¦private 5:2¦private", "Parts 1:id 2:9.91011546179304E+17"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if want := []string{"skipped-preamble", "hidden-sheet", "rounded-number"}; !slices.Equal(found.Codes(), want) {
		t.Errorf("got %v, want %v", found, want)
	}
}

func TestEditWorkbook(t *testing.T) {
	doc, _ := table.Open("a.xlsx", sheets(t))
	doc.Set(1, doc.AddColumn("note"), "=A1")
	data, err := doc.Bytes()
	must(t, err)
	tables, found := table.Read("a.xlsx", data)
	if len(tables) != 2 || show(tables[0]) != "3:id¦visibility¦note 4:1¦private¦ 5:2¦private¦=A1" {
		t.Errorf("got %q of %d tables, %v", show(tables[0]), len(tables), found)
	}
}
