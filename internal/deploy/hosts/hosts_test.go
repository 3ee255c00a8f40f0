package hosts_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/deploy/hosts"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func someContent(t *testing.T) string {
	return testenv.Tree(t, map[string]string{
		"works.csv": "id,file\nmap,map.png\ntwin,map.png\nstamp,stamp.png\ndata,data.bin\nfar,https://example.org/a.jpg",
		"map.png":   sitetest.PNG(2100, 600, 1), "stamp.png": sitetest.PNG(40, 40, 2), "data.bin": strings.Repeat("x", 9<<20),
	})
}

func unbuilt(t *testing.T, content string) *hosts.Site {
	t.Helper()
	builder := build.New(build.Options{Input: content, BaseURL: sitetest.BaseURL})
	defer builder.Close()
	result, err := builder.Check(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	sizes, err := result.DryRun.Sizes()
	if err != nil {
		t.Fatal(err)
	}
	return hosts.NewSite(result.Site, sizes)
}

func built(t *testing.T, content string) (total, images hosts.Volume) {
	t.Helper()
	for path, data := range sitetest.Build(t, content).Files() {
		if strings.HasSuffix(path, ".jpg") || strings.HasSuffix(path, "/facts.json") {
			images = hosts.Volume{Files: images.Files + 1, Bytes: images.Bytes + int64(len(data))}
		}
		if !strings.HasPrefix(path, ".gen/") {
			total = hosts.Volume{Files: total.Files + 1, Bytes: total.Bytes + int64(len(data))}
		}
	}
	return total, images
}

func TestEstimateIsWhatABuildMakes(t *testing.T) {
	content := someContent(t)
	got := unbuilt(t, content).Estimate()
	total, images := built(t, content)
	if got.Total.Files != total.Files || got.Images.Files != images.Files || got.Largest != (hosts.Measure{Path: "works/data/files/data.bin", Size: 9 << 20}) {
		t.Errorf("the estimate is %#v, and the site %+v with the images %+v", got, total, images)
	}
	// Only the images' sizes and checksums, in PCDM, are not known.
	if off := got.Total.Bytes - got.Images.Bytes - (total.Bytes - images.Bytes); max(off, -off) > 1000 {
		t.Errorf("all but the images is out by %d bytes", off)
	}
	if got.Images.Bytes < images.Bytes/10 || got.Images.Bytes > images.Bytes*10 {
		t.Errorf("images are put at %d bytes, and take %d", got.Images.Bytes, images.Bytes)
	}
}

func TestLimits(t *testing.T) {
	site := unbuilt(t, someContent(t))
	total := site.Estimate().Total
	for want, host := range map[string]hosts.Host{
		`^\[\]$`: {Files: total.Files, Bytes: total.Bytes, File: 9 << 20, InFolder: 1000},
		`files, and  holds \d+; set images: \{tile_size: 1024\} in`:                                   {Files: total.Files - 1},
		`holds .* MB; set images: \{.*max_size: 1500\} in`:                                            {Bytes: total.Bytes - 350_000},
		`holds 10; put the site in a bucket`:                                                          {Files: 10},
		`data.bin would be about 9.4 MB, and  takes no file over 8.0 MiB; keep each.*tile_size: 1024`: {File: 8 << 20, Files: total.Files - 1},
		`would hold \d+ files, and  takes 3 in a folder`:                                              {InFolder: 3},
	} {
		if got := fmt.Sprint(host.Check(site)); !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%+v: got %s, want %s", host, got, want)
		}
	}
}

func TestTheSettingThatIsNamedFits(t *testing.T) {
	content := someContent(t)
	site := unbuilt(t, content)
	host := hosts.Host{Files: site.Estimate().Total.Files - 14}
	advice := regexp.MustCompile(`set (.*) in site.yaml, which makes (\d+) files`).FindStringSubmatch(fmt.Sprint(host.Check(site)))
	if advice == nil {
		t.Fatal("no setting is named: ", host.Check(site))
	}
	testenv.Write(t, filepath.Join(content, "site.yaml"), advice[1])
	if total, _ := built(t, content); fmt.Sprint(total.Files) != advice[2] || total.Files > host.Files || len(host.Check(unbuilt(t, content))) > 0 {
		t.Errorf("%q: the site has %d files, and the host holds %d", advice[0], total.Files, host.Files)
	}
}

func TestWhatIsLeftOutIsSaid(t *testing.T) {
	for media, want := range map[*settings.Media]string{
		{PDFPages: true}: "[]", {OCR: []string{"eng"}}: "leaves out the files of recognised text", {Transcode: true}: "leaves out the web copies",
	} {
		site := hosts.NewSite(&generators.Site{Public: &access.Public{}, Settings: &settings.Settings{Media: *media}}, nil)
		if got := fmt.Sprint(site.Omissions()); !strings.Contains(got, want) {
			t.Errorf("%+v: got %s, want %s", media, got, want)
		}
	}
}
