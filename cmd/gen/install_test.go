//go:build unix

package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// checkout returns the top of the git repository that the test is run in.
func checkout(t *testing.T) string {
	root := testenv.Root(t, ".")
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		t.Skip("this is not a git checkout")
	} else if !testenv.Long() {
		t.Skip("compiling gen is left to the long run")
	}
	return root
}

// startsACollection runs a program in an empty folder, with nothing on its PATH.
func startsACollection(t *testing.T, program string) {
	t.Helper()
	dir := t.TempDir()
	for _, args := range [][]string{{"init"}, {"build", "--strict"}} {
		command := exec.Command(program, args...)
		command.Dir, command.Env = dir, []string{"HOME=" + t.TempDir()}
		succeed(t, command)
	}
	if sitetest.Files(t, dir)["site/works/views/manifest.json"] == "" {
		t.Error("the site lacks the starter's compound")
	}
}

func TestArchive(t *testing.T) {
	root, dist, target := checkout(t), t.TempDir(), runtime.GOOS+"-"+runtime.GOARCH
	// With -trimpath nothing that has already been compiled could be used.
	succeed(t, exec.Command(testenv.Tool(t, "make"), "-C", root, "-o", "libraries", "dist", "TARGETS="+target, "DIST="+dist, "DISTFLAGS=-ldflags=-s"))
	files, archive := sitetest.Files(t, dist), "gen-"+target+".tar.gz"
	if want := fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(files[archive])), archive); files["SHA256SUMS"] != want {
		t.Errorf("the checksums are %q, want %q", files["SHA256SUMS"], want)
	}
	succeed(t, exec.Command("tar", "-C", dist, "-xzf", filepath.Join(dist, archive)))
	startsACollection(t, filepath.Join(dist, "gen-"+target, "gen"))
}

// What is committed must be enough, without make or npm.
func TestInstallFromAClone(t *testing.T) {
	clone, bin := t.TempDir(), t.TempDir()
	succeed(t, exec.Command(testenv.Tool(t, "git"), "clone", "--quiet", "--depth=1", "file://"+checkout(t), clone))
	install := exec.Command("go", "install", "./cmd/gen")
	install.Dir, install.Env = clone, append(os.Environ(), "GOBIN="+bin, "CGO_ENABLED=0") // as make compiles it
	succeed(t, install)
	startsACollection(t, filepath.Join(bin, "gen"))
}
