package build_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// Each folder under fixtures/release holds content, with the addresses and the
// datestamps that a release gave it. Never edit one: add another.
func TestSitesOfEarlierReleasesAreKept(t *testing.T) {
	const today = "2030-03-17"
	t.Setenv("SOURCE_DATE_EPOCH", "1900000000")
	releases, err := filepath.Glob(testenv.Root(t, "fixtures/release/*"))
	if err != nil || len(releases) == 0 {
		t.Fatal("no releases: ", err)
	}
	for _, release := range releases {
		read := func(name string) string {
			data, err := os.ReadFile(filepath.Join(release, name))
			if err != nil {
				t.Fatal(err)
			}
			return string(data)
		}
		dir := testenv.Tree(t, map[string]string{".gen/datestamps": read("datestamps")})
		builder := build.New(build.Options{Input: filepath.Join(release, "content"), Output: dir, Strict: true})
		result, err := builder.Build(t.Context())
		builder.Close()
		if err != nil || !result.Published {
			t.Fatal(release, err, result.Findings)
		}
		files := sitetest.Files(t, dir)
		for path := range strings.FieldsSeq(read("addresses.txt")) {
			if _, kept := files[path]; !kept {
				t.Errorf("%s: %s is gone", release, path)
			}
		}
		stamps := regexp.MustCompile(`<oai:datestamp>([^<]*)`).FindAllString(files["oai.xml"], -1)
		if len(stamps) == 0 || strings.Contains(strings.Join(stamps, ""), today) {
			t.Errorf("%s: datestamps have moved: %q", release, stamps)
		}
	}
}
