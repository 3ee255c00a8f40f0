package watch

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// A tree is a watched content folder, whose site lies inside it.
type tree struct {
	*testing.T
	*Watcher
	dir string
}

func newTree(t *testing.T, poll bool) *tree {
	top, err := folder.Resolve(testenv.Tree(t, map[string]string{
		"content/a.csv": "a", "content/scans/box/1.txt": "1", "content/static/x.css": "x", "outside/b.txt": "b",
	}))
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.Join(top, "content")
	w := New([]string{dir}, Options{Output: filepath.Join(dir, "site"), Poll: poll, Fallback: func(err error) { t.Log(err) }})
	t.Cleanup(w.Close)
	return &tree{t, w, dir}
}

func (t *tree) path(name string) string { return filepath.Join(t.dir, name) }
func (t *tree) write(name, text string) { testenv.Write(t.T, t.path(name), text) }
func (t *tree) move(from, to string)    { t.must(os.Rename(t.path(from), t.path(to))) }

func (t *tree) must(err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expect waits for exactly the named paths, and returns how many reports they took.
func (t *tree) expect(names string) (reports int) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var want []string
	for name := range strings.FieldsSeq(names) {
		want = append(want, t.path(name))
	}
	for missing := slices.Clone(want); len(missing) > 0; reports++ {
		changed, err := t.Wait(ctx)
		if err != nil || slices.ContainsFunc(changed, func(path string) bool { return !slices.Contains(want, path) }) {
			t.Fatalf("got %q and %v while waiting for %q", changed, err, missing)
		}
		missing = slices.DeleteFunc(missing, func(path string) bool { return slices.Contains(changed, path) })
	}
	return reports
}

func TestChanges(t *testing.T) {
	for name, test := range map[string]func(*tree){
		"save by rename, with the same size and date": func(t *tree) {
			info, err := os.Stat(t.path("a.csv"))
			t.must(err)
			t.write("sed01", "b")
			t.must(os.Chtimes(t.path("sed01"), time.Time{}, info.ModTime()))
			t.move("sed01", "a.csv")
			t.expect("a.csv")
		},
		"litter and sites": func(t *tree) {
			for _, name := range []string{"~$a.xlsx", ".~lock.a.csv#", ".git/HEAD", "site/index.html", "old/.gen/lock", "static/.htaccess"} {
				t.write(name, "x")
			}
			t.expect("static/.htaccess")
		},
		"renamed folder": func(t *tree) {
			t.move("scans", "papers")
			t.expect("scans scans/box scans/box/1.txt papers papers/box papers/box/1.txt")
			t.write("papers/box/2.txt", "2")
			t.expect("papers/box/2.txt")
		},
		"content goes and comes back": func(t *tree) {
			t.must(os.RemoveAll(t.dir))
			t.expect(". a.csv scans scans/box scans/box/1.txt static static/x.css")
			t.write("b.csv", "b")
			t.expect(". b.csv")
		},
		"another folder": func(t *tree) {
			t.Track([]string{t.dir, t.path("../outside")})
			t.expect("../outside ../outside/b.txt")
			t.write("../outside/b.txt", "longer")
			t.expect("../outside/b.txt")
		},
		"burst": func(t *tree) {
			names := ""
			for i := range 1000 {
				name := fmt.Sprintf("scans/%d.txt", i)
				t.write(name, "x")
				names += " " + name
			}
			if reports := t.expect(names); reports > 2 {
				t.Errorf("%d reports", reports)
			}
		},
		"new day": func(t *tree) {
			t.now = func() time.Time { return time.Now().AddDate(0, 0, 1) }
			if changed, err := t.Wait(t.Context()); changed != nil || err != nil {
				t.Errorf("got %q and %v", changed, err)
			}
		},
	} {
		for _, poll := range []bool{false, true} {
			t.Run(fmt.Sprint(name, ", poll ", poll), func(t *testing.T) {
				t.Parallel()
				test(newTree(t, poll))
			})
		}
	}
}

func TestFallsBackWhenWatchesRunOut(t *testing.T) {
	tree := newTree(t, false)
	var told []error
	tree.options.Fallback = func(err error) { told = append(told, err) }
	tree.subscribe = func(*scan) (*fsnotify.Watcher, error) { return nil, syscall.ENOSPC }
	for _, dir := range []string{"one", "two"} {
		tree.write(dir+"/a.txt", "a")
		tree.expect(dir + " " + dir + "/a.txt")
	}
	if len(told) != 1 || !strings.Contains(told[0].Error(), "max_user_watches") {
		t.Errorf("told %v", told)
	}
}

func TestSafetyScanFindsWhatEventsMiss(t *testing.T) {
	tree := newTree(t, false)
	tree.check(true)
	tree.must(tree.events.Remove(tree.dir))
	tree.write("b.csv", "b")
	tree.due = time.Now()
	tree.expect("b.csv")
}

func TestLargeContentIsNotHeldOpen(t *testing.T) {
	if checkFileCount("darwin", mostOpenFiles) != nil || checkFileCount("darwin", mostOpenFiles+1) == nil || checkFileCount("linux", 1e6) != nil {
		t.Error("only kqueue should be refused, and only past the limit")
	}
}

func TestOverflowRenewsTheWatches(t *testing.T) {
	tree := newTree(t, false)
	tree.check(true)
	tree.must(tree.events.Remove(tree.dir))
	tree.write("b.csv", "b")
	tree.events.Errors <- fsnotify.ErrEventOverflow
	tree.due = time.Now().Add(time.Hour)
	tree.expect("b.csv")
	if watched := tree.events.WatchList(); !slices.Contains(watched, tree.dir) {
		t.Errorf("only %q are watched", watched)
	}
}

func TestChatterAboutAFolderCostsNoScan(t *testing.T) {
	tree := newTree(t, false)
	tree.check(true)
	before := tree.scan
	tree.queue.note(func() { tree.queue.paths[tree.path("scans")] = fsnotify.Write | fsnotify.Chmod })
	tree.check(false)
	if tree.scan != before {
		t.Error("everything was scanned again")
	}
}

func TestPatience(t *testing.T) {
	const absent = -1
	for _, test := range []struct {
		path  string
		sizes []int64
		want  time.Duration
	}{
		{"saved.csv", []int64{5, 9}, shortQuiet},
		{"emptied and saved.csv", []int64{5, 0, 9}, shortQuiet},
		{"came and went", []int64{absent, 5, absent}, shortQuiet},
		{"emptied.csv", []int64{5, 0}, longQuiet},
		{"removed.csv", []int64{5, absent}, longQuiet},
		{"saved quickly.csv", []int64{absent, 5, 6}, shortQuiet},
		{"saved less quickly.csv", []int64{absent, 5, 9, 13}, 80 * time.Millisecond},
		{"growing.csv", []int64{absent, 5, 90}, longQuiet},
		{"scan.tif", []int64{absent, 5}, longQuiet},
	} {
		b, stamps := batch{}, make([]stamp, len(test.sizes))
		for i, size := range test.sizes {
			if size != absent {
				stamps[i] = stamp{exists: true, size: size, modified: size * int64(time.Millisecond)}
			}
			if i > 0 {
				b.note(test.path, stamps[i-1], stamps[i], true)
			}
		}
		if got := b.quietPeriod(); got != test.want {
			t.Errorf("%s: got %v, want %v", test.path, got, test.want)
		}
	}
}
