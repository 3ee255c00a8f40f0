package search

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"The Pilot’s GUIDE, 1912":    "the pilot s guide 1912",
		"Émile Zola, E\u0301mile":    "emile zola emile",
		"Straße Œuvre Łódź Søren":    "strasse oeuvre lodz soren",
		"İstanbul ıslak ΟΔΌΣ οδός":   "istanbul islak οδοσ οδοσ",
		"Hawaiʻi Gorʹkiĭ i\ufe20a":   "hawaii gorkii ia",
		"ﬁsh ſea king\u00adfisher":   "fish sea kingfisher",
		"שָׁלוֹם كِتَاب":             "שלום كتاب",
		"हिन्दी":                     "हिन्दी",
		"東京都の1964年":                  "東京 京都 都の の 1964 年",
		"ＮＨＫ大阪、京":                    "nhk 大阪 阪 京",
		strings.Repeat("a", 40):      strings.Repeat("a", longestWord),
		" \t— \xff <b>@[`{ a\u200bb": "b a b",
	} {
		if got := strings.Join(Words(text), " "); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzWords(f *testing.F) {
	for _, seed := range []string{"Émile", "東京都a", "한국어", "\xe6\x9d", "ǅ½™"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, word := range Words(text) {
			if n := utf8.RuneCountInString(word); n == 0 || n > longestWord || !utf8.ValidString(word) || strings.ContainsAny(word, `*" `) {
				t.Errorf("%q gives the word %q", text, word)
			}
		}
	})
}

func TestCutLosesNoPhrase(t *testing.T) {
	var numbers, ideographs strings.Builder
	for i := range 2000 {
		fmt.Fprint(&numbers, i, " ")
		ideographs.WriteRune('一' + rune(i))
	}
	for _, text := range []string{numbers.String(), ideographs.String()} {
		var stretches []string
		for at := 0; at < len(text); at += passageSize {
			head := stretch(text, at)
			if len(head) > passageSize+overlap+len(" 2000") || !utf8.ValidString(head) {
				t.Fatalf("a piece of %d bytes is too long or not UTF-8", len(head))
			}
			stretches = append(stretches, " "+strings.Join(Words(head), " ")+" ")
		}
		all, words := strings.Join(stretches, "|"), Words(text)
		for i := range len(words) - 20 {
			if phrase := " " + strings.Join(words[i:i+20], " ") + " "; !strings.Contains(all, phrase) {
				t.Errorf("%q is lost", phrase)
			}
		}
	}
}

// decode raises the ranks of the entries in a set as it is written.
func decode(t *testing.T, written string, best []rank) {
	t.Helper()
	bits := strings.Count(written, "!")
	if bits == 0 {
		raise(best, []*word{{set: set{packed: []byte(written)}}})
		return
	}
	table, err := base64.RawStdEncoding.DecodeString(written[bits:])
	if err != nil {
		t.Fatal(err)
	}
	for entry := range min(len(best), 8*len(table)/bits) {
		best[entry] = max(best[entry], rank(table[entry*bits/8]>>(entry*bits%8)&(1<<bits-1)))
	}
}

func TestOneShardAnswersEachPrefix(t *testing.T) {
	const entries = 600
	random, letters := rand.New(rand.NewPCG(1, 2)), []string{"a", "b", "я", "𐐨"}
	r := newIndexer(0)
	for ; r.entry < entries; r.entry++ {
		for range 6 {
			var text string
			for range 1 + random.IntN(5) {
				text += letters[random.IntN(1+random.IntN(len(letters)))]
			}
			r.addLine(text, rank(1+random.IntN(ranks)))
		}
	}
	words := sortWords(r.words)
	files := map[string]*bytes.Buffer{}
	s := &sharder{entries: entries, limit: 400, write: func(path string, render func(*jsonw.Writer)) {
		files[path] = new(bytes.Buffer)
		render(jsonw.New(files[path]))
	}}
	s.divide("", words)
	slices.Sort(s.names)
	for _, term := range words {
		want, got := make([]rank, entries), make([]rank, entries)
		raise(want, slices.DeleteFunc(slices.Clone(words), func(w *word) bool { return !strings.HasPrefix(w.text, term.text) }))
		i, exact := slices.BinarySearch(s.names, hex.EncodeToString([]byte(term.text)))
		if !exact {
			i--
		}
		file := files[address.SearchWords("", s.names[i])]
		var shard map[string]string
		if err := json.Unmarshal(file.Bytes(), &shard); err != nil {
			t.Fatalf("shard %s cannot be read: %v", s.names[i], err)
		}
		for text, written := range shard {
			if strings.HasPrefix(text, term.text) {
				decode(t, written, got)
			}
		}
		if !slices.Equal(got, want) || s.names[i][:2] != hex.EncodeToString([]byte(term.text[:1])) || shard[term.text] != term.String() || file.Len() > s.limit*5/4 {
			t.Fatalf("shard %s, of %d bytes, does not answer %q", s.names[i], file.Len(), term.text)
		}
	}
}
