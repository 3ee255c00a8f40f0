package spelling

import "testing"

func TestNearest(t *testing.T) {
	known := []string{"title", "base_url", "language", "id"}
	for typed, want := range map[string]string{
		"titel": "title", "TITLE": "title", "baseurl": "base_url", "langauge": "language", "colour": "", "x": "", "": "",
	} {
		if got := Nearest(typed, known); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", typed, got, want)
		}
	}
}
