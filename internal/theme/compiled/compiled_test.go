package compiled_test

import (
	"bytes"
	"errors"
	"html/template"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/theme/compiled"
)

type kind string

type inner struct{ Text string }

func (i *inner) Twice(prefix string) (string, error) { return prefix + i.Text + i.Text, nil }

func (i *inner) Fail() (string, error) { return "", errors.New("no") }

type page struct {
	*inner
	Kind     kind
	Markup   template.HTML
	Script   template.JS
	Number   int
	Nothing  *inner
	Data     any
	Children []page
}

var functions = template.FuncMap{"join": func(parts ...string) string { return strings.Join(parts, "-") }}

const source = `{{define "tree"}}({{$.Number}}{{range .Children}}{{template "tree" .}}{{else}}leaf{{end}}){{end -}}
<title>{{.Text}}{{.Markup}}</title><script>{{.Script}}; {{.Text}}</script>
<a href="{{.Text}}" title="{{.Text}}{{.Markup}}" src="x/{{.Text}}#{{.Text}}" style="top:{{.Text}}">{{.Text}}{{.Markup}}{{.Kind}}{{.Twice "<"}}{{join .Text "b"}}</a>
{{$n := len .Children}}{{with .Data}}{{.Text}}{{$n}}{{$.Kind}}{{end}}{{with .Nothing}}{{.Text}}{{else}}none{{end}}
{{if and .Text (not .Nothing) (gt $n 0) (not (eq .Kind "x"))}}a{{else if eq .Kind "x" "y"}}b{{end}}{{or .Text .Number}}{{template "tree" .}}`

func data(text string) page {
	return page{
		inner: &inner{text}, Kind: kind(text), Markup: template.HTML("<b>" + text), Script: template.JS(text), Number: len(text),
		Data: inner{text}, Children: []page{{Number: 1, Children: []page{{}}}, {Number: 2}},
	}
}

func parse(source string) *template.Template {
	return template.Must(template.New("page").Funcs(functions).Parse(source))
}

func FuzzAgreesWithTheInterpreter(f *testing.F) {
	for c := range 256 {
		f.Add("a" + string([]byte{byte(c)}) + "b")
	}
	for _, seed := range []string{"", "x", "javascript:alert(1)", "https://a:1/b?c=d#e", "http://https://a", "HTTP://a", "é川", "</script>", "O'Neil & <Søn> + \"x\"\xff\ufdd0"} {
		f.Add(seed)
	}
	interpreted := parse(source)
	program, err := compiled.Compile(parse(source), functions)
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var got, want bytes.Buffer
		if err := errors.Join(program.Execute(&got, data(text)), interpreted.Execute(&want, data(text))); err != nil {
			t.Fatal(err)
		}
		if got.String() != want.String() {
			t.Errorf("got\n%s\nwant\n%s", &got, &want)
		}
	})
}

func TestUnknownConstructsDoNotCompile(t *testing.T) {
	for _, source := range []string{
		`{{printf "%s" .Text}}`, `{{.Text | join}}`, `{{range $i, $c := .Children}}{{end}}`, `<a onclick="f('{{.Text}}')">`, `<a b={{.Text}}>`,
		`{{define "a"}}{{end}}{{template "a"}}`,
	} {
		if _, err := compiled.Compile(parse(source), functions); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func TestFailsWhereTheInterpreterDoes(t *testing.T) {
	for _, source := range []string{
		`{{.Absent}}`, `{{.Nothing.Text}}`, `{{.Text.Text}}`, `{{.Text "oops"}}`, `{{.Fail}}`, `{{if gt (len .Fail) 1}}{{end}}`,
		`{{.Twice .Absent}}`, `{{range .Text}}{{end}}`, `<a title="{{.Text}}`,
	} {
		program, err := compiled.Compile(parse(source), functions)
		if err == nil {
			err = program.Execute(new(bytes.Buffer), data("x"))
		}
		if want := parse(source).Execute(new(bytes.Buffer), data("x")); err == nil || want == nil {
			t.Errorf("%s: got %v, and from the interpreter %v", source, err, want)
		}
	}
}
