package table

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/base/ascii"
)

var (
	negativeNumber = regexp.MustCompile(`^-\d*[.,]?\d+$`)
	// digitsAsText is how exports keep a spreadsheet from rounding a long id.
	digitsAsText = regexp.MustCompile(`^="(\d+)"$`)
	lineBreaks   = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\v", "\n", "\x00", "")
)

// tidy returns a cell as a Row holds it.
func tidy(cell string) string {
	if isTidy(cell) {
		return cell
	}
	cell = strings.TrimFunc(unguard(strings.TrimLeftFunc(cell, isPadding)), isPadding)
	return norm.NFC.String(lineBreaks.Replace(cell))
}

var printable = ascii.Except("")

// isTidy is a quick test that passes most cells.
func isTidy(cell string) bool {
	return cell == "" || printable.Span(cell) == len(cell) && cell[0] != ' ' && cell[0] != '\'' && cell[0] != '=' && cell[len(cell)-1] != ' '
}

func isPadding(r rune) bool {
	return r <= ' ' || r >= utf8.RuneSelf && (unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff')
}

// Guard puts an apostrophe before a cell that a spreadsheet would run as a
// formula. Read takes it off again.
func Guard(cell string) string {
	if needsGuard(cell) {
		return "'" + cell
	}
	return cell
}

// needsGuard looks past apostrophes, so that a cell which only seems guarded
// is guarded too, and comes back whole.
func needsGuard(cell string) bool {
	body := strings.TrimLeftFunc(cell, func(r rune) bool { return r == '\'' || isPadding(r) })
	if strings.ContainsAny(cell[:len(cell)-len(body)], "\t\r") {
		return true
	}
	first, _ := utf8.DecodeRuneInString(body)
	return strings.ContainsRune("=+-@＝＋－＠", first) && !negativeNumber.MatchString(strings.TrimRightFunc(body, isPadding))
}

func unguard(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "'"); ok && needsGuard(rest) {
		return rest
	}
	if strings.HasPrefix(cell, `="`) {
		return digitsAsText.ReplaceAllString(cell, "$1")
	}
	return cell
}
