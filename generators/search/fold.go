package search

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// This file and templates/search/fold.js must turn every text into the same words.

// longestWord is the number of characters of a word that count.
const longestWord = 32

// plainLetters spells the letters that have no accent to take off.
var plainLetters = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'þ': "th", 'ø': "o", 'đ': "d", 'ð': "d", 'ħ': "h", 'ł': "l", 'ı': "i", 'ς': "σ",
}

// Words returns the words of a text as the index holds them.
func Words(text string) []string {
	var words []string
	s := splitter{emit: func(word []byte) { words = append(words, string(word)) }}
	s.split(text)
	return words
}

// A splitter cuts text into words, with case and accents folded. Scripts that
// put no space between words give each character with the one after it, so
// that any run of them can be found.
type splitter struct {
	emit     func(word []byte) // must not keep the word
	word     []byte
	length   int  // in characters
	unspaced bool // word is one character of such a script
}

func (s *splitter) split(text string) {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z', '0' <= c && c <= '9':
			if s.unspaced {
				s.end()
			}
			s.length++
			if s.length <= longestWord {
				s.word = append(s.word, c|0x20)
			}
		case c < utf8.RuneSelf:
			s.end()
		default:
			r, size := utf8.DecodeRuneInString(text[i:])
			s.decompose(r, text[i:i+size])
			i += size - 1
		}
	}
	s.end()
}

func (s *splitter) decompose(r rune, character string) {
	const firstHangul, lastHangul = 0xac00, 0xd7a3 // which decompose by rule, not by table
	if norm.NFKD.PropertiesString(character).Decomposition() == nil && (r < firstHangul || r > lastHangul) {
		s.fold(r)
		return
	}
	for _, r := range norm.NFKD.String(character) {
		s.fold(r)
	}
}

func (s *splitter) fold(r rune) {
	r = unicode.ToLower(r)
	switch plain := plainLetters[r]; {
	case plain != "":
		for _, r := range plain {
			s.add(r)
		}
	case silent(r):
	case unicode.In(r, unicode.L, unicode.N, unicode.M):
		s.add(r)
	default:
		s.end()
	}
}

func (s *splitter) add(r rune) {
	if unspaced(r) {
		if s.unspaced {
			s.word = utf8.AppendRune(s.word, r)
		}
		s.end()
		s.unspaced = true
	} else if s.unspaced {
		s.end()
	}
	s.length++
	if s.length <= longestWord {
		s.word = utf8.AppendRune(s.word, r)
	}
}

func (s *splitter) end() {
	if s.length > 0 {
		s.emit(s.word)
		s.word, s.length, s.unspaced = s.word[:0], 0, false
	}
}

// silent reports whether readers leave r out when they type a word: accents,
// Hebrew and Arabic vowels, the primes of romanization, and soft hyphens. The
// vowel signs of the scripts from Devanagari on are part of the spelling.
func silent(r rune) bool {
	const devanagari, tatweel, zeroWidthSpace = 0x900, 0x640, 0x200b
	return unicode.Is(unicode.Mn, r) && (r < devanagari || unicode.Is(unicode.Inherited, r)) ||
		unicode.Is(unicode.Cf, r) && r != zeroWidthSpace || 'ʹ' <= r && r <= 'ʿ' || r == tatweel
}

// unspaced reports whether r is Thai, Lao, Burmese, Khmer, kana or an ideograph.
func unspaced(r rune) bool {
	return 0xe00 <= r && r <= 0xeff || 0x1000 <= r && r <= 0x109f || 0x1780 <= r && r <= 0x17ff ||
		0x3005 <= r && r <= 0x30ff || 0x3400 <= r && r <= 0x9fff || 0x20000 <= r && r <= 0x3ffff
}

// inPhrase returns what stands for a word in a phrase. Of a pair of characters
// that is the first, so that a phrase may end at any of them.
func inPhrase(word []byte) []byte {
	if r, size := utf8.DecodeRune(word); unspaced(r) {
		return word[:size]
	}
	return word
}
