package output

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// begin opens the site in dir, as a new process would, and starts an update.
func begin(ctx context.Context, t *testing.T, dir, today string) (u *Update, done func()) {
	t.Helper()
	site, found := Open(dir, false)
	if site == nil {
		t.Fatal(found)
	}
	u, err := site.Begin(ctx, digest.Of("salt"), today)
	must(t, err)
	return u, site.Close
}

func update(t *testing.T, dir string, add func(*Update)) Changes {
	t.Helper()
	u, done := begin(t.Context(), t, dir, "2030-01-01")
	defer done()
	add(u)
	changes, err := u.Commit()
	must(t, err)
	return changes
}

// publish makes the site hold the files, and returns how many were rendered.
func publish(t *testing.T, dir string, files map[string]string) (rendered int, changes Changes) {
	t.Helper()
	var count atomic.Int64
	changes = update(t, dir, func(u *Update) {
		for path, text := range files {
			u.Put(path, digest.Of(text), func(w *bytes.Buffer) error {
				count.Add(1)
				return Bytes([]byte(text))(w)
			})
		}
	})
	return int(count.Load()), changes
}

// expect compares a folder, apart from its state, with files; an empty folder is "/".
func expect(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if path == ".gen" {
			return fs.SkipDir
		}
		if data, err := os.ReadFile(filepath.Join(dir, path)); err == nil {
			got[path] = string(data)
		} else if entries, _ := os.ReadDir(filepath.Join(dir, path)); entry.IsDir() && len(entries) == 0 {
			got[path] = "/"
		}
		return err
	}))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyWhatChangedIsMade(t *testing.T) {
	dir := t.TempDir()
	files := map[string]string{"index.html": "a", "works/a/index.html": "b", "works/b/files/c": "c", "works/d": "d"}
	publish(t, dir, files)
	if rendered, changes := publish(t, dir, files); rendered != 0 || !reflect.DeepEqual(changes, Changes{Files: 4}) {
		t.Errorf("with nothing changed, %d were rendered: %+v", rendered, changes)
	}
	files = map[string]string{"index.html": "a", "works/a/index.html": "B", "works/d/now-a-folder": "e"}
	if rendered, changes := publish(t, dir, files); rendered != 2 || changes.Files != 3 || changes.Written != 2 || changes.Removed != 2 {
		t.Errorf("with two changed, %d were rendered: %+v", rendered, changes)
	}
	expect(t, dir, files)
}

func TestTamperingIsMended(t *testing.T) {
	dir := testenv.Tree(t, map[string]string{"CNAME": "example.org", ".git/HEAD": "x"})
	files := map[string]string{"a": "aa", "b": "bb", "c/d": "dd", "e": "ee"}
	publish(t, dir, files)
	elsewhere := testenv.Tree(t, map[string]string{"d": "theirs"})
	testenv.Write(t, filepath.Join(dir, "a"), "AA")
	testenv.Write(t, filepath.Join(dir, "stray/f"), "f")
	must(t, errors.Join(
		os.Chtimes(filepath.Join(dir, "a"), time.Time{}, time.Now().Add(time.Minute)), os.Remove(filepath.Join(dir, "b")),
		os.Mkdir(filepath.Join(dir, "empty"), 0o755), os.RemoveAll(filepath.Join(dir, "c")), os.Symlink(elsewhere, filepath.Join(dir, "c")),
	))
	if rendered, _ := publish(t, dir, files); rendered != 3 {
		t.Errorf("%d were rendered, want 3", rendered)
	}
	files["CNAME"], files[".git/HEAD"] = "example.org", "x"
	expect(t, dir, files)
	expect(t, elsewhere, map[string]string{"d": "theirs"})
}

func TestALongBookIsVouchedForByOneLook(t *testing.T) {
	dir, files := t.TempDir(), map[string]string{}
	for n := range manyFiles + 1 {
		files[fmt.Sprint("works/a/files/", n)] = "page"
	}
	page := filepath.Join(dir, "works/a/files/7")
	mended := func(verify bool, damage func() error) int {
		publish(t, dir, files)
		index, err := os.Stat(filepath.Join(dir, ".gen", indexName))
		must(t, err)
		for clock := filepath.Join(t.TempDir(), "clock"); ; { // until the disk's clock has passed the index
			testenv.Write(t, clock, "")
			if info, err := os.Stat(clock); err != nil || changeTime(info) == 0 {
				t.Skip("needs a system that tells when a file changed")
			} else if info.ModTime().After(index.ModTime()) {
				break
			}
		}
		must(t, damage())
		site, _ := Open(dir, verify)
		defer site.Close()
		if h := site.present.find("works/a/files/7"); h == nil || h.key.IsZero() {
			return 1
		}
		return 0
	}
	overwrite := func() error { return os.WriteFile(page, nil, 0o644) }
	replace := func() error { return errors.Join(os.Remove(page), overwrite()) }
	got := []int{mended(false, func() error { return os.Remove(page) }), mended(false, replace), mended(true, overwrite), mended(false, overwrite)}
	if !slices.Equal(got, []int{1, 1, 1, 0}) {
		t.Errorf("of a file removed, replaced, overwritten and verified, and overwritten, these were noticed: %v", got)
	}
}

