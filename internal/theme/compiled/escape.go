package compiled

import (
	"bytes"
	"errors"
	"html/template"
	"reflect"
	"strconv"
	"strings"
	"text/template/parse"
	"unicode"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/base/ascii"
)

// An escaper writes values in one context of a page.
type escaper struct {
	before, after string             // markup that makes the context
	real          *template.Template // a lone action between the two
	harmless      func(string) bool  // for text that the context would leave as it is
	byCharacter   bool               // it escapes each character of plain text by itself,
	marks         *strings.Replacer  // and these marks like this
	trusted       reflect.Type       // a type that it writes as it is, if there is one
}

// marks are the printable characters that are escaped in text.
const marks = `<>&'"+`

var (
	inText = ascii.Except(marks)
	inURL  = ascii.Except(" \"%&'()+:<>\\^`{|}")
)

func never(string) bool { return false }

func harmlessText(text string) bool {
	for {
		text = text[inText.Span(text):]
		if text == "" || text[0] < utf8.RuneSelf {
			return text == ""
		}
		text = text[1:]
	}
}

func harmlessURL(url string) bool {
	for _, scheme := range []string{"https://", "http://"} {
		if rest, ok := strings.CutPrefix(url, scheme); ok {
			url = strings.ReplaceAll(rest, ":", "")
			break
		}
	}
	return inURL.Span(url) == len(url)
}

// escapers are keyed by the functions that html/template pipes a value through
// in their context, which they learn from html/template itself.
var escapers = func() map[string]*escaper {
	byPipe := map[string]*escaper{}
	for _, e := range []*escaper{
		{harmless: harmlessText, byCharacter: true, trusted: reflect.TypeFor[template.HTML]()},
		{before: "<title>", after: "</title>", harmless: harmlessText, byCharacter: true},
		{before: `<a title="`, after: `">`, harmless: harmlessText, byCharacter: true},
		{before: `<a href="`, after: `">`, harmless: harmlessURL},
		{before: `<a href="/`, after: `">`, harmless: harmlessURL},
		{before: `<a href="?`, after: `">`, harmless: never},
		{before: `<a style="a:`, after: `">`, harmless: never},
		{before: "<script>", after: "</script>", harmless: never, trusted: reflect.TypeFor[template.JS]()},
	} {
		e.real = template.Must(template.New("").Parse(e.before + "{{.}}" + e.after))
		var pairs []string
		for _, mark := range marks {
			var escaped bytes.Buffer
			_ = e.interpret(&escaped, string(mark)) // a string can be written in any context
			pairs = append(pairs, string(mark), escaped.String())
		}
		e.marks = strings.NewReplacer(pairs...)
		for _, node := range e.real.Tree.Root.Nodes {
			if action, ok := node.(*parse.ActionNode); ok {
				byPipe[pipeKey(action.Pipe.Cmds[1:])] = e
			}
		}
	}
	return byPipe
}()

func pipeKey(commands []*parse.CommandNode) string { return (&parse.PipeNode{Cmds: commands}).String() }

func (e *escaper) write(out *bytes.Buffer, v reflect.Value) error {
	if !v.IsValid() {
		return errors.New("there is no value to write")
	}
	switch t := v.Type(); {
	case t == e.trusted, t.Kind() == reflect.String && t.NumMethod() == 0 && e.harmless(v.String()):
		out.WriteString(v.String())
		return nil
	case e.byCharacter && t == reflect.TypeFor[int]():
		out.Write(strconv.AppendInt(out.AvailableBuffer(), v.Int(), 10))
		return nil
	case e.byCharacter && t == reflect.TypeFor[string]() && !strings.ContainsFunc(v.String(), unicode.IsControl):
		_, err := e.marks.WriteString(out, v.String())
		return err
	}
	return e.interpret(out, v.Interface())
}

func (e *escaper) interpret(out *bytes.Buffer, value any) error {
	start := out.Len()
	if err := e.real.Execute(out, value); err != nil {
		return err
	}
	written := out.Bytes()[start:]
	out.Truncate(start + copy(written, written[len(e.before):len(written)-len(e.after)]))
	return nil
}
