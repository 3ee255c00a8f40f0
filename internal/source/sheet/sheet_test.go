package sheet_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

func read(t *testing.T, text string, media ...string) ([]*catalog.Work, finding.List) {
	t.Helper()
	files := map[string]string{"a.csv": text}
	for _, name := range media {
		files[name] = ""
	}
	linked, found := sourcetest.Read(t, files, sheet.Format)
	return linked.Works, found
}

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func fileSets(item *catalog.Item) []string {
	var sets []string
	for _, set := range item.FileSets {
		var files []string
		for _, f := range set.Files {
			files = append(files, fmt.Sprint(f.Name, f.Uses.Names()))
		}
		sets = append(sets, strings.Join(files, " "))
	}
	return sets
}

func TestFields(t *testing.T) {
	works, found := read(t, "id,Title,title@es,subject,Subject,shelf,,width\na,Locks; weirs | mills,Esclusas,x; y,z|w,1;2,note,12 cm")
	expect(t, sourcetest.Fields(works[0].Fields),
		"Title: Locks; weirs | mills | Esclusas", "Subject: x | y | z | w", "Shelf: 1;2", "Column 7: note", "Width: 12 cm")
	expect(t, found.Codes(), "blank-heading")
	if title, note := works[0].Fields[0].Values[1], works[0].Fields[3]; title.Language != "es" || note.Exposure != catalog.Hidden {
		t.Errorf("got the title %+v and the note %+v", title, note.Property)
	}
}

