package theme

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/encoding/yamldoc"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// badWords is raised when an entry of words.yaml is neither a text nor a set of plural forms.
	badWords = finding.Error("bad-words", `give the text in quotes, or forms such as {one: "…", other: "…"}`)

	// unknownWords is raised when words.yaml translates a text that no page uses.
	unknownWords = finding.Warning("unknown-words", "copy the English text exactly, or remove the entry")
)

// pluralForms names the forms as Unicode does, and as browsers do.
var pluralForms = [...]string{
	plural.Other: "other", plural.Zero: "zero", plural.One: "one", plural.Two: "two", plural.Few: "few", plural.Many: "many",
}

// wordsCall finds the literal arguments of t and tn in templates and scripts,
// and of T and TN in Go.
var wordsCall = regexp.MustCompile(`([{(]-?\s*tn?\s+|\btn?\(\s*|\.TN?\(\s*)("(?:[^"\\\n]|\\.)+")(?:,?\s*("(?:[^"\\\n]|\\.)+"))?`)

// phrasesIn returns each English text that a source asks to have translated,
// with its plural if it has one.
func phrasesIn(source string) map[string]string {
	phrases := map[string]string{}
	for _, match := range wordsCall.FindAllStringSubmatch(source, -1) {
		text, err := strconv.Unquote(match[2])
		if err != nil {
			continue
		}
		var many string
		if strings.ContainsAny(match[1], "nN") {
			many, _ = strconv.Unquote(match[3])
		}
		phrases[text] = cmp.Or(many, phrases[text])
	}
	return phrases
}

// words are the translations for a site: plural forms by English text. A text
// that does not count anything has only the form "other".
type words struct {
	language   language.Tag
	printer    *message.Printer
	translated map[string]map[string]string
	forScripts map[string]map[string]string
}

// readWords lays a site's words.yaml, which may be empty or partial, over the
// theme's translation into its language, if there is one.
func readWords(files map[string]string, own, tag string) (*words, finding.List) {
	w := &words{language: language.Make(tag), translated: map[string]map[string]string{}}
	w.printer = message.NewPrinter(w.language)
	base, _, _ := w.language.Raw()
	shipped := files[translations+base.String()+".yaml"]
	if shipped == "" && own == "" {
		return w, nil
	}
	known := knownPhrases(files)
	found := slices.Concat(w.read(shipped, known), w.read(own, known))
	for name, source := range files {
		if path.Ext(name) == ".js" {
			w.addScriptPhrases(source)
		}
	}
	return w, found
}

// knownPhrases returns the texts of the default words file and of a site's own templates.
func knownPhrases(files map[string]string) []string {
	var defaults map[string]any
	_ = yaml.Unmarshal([]byte(files[wordsFile]), &defaults) // generated, and read by a test
	known := slices.Collect(maps.Keys(defaults))
	for _, source := range files {
		known = slices.AppendSeq(known, maps.Keys(phrasesIn(source)))
	}
	slices.Sort(known)
	return slices.Compact(known)
}

func (w *words) read(source string, known []string) finding.List {
	doc, err := yamldoc.Parse(placeOf(wordsFile, 0).File, []byte(source))
	if err != nil {
		return finding.List{badWords.From(placeOf(wordsFile, 0), err)}
	}
	if doc.Root == nil {
		return nil
	}
	entries, ok := doc.Root.(*ast.MappingNode)
	if !ok {
		return finding.List{badWords.At(doc.Place(doc.Root), "the file is not a list of English texts with their translations")}
	}
	var found finding.List
	for _, entry := range entries.Values {
		text, place := entry.Key.GetToken().Value, doc.Place(entry.Key)
		forms, ok := formsOf(entry.Value)
		if !ok {
			found.Add(badWords.At(place, "the translation of %q cannot be read", text))
		} else if !slices.Contains(known, text) {
			found.Add(unknownWords.At(place, "no page says %q", text).Suggest(spelling.Nearest(text, known)))
		}
		w.translated[text] = forms
	}
	return found
}

func formsOf(node ast.Node) (forms map[string]string, ok bool) {
	var text string
	if _, isMapping := node.(*ast.MappingNode); !isMapping {
		err := yaml.NodeToValue(node, &text)
		return map[string]string{"other": text}, err == nil && text != ""
	}
	if yaml.NodeToValue(node, &forms) != nil {
		return nil, false
	}
	for form := range forms {
		if !slices.Contains(pluralForms[:], form) {
			return nil, false
		}
	}
	return forms, forms["other"] != ""
}

func (w *words) addScriptPhrases(source string) {
	for text := range phrasesIn(source) {
		if forms, ok := w.translated[text]; ok {
			if w.forScripts == nil {
				w.forScripts = map[string]map[string]string{}
			}
			w.forScripts[text] = forms
		}
	}
}

// T translates an English text, and fills its {placeholders} from pairs of a
// name and a value.
func (w *words) T(text string, pairs ...any) string {
	return fill(cmp.Or(w.translated[text]["other"], text), pairs)
}

// TN is T for a text that counts something, with the number in place of {n}.
func (w *words) TN(one, many string, n int, pairs ...any) string {
	text := many
	if forms, ok := w.translated[one]; ok {
		text = cmp.Or(forms[pluralForms[plural.Cardinal.MatchPlural(w.language, max(n, -n), 0, 0, 0, 0)]], forms["other"])
	} else if n == 1 {
		text = one
	}
	return fill(text, append([]any{"n", w.Number(n)}, pairs...))
}

// Number writes a count as the site's language does, such as 12,500.
func (w *words) Number(n int) string { return w.printer.Sprint(n) }

// fill makes one pass, so that braces in a value are left as they are.
func fill(text string, pairs []any) string {
	if len(pairs) == 0 {
		return text
	}
	var filled strings.Builder
	for {
		before, rest, _ := strings.Cut(text, "{")
		name, after, closed := strings.Cut(rest, "}")
		if !closed {
			return filled.String() + text
		}
		var value any = "{" + name + "}"
		for i := 0; i+1 < len(pairs); i += 2 {
			if pairs[i] == name {
				value = pairs[i+1]
			}
		}
		filled.WriteString(before)
		fmt.Fprint(&filled, value)
		text = after
	}
}
