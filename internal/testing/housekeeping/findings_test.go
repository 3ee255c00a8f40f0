package housekeeping

import (
	"flag"
	"fmt"
	"go/ast"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/findings.md from the code")

type rule struct {
	severity, code, when, remedy string
}

// declaredRule reads a declaration such as: var x = finding.Warning("code", "remedy").
func declaredRule(spec *ast.ValueSpec, doc *ast.CommentGroup) (r rule, ok bool) {
	if len(spec.Values) != 1 {
		return r, false
	}
	call, _ := spec.Values[0].(*ast.CallExpr)
	if call == nil || len(call.Args) != 2 {
		return r, false
	}
	function, _ := call.Fun.(*ast.SelectorExpr)
	if function == nil || fmt.Sprint(function.X) != "finding" {
		return r, false
	}
	_, when, _ := strings.Cut(strings.Join(strings.Fields(doc.Text()), " "), " is raised when ")
	return rule{function.Sel.Name, constant(call.Args[0]), when, constant(call.Args[1])}, true
}

func constant(expression ast.Expr) string {
	switch e := expression.(type) {
	case *ast.BinaryExpr:
		return constant(e.X) + constant(e.Y)
	case *ast.BasicLit:
		text, _ := strconv.Unquote(e.Value)
		return text
	}
	return ""
}

func declaredRules(file *ast.File) []rule {
	var rules []rule
	for _, declaration := range file.Decls {
		group, _ := declaration.(*ast.GenDecl)
		if group == nil {
			continue
		}
		for _, spec := range group.Specs {
			value, _ := spec.(*ast.ValueSpec)
			if value == nil {
				continue
			}
			doc := value.Doc
			if doc == nil {
				doc = group.Doc
			}
			if r, ok := declaredRule(value, doc); ok {
				rules = append(rules, r)
			}
		}
	}
	return rules
}

func TestReferenceOfFindings(t *testing.T) {
	rules := map[string]rule{}
	for name, file := range sources(t) {
		for _, r := range declaredRules(file) {
			if _, taken := rules[r.code]; taken || r.code == "" || r.when == "" {
				t.Errorf("%s: the rule %q needs a code of its own, and a comment that says when it is raised", name, r.code)
			}
			rules[r.code] = r
		}
	}
	var tables strings.Builder
	cell := strings.NewReplacer("|", `\|`, "<", `\<`, "*", `\*`).Replace
	for _, severity := range []string{"Error", "Warning", "Notice"} {
		fmt.Fprintf(&tables, "\n## %ss\n\n| Code | Raised when | Remedy |\n|---|---|---|\n", severity)
		for _, code := range slices.Sorted(maps.Keys(rules)) {
			if r := rules[code]; r.severity == severity {
				fmt.Fprintf(&tables, "| `%s` | %s | %s |\n", code, cell(strings.TrimSuffix(r.when, ".")), cell(r.remedy))
			}
		}
	}
	path := testenv.Root(t, "docs/findings.md")
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	introduction, _, _ := strings.Cut(string(page), "\n## Errors\n")
	if want := introduction + tables.String(); *update {
		testenv.Write(t, path, want)
	} else if diff := cmp.Diff(want, string(page)); diff != "" {
		t.Errorf("docs/findings.md is out of date; run make generate\n%s", diff)
	}
}
