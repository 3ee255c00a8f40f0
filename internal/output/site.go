package output

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/gofrs/flock"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

var (
	// foreignFolder is raised when the output folder holds files that gen did not put there, or holds the content.
	foreignFolder = finding.Error("foreign-folder", "choose an empty or new folder with -o")

	// busy is raised when another gen is using the output folder.
	busy = finding.Error("site-busy", "wait for it to end, stop it, or choose another folder with -o")

	// WriteFailed is raised when the site cannot be written.
	WriteFailed = finding.Error("write-failed", "check that the disk has room and that you may write there, then build again")
)

// The entries of a site's state folder.
const (
	lockName  = "lock"
	stageName = "stage" // the update being made; discarded if its build dies
	readyName = "ready" // finished bundles; kept if their build dies, so that the next can resume
)

// A Site is an output folder, locked for one process.
type Site struct {
	dir     string
	verify  bool
	lock    *flock.Flock
	created []string // what Open made, to be removed if nothing is ever committed

	state   state
	present listing         // what is in the folder; nil when it must be scanned
	foreign map[string]bool // the files of those that gen is known not to have written
	updates int32           // how many have begun
	indexed bool            // the index on the disk says just what present does
}

// Open locks the site in dir, loads its state and looks at what it holds. It
// starts a new site only in a folder that is empty or absent. The site is nil
// if there is an error among the findings. To verify is to make every file again, and compare it.
func Open(dir string, verify bool) (*Site, finding.List) {
	s := &Site{dir: dir, verify: verify}
	if err := s.claim(); err != nil {
		return nil, finding.List{s.failure(err)}
	}
	found := s.loadState()
	if found.Failed() {
		s.Close()
		return nil, found
	}
	_ = s.scan() // an update tries again, and reports it
	return s, found
}

// Apart reports an output folder that is or holds one of the folders, given as
// resolved paths, that its content is read from.
func Apart(dir string, inputs ...string) finding.List {
	resolved, err := folder.Resolve(dir)
	if err == nil && slices.ContainsFunc(inputs, func(input string) bool { return folder.Within(resolved, input) }) {
		return finding.List{foreignFolder.At(finding.Place{}, "the output folder %s holds the content", dir)}
	}
	return nil
}

// Exists reports whether dir holds a site.
func Exists(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, folder.SiteMark))
	return err == nil
}

// Close unlocks the site.
func (s *Site) Close() {
	_ = s.lock.Close() // the system releases the lock in any case
	for _, dir := range slices.Backward(s.created) {
		_ = os.Remove(dir) // fails where interrupted work is kept, as it should
	}
}

func (s *Site) claim() error {
	if err := s.checkOwner(); err != nil {
		return err
	}
	var missing []string
	for dir := s.statePath(lockName); !exists(dir) && filepath.Dir(dir) != dir; dir = filepath.Dir(dir) {
		missing = slices.Insert(missing, 0, dir)
	}
	if err := os.MkdirAll(s.statePath(""), 0o755); err != nil {
		return err
	}
	s.lock = flock.New(s.statePath(lockName), flock.SetPermissions(0o644))
	switch locked, err := s.lock.TryLock(); {
	case err != nil:
		return err
	case !locked:
		return busy.At(finding.Place{}, "another gen is building or serving %s", s.dir)
	}
	if slices.Contains(missing, s.statePath("")) {
		s.created = missing
	}
	return nil
}

func (s *Site) checkOwner() error {
	if !exists(s.dir) || Exists(s.dir) {
		return nil
	}
	entries, err := os.ReadDir(s.dir)
	if err != nil {
		return err
	}
	for _, e := range entries {
		if !isReserved(e.Name()) && !s.holdsOnlyBundles(e.Name()) {
			return foreignFolder.At(finding.Place{}, "the output folder %s was not made by gen and holds %q", s.dir, e.Name())
		}
	}
	return nil
}

// holdsOnlyBundles recognises shards that were copied without their hidden state.
func (s *Site) holdsOnlyBundles(name string) bool {
	entries, err := os.ReadDir(s.path(name))
	return err == nil && len(entries) > 0 && !slices.ContainsFunc(entries, func(e fs.DirEntry) bool {
		return !e.IsDir() || !isBundle(name+"/"+e.Name())
	})
}

// isReserved reports whether an entry at the top of a site is never swept.
func isReserved(name string) bool {
	return name == folder.SiteMark || name == "CNAME" || strings.HasPrefix(name, ".git") ||
		name == ".DS_Store" || name == "lost+found"
}

// isBundle reports whether a path has the shape of a bundle's.
func isBundle(path string) bool {
	for _, root := range [...]string{address.Images, address.Derived} {
		if key, ok := strings.CutPrefix(path, root); ok {
			_, err := digest.Parse(key)
			return err == nil
		}
	}
	return false
}

func (s *Site) path(name string) string { return filepath.Join(s.dir, filepath.FromSlash(name)) }

func (s *Site) statePath(name string) string {
	return filepath.Join(s.dir, folder.SiteMark, filepath.FromSlash(name))
}

func (s *Site) failure(err error) finding.Finding { return Failure(s.dir, err) }

// Failure returns the finding for an error in writing the site in dir.
func Failure(dir string, err error) finding.Finding {
	if first, ok := errors.AsType[*fs.PathError](err); ok && errors.Is(first, syscall.ENOSPC) && folder.Within(dir, first.Path) {
		return WriteFailed.At(finding.Place{}, "the disk that holds %s has no room, or no room for more files", dir).
			Mend("make room for all that changes, since it is written before the old files go, then build again")
	}
	return WriteFailed.From(finding.Place{}, err)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