func TestResavedSheetsReadAlike(t *testing.T) {
	const clean = "id,parent,title,latitude,longitude\n123456789012345678,,Café,52.5,-2.25\na,123456789012345678,A\nb,123456789012345678,B\n"
	forms := sourcetest.Resaved(t, clean)
	forms["decimal commas"] = strings.NewReplacer(",", ";", ".", ",").Replace(clean)
	forms["headings as typed"] = strings.Replace(clean, "id,parent,title", " ID ,Parent,TITLE", 1)
	for name, text := range forms {
		works, found := read(t, text)
		if found.Count(finding.SeverityNotice) != len(found) || len(works) != 3 {
			t.Fatalf("%s: %v", name, found)
		}
		if got := fmt.Sprint(sourcetest.Outline(works)[0], works[0].Title(), works[0].Points()); got != "123456789012345678 compound [a b]Café[{52.5 -2.25}]" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestFiles(t *testing.T) {
	works, found := read(t, "id,file,preservation_file,thumbnail,captions,ocr\n"+
		"film,f.mp4,f.mov,f.jpg,f.en.vtt; f.es.srt\nsame,s.tif,s.tif,gone.jpg,,s.hocr\nodd,a;b.pdf\n"+
		"far,https://example.org/a;v=1.mp3; https://example.org/b.mp3",
		"f.mp4", "f.mov", "f.jpg", "f.en.vtt", "f.es.srt", "s.tif", "s.hocr", "a;b.pdf")
	expect(t, found.Codes())
	expect(t, sourcetest.Outline(works), "film video", "same image", "odd pdf", "far audio")
	expect(t, fileSets(&works[0].Item), "f.mp4[OriginalFile] f.mov[PreservationFile]", "f.jpg[ThumbnailImage]", "f.en.vtt[Transcript] f.es.srt[Transcript]")
	expect(t, fileSets(&works[1].Item), "s.tif[PreservationFile IntermediateFile]", "s.hocr[ExtractedText]")
	expect(t, fileSets(&works[3].Item), "a;v=1.mp3[OriginalFile]", "b.mp3[OriginalFile]")
}

func TestFolderOfScans(t *testing.T) {
	works, found := read(t, "id,file\nb,scans/", "scans/p10.jpg", "scans/p9.jpg", "scans/P9.hocr", "scans/p9.tif")
	expect(t, found.Codes())
	expect(t, sourcetest.Outline(works), "b book [b/page/1 b/page/2]")
	expect(t, fileSets(&works[0].Pages[0].Item), "p9.jpg[OriginalFile] p9.tif[OriginalFile] P9.hocr[ExtractedText]")
}

func TestRemoteMedia(t *testing.T) {
	works, _ := read(t, "id,kind,file,iiif_service,width,height,duration\n"+
		"a,,,https://example.org/i/info.json,300,200\nb,,https://example.org/b.mp3,,,,1:02.5\n"+
		"c,video,https://youtu.be/x\nd,image,https://example.org/get?id=4")
	var got []string
	for _, work := range works {
		f := work.FileSets[0].Files[0]
		got = append(got, fmt.Sprint(work.Kind, " ", f.MediaType, " ", f.Service, " ", f.Width, f.Height, f.Duration))
	}
	expect(t, got, "image image/jpeg https://example.org/i 300 200 0", "audio audio/mpeg  0 0 62.5", "video text/html  0 0 0", "image image/jpeg  0 0 0")
}

func TestCollectionBuilder(t *testing.T) {
	works, found := read(t, "objectid,parentid,title,display_template,format,object_location,image_small,object_transcript\n"+
		"card,,Card,multiple,multiple\n,card,Front,image,,/objects/a.jpg,/objects/small/a.jpg\n,card,Back,imgae\n"+
		"talk,,Talk,audio,,,,It began at the mill.\nread,,Read,item,,,,/objects/t.md\n,,No id", "objects/a.jpg", "objects/t.md")
	expect(t, found.Codes(), "unknown-kind", "missing-id")
	expect(t, sourcetest.Outline(works), "card book [card-1 card-2]", "talk audio", "read record", "No id record")
	expect(t, sourcetest.Fields(works[0].Fields), "Title: Card")
	expect(t, sourcetest.Fields(works[1].Fields), "Title: Talk", "Transcript: It began at the mill.")
	expect(t, fileSets(&works[2].Item), "t.md[Transcript]")
	if !works[0].Unbound {
		t.Error("a multiple is shown in spreads")
	}
}

func TestWhatIsPublished(t *testing.T) {
	for name, c := range map[string]struct{ text, public, codes string }{
		"a misspelt heading":       {"id,Visiblity,lease untill\na,restricted\nb,,2001-01-01\nc", "c", "misspelt-restriction, misspelt-restriction"},
		"a hint in a heading":      {"id,Visibility (open/restricted),Embargo [YYYY-MM-DD]\na,restricted\nb,,2999-01-01\nc", "c", "misspelt-restriction"},
		"a parent as a decimal":    {"id,parent,visibility\n1,,restricted\n2,1.0,\n3,1.0,\n4,,", "4", ""},
		"two columns":              {"id,visibility,visibility\na,open,restricted\nb,open,open", "b", ""},
		"a restriction pushed out": {"id,title,visibility\nb,,\nc,,\na,Locks, weirs,campus", "b, c", "ragged-row, blank-heading"},
		"an export's hidden field": {"id,hidden_donor,place\na,Lee,Weir", "a Place: Weir", ""},
		"hidden, into a field":     {"id,title,hidden_donor,notes\na,A, B,Lee,\nb,,,\nc,,,", "a Title: A, b, c", "shifted-hidden-field"},
		"hidden, and saved again":  {"id,hidden_donor,notes,\na,Lee, Ann,Torn\nb,,Whole,", "a, b Notes: Whole", "blank-heading, shifted-hidden-field"},
		"hidden, into a link":      {"id,title,hidden_donor,collection\na,A, B,Lee,\nb,,,\nc,,,", "b, c", "shifted-hidden-field"},
		"a master, into the files": {"id,title,preservation_file,file\na,A, B,m.tif,\nb,,,\nc,,,", "b, c", "shifted-hidden-field, missing-file, missing-file"},
		"what a dictionary hides":  {"id,title,price,notes\na,A, B,£5,\nb,,,\nc,,,", "a Title: A Price: B, b, c", "shifted-hidden-field"},
		"nothing hidden":           {"id,title,notes\na,A,Torn,\nb,,\nc,,", "a Title: A Notes: Torn, b, c", ""},
		"the words of a closed recording that is left out": {
			"id,transcript,object_transcript,file_visibility\na,Said,,private\nb,,Told,private\nc,,Sung,open", "a, b, c Transcript: Sung", "",
		},
		"the files under a row that has only a thumbnail": {
			"id,parent,thumbnail,file,file_visibility\na,,https://example.org/t.jpg,,private\nb,a,,https://example.org/b.mp3\nc,a,,https://example.org/c.mp3,open",
			"a, b, c c.mp3", "",
		},
	} {
		dictionary := source.Format{Recognises: func(*source.Document) bool { return false }, Hides: func(p *catalog.Property) bool { return p.Named("price") }}
		full, found := sourcetest.Read(t, map[string]string{"a.csv": c.text}, dictionary, sheet.Format)
		var got []string
		for _, work := range sourcetest.Public(full) {
			line := append([]string{work.ID}, sourcetest.Fields(work.Fields)...)
			for file := range work.Files() {
				line = append(line, file.Name)
			}
			got = append(got, strings.Join(line, " "))
		}
		sourcetest.Same(t, name, got, c.public)
		sourcetest.Same(t, name, found.Codes(), c.codes)
	}
}

func TestWhatSettingsHideNamesNothing(t *testing.T) {
	full, _ := sourcetest.Read(t, map[string]string{
		"a.csv": "id,identifier,title,object_transcript\n,Lee-1,Weir,t.txt", "t.txt": "Said", "site.yaml": "fields: {hide: [identifier, object_transcript]}",
	}, sheet.Format)
	expect(t, sourcetest.Outline(full.Works), "Weir record")
	expect(t, fileSets(&full.Works[0].Item))
}

func TestRowOfTotalsIsReported(t *testing.T) {
	_, found := read(t, "id,title,count\ntotal-eclipse,A,1\nTotal:,,1")
	expect(t, found.Codes(), "doubtful-row")
}

func TestAWorkbooksHiddenColumnsAreWithheld(t *testing.T) {
	const name = "Sheet1"
	book := excelize.NewFile()
	var data strings.Builder
	if err := errors.Join(
		book.SetSheetRow(name, "A1", &[]string{"title", "id", "donor", "price", "shelf", "spare"}),
		book.SetSheetRow(name, "A2", &[]string{"Weir", "a", "Lee", "£5", "B4"}),
		book.SetColVisible(name, "B:F", false), book.Write(&data),
	); err != nil {
		t.Fatal(err)
	}
	full, _ := sourcetest.Read(t, map[string]string{"a.xlsx": data.String()}, sheet.Format)
	public, _, found := sourcetest.Rules(&settings.Settings{Fields: settings.Fields{Hide: []string{"price"}, Show: []string{"shelf"}}}).Withhold(full)
	expect(t, sourcetest.Fields(public.Works()[0].Fields), "Title: Weir", "Shelf: B4")
	expect(t, found.Codes(), "hidden-column")
}
