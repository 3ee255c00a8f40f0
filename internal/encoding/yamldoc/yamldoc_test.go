package yamldoc

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/base/limit"
)

func TestLimits(t *testing.T) {
	laughs := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	indented := ""
	for i := range 300 {
		if i < 9 {
			laughs += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 9))
		}
		indented += strings.Repeat(" ", i) + "a:\n"
	}
	for name, text := range map[string]string{
		"aliases":   laughs,
		"self":      "a: &a [*a]",
		"brackets":  "a: " + strings.Repeat("[", 50_000),
		"dashes":    strings.Repeat("- ", 5000) + "a",
		"indents":   indented,
		"too large": strings.Repeat("#", limit.YAMLBytes+1),
	} {
		if _, err := Parse("a.yaml", []byte(text)); !limit.Exceeded.Raised(err) {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}

func TestLongFlatFileIsWithinLimits(t *testing.T) {
	var text strings.Builder
	for i := range 500 {
		fmt.Fprintf(&text, "key%d:\n  - {a: [b]}\n", i)
	}
	if _, err := Parse("a.yaml", []byte(text.String())); err != nil {
		t.Error(err)
	}
}
