package natural

import "testing"

func TestCompare(t *testing.T) {
	inOrder := []string{"", "01", "1", "2", "10", "99999999999999999999", "a", "Page 2", "page 2", "page 010", "page 10a", "Pages", "é"}
	for i, a := range inOrder {
		for _, b := range inOrder[i+1:] {
			if Compare(a, b) >= 0 || Compare(b, a) <= 0 {
				t.Errorf("%q does not come before %q", a, b)
			}
		}
	}
}