func TestTheIndexIsRewrittenOnlyWhenItIsWrong(t *testing.T) {
	dir := t.TempDir()
	rewrites := func(files map[string]string) bool {
		before, _ := os.Stat(filepath.Join(dir, ".gen", indexName))
		publish(t, dir, files)
		after, err := os.Stat(filepath.Join(dir, ".gen", indexName))
		must(t, err)
		return !os.SameFile(before, after)
	}
	both := map[string]string{"a": "a", "withheld": "b"}
	got := []bool{rewrites(both), rewrites(both)}
	must(t, os.Remove(filepath.Join(dir, "withheld"))) // which leaves its name in the index alone
	got = append(got, rewrites(map[string]string{"a": "a"}), rewrites(map[string]string{"a": "a"}))
	if diff := cmp.Diff([]bool{true, false, true, false}, got); diff != "" {
		t.Error(diff)
	}
}

func TestFailureLeavesTheSiteAsItWas(t *testing.T) {
	source := filepath.Join(testenv.Tree(t, map[string]string{"a": "grown"}), "a")
	for code, fail := range map[string]func(*Update){
		"write-failed":   func(u *Update) { u.Put("b", digest.Sum{}, func(*bytes.Buffer) error { return errors.New("no") }) },
		"changed-source": func(u *Update) { u.Copy("b", source, Checksum{"0", 2}) },
		"cannot be":      func(u *Update) { u.Put("../b", digest.Sum{}, Bytes(nil)) },
	} {
		dir := filepath.Join(t.TempDir(), "new", "site")
		for _, before := range []map[string]string{nil, {"a": "old", "c": "kept"}} {
			if before != nil {
				publish(t, dir, before)
			}
			u, done := begin(t.Context(), t, dir, "")
			u.Put("a", digest.Sum{}, Bytes([]byte("new")))
			fail(u)
			if _, err := u.Commit(); err == nil || !strings.Contains(err.Error(), code) {
				t.Errorf("got %v, want %s", err, code)
			}
			if Published(dir) != (before != nil) {
				t.Errorf("%s: after %v, Published is wrong", code, before)
			}
			done()
			if before != nil {
				expect(t, dir, before)
			} else if exists(filepath.Dir(dir)) {
				t.Errorf("%s: a first build that failed left a folder", code)
			}
		}
	}
}

func TestAFailedCommitSaysWhetherFilesMoved(t *testing.T) {
	for obstacle, want := range map[string]int{".gen/stage/" + indexName: 0, "b": 2} {
		dir := t.TempDir()
		publish(t, dir, map[string]string{"a": "old"})
		u, done := begin(t.Context(), t, dir, "")
		u.Put("a", digest.Sum{}, Bytes([]byte("new")))
		u.Put("b", digest.Sum{}, Bytes([]byte("new")))
		testenv.Write(t, filepath.Join(dir, obstacle, "in the way"), "")
		changes, err := u.Commit()
		done()
		if a, _ := os.ReadFile(filepath.Join(dir, "a")); err == nil || changes.Written != want || (string(a) == "old") != (want == 0) {
			t.Errorf("with %s in the way: %+v, %v, and the file is %s", obstacle, changes, err, a)
		}
	}
}

