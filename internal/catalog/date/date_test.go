package date

import (
	"errors"
	"strings"
	"testing"
	"time"
)

// show gives a span as "first last", with "~" after an approximate one.
func show(s Span) string {
	if s.IsZero() {
		return ""
	}
	text := s.First.Format(time.DateOnly) + " " + s.Last.Format(time.DateOnly)
	if s.Approximate {
		text += "~"
	}
	return text
}

var examples = []struct {
	want  string
	err   error
	texts []string
}{
	{"1910-01-01 1910-12-31", nil, []string{
		"1910", " 1910. ", "[1910]", "1910-00-00", "1910-XX", "1910-XX-XX", "©1910", "1910;", "n.d.; 1910",
		"1901 [i.e. 1910]", "AD 1910", "19100000", "00/00/1910", "１９１０", "\ufeff1910", "p1910",
	}},
	{"1910-01-01 1910-12-31~", nil, []string{
		"1910?", "1910~", "1910%", "ca. 1910", "ca.1910", "Circa 1910", "c1910", "c. 1910", "[1910?]", "[ca. 1910]", "1910 (?)",
		"um 1910", "before 1910", "not after 1910", "pre-1910", "1910-", "1910/..", "../1910", "/1910", "[..1910]",
		"1910 or later", "1910-present", "early 1910", "1910 circa",
	}},
	{"2012-06-03 2012-06-03", nil, []string{
		"2012-06-03", "2012-6-3", "2012/06/03", "20120603", "June 3, 2012", "3 June 2012", "2012 June 3", "Jun. 3rd, 2012",
		"Sunday, June 3, 2012", "the 3rd of June, 2012", "3. Juni 2012", "3 de junio de 2012", "3 juin 2012", "3 июня 2012",
		"3-Jun-2012", "2012-Jun-03", "3.VI.2012", "41063", "41063.5", "2012-06-03 00:00:00", "2012-06-03T23:42:46.883Z",
		"2012-06-03T23:00:00-08:00", "2012-06-03-04:00", "2012-06-03Z", "2012:06:03 10:11:12", "Sun, 03 Jun 2012 10:00:00 +0200",
		"Sun Jun 3 10:00:00 UTC 2012", "June 3, 2012 at 4:15 p.m.", "20120603101112",
	}},
	{"2012-06-13 2012-06-13", nil, []string{"6/13/2012", "13.6.2012", "13. 6. 2012", "13-06-2012", "6/13/2012 12:00:00 AM"}},
	{"2012-06-06 2012-06-06", nil, []string{"6/6/2012"}},
	{"2012-02-29 2012-02-29", nil, []string{"2012-02-29", "29 février 2012"}},
	{"1862-09-01 1862-09-30", nil, []string{"1862-09", "Sept. 1862", "9/1862", "1862-09-00", "1862-09-XX", "186209", "Sep-1862", "1862 September"}},
	{"1910-11-01 1910-11-30", nil, []string{"1910-11"}},
	{"2004-06-11 2004-06-11~", nil, []string{"2004-06~-11", "?2004-06-~11"}},
	{"1920-01-01 1929-12-31", nil, []string{"192X", "192u", "1920s", "1920's", "192-", "[192-]", "192?", "1920er"}},
	{"1920-01-01 1929-12-31~", nil, []string{"192-?", "[192-?]", "ca. 1920s"}},
	{"1925-01-01 1929-12-31~", nil, []string{"late 1920s"}},
	{"1920-01-01 1939-12-31", nil, []string{"1920s-1930s", "1920s-30s", "192X/193X"}},
	{"1800-01-01 1899-12-31", nil, []string{
		"19th century", "19th c.", "Nineteenth Century", "18XX", "18--", "1800s", "XIXe siècle", "siglo XIX", "19. Jahrhundert",
	}},
	{"1825-01-01 1874-12-31~", nil, []string{"mid-19th century"}},
	{"1700-01-01 1899-12-31", nil, []string{"18th-19th century", "18th and 19th centuries"}},
	{"1850-01-01 1949-12-31~", nil, []string{"late 19th to early 20th century", "late 19th-early 20th century"}},
	{"1920-03-01 1920-05-31", nil, []string{"Spring 1920", "March-May 1920", "1920 March-May", "1920-03/1920-05", "March/May 1920"}},
	{"2001-03-01 2001-05-31", nil, []string{"2001-21"}},
	{"2001-12-01 2002-02-28", nil, []string{"2001-24", "Winter 2001-02", "winter 2001/2002"}},
	{"1920-01-01 1921-02-28", nil, []string{"Winter 1920"}},
	{"1920-01-01 1921-12-31", nil, []string{"1920-21"}},
	{"1914-01-01 1918-12-31", nil, []string{
		"1914-18", "1914-1918", "1914 – 1918", "1914--1918", "1914/1918", "1914 to 1918", "between 1914 and 1918", "from 1914 to 18",
		"1918; 1914", "1914, 1915,1918", "1914 1915 1918", "[1914,1916..1918]", "{1914,1918}", "1918 or 1914",
		"1914-1918, bulk 1915-1916", "1914-1918 (bulk 1915)", "1914, 1915, and 1918", "1914|1918",
	}},
	{"1941-01-01 1945-12-31~", nil, []string{"approximately between 1941 and 1945", "ca. 1941-ca. 1945", "1941?-1945", "1941~/1945"}},
	{"2012-06-03 2012-06-15", nil, []string{
		"2012-06-03/15", "June 3-15, 2012", "3-15 June 2012", "2012 June 3-15", "2012-06-03/2012-06-15", "2012-06-03 - 2012-06-15",
		"June 3, 2012, June 15, 2012", "June 3 - June 15, 2012", "2012-06-03T10:00:00Z/2012-06-15T10:00:00Z",
	}},
	{"-0499-01-01 -0399-12-31", nil, []string{"500-400 B.C.", "500 BCE - 400 BCE", "-0499/-0399"}},
	{"-0499-01-01 -0400-12-31", nil, []string{"5th century BC"}},
	{"17000-01-01 17000-12-31", nil, []string{"Y17000"}},
	{"2012-01-01 2012-12-31", ErrAmbiguous, []string{"3/6/2012", "03.06.2012", "3/6/2012 - 6/13/2012"}},
	{"", ErrAmbiguous, []string{"6/13/12", "3-Jun-12", "Jun-12", "June 3, '12", "'20s", "1910; 6/13/12"}},
	{"", ErrUndated, []string{"", "n.d.", "[n.d.]", "N/A", "Undated", "unknown", "date unknown", "s.d.", "o. J.", "0000-00-00", "0001-01-01", "9999", "?"}},
	{"", ErrMalformed, []string{
		"30 February 2012", "2012-02-30", "1900-02-29", "2012-13-01", "13/13/2012", "2/30/2012", "1950-13", "1920-1910", "June 45, 2012",
		"June 3", "soon", "box 1910", "1910 Main Street", "12", "99999", "20121301", "3 jui 2012", "1910; soon", strings.Repeat("1910 ", 1000),
	}},
}

