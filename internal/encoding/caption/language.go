package caption

import (
	"regexp"
	"strings"

	"golang.org/x/text/language"
)

// Nearly any two or three letters name some language, so a code is believed
// according to how it is set off from the rest of the name.
const (
	// unmistakable are believed after any separator. Left out are those that are
	// as likely a word, a title or a state of the USA, such as no, id, ms and ca.
	unmistakable = "ar bg bn cs cy da de el en es eu fa fi fr gl he hi hr hu hy it ja ka ko lt lv nb nl pl pt ro ru " +
		"sk sl sq sv sw ta th tl tr uk ur vi yi zh " +
		"ara ces chi cze deu dut ell eng fra fre ger gre heb hin hun ita jpn kor nld pol por rus spa swe tur ukr vie yid zho"
	// threeLetter are believed after a dot although they have no two-letter code.
	threeLetter = "ase ceb chr cmn fil grc haw hmn lkt yue"
	// usualPairs are believed however they are written.
	usualPairs = "en-gb en-us es-419 es-es es-mx fr-ca pt-br zh-cn zh-hans zh-hant zh-tw"
	// never are not believed even after a dot.
	never = "ii mar may run sun"
	// counted are words after which "vi" is a number.
	counted = "act book chapter disc episode no part pt reel session side tape vol volume"
)

var (
	captionSuffix = regexp.MustCompile(`(?i)(?:\.(?:auto|cc|default|forced|sdh))*(?:\.(?:vtt|webvtt|srt|txt|xml))*$`)
	// Each of these captures the word before a code, the separator and the code.
	longCode  = regexp.MustCompile(`(\pL*)(^|[._ -])((?i:[a-z]{2,3}(?:[_-][a-z]{4})?[_-](?:[a-z]{2}|419)|[a-z]{2,3}[_-](?:han[st]|latn|cyrl|arab)))$`)
	shortCode = regexp.MustCompile(`(\pL*)(^|[._ (\[-])([A-Za-z]{2,3})[)\]]?$`)
)

// Language returns the BCP 47 tag that ends the name of a file or datastream,
// as in talk.es.vtt, talk_pt-BR.srt or TRANSCRIPT-ES, or "" if there is none.
func Language(fileName string) string {
	name := fileName[strings.LastIndexAny(fileName, `/\`)+1:]
	name = name[:captionSuffix.FindStringIndex(name)[0]]
	if m := longCode.FindStringSubmatch(name); m != nil {
		// A dot or capitals tell pt_BR from the last two words of a title.
		first := m[3][:strings.IndexAny(m[3], "_-")]
		apart := m[2] == "." || first == strings.ToLower(first) && m[3] != strings.ToLower(m[3])
		if apart || among(strings.ToLower(strings.ReplaceAll(m[3], "_", "-")), usualPairs) {
			if tag := knownLanguage(m[3], first, m[2] == "."); tag != "" {
				return tag
			}
		}
	}
	m := shortCode.FindStringSubmatch(name)
	if m == nil || strings.EqualFold(m[3], "vi") && among(strings.ToLower(m[1]), counted) {
		return ""
	}
	return knownLanguage(m[3], m[3], m[2] == ".")
}

// knownLanguage returns the canonical form of a code whose first part is a language
// that can be believed, given whether the name sets the code clearly apart.
func knownLanguage(code, first string, apart bool) string {
	first = strings.ToLower(first)
	tag, err := language.Parse(code)
	if err != nil || among(first, never) {
		return ""
	}
	base, _, _ := tag.Raw()
	if among(first, unmistakable) || apart && (len(base.String()) == 2 || among(first, threeLetter)) {
		return tag.String()
	}
	return ""
}
