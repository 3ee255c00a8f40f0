// Package ascii finds the runs of text that an escaping writer can copy as they
// are. Nearly every byte of a site passes through it.
package ascii

// A Set is some of the printable ASCII characters.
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
