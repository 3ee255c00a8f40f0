package access_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// judge returns the ids of what is public in some content, and the codes of the warnings.
func judge(t *testing.T, sheetText, siteText string) (public *access.Public, ids, codes string) {
	t.Helper()
	full, _ := sourcetest.Read(t, map[string]string{"a.csv": sheetText, "site.yaml": siteText}, sheet.Format)
	s, _ := settings.Parse([]byte(siteText))
	public, _, found := access.NewRules(s, now).Withhold(full)
	for item := range public.Items() {
		if item.Source != nil {
			ids += item.ID + " "
		}
	}
	return public, strings.TrimSpace(ids), strings.Join(slices.Compact(found.Codes()), " ")
}

func TestWhatIsPlainlyOpenStaysSo(t *testing.T) {
	for name, text := range map[string]string{
		"words of access in prose":   "id,title,Access restrictions,Rights,Status\nx,X,No restrictions,Restricted,Closed",
		"a subject":                  "id,title,visibility,subject,genre\nx,Draft,,Private schools,Staff",
		"the next in a series":       "id,title,parent,collection,visibility\nms-3,Series B,,,private\nx,X,ms-2,Series A,",
		"a longer number":            "id,kind,title,collection,visibility\nc,collection,Box 10,,private\nx,,X,Box 1,",
		"a name that is alike":       "id,kind,title,collection,visibility\nc,collection,Jones papers,,private\nx,,X,James papers,",
		"a withheld work in it":      "id,title,collection,visibility\nw,Letter,Letters,private\nx,X,Letters,",
		"numbers that are no ids":    "id,title,Box,visibility\n1,A,1,private\nx,X,1,",
		"a cross-reference":          "id,title,See also,relation,visibility\nms-1,A,,,private\nx,X,ms-1,ms-1,",
		"questions of other things":  "id,title,Public domain?,Previously published,Digitized,Private collection\nx,X,no,no,no,yes",
		"an accession and a date":    "id,title,Accession note,Date published,Display title\nx,X,Private gift,1920,No. 1",
		"a remark for staff":         "id,title,hidden_note,hidden_private\nx,X,Ask Ann,Ask first",
		"a collection named again":   "id,kind,title,collection,Part of,visibility\nc,collection,Clinic,,,private\nx,,X,c;Letters,Clinic,",
		"the one before":             "id,title,Previous,visibility\nms-1,A,,private\nx,X,ms-1,",
		"access of another kind":     "id,title,Wheelchair access,Access\nx,X,no,No access restrictions",
		"a call number, and a bus":   "id,title,Classification,Public transport nearby\nx,X,Secret,no",
		"a draft as a kind of text":  "id,title,Status\nx,X,Draft",
		"days that open nothing":     "id,title,Publication date,Copyright expires,Available until,Release number\nx,X,2031,2067,2040,3012",
		"a place, and a museum case": "id,title,place,visibility,On display\nx,X,hidden,,no",
		"a table with no other":      "id,name\nx,Weir",
		"an open row that is placed": "id,title,parent,visibility\ncase-12,A,,private\nx,X,case-21,open",
	} {
		if _, ids, codes := judge(t, text, ""); ids != "x" || codes != "" {
			t.Errorf("%s: %q is public, with the warnings %q", name, ids, codes)
		}
	}
}

func TestDoubtAndTheEditThatSettlesIt(t *testing.T) {
	const clinic = "id,kind,title,collection,visibility\nc,collection,Clinic,,private\nx,,X,Clinics,"
	for _, c := range []struct{ name, sheet, site, ids, codes string }{
		{"a near collection", clinic, "", "", "doubtful-collection"},
		{"described", clinic, "collections: {Clinics: {}}", "x", ""},
		{"a title in pieces", "id,kind,title,collection,visibility\nc,collection,Letters; diaries,,private\nx,,X,Leters; diaries,", "", "", "doubtful-collection"},
		{"a title without its years", "id,kind,title,collection,visibility\nc,collection,\"Casebooks, 1890-1920\",,private\nx,,X,Casebooks,", "", "", "doubtful-collection"},
		{"a file for its record", "id,parent,visibility\ncase-7,,private\nx,case-7.pdf,", "", "", "doubtful-parent"},
		{"a lost digit", "id,parent,visibility\ncase-12,,private\nx,case-1,", "", "", "doubtful-parent"},
		{"a list with commas", "id,parent,visibility\np-1,,private\nq-5,,private\nx,\"p-1, q-5\",", "", "", "doubtful-parent"},
		{"doubt of what is in doubt", "id,parent,visibility\ndiary,,private\nvolume,dairy,\nx,volmue,", "", "", "doubtful-parent"},
		{"a public parent too", "id,parent,visibility\ndiary,,private\np,,\nx,p;dairy,", "", "p x", ""},
		{"children in a field", "id,Children,visibility\np,ms-1; ms-2,private\nms-1,,\nms-2,,open", "", "ms-2", "linking-field"},
		{"a column that is shown", "id,parnet,visibility\np,,private\nx,p,", "fields: {show: [parnet]}", "x", ""},
		{"a hint that turns the answer", "id,Online (N = hide),Status (Y = restricted)\na,N,N\nb,Y,Y\nx,Y,N", "", "x", "restricting-field"},
		{"an instruction in the notes", "id,Notes\na,DO NOT PUBLISH - ask Ann\nx,Published in 1901", "", "x", "restricting-field"},
		{"a forthcoming release", "id,Release date\nx,2031", "fields: {show: [Release date]}", "x", ""},
		{"a plural", "id,kind,title,collection,visibility\nc,collection,Oral histories,,private\nx,,X,Oral history,", "", "", "doubtful-collection"},
		{"a list of people alone", "id,name,phone\na,Ann,555", "", "", "not-a-catalog"},
	} {
		if _, ids, codes := judge(t, c.sheet, c.site); ids != c.ids || codes != c.codes {
			t.Errorf("%s: got %q and %q, want %q and %q", c.name, ids, codes, c.ids, c.codes)
		}
	}
}

