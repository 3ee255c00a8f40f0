package redirects_test

import (
	"encoding/csv"
	"fmt"
	"net/http"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/servertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// oldLinks says where each address of fixtures/old-links leads in the site; "" is nowhere.
var oldLinks = map[string]string{
	"/digital/collection/Letters/id/5":                              "works/letters-5/",
	"/digital/collection/letters/id/5/rec/2":                        "works/letters-5/",
	"/digital/collection/Letters/id/2":                              "works/letters-3/#page=letters-2",
	"/digital/collection/Letters":                                   "collections/letters/",
	"/digital/collection/Letters/search?page=2":                     "collections/letters/",
	"/cdm/ref/collection/Letters/id/3":                              "works/letters-3/",
	"/cdm/singleitem/collection/Letters/id/5/rec/1":                 "works/letters-5/",
	"/cdm/compoundobject/collection/Letters/id/3/rec/1":             "works/letters-3/",
	"/cdm/compoundobject/collection/Letters/id/3/show/2/rec/1":      "works/letters-3/#page=letters-2",
	"/cdm/landingpage/collection/Letters":                           "collections/letters/",
	"/u?/Letters,5":                                                 "works/letters-5/",
	"/u/?%2FLetters%2C5":                                            "works/letters-5/",
	"/cdm4/item_viewer.php?CISOROOT=/Letters&CISOPTR=5&REC=1":       "works/letters-5/",
	"/cdm4/item_viewer.php?CISOPTR=5&CISOROOT=%2FLetters":           "works/letters-5/",
	"/cdm4/document.php?CISOROOT=/Letters&CISOPTR=3&CISOSHOW=1":     "works/letters-3/#page=letters-1",
	"/cdm4/browse.php?CISOROOT=/Letters":                            "collections/letters/",
	"/iiif/2/Letters:3/manifest.json":                               "works/letters-3/manifest.json",
	"/iiif/info/Letters/2/manifest.json":                            "works/letters-3/manifest.json",
	"/digital/collection/Letters/id/6":                              "", // withheld
	"/digital/collection/Letters/id/55":                             "",
	"/islandora/object/river:2":                                     "works/river-2/",
	"/repository/islandora/object/river%3A2/datastream/OBJ/view":    "works/river-2/",
	"/islandora/object/river%3Amaps":                                "collections/river-maps/",
	"/islandora/object/river:3":                                     "", // withheld
	"/concern/generic_works/9z903":                                  "works/ticket/",
	"/concern/images/9z903?locale=en":                               "works/ticket/",
	"/concern/parent/k3569/generic_works/9z903":                     "works/ticket/",
	"/concern/generic_works/9z903/manifest":                         "works/ticket/manifest.json",
	"/concern/parent/9z903/file_sets/h415p":                         "works/ticket/",
	"/collections/c821g?locale=en":                                  "collections/tickets/",
	"/items/show/7":                                                 "works/chart/",
	"/Items/show/7/?from=mail":                                      "works/chart/",
	"/items/show/8":                                                 "", // withheld
	"/view.php?id=7":                                                "works/chart/",
	"/view.php?id=9":                                                "works/atlas/#page=plate",
	"/view.php?id=8":                                                "",
	"/a%20%22$uri%22%20%7B%5C%7D%20%C3%89t%C3%A9%20100%25%23(1)'&~": "works/chart/",
	"/cdm/singleitem/collection/maps/id/4":                          "works/chart/", // another form of its old_url
}

func buildFixture(t *testing.T, o build.Options) *sitetest.Site {
	t.Helper()
	o.Input = testenv.Root(t, "fixtures/old-links")
	return sitetest.Must(t, o)
}

// TestServers runs the manual's settings on a host that holds the site and answers its old links.
func TestServers(t *testing.T) {
	const base = "https://example.org/archive/"
	root := t.TempDir()
	buildFixture(t, build.Options{Output: filepath.Join(root, "archive")})
	for name, start := range map[string]func(*testing.T) string{
		"nginx": func(t *testing.T) string {
			recipe := servertest.Recipe(t, "docs/old-links.md", "nginx", root)
			return servertest.Nginx(t, strings.Replace(recipe, "listen 80;", "listen 80; root "+root+";", 1))
		},
		"Apache": func(t *testing.T) string {
			recipe := servertest.Recipe(t, "docs/old-links.md", "apache", root)
			return servertest.Apache(t, root, strings.Replace(recipe, "*:80", "*", 1))
		},
	} {
		t.Run(name, func(t *testing.T) {
			host := start(t)
			check := func(path, want string) {
				t.Helper()
				request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, host+path, nil)
				if err != nil {
					t.Fatal(err)
				}
				response, err := http.DefaultTransport.RoundTrip(request) // which follows no redirect
				if err != nil {
					t.Fatal(err)
				}
				response.Body.Close()
				if got := fmt.Sprint(response.StatusCode, " ", response.Header.Get("Location")); strings.TrimSpace(got) != want {
					t.Errorf("%s gives %s, want %s", path, got, want)
				}
			}
			for path, page := range oldLinks {
				if page == "" {
					check(path, "404")
				} else {
					check(path, "301 "+base+page)
				}
			}
			check("/archive/works/sea-chart/", "301 "+base+"works/chart/")
			check("/archive/works/sea-chart/manifest.json", "200")
			check("/archive/collections/tickets/", "200")
			check("/archive/", "200")
		})
	}
}

