package library

import (
	"crypto/sha512"
	"encoding/base64"
	"encoding/json"
	"os"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// A wrong pin shows only in a program without the libraries, whose pages a
// browser would then leave without them.
func TestPins(t *testing.T) {
	data, err := os.ReadFile(testenv.Root(t, "package.json"))
	if err != nil {
		t.Fatal(err)
	}
	var npm struct{ Dependencies map[string]string }
	if err := json.Unmarshal(data, &npm); err != nil {
		t.Fatal(err)
	}
	if !Embedded() {
		testenv.Lacks(t, "needs the browser libraries: run make libraries")
	}
	pinned := map[string]bool{}
	for _, l := range All() {
		pinned[l.Package] = true
		if l.Version != npm.Dependencies[l.Package] {
			t.Errorf("%s is pinned at %s, and package.json has %q", l.Name, l.Version, npm.Dependencies[l.Package])
		}
		hash := sha512.New384()
		err := l.Copy(hash)
		if got := "sha384-" + base64.StdEncoding.EncodeToString(hash.Sum(nil)); err != nil || got != l.Integrity {
			t.Errorf("%s has the integrity %s (%v), and its pin %s", l.Name, got, err, l.Integrity)
		}
	}
	if len(pinned) != len(npm.Dependencies) {
		t.Errorf("%v are pinned, and package.json has %v", pinned, npm.Dependencies)
	}
}
