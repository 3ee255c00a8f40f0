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

	// hangul are the syllables that make up most Korean, names and loan words included.
	hangul = "가각간갈감갑강같개객거건걸검것게겠겨격견결경계고곡곤골곳공과관광교구국군궁권귀규그극근글금급기긴길김까깨께꽃끝" +
		"나난날남낭내너널넘네녀년념노녹논농높누눈뉴느는늘능니님다단달담답당대더덕던데도독돈동되된될두드득든들등디따때또" +
		"라락란람랑래랜량러런럼레렉려력련렬령례로론롭료루류르른를름리린림립마막만많말망맞매머먼메며면명모목못몽묘무문물미민밀및" +
		"바박반받발방배백버번벌범법베변별병보복본볼봉부북분불브블비빈빛사산살삼상새색생서석선설섬성세션소속손송쇄수숙순술숫스슬습승시식신실심십쓰" +
		"아악안않알암압앙애액야약양어언얼엄업없었에엔엘여역연열염였영예옛오옥온올와완왕왜외요용우운울움웃원월위유육윤으은을음읍응의이익인일읽임입있" +
		"자작잔잘잠장재저적전절점접정제져조족존종좌주죽준줄중즈증지직진질집쪽차착찬찰참창찾채책처천철첫청체초촌총촬최추축출충취측층치친침" +
		"카칸캐커컬케코콘쿠크큰클키타탁탄탈탑태택터테토통투트특티틴파판패퍼페편평포폴표푸품풍프플피필" +
		"하학한할함합항해했행향허헌험헤혁현협형호혹혼홍화확환활황회효후훈휴흥희히"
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
			if after == ' ' && i+2 < len(text) && unicode.Is(unicode.Hangul, r) && unicode.Is(unicode.Hangul, text[i+2]) {
				total += 16 // Korean parts its words, and Chinese does not
			}
		case unicode.IsLetter(r) && !strings.ContainsRune("ªºµ", r):
			total += p.scoreLetter(before, r, after)
		default:
			total += scoreSign(before, r, after)
		}
	}
	return total
}

// scoreEastAsian trusts kana and common hangul most, since nearly any two bytes
// make some Chinese character, and the bytes of half the usual ones make some hangul.
func (p codePage) scoreEastAsian(before, r, after rune) int {
	switch {
	case max(before, after) < '\u3000', isPlainLetter(before), isPlainLetter(after):
		return 0
	case r >= 'ぁ' && r <= 'ヶ' && p.codec == japanese.ShiftJIS:
		return 8
	case unicode.Is(unicode.Hangul, r):
		if strings.ContainsRune(hangul, r) {
			return 7
		}
		return 2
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
	case min(before, after) >= utf8.RuneSelf && r > '\u00a0' && r <= 'ÿ':
		return -1 // what the bytes of a wide character look like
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