// TestHostWithoutRules follows old links in a browser, from the 404 page and from forwarding pages.
func TestHostWithoutRules(t *testing.T) {
	root := t.TempDir()
	host := servertest.Nginx(t, fmt.Sprintf(`server {
		listen 80; root %s; error_page 404 /archive/404.html;
		location ~ \.js$ { default_type text/javascript; }
		location ~ \.css$ { default_type text/css; }
	}`, root))
	base := host + "/archive/"
	buildFixture(t, build.Options{Output: filepath.Join(root, "archive"), BaseURL: base})
	page := browsertest.Open(t, base)
	follow := func(link, want string) {
		t.Helper()
		page.Go("data/works.json")
		page.Eval(fmt.Sprintf("location.assign(%q)", link), nil)
		page.WaitFor(fmt.Sprintf("location.href === %q", base+want))
	}
	follow(base+"works/sea-chart/#t=5", "works/chart/#t=5")
	follow(base+"collections/charts/", "collections/maps/")
	follow(base+"works/Letters-5/", "works/letters-5/") // as a placeholder rule leaves it
	follow(base+"works/leaf/", "works/atlas/#page=plate")
	follow(host+"/digital/collection/Letters/id/2", "works/letters-3/#page=letters-2")
	page.WaitFor(`document.querySelector("[data-page=letters-2]").checkVisibility()`)

	// The script's own function says the same of every link as the servers do.
	page.Go(host + "/absent")
	for path, want := range oldLinks {
		got := page.String(fmt.Sprintf(`import(%q).then(async ({ destination }) => await destination(new URL(%q)) ?? "")`, base+"assets/forward.js", host+path))
		if strings.TrimPrefix(got, base) != want {
			t.Errorf("%s leads to %q, want %q", path, got, want)
		}
	}
}

// TestNetlifyRules applies _redirects as its hosts describe it, and then the 404 page's table.
func TestNetlifyRules(t *testing.T) {
	site := buildFixture(t, build.Options{BaseURL: "https://example.org"})
	follow := func(path string) string {
		for line := range strings.Lines(site.Read("_redirects")) {
			rule := strings.Fields(line)
			from := regexp.MustCompile(`:([a-zA-Z]\w*)`).ReplaceAllString(regexp.QuoteMeta(rule[0]), `(?P<$1>[^/]+)`)
			matcher := regexp.MustCompile("^" + strings.ReplaceAll(from, `\*`, ".*") + "$")
			if matcher.MatchString(path) && rule[2] == "301" {
				to := regexp.MustCompile(`:([a-z]+)`).ReplaceAllString(rule[1], "$${$1}")
				return strings.TrimPrefix(matcher.ReplaceAllString(path, to), "https://example.org")
			}
		}
		return path
	}
	for _, path := range []string{
		"/digital/collection/Letters/id/5", "/digital/collection/letters/id/5/rec/2", "/digital/collection/Letters/id/2", "/digital/collection/Letters",
		"/cdm/ref/collection/Letters/id/3", "/cdm/compoundobject/collection/Letters/id/3/show/2/rec/1", "/cdm/singleitem/collection/maps/id/4",
		"/islandora/object/river:2", "/islandora/object/river%3Amaps", "/concern/generic_works/9z903", "/items/show/7",
	} {
		if got := follow(follow(path)); got != "/"+oldLinks[path] {
			t.Errorf("%s leads to %s, want /%s", path, got, oldLinks[path])
		}
	}
	if got := follow("/islandora/object/river:other"); got != "/islandora/object/river:other" {
		t.Errorf("a colon is read as a placeholder, and leads to %s", got)
	}
}

