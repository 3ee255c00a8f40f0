package charset

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// A codePage is a legacy encoding that can be told from its bytes.
type codePage struct {
	name    string
	codec   encoding.Encoding
	letters string // those beyond ASCII that its languages use often, in lower case
}

const (
	western  = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœšžðþ"
	central  = "áâäăąćčçďđéěęíîĺľłńňóôöőŕřśšşťţúůüűýźżžß"
	cyrillic = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє"
	greek    = "αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώ"
)

// codePages are in order of likelihood: a later one must read clearly better.
var codePages = []codePage{
	{"Windows-1252", charmap.Windows1252, western},
	{"Mac Roman", charmap.Macintosh, western},
	{"Windows-1250", charmap.Windows1250, central},
	{"Windows-1251", charmap.Windows1251, cyrillic},
	{"code page 850", charmap.CodePage850, western},
	{"code page 437", charmap.CodePage437, western},
	{"ISO-8859-2", charmap.ISO8859_2, central},
	{"Windows-1253", charmap.Windows1253, greek},
	{"code page 866", charmap.CodePage866, cyrillic},
	{"KOI8-R", charmap.KOI8R, cyrillic},
	{"Shift JIS", japanese.ShiftJIS, ""},
	{"GBK", simplifiedchinese.GBK, ""},
	{"EUC-KR", korean.EUCKR, ""},
}

// guess returns the code page in which data reads most like words.
func guess(data []byte) Encoding {
	sample := excerpt(data)
	best, toBeat := codePages[0], 0
	for i, page := range codePages {
		text, _ := page.codec.NewDecoder().Bytes(sample)
		if score := page.score([]rune(string(text))); i == 0 || score > toBeat {
			best, toBeat = page, score+2+max(score, 0)/10
		}
	}
	return Encoding{Name: best.name, codec: best.codec, guessed: true}
}

// excerpt gathers the first bytes beyond ASCII, each with its neighbours, and
// begins and ends with a space.
func excerpt(data []byte) []byte {
	const enough = 16 << 10
	sample := []byte{' '}
	high := func(i int) bool { return i >= 0 && i < len(data) && data[i] >= utf8.RuneSelf }
	for i := 0; i < len(data) && len(sample) < enough; i++ {
		if high(i-1) || high(i) || high(i+1) {
			sample = append(sample, data[i])
		}
	}
	return append(sample, ' ')
}

func (p codePage) score(text []rune) int {
	total := 0
	for i := 1; i < len(text)-1; i++ {
		switch before, r, after := text[i-1], text[i], text[i+1]; {
		case r < utf8.RuneSelf:
		case r == utf8.RuneError, unicode.IsControl(r):
			total -= 8
		case r >= '\u3000':
			total += p.scoreEastAsian(before, r, after)
		case unicode.IsLetter(r) && !strings.ContainsRune("ªºµ", r):
			total += p.scoreLetter(before, r, after)
		default:
			total += scoreSign(before, r, after)
		}
	}
	return total
}

// scoreEastAsian trusts kana and hangul most, since nearly any two bytes make
// some Chinese character.
func (p codePage) scoreEastAsian(before, r, after rune) int {
	switch {
	case max(before, after) < '\u3000':
		return 0
	case r >= 'ぁ' && r <= 'ヶ' && p.codec == japanese.ShiftJIS:
		return 8
	case unicode.Is(unicode.Hangul, r):
		return 5
	case unicode.Is(unicode.Han, r) && p.codec != korean.EUCKR:
		return 4
	}
	return 0
}

func (p codePage) scoreLetter(before, r, after rune) int {
	latin := unicode.Is(unicode.Latin, r)
	switch {
	case unicode.IsUpper(r) && unicode.IsLower(before):
		return -4
	case unicode.IsUpper(r) && unicode.IsUpper(before) && unicode.IsLower(after):
		return -2
	case !latin && (isPlainLetter(before) || isPlainLetter(after)):
		return -4
	case !unicode.IsLetter(before) && !unicode.IsLetter(after),
		!strings.ContainsRune(p.letters, unicode.ToLower(r)):
		return 0
	case latin && isAccented(before) && isAccented(after):
		return -2
	case p.letters == western && oddInTheWest(before, r, after):
		return -2
	}
	return 2
}

// oddInTheWest spots what Czech or Croatian looks like in a western code page.
func oddInTheWest(before, r, after rune) bool {
	if isAccented(before) {
		const usualPairs = "çã çõ çà çá çí çú çü " +
			"éð áð óð íð úð ðá ðó ðí þá þó þú þé éé éâ éï éç ää öö äö öä üß öß äß " +
			"íñ éñ áñ úñ ñí ñó ñá ñé ñú üí üé"
		return !strings.Contains(usualPairs, strings.ToLower(string([]rune{before, r})))
	}
	return (r == 'ì' || r == 'ù') && unicode.IsLetter(after)
}

func scoreSign(before, r, after rune) int {
	follows, precedes := unicode.IsLetter(before), unicode.IsLetter(after)
	switch {
	case strings.ContainsRune("’–—…\u00a0", r),
		strings.ContainsRune("“‘„«¿¡£€§©•·½¼¾±µ", r) && !follows,
		strings.ContainsRune("”»®™°ºª²¢†", r) && !precedes,
		strings.ContainsRune("°×", r) && !follows:
		return 2
	case follows && precedes:
		return -4
	case follows || precedes:
		return -1
	}
	return 0
}

func isPlainLetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
func isAccented(r rune) bool    { return r >= utf8.RuneSelf && unicode.IsLetter(r) }
