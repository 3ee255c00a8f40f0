package access_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

// casebooks returns a sheet of withheld rows whose ids and titles all start alike.
func casebooks(rows int) string {
	var text strings.Builder
	text.WriteString("id,title,parent,visibility\n")
	for i := range rows {
		fmt.Fprintf(&text, "case-%d,Personnel file of ward %d,,private\n", 70_000+i, 50_000+i)
	}
	return text.String()
}

func TestASlipIsFoundAmongManyWithheldNames(t *testing.T) {
	text := casebooks(200) + "case-1234,Personnel file of Harlow,,private\nдело-5,,,private\n"
	for i, parent := range []string{
		"case-1324", "case-124", "case-12234", "case-0001234", "case-123", "acse-1234", "cse-2134", "kase1234", "дила-6/дила-5/дело-05",
		"Harlow Personnel file", "Personel fil of Harlwo", "Personnelfile of Harlow", "Personnelfiles of Harlow", "Eprsonnel file of ward 50017",
	} {
		text += fmt.Sprintf("slip-%c,,%s,\n", 'a'+i, parent)
	}
	if _, ids, _ := judge(t, text+"x,,case-1235,\ny,,Personnel file of Barrow,", ""); ids != "x y" {
		t.Errorf("%q are public", ids)
	}
}

func TestDoubtFollowsAChainFromEitherEnd(t *testing.T) {
	_, ids, _ := judge(t, "id,title,Goes with,visibility\na-1,A,a-2,\na-2,A,a-3,\na-3,A,,private\na-4,A,a-3,\na-5,A,a-4,\nx,X,,\ny,Y,x,", "")
	expect(t, []string{ids}, "x y")
}

// BenchmarkAbsentParents has as many rows that name an absent parent as are withheld. The time for a row should stay level.
func BenchmarkAbsentParents(b *testing.B) {
	for _, rows := range []int{1000, 10_000} {
		text := []byte(casebooks(rows))
		for i := range rows {
			text = fmt.Appendf(text, "leaf-%d,Leaf,case-%d,\n", i, 9_000_000+i)
		}
		full, _ := sourcetest.Read(b, map[string]string{"a.csv": string(text)}, sheet.Format)
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			for b.Loop() {
				access.NewRules(&settings.Settings{}, now).Withhold(full)
			}
		})
	}
}