func TestMoreLinksThanCloudflareTakes(t *testing.T) {
	var sheet strings.Builder
	sheet.WriteString("id,old_url\nwork,")
	for i := range 2100 {
		fmt.Fprintf(&sheet, "/node/é%d|", i)
	}
	site := browsertest.From(t, map[string]string{"works.csv": sheet.String()})
	if rules, rows := strings.Count(site.Read("_redirects"), "\n"), strings.Count(site.Read("data/redirects.csv"), "\n"); rules != 2000 || rows != 2101 {
		t.Errorf("%d rules and %d rows", rules, rows)
	}
	// The 404 page finds them all, in whichever piece of its table they are.
	page := browsertest.Open(t, site.BaseURL)
	page.Go(site.BaseURL + "/404.html")
	const script = `import("./assets/forward.js").then(({ destination }) =>
		Promise.all(Array.from({ length: 21 }, (_, i) => destination(new URL("/node/é" + (100 * i + 99), location.href))))).then((all) => [...new Set(all)])`
	if got := page.String(script); got != site.BaseURL+"/works/work/" || !site.Has("redirects/1.json") {
		t.Errorf("the links lead to %s", got)
	}
}

func TestTable(t *testing.T) {
	site := buildFixture(t, build.Options{})
	rows, err := csv.NewReader(strings.NewReader(site.Read("data/redirects.csv"))).ReadAll()
	if err != nil || !slices.Equal(rows[0], []string{"from", "to"}) {
		t.Fatal(rows, err)
	}
	for from, to := range map[string]string{
		"https://cdm.example.org/digital/collection/Letters/id/2": "works/letters-3/#page=letters-2",
		"https://cdm.example.org/cdm/ref/collection/Letters/id/5": "works/letters-5/",
		"/islandora/object/river:2":                               "works/river-2/",
		"/concern/generic_works/9z903":                            "works/ticket/",
		"https://old.example.org/view.php?id=7":                   "works/chart/",
		"https://example.org/archive/works/sea-chart/":            "works/chart/",
	} {
		if !slices.ContainsFunc(rows, func(row []string) bool { return row[0] == from && row[1] == sitetest.BaseURL+"/"+to }) {
			t.Errorf("no row leads from %s to %s in %q", from, to, rows)
		}
	}
	withheld := regexp.MustCompile(`(?i)letters([:,-]|/id/)6|river([:-]|%3A)3|show/8|diary|journal`)
	for path, text := range site.Files() {
		if named := withheld.FindString(path + " " + text); named != "" && !strings.HasPrefix(path, "assets/") {
			t.Errorf("%s names %s", path, named)
		}
	}
}

func TestFormerIDs(t *testing.T) {
	site := buildFixture(t, build.Options{})
	site.Conform()
	for former, current := range map[string]string{
		"works/sea-chart/manifest.json": "works/chart/manifest.json", "works/leaf/manifest.json": "works/atlas/manifest.json",
		"collections/charts/collection.json": "collections/maps/collection.json",
	} {
		var got, want map[string]any
		site.JSON(former, &got)
		site.JSON(current, &want)
		want["id"] = sitetest.BaseURL + "/" + former
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", former, diff)
		}
	}
	if strings.Contains(site.Read("sitemap.xml"), "sea-chart") {
		t.Error("the sitemap lists a forwarding page")
	}
}

func TestClaimsThatCannotHold(t *testing.T) {
	for rows, want := range map[string][]string{
		"a,b,\nb,,":                      {"old-link-taken"},
		"a,c,\nb,c,":                     {"old-link-taken"},
		"a,,/x\nb,,http://o.example/X/":  {"old-link-taken"},
		"a,,http://o.example/archive/":   {"old-link-taken"},
		"a,,/archive/works/b\nb,,":       {"old-link-taken"},
		"a,,/archive/About.txt":          {"old-link-taken"},
		"a,,/archive/about.TXT":          {"old-link-taken"},
		"a,,item 7":                      {"bad-old-url"},
		"a,,ftp://o.example/x":           {"bad-old-url"},
		"a,,/x%0D%0Ay":                   {"bad-old-url"},
		"a,A|c|C,/x|/x|http://o.example": nil,
	} {
		site := sitetest.From(t, map[string]string{"works.csv": "id,former_id,old_url\n" + rows, "static/About.txt": "Ours"})
		if got := site.Findings.Codes(); !slices.Equal(got, want) {
			t.Errorf("%q gives %v, want %v", rows, site.Findings, want)
		}
		if site.Has("works/b") && !site.Has("works/b/mods.xml") || strings.Contains(site.Read("redirects/apache.txt"), "works/b") {
			t.Errorf("%q forwards what it should not", rows)
		}
	}
}
