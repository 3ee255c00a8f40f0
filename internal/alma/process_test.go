package alma_test

import (
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/alma"
	"github.com/sammelband/sammelband/internal/source/table"
)

func process(t *testing.T, text string, keepColumns bool) (out, codes string) {
	t.Helper()
	doc, found := table.Open("values.csv", []byte(text))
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
