package search_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

func TestABookInACompoundShouldHaveText(t *testing.T) {
	found := fmt.Sprint(sitetest.From(t, map[string]string{
		"a.csv": "id,parent,kind,file,ocr\nc,,compound,,\nmute,c,book,,\nm1,mute,page,a.png,\n" +
			"read,c,book,,\nr1,read,page,a.png,a.txt\nalone,,book,,\na1,alone,page,a.png,\n",
		"a.png": sitetest.PNG(20, 30, 1), "a.txt": "Reeds",
	}).Findings)
	if strings.Count(found, "book-without-text") != 1 || !strings.Contains(found, `the book "mute"`) {
		t.Errorf("the findings are %s", found)
	}
}