func TestAColumnThatSaysNoInItsOwnWords(t *testing.T) {
	for _, c := range []struct{ heading, open, closed string }{
		{"Remove from website?", "no", "yes"},
		{"Keep off web", "", "x"},
		{"Permission needed?", "N", "Y"},
		{"Publish?", "", "Do not publish"},
		{"Consent to publish", "Granted", "Refused"},
		{"Public/Private", "Public", "Private"},
		{"Restricted", "Not any more", "FERPA"},
		{"Access", "Closed until 1950", "Restricted: patient records from 1920 through 1950"},
		{"Access", "Open to all", "Not open to the public"},
		{"Rights", "Do not distribute", "RESTRICTED - do not distribute"},
		{"Rights", "Do not publish without permission", "In copyright. Do not publish."},
		{"Rights", "Restricted to non-commercial use", "Embargoed until 2033 at the author's request"},
		{"Access", "Open for research. Some folders are restricted.", "Limited to staff use"},
		{"Access", "Use is restricted to teaching", "Available to current students only"},
		{"Notes", "Closed until 1946 for repairs", "Donor restriction: closed until 2040"},
		{"Notes", "The road was closed until spring", "Per deed of gift; restricted until the donor's death"},
		{"Notes", "Stamped: Confidential", "Contains patients' names - do not post"},
		{"Notes", "It could not be published in 1950", "The family asked that this not be made public"},
		{"Abstract", "Embargoed until 2030-06-15.", "Access to this thesis is restricted until 2030-06-16."},
		{"Description", "Poster: do not post bills (Private)", "Ward ledger [RESTRICTED]"},
		{"Release date", "2030", "2030-06-16"},
		{"Available from", "soon", "2035"},
		{"Restriction expires", "1999", "December 2038"},
		{"Workflow status", "Live", "Withdrawn"},
		{"Access", "Free to read", "Library staff"},
		{"Access level", "Open", "Alumni"},
		{"Privacy", "Public", "Tier 2"},
		{"Security classification", "Unclassified", "Secret"},
		{"Status", "Complete", "on hold - legal"},
		{"Rights", "Permission is required to publish", "Researchers must obtain permission to view"},
		{"Notes", "Ask permission to see the originals", "Fragile. Access by written permission only."},
		{"Acceso", "Abierto", "Restringido"},
		{"Status", "Published", "Draft"},
		{"Do not publish before", "2001-01-01", "2140-01-01"},
	} {
		if _, ids, codes := judge(t, "id,title,"+c.heading+"\nx,X,"+c.open+"\na,A,"+c.closed, ""); ids != "x" || !strings.Contains(codes, "restricting-field") {
			t.Errorf("%v: %q is public, with the warnings %q", c, ids, codes)
		}
	}
}

func TestAFlagAboutANameWithholdsTheName(t *testing.T) {
	for site, want := range map[string][]string{
		"":                       {"a x", "flagged-field", "Title: X", "Name visible: Yes"},
		"fields: {hide: [name]}": {"a x", "", "Title: X", "Name visible: Yes"},
		"fields: {show: [name]}": {"x", "restricting-field", "Title: X", "Name: Bo", "Name visible: Yes"},
	} {
		public, ids, codes := judge(t, "id,title,name,name_visible\na,A,Ann,No\nx,X,Bo,Yes", site)
		works := public.Works()
		expect(t, append([]string{ids, codes}, sourcetest.Fields(works[len(works)-1].Harvested)...), want...)
	}
}

