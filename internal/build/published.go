package build

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/folder"
)

// publicList is a file in a site's state folder with a digest of the name of each
// source, collection and field that the site publishes. Nothing else depends on it.
const publicList = "published"

// NewlyPublic is what a build has published that the one before it did not.
type NewlyPublic struct {
	Sources, Collections, Fields []string
}

// newlyPublic compares what is public with the site's list, and brings that up to date.
// Of a site that was built without a list, nothing is known to be new.
func newlyPublic(dir string, public access.Inventory, newSite bool) (d NewlyPublic) {
	path := filepath.Join(dir, folder.SiteMark, publicList)
	before, err := os.ReadFile(path)
	known := map[string]bool{}
	for line := range strings.FieldsSeq(string(before)) {
		known[line] = true
	}
	var lines []string
	fresh := func(sort string, entries []access.Entry) (names []string) {
		for _, entry := range entries {
			if entry.Public == 0 && entry.Withheld > 0 {
				continue
			}
			line := digest.Of(sort, entry.Name).String()
			lines = append(lines, line+"\n")
			if !known[line] && (err == nil || newSite) {
				names = append(names, entry.Name)
			}
		}
		return names
	}
	d = NewlyPublic{fresh("source", public.Sources), fresh("collection", public.Collections), fresh("field", public.Fields)}
	slices.Sort(lines)
	if now := strings.Join(lines, ""); err != nil || now != string(before) {
		_ = os.WriteFile(path, []byte(now), 0o644) // at worst the next build says the same again
	}
	return d
}
