package hostiletest

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"path"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/sammelband/sammelband/internal/serve"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

func TestTextStaysText(t *testing.T) {
	site := browsertest.From(t, content())
	t.Run("files", func(t *testing.T) { checkFiles(t, site) })
	t.Run("headers", func(t *testing.T) { checkHeaders(t, site) })
	t.Run("browser", func(t *testing.T) { checkBrowser(t, site) })
}

func TestConforms(t *testing.T) { sitetest.From(t, content()).Conform() }

var plainPath = regexp.MustCompile(`^[\w.,/@-]+$`)

func checkFiles(t *testing.T, site *sitetest.Site) {
	checks := map[string]func(string) error{".html": checkHTML, ".json": checkJSON, ".jsonld": checkJSON, ".xml": checkXML, ".svg": checkXML, ".csv": checkCSV}
	reached := map[string]bool{}
	for file, data := range site.Files() {
		if !plainPath.MatchString(file) {
			t.Errorf("a file is named %q", file)
		}
		if check := checks[path.Ext(file)]; check != nil {
			if err := check(data); err != nil {
				t.Errorf("%s: %v", file, err)
			}
			reached[path.Ext(file)] = reached[path.Ext(file)] || strings.Contains(data, "onerror")
		}
	}
	for _, extension := range []string{".html", ".json", ".xml", ".csv"} {
		if !reached[extension] {
			t.Errorf("the text is in no %s file", extension)
		}
	}
}

func checkHTML(data string) error {
	document, err := html.Parse(strings.NewReader(data))
	if err != nil {
		return err
	}
	for node := range document.Descendants() {
		if node.Type != html.ElementNode {
			continue
		}
		if node.Data == "pwn" {
			return errors.New("text became an element")
		}
		for _, a := range node.Attr {
			isLink := a.Key == "href" || a.Key == "src"
			if a.Key == "pwn" || a.Key == "onerror" || isLink && strings.HasPrefix(a.Val, "javascript:") {
				return errors.New("text became the attribute " + a.Key + " of " + node.Data)
			}
			if a.Key == "type" && strings.HasSuffix(a.Val, "json") && node.Data == "script" {
				err = errors.Join(err, checkJSON(node.FirstChild.Data))
			}
		}
	}
	return err
}

var scriptID = regexp.MustCompile(`"@?id": ?"javascript:`)

func checkJSON(data string) error {
	if scriptID.MatchString(data) {
		return errors.New("a script became a link")
	}
	return json.Unmarshal([]byte(data), new(any))
}

func checkXML(data string) error {
	for decoder := xml.NewDecoder(strings.NewReader(data)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if element, ok := token.(xml.StartElement); ok && (element.Name.Local == "pwn" || element.Name.Local == "script") {
			return errors.New("text became an element")
		}
	}
}

var formula = regexp.MustCompile(`^([=@]|[-+].*[^\d., -])`)

func checkCSV(data string) error {
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(data, "\ufeff"))).ReadAll()
	for _, row := range rows {
		for _, cell := range row {
			if formula.MatchString(cell) {
				return errors.New("a spreadsheet would work out " + cell)
			}
		}
	}
	return err
}

// scripted returns the paths at which the downloads are published.
func scripted(t *testing.T, site *sitetest.Site) []string {
	var paths []string
	for file, data := range site.Files() {
		for _, download := range downloads() {
			if data == download {
				paths = append(paths, file)
			}
		}
	}
	if len(paths) < len(downloads()) {
		t.Errorf("the only downloads are %q", paths)
	}
	return paths
}

func checkHeaders(t *testing.T, site *sitetest.Site) {
	server := serve.New(site.Dir, false)
	server.Announce(site.Result, site.Dir)
	for _, file := range scripted(t, site) {
		response := httptest.NewRecorder()
		server.ServeHTTP(response, httptest.NewRequestWithContext(t.Context(), http.MethodGet, site.BaseURL+"/"+file, nil))
		header := response.Header()
		if response.Code != http.StatusOK || !strings.HasPrefix(header.Get("Content-Type"), "text/plain") || header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s is served with %d %v", file, response.Code, header)
		}
	}
	for file, data := range site.Files() {
		if (file == "_headers" || file == ".htaccess" || file == "robots.txt") && strings.Contains(data, "<pwn") {
			t.Errorf("%s holds markup:\n%s", file, data)
		}
	}
}