func TestAFileThatAWithheldRowMayMeanIsNotPublished(t *testing.T) {
	for name, c := range map[string]struct{ sheet, file string }{
		"in another form":     {"id,file,visibility\nx,scans,\na,p2.tif,private", "scans/p2.png"},
		"on another machine":  {"id,file,visibility\nx,p2.png,\na,C:\\Scans\\p2.png,private", "p2.png"},
		"by its id":           {"id,file,visibility\nx,ms 2,\nms-2,,private", "ms-2.png"},
		"by its id, in upper": {"id,title,visibility\nx,X,\nms-2,A,private", "x/MS-2.png"},
	} {
		full, _ := sourcetest.Read(t, map[string]string{"a.csv": c.sheet, c.file: ""}, sheet.Format)
		public, _, _ := access.NewRules(&settings.Settings{}, now).Withhold(full)
		for item := range public.Items() {
			for file := range item.Files() {
				if file.Path != "" {
					t.Errorf("%s: %q has %s", name, item.ID, file.Name)
				}
			}
		}
	}
}

func TestATableInAFolderNamedAsPrivate(t *testing.T) {
	full, _ := sourcetest.Read(t, map[string]string{"a.csv": "id,title\nx,X", "restricted/list.csv": "id,title\na,A"}, sheet.Format)
	public, _, found := access.NewRules(&settings.Settings{}, now).Withhold(full)
	expect(t, append(found.Codes(), sourcetest.Describe(public.Works())...), "private-table", "x record; Title: X")
}

func TestDefaultVisibility(t *testing.T) {
	_, ids, _ := judge(t, "id,kind,parent,collection,visibility,embargo_until\n"+
		"shelf,collection,,,open\nin,,,shelf\npart,,in\nshut,,,shelf,private\nloose\nlapsed,,,,,2001\n"+
		"box,collection\nunsaid,,,box\nsaid,,,box,open\nbook,book,,,public\npage,,book\nquiet,book\nleaf,,quiet,,open",
		"default_visibility: restricted")
	expect(t, []string{ids}, "shelf in part said book page")
	s, _ := settings.Parse([]byte("default_visibility: restircted"))
	expect(t, access.NewRules(s, now).Check().Codes(), "bad-setting")
}

func TestOnlyTheNamedFieldsArePublished(t *testing.T) {
	public, ids, _ := judge(t, "id,title,date,Date created,donor,Access\na,A,1901,2014,Ann,\nb,B,,,,private", "fields: {only: [title, date]}")
	expect(t, append(sourcetest.Fields(public.Works()[0].Harvested), ids), "Title: A", "Date: 1901", "a")
}

// judging holds the sources outside this package that may use a word of its
// vocabulary, because it is a term of a policy language, or of EDTF.
var judging = []string{"internal/source/islandora/limits.go", "internal/catalog/date/interval.go"}

var vocabulary = regexp.MustCompile(`(?i)(^|[|(])(open|public|unrestricted|restricted|private|confidential|authenticated|embargoed|closed|campus)($|[|)])`)

func TestTheVocabularyStaysHere(t *testing.T) {
	module := os.DirFS(testenv.Root(t, "."))
	for _, top := range []string{"cmd", "generators", "internal"} {
		err := fs.WalkDir(module, top, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") ||
				strings.HasPrefix(name, "internal/access/") || slices.Contains(judging, name) {
				return err
			}
			text, _ := fs.ReadFile(module, name) // or it does not parse
			file, err := parser.ParseFile(token.NewFileSet(), name, text, 0)
			if err != nil {
				return err
			}
			for node := range ast.Preorder(file) {
				if words := compared(node); words != "" {
					t.Errorf("%s judges by the words %s", name, words)
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

// compared returns a word of the vocabulary that a node lists, matches or compares with.
func compared(node ast.Node) string {
	var operands []ast.Expr
	switch n := node.(type) {
	case *ast.CompositeLit:
		if _, list := n.Type.(*ast.ArrayType); list {
			operands = n.Elts
		}
	case *ast.KeyValueExpr:
		operands = []ast.Expr{n.Key}
	case *ast.BinaryExpr:
		operands = []ast.Expr{n.X, n.Y}
	case *ast.CaseClause:
		operands = n.List
	case *ast.ValueSpec:
		operands = n.Values
	case *ast.CallExpr:
		if call := types.ExprString(n.Fun); strings.HasPrefix(call, "strings.") || strings.HasPrefix(call, "regexp.") || strings.HasPrefix(call, "slices.") {
			operands = n.Args
		}
	}
	for _, operand := range operands {
		if literal, ok := operand.(*ast.BasicLit); ok && vocabulary.MatchString(strings.Trim(literal.Value, "\"`")) {
			return literal.Value
		}
	}
	return ""
}
