package contentdm

import (
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/finding"
)

func FuzzDescAll(f *testing.F) {
	f.Add("<title>a & <b>c</b>\nd</title>\n<notes/>\n<date created>\n<dmrecord>0</dmrecord>\n")
	f.Add("<title>a</title><datecreated>2019-05-14</datecreated><find>/m/image/1.jpg</find><dmrecord>1,200</dmrecord>")
	f.Fuzz(func(t *testing.T, text string) {
		items, err := parseDescAll("desc.all", text, newNamer(strings.Clone))
		if len(items) > strings.Count(text, "<dmrecord") {
			t.Errorf("%d records in %q", len(items), text)
		}
		if err == nil {
			return
		}
		if line := brokenDescAll.From(finding.Place{}, err).Line; line < 1 || line > 1+strings.Count(text, "\n") {
			t.Errorf("%v is not on a line of %q", err, text)
		}
	})
}
