package pages_test

import (
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestALogoThatIsNotThereIsReported(t *testing.T) {
	site := sitetest.Must(t, build.Options{Input: testenv.Tree(t, map[string]string{
		"a.csv": "id\na", "static/ours.svg": "<svg/>", "site.yaml": "provider: {logo: ours.svg}\ntheme: {logo: static/ours.svg}",
	})})
	var missing []string
	for _, f := range site.Findings {
		if f.Code == "missing-logo" {
			missing = append(missing, f.Message)
		}
	}
	if len(missing) != 1 || !strings.Contains(missing[0], `"static/ours.svg"`) {
		t.Errorf("got %q", missing)
	}
}
