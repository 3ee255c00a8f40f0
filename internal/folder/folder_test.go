package folder

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func open(t *testing.T, names []string, links map[string]string) *Folder {
	t.Helper()
	files := map[string]string{"secret.txt": "outside"}
	for _, name := range names {
		files["content/"+name] = name
	}
	dir := filepath.Join(testenv.Tree(t, files), "content")
	for name, target := range links {
		if err := os.Symlink(target, filepath.Join(dir, name)); err != nil {
			t.Skip("needs symbolic links: ", err)
		}
	}
	f, err := Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestFiles(t *testing.T) {
	f := open(t,
		[]string{"p10.jpg", "p9.jpg", "a/b.csv", "~$b.xlsx", ".~lock.b.csv#", "b.csv~", "Thumbs.db", ".git/c.csv", "__MACOSX/d.csv",
			"site/.gen/lock", "site/data/works.csv", "static/.well-known/e", "static/.env"},
		map[string]string{"in": "p9.jpg", "loop": ".", "out": "../secret.txt", "up": "..", "void": "nothing"})
	files, found := f.Files()
	var names []string
	for _, file := range files {
		names = append(names, file.Name)
	}
	if diff := cmp.Diff([]string{"in", "p9.jpg", "p10.jpg", "a/b.csv", "static/.well-known/e"}, names); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]string{"outside-symlink", "outside-symlink", "outside-symlink"}, found.Codes()); diff != "" {
		t.Error(diff)
	}
	if files[0].Path != files[1].Path {
		t.Errorf("a link and its target have the paths %s and %s", files[0].Path, files[1].Path)
	}
}

func TestFind(t *testing.T) {
	f := open(t, []string{"a/Scan.JPG", "a/cafe\u0301.jpg", "b/c.csv"}, map[string]string{"up": "..", "alias": "a"})
	for typed, want := range map[string]any{
		"../a/Scan.JPG":     "a/Scan.JPG",
		`..\A\scan.jpg`:     "a/Scan.JPG",
		"../a/café.jpg":     "a/cafe\u0301.jpg",
		"../alias/Scan.JPG": "alias/Scan.JPG",
		"../a/":             "a",
		"../../secret.txt":  ErrOutside,
		"../up/secret.txt":  fs.ErrNotExist,
		"c.csv/d":           fs.ErrNotExist,
	} {
		entry, err := f.Find("b", typed)
		if wantErr, ok := want.(error); ok && !errors.Is(err, wantErr) || !ok && (err != nil || entry.Name() != want) {
			t.Errorf("%s: got %+v, %v; want %v", typed, entry, err, want)
		}
	}
}

func TestRead(t *testing.T) {
	file := open(t, []string{"a.txt"}, nil).Root().Files()[0]
	if data, err := file.Read(5); err != nil || string(data) != "a.txt" {
		t.Errorf("got %q, %v", data, err)
	}
	if _, err := file.Read(4); !limit.Exceeded.Raised(err) {
		t.Errorf("past the limit: got %v", err)
	}
	if err := os.Remove(file.Path); err != nil {
		t.Fatal(err)
	}
	if _, err := file.Head(); !Unreadable.Raised(err) {
		t.Errorf("once it has vanished: got %v", err)
	}
}
