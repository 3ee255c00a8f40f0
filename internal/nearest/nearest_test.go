package nearest

import "testing"

func TestOf(t *testing.T) {
	known := []string{"title", "base_url", "language", "id"}
	for typed, want := range map[string]string{
		"titel": "title", "TITLE": "title", "baseurl": "base_url", "langauge": "language", "colour": "", "x": "", "": "",
	} {
		if got := Of(typed, known); got != want {
			t.Errorf("Of(%q) = %q, want %q", typed, got, want)
		}
	}
}
