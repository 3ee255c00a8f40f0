package sitemap

import (
	"strconv"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/output"
)

func TestSitemap(t *testing.T) {
	for works, want := range map[int]map[string]string{
		1: {"sitemap.xml": "<loc>https://example.org/a&amp;b/works/0/</loc>"},
		maxPages: {
			"sitemap.xml":   "<loc>https://example.org/a&amp;b/sitemap-3.xml</loc>",
			"sitemap-2.xml": "<loc>https://example.org/a&amp;b/</loc>",
			"sitemap-3.xml": "/works/9999/</loc>",
		},
	} {
		out := output.NewDryRun("")
		for _, path := range []string{"index.html", "404.html", "oldindex.html"} {
			out.Put(path, digest.Sum{}, output.Bytes(nil))
		}
		for i := range works {
			out.Put(address.Index(address.Work(strconv.Itoa(i))), digest.Sum{}, output.Bytes(nil))
		}
		Generate(&generators.Site{Base: address.NewBase("https://example.org/a&b")}, out)
		listed := 0
		for path, text := range want {
			data, err := out.Read(path)
			listed += strings.Count(string(data), "<url>")
			if err != nil || !strings.Contains(string(data), text) {
				t.Errorf("with %d works, %s lacks %s: %v", works, path, text, err)
			}
		}
		if listed != works+1 {
			t.Errorf("with %d works, %d pages are listed", works, listed)
		}
	}
}
