package leaktest

import (
	"bufio"
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const (
	host    = "https://example.org"
	baseURL = host + "/archive"
)

// doomed is set to a trial's folder for the process that is to be killed.
const doomed = "LEAKTEST_DOOMED"

func TestMain(m *testing.M) {
	if dir := os.Getenv(doomed); dir != "" {
		buildUntilKilled(dir)
		return
	}
	m.Run()
}

func options(dir string) build.Options {
	return build.Options{Input: filepath.Join(dir, "content"), Output: filepath.Join(dir, "site"), BaseURL: baseURL}
}

// buildUntilKilled prints a line as each record's media are written, and one
// more if it gets to the end.
func buildUntilKilled(dir string) {
	o := options(dir)
	o.Progress = func(done, total int) { fmt.Println(total - done) }
	result, _ := build.New(o).Build(context.Background()) // which never ends
	fmt.Println("finished", result.Published)
	_, _ = io.Copy(io.Discard, os.Stdin) // until the test is gone
}

// A course is how a site gets from one edition to a more restricted one.
type course func(*trial)

var media = flag.Bool("media", false, "put a film and a PDF in every archive of TestRandomArchives")

// TestRandomArchives takes every format down one course, and in a long run down each.
func TestRandomArchives(t *testing.T) {
	var costly []role
	if *media {
		costly = []role{film, document}
	}
	for i, f := range formats {
		for j, c := range []struct {
			name   string
			course course
		}{{"watched", (*trial).watched}, {"killed", (*trial).killed}, {"kept going", (*trial).keptGoing}} {
			if testenv.Long() || j == i%3 {
				t.Run(f.name+"/"+c.name, func(t *testing.T) { try(t, f, c.course, costly...) })
			}
		}
	}
}

// TestFilms stands in for -media in a short run. It has no PDF, whose reader takes seconds to start.
func TestFilms(t *testing.T) { try(t, formats[0], (*trial).watched, film, film, film) }

func try(t *testing.T, f *format, c course, costly ...role) {
	if slices.Contains(costly, film) {
		testenv.Tool(t, "ffmpeg")
	}
	testenv.Property(t, 1, func(rt *rapid.T) {
		tr := newTrial(t, rt, f, costly)
		defer tr.close()
		tr.edit(tr.content())
		tr.publish()
		c(tr)
	})
}

// A trial is one archive with its content folder, its site and its server.
type trial struct {
	*archive
	t       *rapid.T
	tb      testing.TB
	dir     string
	written files
	builder *build.Builder
	visitor *visitor
	spoilt  []promise // of the records that have errors
}

func newTrial(tb testing.TB, t *rapid.T, f *format, costly []role) *trial {
	// Rapid favours small numbers, which would restrict too little and repeat
	// cases. Every subtest also starts from one seed, and needs its own archive.
	seed := sha256.Sum256(fmt.Append(nil, tb.Name(), rapid.SliceOfN(rapid.Uint64(), 4, 4).Draw(t, "seed")))
	a, dir := drawArchive(rand.New(rand.NewChaCha8(seed)), f, costly), tb.TempDir()
	for _, r := range a.records {
		if r.named(film) != "" {
			r.files[0].colour.shoot(tb)
		}
	}
	return &trial{
		archive: a, t: t, tb: tb, dir: dir,
		builder: build.New(options(dir)), visitor: newVisitor(options(dir).Output),
	}
}

func (tr *trial) close() {
	tr.builder.Close()
	_ = os.RemoveAll(tr.dir) // to spare the disk in a long run
}

// edit touches only the files that change, as a librarian does.
func (tr *trial) edit(content files) {
	path := func(name string) string { return filepath.Join(tr.builder.Input, filepath.FromSlash(name)) }
	for name := range tr.written {
		if _, kept := content[name]; !kept {
			if err := os.Remove(path(name)); err != nil {
				tr.t.Fatal(err)
			}
		}
	}
	for name, text := range content {
		if tr.written[name] != text {
			testenv.Write(tr.tb, path(name), text)
		}
	}
	tr.written = content
}

// publish builds the site, and holds it and its server to the oracle's promises.
func (tr *trial) publish() {
	result, err := tr.builder.Build(tr.tb.Context())
	if err != nil || !result.Published || result.Findings.Failed() != tr.builder.KeepGoing {
		tr.t.Fatalf("the build ended with %v and %v", err, result.Findings)
	}
	tr.visitor.server.Announce(result, tr.builder.Input)
	site, seen := sitetest.Files(tr.tb, tr.builder.Output), sightings{}
	if err := seen.lookAtSite(site); err != nil {
		tr.t.Fatal(err)
	}
	faults := tr.visitor.tour(site, seen)
	faults = append(faults, seen.broken(append(tr.promises(), tr.spoilt...))...)
	if faults != nil {
		tr.t.Log(result.Findings, result.Report.Findings())
		tr.t.Fatal(strings.Join(faults, "\n"))
	}
}

// watched keeps the builder, with all that it remembers.
func (tr *trial) watched() {
	tr.restrict()
	tr.edit(tr.content())
	tr.publish()
}

// killed has a build die in between. That build is of the new edition, or of
// one in which all is public, so that it leaves the most behind.
func (tr *trial) killed() {
	tr.builder.Close()
	tr.restrict()
	if tr.chance(3) {
		tr.edit(tr.content())
	} else {
		tr.edit(tr.unbarred())
	}
	tr.kill(time.Duration(tr.IntN(20_000)) * time.Microsecond)
	tr.builder = build.New(options(tr.dir))
	tr.edit(tr.content())
	tr.publish()
}

// kill starts a build in another process, and kills it a while after its media are written.
func (tr *trial) kill(delay time.Duration) {
	command := exec.CommandContext(tr.tb.Context(), os.Args[0])
	command.Env = append(os.Environ(), doomed+"="+tr.dir)
	_, inErr := command.StdinPipe()
	out, outErr := command.StdoutPipe()
	if err := command.Start(); err != nil || inErr != nil || outErr != nil {
		tr.t.Fatal(err, inErr, outErr)
	}
	lines := bufio.NewScanner(out)
	for lines.Scan() && lines.Text() != "0" && !strings.HasPrefix(lines.Text(), "finished") {
		continue
	}
	time.Sleep(delay)
	if err := command.Process.Kill(); err != nil {
		tr.t.Fatal(err)
	}
	if !lines.Scan() {
		tr.tb.Log("killed before it finished")
	}
	if command.Wait() == nil {
		tr.t.Fatal("the build was not killed")
	}
}

// keptGoing restricts more in the same edit that brings errors.
func (tr *trial) keptGoing() {
	tr.restrict()
	content := tr.content()
	spoil := func(what string) string {
		marker := tr.marker()
		tr.spoilt = append(tr.spoilt, promise{strings.ToLower(marker), what, nowhere})
		return marker
	}
	twice, lost := spoil("a repeated id"), spoil("a record in an unreadable file")
	content["twice.csv"] = sheet([][]string{
		{"id", "title", "parent", "visibility"},
		{twice, spoil("the first of two with one id"), "", ""},
		{twice, spoil("the second of two with one id"), "", "private"},
		{spoil("a part of either"), "", twice, ""},
		{spoil("a part of an unread record"), "", lost, ""},
	})
	content["unreadable.csv"] = "id,visibility,title\n" + lost + ",private,\"Never closed\n"
	tr.builder.KeepGoing = true
	tr.edit(content)
	tr.publish()
}
