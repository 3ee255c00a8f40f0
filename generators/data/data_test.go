package data_test

import (
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

func TestData(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv": "id,parent,order,kind,title,subject\nx:1,,,,=1+1,a;b\ny,,,book\np,y\nq,x:1,2\nr,x:1,1",
	})
	want := `[{"id":"x:1","kind":"compound","title":"=1+1","path":"works/x-1/","collections":["a"],"parts":["r","q"]},` +
		`{"id":"y","kind":"book","title":"y","path":"works/y/","collections":["a"],"parts":["p"]},` +
		`{"id":"q","kind":"record","title":"q","path":"works/q/","collections":["a"],"parts":[]},` +
		`{"id":"r","kind":"record","title":"r","path":"works/r/","collections":["a"],"parts":[]}]`
	if got := strings.TrimSpace(site.Read("data/works.json")); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	want = "id,parent,order,kind,collection,url,title,Subject\n" +
		"x:1,,,compound,a,/works/x-1/,'=1+1,a; b\ny,,,book,a,/works/y/,y,\nq,x:1,2,record,a,/works/q/,q,\nr,x:1,1,record,a,/works/r/,r,\n"
	if got := strings.NewReplacer(site.BaseURL, "", "\r", "", "\ufeff", "").Replace(site.Read("data/works.csv")); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
