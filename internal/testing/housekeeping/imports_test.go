package housekeeping

import (
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/sammelband/sammelband/"

// stages are the packages of the pipeline in the order that data flows. One may
// import only those before it, and the packages that belong to no stage.
var stages = []string{
	"internal/catalog", "internal/source", "internal/dictionary", "internal/access", "internal/media",
	"generators", "internal/build", "internal/pull", "internal/export", "internal/serve", "internal/deploy", "cmd",
}

func under(pkg, top string) bool { return pkg == top || strings.HasPrefix(pkg, top+"/") }

func stage(pkg string) int {
	return slices.IndexFunc(stages, func(top string) bool { return under(pkg, top) })
}

func forTests(pkg string) bool {
	return under(pkg, "internal/testing")
}

// objection returns why one package may not import another, or "".
func objection(from, to string) string {
	touchesFiles := slices.Contains([]string{"os", "os/exec", "io/ioutil", "internal/folder"}, to)
	switch {
	case forTests(from):
		return ""
	case forTests(to):
		return "it is for tests"
	case strings.HasPrefix(to, "internal/source/") && from != "internal/build":
		return "only the pipeline knows the readers"
	case (under(from, "internal/base") || under(from, "internal/encoding")) && stage(to) >= 0:
		return "it knows nothing of libraries"
	case stage(to) > max(stage(from), 0):
		return "data flows the other way"
	case under(from, "generators") && (touchesFiles || stage(to) == stage("internal/source") || under(to, "internal/media")):
		return "a generator reads no source file"
	case under(from, "generators") && under(to, "generators") && to != "generators" && !under(to, from):
		return "a generator imports no other"
	case from == "internal/catalog" && touchesFiles:
		return "the model does no I/O"
	case to == "net" && stage(from) <= stage("internal/build"):
		return "a build is offline"
	}
	return ""
}

func TestImports(t *testing.T) {
	for name, file := range sources(t) {
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if why := objection(path.Dir(name), strings.TrimPrefix(imported, module)); why != "" {
				t.Errorf("%s may not import %s: %s", name, imported, why)
			}
		}
	}
}

func TestImportRulesObject(t *testing.T) {
	for _, pair := range [][2]string{
		{"generators/oai", "generators/iiif"}, {"generators/oai", "os"}, {"generators/oai", "internal/source/sheet"},
		{"internal/source/sheet", "internal/access"}, {"internal/theme", "internal/build"}, {"internal/catalog", "os"},
		{"internal/media", "net"}, {"internal/export", "internal/source/sheet"}, {"internal/encoding/table", "internal/catalog"},
		{"cmd/gen", "internal/testing/sitetest"},
	} {
		if objection(pair[0], pair[1]) == "" {
			t.Errorf("%s may import %s", pair[0], pair[1])
		}
	}
}
