// Package ascii finds the runs of text that an escaping writer can copy as they
// are. Nearly every byte of a site passes through it.
package ascii

// A Set is some bytes: as a rule, printable ASCII characters.
type Set [256]uint8 // 1 for a byte that is not in it

// Except returns the set of all but the given ones.
func Except(special string) *Set {
	var s Set
	for c := range s {
		if c < ' ' || c > '~' {
			s[c] = 1
		}
	}
	for _, c := range []byte(special) {
		s[c] = 1
	}
	return &s
}

// With returns the set and the further bytes that pass a test.
func (s *Set) With(test func(byte) bool) *Set {
	wider := *s
	for c := range wider {
		if test(byte(c)) {
			wider[c] = 0
		}
	}
	return &wider
}

// Has reports whether a byte is in the set.
func (s *Set) Has(c byte) bool { return s[c] == 0 }

// Span returns how many bytes at the start of text are in the set.
func (s *Set) Span(text string) int {
	rest := text
	for len(rest) >= 8 && s[rest[0]]|s[rest[1]]|s[rest[2]]|s[rest[3]]|s[rest[4]]|s[rest[5]]|s[rest[6]]|s[rest[7]] == 0 {
		rest = rest[8:]
	}
	for len(rest) > 0 && s[rest[0]] == 0 {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}
