//go:build unix

package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var kills = flag.Int("kills", testenv.Rounds(2, 6), "how many builds TestKilledBuilds kills")

// edition returns content of which the second edition changes every page,
// rewrites a third of the records, replaces a picture and restricts a work.
func edition(t *testing.T, n int) string {
	sheet := "id,title,file,visibility\nmap,Map,map.png\nsecret,Marker,secret.png," + []string{"open", "restricted"}[n] + "\n"
	for i := range 60 {
		sheet += fmt.Sprintf("w%d,Work %d\n", i, i+n*(i%3/2))
	}
	return testenv.Tree(t, map[string]string{
		"a.csv": sheet, "site.yaml": fmt.Sprintf("title: Edition %d\nbase_url: https://example.org", n),
		"map.png": sitetest.PNG(1100, 600, n), "secret.png": sitetest.PNG(600, 100, 9),
	})
}

// buildOn returns the command that builds content on the nth day.
func buildOn(day int, content, site string) *exec.Cmd {
	command := exec.Command("gen", "build", content, "-o", site)
	command.Env = append(os.Environ(), fmt.Sprint("SOURCE_DATE_EPOCH=", 1900000000+day*86400), "GORACE=atexit_sleep_ms=0")
	return command
}

func succeed(t *testing.T, command *exec.Cmd) {
	t.Helper()
	if out, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
}

// A change is a site before and after an update that nothing disturbs.
type change struct {
	first, second string // the content
	before, after map[string]string
	took          time.Duration
}

func newChange(t *testing.T) *change {
	c := &change{first: edition(t, 0), second: edition(t, 1)}
	site := c.oldSite(t)
	c.before = sitetest.Files(t, site)
	start := time.Now()
	succeed(t, buildOn(1, c.second, site))
	c.took, c.after = time.Since(start), sitetest.Files(t, site)
	if oai := c.after["oai.xml"]; !strings.Contains(oai, "2030-03-17") || !strings.Contains(oai, "2030-03-18") {
		t.Fatal("the update should move some datestamps and not others")
	}
	return c
}

func (c *change) oldSite(t *testing.T) string {
	site := filepath.Join(t.TempDir(), "site")
	succeed(t, buildOn(0, c.first, site))
	return site
}

func (c *change) recovers(t *testing.T, site string) {
	t.Helper()
	succeed(t, buildOn(1, c.second, site))
	if list := sitetest.Differences(sitetest.Files(t, site), c.after); list != nil {
		t.Fatalf("the next build differs from an undisturbed one: %q", list)
	}
}

func TestKilledBuilds(t *testing.T) {
	c := newChange(t)
	random := rand.New(rand.NewPCG(1911, 1))
	killed, midway := 0, 0
	for killed < *kills {
		site := c.oldSite(t)
		command := buildOn(1, c.second, site)
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		// Moving files into place is brief, and is where a kill could do
		// harm, so every other one waits for the sweep that starts it.
		delay := time.Duration(random.Int64N(int64(c.took)))
		if killed%2 == 1 {
			awaitAbsence(filepath.Join(site, "works", "secret"), 3*c.took)
			delay %= 2 * time.Millisecond
		}
		time.Sleep(delay)
		_ = command.Process.Kill() // it may have ended
		if command.Wait() == nil {
			continue
		}
		killed++
		if c.visible(t, site) {
			midway++
		}
		c.recovers(t, site)
		_ = os.RemoveAll(site) // to save disk space in a long run
	}
	t.Logf("%d builds killed, %d of them with the site part old and part new", killed, midway)
}

func awaitAbsence(path string, most time.Duration) {
	for start := time.Now(); time.Since(start) < most; time.Sleep(100 * time.Microsecond) {
		if _, err := os.Stat(path); err != nil {
			return
		}
	}
}

// visible checks that each published file is whole, old or new, and reports
// whether there are some of each.
func (c *change) visible(t *testing.T, site string) bool {
	t.Helper()
	var old, updated bool
	for path, data := range sitetest.Files(t, site) {
		before, wasThere := c.before[path]
		after, willBe := c.after[path]
		isOld, isNew := wasThere && data == before, willBe && data == after
		if strings.HasPrefix(path, ".gen/") {
			continue
		} else if !isOld && !isNew {
			t.Fatalf("%s is neither the old file nor the new", path)
		}
		old, updated = old || !isNew, updated || !isOld
	}
	return old && updated
}

// A limit on the size of files fails writes just as a full disk does.
func TestNoRoomToWrite(t *testing.T) {
	c := newChange(t)
	for _, blocks := range []string{"1", "100"} { // too few for a tile, and for oai.xml
		site := c.oldSite(t)
		command := buildOn(1, c.second, site)
		limited := exec.Command("sh", append([]string{"-c", `ulimit -f "$0" && exec "$@"`, blocks}, command.Args...)...)
		limited.Env = command.Env
		out, _ := limited.CombinedOutput()
		if limited.ProcessState.ExitCode() != exitContent || !strings.Contains(string(out), "error write-failed") || !strings.Contains(string(out), "left as it was") {
			t.Errorf("with %s blocks: %v\n%s", blocks, limited.ProcessState, out)
		}
		if list := sitetest.Differences(sitetest.Files(t, site), c.before); list != nil {
			t.Errorf("with %s blocks the site changed: %q", blocks, list)
		}
		c.recovers(t, site)
	}
}

func TestUnwritableFolder(t *testing.T) {
	program, err := os.ReadFile(testenv.Tool(t, "gen"))
	if err != nil {
		t.Fatal(err)
	}
	dir := testenv.Tree(t, map[string]string{"content/a.csv": "id\na", "gen": string(program)})
	for _, path := range []string{filepath.Join(dir, "gen"), dir, filepath.Dir(dir)} {
		if err := os.Chmod(path, 0o555); err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = os.Chmod(path, 0o755) }) // or removing it fails, and says so
	}
	command := exec.Command("./gen", "build")
	command.Dir = dir
	if os.Geteuid() == 0 { // who may write anywhere
		command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
	}
	if out, err := command.CombinedOutput(); err == nil || !strings.Contains(string(out), "error write-failed: mkdir site: permission denied; check") {
		t.Errorf("%v\n%s", err, out)
	}
}