func TestParse(t *testing.T) {
	for _, example := range examples {
		for _, text := range example.texts {
			span, err := Parse(text)
			if show(span) != example.want || !errors.Is(err, example.err) {
				t.Errorf("Parse(%q) = %q, %v; want %q, %v", text, show(span), err, example.want, example.err)
			}
		}
	}
}

func TestPlainDatesDoNotAllocate(t *testing.T) {
	for _, text := range []string{"1910", "1910-11", "1910-11-30", "1910-11-30T10:59:23Z"} {
		if n := testing.AllocsPerRun(10, func() { _, _ = Parse(text) }); n > 0 {
			t.Errorf("Parse(%q) allocates %v times", text, n)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, example := range examples {
		f.Add(example.texts[len(example.texts)/2])
	}
	f.Fuzz(func(t *testing.T, text string) {
		span, err := Parse(text)
		sound := err == nil && !span.IsZero() || errors.Is(err, ErrAmbiguous) ||
			span == Span{} && (errors.Is(err, ErrUndated) || errors.Is(err, ErrMalformed))
		if !sound || span.Last.Before(span.First) {
			t.Errorf("Parse(%q) = %q, %v", text, show(span), err)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for _, text := range []string{"2012-06-03", "ca. 1910", "June 3-15, 2012"} {
		b.Run(text, func(b *testing.B) {
			for b.Loop() {
				_, _ = Parse(text)
			}
		})
	}
}
