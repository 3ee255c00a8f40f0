package main

import (
	"os"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"gen": main}) }

// TestScripts runs the real command through the scripts in fixtures/scripts.
func TestScripts(t *testing.T) { testscript.Run(t, scripts(t, "fixtures/scripts")) }

// scripts returns how to run a folder of scripts, which have these commands
// besides testscript's own:
//
//	status N ARGS...          runs gen, which must exit with status N
//	png FILE WIDTH HEIGHT N   writes the Nth test picture
func scripts(t *testing.T, dir string) testscript.Params {
	return testscript.Params{
		Dir: testenv.Root(t, dir),
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "png": png},
	}
}

func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	if exit, ok := ts.Exec("gen", args[1:]...).(interface{ ExitCode() int }); ok {
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func png(ts *testscript.TestScript, _ bool, args []string) {
	var numbers [3]int
	for i := range numbers {
		var err error
		numbers[i], err = strconv.Atoi(args[i+1])
		ts.Check(err)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(sitetest.PNG(numbers[0], numbers[1], numbers[2])), 0o644))
}
