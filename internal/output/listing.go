package output

import (
	"iter"
	"slices"
	"sort"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
)

// An entry is one file or bundle of a site.
type entry struct {
	path string
	key  digest.Sum // under which it was made; zero if that is not known
	size int64      // notFile for a bundle, a link or an empty folder
}

const notFile = -1

// A held entry is one that is in the folder.
type held struct {
	entry
	lost   bool  // the scan has not come upon it
	keptBy int32 // the number of the last update that wanted it as it is
}

// madeUnder reports whether there is an entry, and it is known to have a key.
func (h *held) madeUnder(key digest.Sum) bool { return h != nil && !key.IsZero() && h.key == key }

// A listing is entries by the folder that they are in, and in order there. A build
// goes through them folder by folder, which is much faster than one large map.
type listing map[string][]held

// find returns the entry with a path, or nil. It reads only paths, so other fields may be changing.
func (l listing) find(path string) *held {
	folder := l[parent(path)]
	if i, found := sort.Find(len(folder), func(i int) int { return strings.Compare(path, folder[i].path) }); found {
		return &folder[i]
	}
	return nil
}

// add takes over entries that the listing lacks. It is fastest if those of a folder are together.
func (l listing) add(entries []held) {
	for len(entries) > 0 {
		dir, n := parent(entries[0].path), 1
		for n < len(entries) && parent(entries[n].path) == dir {
			n++
		}
		if len(l[dir]) == 0 {
			l[dir] = entries[:n:n]
		} else {
			l[dir] = append(l[dir], entries[:n]...)
		}
		entries = entries[n:]
	}
	for _, folder := range l {
		sortByPath(folder)
	}
}

func sortByPath(entries []held) {
	slices.SortFunc(entries, func(a, b held) int { return strings.Compare(a.path, b.path) })
}

// deleteFunc takes out the entries for which del is true.
func (l listing) deleteFunc(del func(held) bool) {
	for dir, folder := range l {
		if l[dir] = slices.DeleteFunc(folder, del); len(l[dir]) == 0 {
			delete(l, dir)
		}
	}
}

// all yields the entries, with the folders in no order.
func (l listing) all() iter.Seq[*held] {
	return func(yield func(*held) bool) {
		for _, folder := range l {
			for i := range folder {
				if !yield(&folder[i]) {
					return
				}
			}
		}
	}
}

// parent returns the folder of a path, or "" at the top of the site.
func parent(path string) string { return path[:max(strings.LastIndexByte(path, '/'), 0)] }
