package docs

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/finding"
)

// badOption is raised when a code block, include or note in a documentation page has an option that gen cannot use.
var badOption = finding.Warning("bad-docs-option", "correct or remove it")

// An option is one "key: value" of front matter or of a block. Values are taken
// as typed, so that an id keeps its colon and its leading zeros.
type option struct {
	key   string // "" for a line that sets nothing
	value string
	place finding.Place
}

var optionLine = regexp.MustCompile(`^([A-Za-z][\w-]*)[ \t]*:[ \t]*(?:[>|][+-]?$)?(.*)$`)

// readOptions reads lines that start at a place. One that is indented further,
// or is an item of a list, goes on with the line before.
func readOptions(text string, place finding.Place) []option {
	var options []option
	var values [][]string
	margin := 0
	for i, line := range strings.Split(text, "\n") {
		trimmed := strings.TrimSpace(line)
		indent := strings.Index(line, trimmed)
		switch {
		case trimmed == "" || trimmed[0] == '#':
		case len(options) > 0 && (indent > margin || strings.HasPrefix(trimmed, "- ")):
			values[len(values)-1] = append(values[len(values)-1], trimmed)
		default:
			o := option{place: finding.Place{File: place.File, Line: place.Line + i}}
			if match := optionLine.FindStringSubmatch(trimmed); match != nil {
				o.key, trimmed = strings.ToLower(match[1]), match[2]
			}
			options, values, margin = append(options, o), append(values, []string{trimmed}), indent
		}
	}
	for i := range options {
		options[i].value = unquote(strings.TrimSpace(strings.Join(values[i], " ")))
	}
	return options
}

var fenceOption = regexp.MustCompile(`([^\s={},]+)(?:=("[^"]*"|\[[^]]*\]|[^\s}]*))?`)

// readFenceOptions reads the key=value pairs after the language on a fence.
func readFenceOptions(text string, place finding.Place) []option {
	var options []option
	for _, match := range fenceOption.FindAllStringSubmatch(text, -1) {
		options = append(options, option{strings.ToLower(match[1]), unquote(strings.TrimSuffix(match[2], ",")), place})
	}
	return options
}

func unquote(value string) string {
	if len(value) < 2 || value[0] != value[len(value)-1] {
		return value
	}
	if value[0] == '\'' {
		return strings.ReplaceAll(value[1:len(value)-1], "''", "'")
	}
	if plain, err := strconv.Unquote(value); err == nil && value[0] == '"' {
		return plain
	}
	return value
}

// truth reads a yes or a no. A key with no value says yes.
func (o option) truth() (on, ok bool) {
	value := strings.ToLower(o.value)
	on = slices.Contains([]string{"", "true", "yes", "on"}, value)
	return on, on || slices.Contains([]string{"false", "no", "off"}, value)
}

// unknown returns the finding for an option that is none of those known.
func (o option) unknown(rule finding.Rule, known ...string) finding.Finding {
	if o.key == "" {
		return rule.At(o.place, "%.80q sets nothing", o.value).Mend("write it as \"key: value\"")
	}
	return rule.At(o.place, "%q means nothing here", o.key).Mend("use %s", strings.Join(known, ", ")).Suggest(spelling.Nearest(o.key, known))
}

var lineRange = regexp.MustCompile(`^(\d{0,9})(-?)(\d{0,9})$`)

var aroundDash = regexp.MustCompile(`\s*[-–]\s*`)

// readLines reads a list such as "1, 5-9, 20-" of the lines of a text that has
// so many. It returns whether each line, counting from 0, is in the list.
func readLines(list string, count int) ([]bool, error) {
	ranges := strings.FieldsFunc(aroundDash.ReplaceAllString(list, "-"), func(r rune) bool { return strings.ContainsRune(`, []"`, r) })
	if len(ranges) == 0 {
		return nil, fmt.Errorf("%q names no lines", list)
	}
	opened := make([]int, count+1) // how many more ranges hold a line than hold the one before
	for _, r := range ranges {
		match := lineRange.FindStringSubmatch(r)
		if match == nil || r == "-" {
			return nil, fmt.Errorf("%q is not a line or a range of lines such as 5-9", r)
		}
		first, last := number(match[1], 1), number(match[3], count)
		if match[2] == "" {
			last = first
		}
		if max(first, last) > count {
			return nil, fmt.Errorf("there is no line %d: the last is %d", max(first, last), count)
		}
		if first < 1 || first > last {
			return nil, fmt.Errorf("%q holds no line", r)
		}
		opened[first-1]++
		opened[last]--
	}
	listed, open := make([]bool, count), 0
	for i := range listed {
		open += opened[i]
		listed[i] = open > 0
	}
	return listed, nil
}

func number(digits string, otherwise int) int {
	if n, err := strconv.Atoi(digits); err == nil {
		return n
	}
	return otherwise
}
