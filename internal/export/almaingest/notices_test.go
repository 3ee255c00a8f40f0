package almaingest

import (
	"slices"
	"testing"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
)

func TestLimitsOfAnIngest(t *testing.T) {
	for _, c := range []struct {
		files    int
		size     int64
		warnings int
	}{{999, 1, 0}, {1000, 1, 1}, {1, 1e9, 0}, {1, 1e9 + 1, 1}} {
		set := &catalog.FileSet{Files: slices.Repeat([]*catalog.File{{Path: "a", Size: c.size}}, c.files)}
		s := &export.Selection{Catalog: catalog.Catalog{Works: []*catalog.Work{{Item: catalog.Item{FileSets: []*catalog.FileSet{set}}}}}}
		if found := checkLimits(s); len(found) != c.warnings {
			t.Errorf("%d files of %d bytes: %v", c.files, c.size, found)
		}
	}
}
