package testenv

import (
	"flag"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Property tries a property on so many cases in a long run, and otherwise on
// the first fifth of them. They are the same each time; the flags -rapid.checks
// and -rapid.seed choose more, or others. The test must not be parallel.
func Property(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	cases = Rounds((cases+4)/5, cases)
	for name, value := range map[string]string{"rapid.checks": strconv.Itoa(cases), "rapid.seed": "1911", "rapid.nofailfile": "true", "rapid.shrinktime": "3s"} {
		f := flag.Lookup(name)
		if f.Value.String() != f.DefValue {
			continue
		}
		if err := f.Value.Set(value); err != nil {
			t.Fatal(err)
		}
		defer func() { _ = f.Value.Set(f.DefValue) }() // it was valid before
	}
	rapid.Check(t, property)
}
