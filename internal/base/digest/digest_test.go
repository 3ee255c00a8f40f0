package digest

import "testing"

func TestSequencesDoNotRunTogether(t *testing.T) {
	seen := map[Sum][]string{}
	for _, texts := range [][]string{{}, {""}, {"", ""}, {"ab"}, {"a", "b"}, {"ab", ""}, {"", "ab"}} {
		if other, taken := seen[Of(texts...)]; taken {
			t.Errorf("%q and %q have one sum", texts, other)
		}
		seen[Of(texts...)] = texts
	}
}

// Slugs, image keys and stored datestamps all rest on this value.
func TestSumIsStable(t *testing.T) {
	const want = "2941988d78b0c62c334b888b82e3d888"
	if got := Of("ferry").String(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestParse(t *testing.T) {
	sum := Of("ferry")
	if got, err := Parse(sum.String()); err != nil || got != sum {
		t.Errorf("got %v, %v; want %v", got, err, sum)
	}
	for _, text := range []string{"", "00", sum.String() + "0", sum.String() + "00", "z" + sum.String()[1:]} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