func TestAFullDiskIsNamed(t *testing.T) {
	for path, want := range map[string]string{"site/.gen/stage/a": "the disk that holds site has no room", "temporary/a": "tiling: write temporary/a"} {
		err := fmt.Errorf("tiling: %w", &fs.PathError{Op: "write", Path: path, Err: syscall.ENOSPC})
		if got := Failure("site", err).Message; !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	ours := t.TempDir()
	publish(t, ours, map[string]string{"content/a.csv": "id"})
	resolved, err := filepath.EvalSymlinks(ours)
	must(t, err)
	refused := func(code, dir string) {
		t.Helper()
		if site, found := Open(dir, false); site != nil || !slices.Equal(found.Codes(), []string{code}) {
			t.Errorf("got %v, want %s", found, code)
		}
	}
	theirs := testenv.Tree(t, map[string]string{"thesis.doc": "x"})
	refused("foreign-folder", theirs)
	refused("foreign-folder", testenv.Tree(t, map[string]string{"images/holiday/a.jpg": "x"}))
	for input, want := range map[string]bool{resolved: true, filepath.Join(resolved, "content"): true, resolved + "2": false, filepath.Dir(resolved): false} {
		if got := Apart(ours, input).Failed(); got != want {
			t.Errorf("content in %s is refused: %t", input, got)
		}
	}
	refused("write-failed", filepath.Join(theirs, "thesis.doc"))
	expect(t, theirs, map[string]string{"thesis.doc": "x"})

	first, _ := Open(ours, false)
	refused("site-busy", ours)
	first.Close()
	testenv.Write(t, filepath.Join(ours, ".gen", stampsName), headerPrefix+"2\n")
	refused("newer-state", ours)
}

func stamp(t *testing.T, dir, today, content string) (day string) {
	t.Helper()
	u, done := begin(t.Context(), t, dir, today)
	defer done()
	day = u.Datestamp("secret-id", digest.Of(content))
	_, err := u.Commit()
	must(t, err)
	return day
}

func TestDatestampsMoveOnlyWithContent(t *testing.T) {
	dir := t.TempDir()
	got := []string{stamp(t, dir, "2030-01-01", "a"), stamp(t, dir, "2030-01-02", "a"), stamp(t, dir, "2030-01-03", "b"), stamp(t, dir, "2030-01-04", "b")}
	if diff := cmp.Diff([]string{"2030-01-01", "2030-01-01", "2030-01-03", "2030-01-03"}, got); diff != "" {
		t.Error(diff)
	}
}

// Sites built by every release must keep their datestamps. Never edit the
// fixture: add one for each new format.
func TestStateOfFormat1(t *testing.T) {
	data, err := os.ReadFile(testenv.Root(t, "fixtures/state/1/datestamps"))
	must(t, err)
	for _, text := range []string{string(data), strings.ReplaceAll(string(data), "\n", "\r\n")} {
		if got := stamp(t, testenv.Tree(t, map[string]string{".gen/datestamps": text}), "2031-01-01", "a"); got != "2026-12-20" {
			t.Errorf("got %s", got)
		}
	}
}

func TestDamagedStateIsReportedAndMended(t *testing.T) {
	for _, damage := range []string{"", "\x00\x00", headerPrefix + "1\nhalf a li"} {
		dir := t.TempDir()
		publish(t, dir, map[string]string{"a": "a", "gone": "b"})
		for _, name := range []string{stampsName, indexName, notesName} {
			testenv.Write(t, filepath.Join(dir, ".gen", name), damage)
		}
		for _, want := range [][]string{{"damaged-state"}, nil} {
			site, found := Open(dir, false)
			site.Close()
			if !slices.Equal(found.Codes(), want) {
				t.Errorf("got %v, want %v", found, want)
			}
			publish(t, dir, map[string]string{"a": "a"})
		}
		expect(t, dir, map[string]string{"a": "a"})
	}
}

func TestBundles(t *testing.T) {
	dir, path, fills := t.TempDir(), "images/"+digest.Of("a").String(), 0
	add := func(u *Update) {
		made, err := u.Bundle(path, Bundle{
			Complete: func(dir string) bool { return exists(filepath.Join(dir, "full/tile")) },
			Fill: func(dir string) error {
				fills++
				testenv.Write(t, filepath.Join(dir, "full/tile"), "tile")
				return nil
			},
		})
		must(t, err)
		u.Put(path+"/info.json", digest.Of("info"), Bytes([]byte("info")))
		u.Copy("download", filepath.Join(made, "full/tile"), Checksum{"sum", 4})
	}
	check := func(when string, want int) {
		t.Helper()
		update(t, dir, add)
		expect(t, dir, map[string]string{path + "/full/tile": "tile", path + "/info.json": "info", "download": "tile"})
		if fills != want {
			t.Errorf("%s: filled %d times in all, want %d", when, fills, want)
		}
	}
	ctx, interrupt := context.WithCancel(t.Context())
	u, done := begin(ctx, t, dir, "")
	add(u)
	interrupt()
	u.Discard()
	done()
	check("after an interruption", 1)
	check("again", 1)
	must(t, os.Remove(filepath.Join(dir, path, "full/tile")))
	check("with a tile lost", 2)
	must(t, errors.Join(os.RemoveAll(filepath.Join(dir, ".gen")), os.Remove(filepath.Join(dir, "download"))))
	check("as a bare shard", 2)
	publish(t, dir, map[string]string{"a": "a"})
	expect(t, dir, map[string]string{"a": "a"})
}

func TestANoteIsLearntOnce(t *testing.T) {
	dir, computed := t.TempDir(), 0
	for range 2 {
		update(t, dir, func(u *Update) {
			for range 2 {
				note, err := u.Recall(digest.Of("a"), func() (string, error) { computed++; return "b", nil })
				must(t, err)
				if note != "b" || computed != 1 {
					t.Errorf("got %q, computed %d times", note, computed)
				}
			}
		})
	}
}

func TestChecksumSeesAnEditThatKeepsSizeAndTime(t *testing.T) {
	dir, source := t.TempDir(), filepath.Join(t.TempDir(), "a")
	var sums []string
	var changed int64
	for _, text := range []string{"one", "two"} {
		for previous := changed; changed == previous; { // until the clock has ticked
			testenv.Write(t, source, text)
			must(t, os.Chtimes(source, time.Unix(1, 0), time.Unix(1, 0)))
			info, err := os.Stat(source)
			must(t, err)
			changed = changeTime(info)
			if changed == 0 {
				t.Skip("needs a system that tells when a file changed")
			}
		}
		update(t, dir, func(u *Update) {
			sum, err := u.Checksum(source)
			must(t, err)
			sums = append(sums, sum.SHA256)
		})
	}
	if sums[0] == sums[1] {
		t.Error("the old checksum was believed")
	}
}
