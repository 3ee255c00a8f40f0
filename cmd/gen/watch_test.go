//go:build unix

package main

import (
	"fmt"
	"io"
	"io/fs"
	"maps"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// TestWatching runs the scripts in fixtures/watch, on the system's events and, in a
// long run, polling. They have these commands besides those of other scripts:
//
//	start ARGS...      runs gen until it is watching or serving; $ADDR is then its address
//	says PATTERN       waits for gen to print a match, after the last one
//	serves PATH TEXT   waits for a response that holds the text; its status comes first
//	clean [CONTENT]    waits for site to equal a clean build
//	quit               interrupts gen, which must exit with status 0
func TestWatching(t *testing.T) {
	for _, poll := range testenv.Sample(1, "--poll=false", "--poll=true") {
		params := scripts(t, "fixtures/watch")
		setup := params.Setup
		params.Setup = func(env *testscript.Env) error {
			env.Setenv("POLL", poll)
			env.Setenv("SOURCE_DATE_EPOCH", "1900000000")
			env.Values[running{}] = &running{t: t}
			return setup(env)
		}
		for name, command := range map[string]func(*running, *testscript.TestScript, []string){
			"start": (*running).start, "says": (*running).says, "serves": (*running).serves, "clean": (*running).clean, "quit": (*running).quit,
		} {
			params.Cmds[name] = func(ts *testscript.TestScript, _ bool, args []string) {
				command(ts.Value(running{}).(*running), ts, args)
			}
		}
		t.Run(poll, func(t *testing.T) { testscript.Run(t, params) })
	}
}

// running is the gen that a script has started.
type running struct {
	t       *testing.T
	command *exec.Cmd
	heard   int // bytes of its log
}

// await polls until nothing is amiss.
func await(ts *testscript.TestScript, amiss func() string) {
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		if problem := amiss(); problem == "" {
			return
		} else if time.Now().After(deadline) {
			ts.Fatalf("%s\ngen printed:\n%s", problem, ts.ReadFile("log"))
		}
	}
}

func (r *running) start(ts *testscript.TestScript, args []string) {
	log, err := os.Create(ts.MkAbs("log"))
	ts.Check(err)
	defer log.Close()
	command := exec.Command("gen", args...)
	command.Dir, command.Stderr = ts.MkAbs("."), log
	command.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0", "SOURCE_DATE_EPOCH="+ts.Getenv("SOURCE_DATE_EPOCH"))
	ts.Check(command.Start())
	ts.Defer(func() { _, _ = command.Process.Kill(), command.Wait() }) // it has ended, unless the script failed
	r.command, r.heard = command, 0
	ready := regexp.MustCompile(`Serving at http://([^/]+)/|Watching`)
	await(ts, func() string {
		match := ready.FindStringSubmatch(ts.ReadFile("log"))
		if match == nil {
			return "gen has not started"
		}
		ts.Setenv("ADDR", match[1])
		return ""
	})
}

func (r *running) says(ts *testscript.TestScript, args []string) {
	pattern := regexp.MustCompile(args[0])
	await(ts, func() string {
		match := pattern.FindStringIndex(ts.ReadFile("log")[r.heard:])
		if match == nil {
			return "gen has not said it"
		}
		r.heard += match[1]
		return ""
	})
}

func (r *running) serves(ts *testscript.TestScript, args []string) {
	await(ts, func() string {
		response, err := http.Get("http://" + ts.Getenv("ADDR") + args[0])
		ts.Check(err)
		defer response.Body.Close()
		body, err := io.ReadAll(response.Body)
		ts.Check(err)
		if got := response.Status + "\n" + string(body); !strings.Contains(got, args[1]) {
			return got
		}
		return ""
	})
}

func (r *running) clean(ts *testscript.TestScript, args []string) {
	fresh := r.t.TempDir()
	ts.Check(ts.Exec("gen", append([]string{"build", "-o", fresh}, args...)...))
	want := sitetest.Files(r.t, fresh)
	await(ts, func() string {
		if got := filesInFlux(ts.MkAbs("site")); !maps.Equal(got, want) {
			return fmt.Sprintf("the site differs from a clean build: %q", sitetest.Differences(got, want))
		}
		return ""
	})
}

// filesInFlux is [sitetest.Files] for a folder whose files may go as they are read.
func filesInFlux(dir string) map[string]string {
	files, site := map[string]string{}, os.DirFS(dir)
	_ = fs.WalkDir(site, ".", func(name string, _ fs.DirEntry, _ error) error { // which never fails
		if data, err := fs.ReadFile(site, name); err == nil {
			files[name] = string(data)
		}
		return nil
	})
	return files
}

func (r *running) quit(ts *testscript.TestScript, _ []string) {
	ts.Check(r.command.Process.Signal(os.Interrupt))
	ts.Check(r.command.Wait())
}
