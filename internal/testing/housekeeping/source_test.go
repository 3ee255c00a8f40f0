package housekeeping

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// sources returns the module's Go files, tests apart, by slash-separated name.
func sources(t *testing.T) map[string]*ast.File {
	t.Helper()
	module := os.DirFS(testenv.Root(t, "."))
	files := map[string]*ast.File{}
	for _, top := range []string{"cmd", "generators", "internal", "templates"} {
		err := fs.WalkDir(module, top, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
				return err
			}
			text, err := fs.ReadFile(module, name)
			if err == nil {
				files[name], err = parser.ParseFile(token.NewFileSet(), name, text, parser.ParseComments)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return files
}

func TestEveryPackageSaysItsJob(t *testing.T) {
	documented := map[string]bool{}
	for name, file := range sources(t) {
		documented[path.Dir(name)] = documented[path.Dir(name)] || file.Doc != nil
	}
	for dir, ok := range documented {
		if !ok {
			t.Errorf("%s has no package comment", dir)
		}
	}
}
