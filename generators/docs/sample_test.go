package docs_test

import (
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestSampleInABrowser(t *testing.T) {
	site := browsertest.Build(t, testenv.Root(t, "content"))
	for _, f := range site.Findings {
		if strings.HasPrefix(f.File, "docs/") {
			t.Error(f)
		}
	}
	page := browsertest.Open(t, site.BaseURL)
	paths := []string{"models/compounds/", "", "models/", "models/books/", "practice/", "practice/describing/", "practice/harvesting/", "image-api/"}
	for _, path := range testenv.Sample(2, paths...) {
		page.Go("docs/" + path)
		for _, narrow := range []bool{false, true} {
			page.Dark(narrow)
			page.Resize(1440, 900)
			if narrow {
				page.Resize(390, 800)
				page.Click(".docs-menu summary")
			}
			page.Accessible()
			if page.String("document.documentElement.scrollWidth > innerWidth") == "true" {
				t.Errorf("docs/%s scrolls sideways", path)
			}
			const clipped = `[...document.querySelectorAll(".structure text")].filter(text =>
				text.getComputedTextLength() + 11 > text.parentNode.width.baseVal.value).map(text => text.textContent)`
			if got := page.String(clipped); got != "" {
				t.Errorf("in docs/%s, a diagram clips %s", path, got)
			}
		}
	}
	page.Go("docs/practice/describing/")
	page.WaitFor(`document.querySelector(".drawing").naturalWidth === 736`)
	page.Clean()
}
