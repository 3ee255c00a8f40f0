// Package testenv finds what tests need from outside the module. What is
// absent skips the test with its reason, or fails it under CI=true.
package testenv

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Lacks skips the test, or fails it in CI, where everything is installed.
func Lacks(tb testing.TB, format string, args ...any) {
	tb.Helper()
	reason := fmt.Sprintf(format, args...)
	if os.Getenv("CI") == "true" {
		tb.Fatal(reason)
	}
	tb.Skip(reason)
}

// Long reports whether tests should make their long runs, as they do in CI and
// under "make test LONG=1".
func Long() bool { return os.Getenv("GEN_TEST_LONG") != "" }

// Rounds returns long in a long run, and short otherwise.
func Rounds(short, long int) int {
	if Long() {
		return long
	}
	return short
}

// Sample returns all the cases in a long run, and otherwise the first n.
func Sample[T any](n int, cases ...T) []T { return cases[:Rounds(min(n, len(cases)), len(cases))] }

// Tool returns the path of a program on PATH.
func Tool(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Lacks(tb, "needs %s on PATH", name)
	}
	return path
}

// Root returns the path of a file in the module, given with slashes.
func Root(tb testing.TB, name string) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return filepath.Join(dir, filepath.FromSlash(name))
		}
		if filepath.Dir(dir) == dir {
			tb.Fatal("no go.mod above the test's folder")
		}
		dir = filepath.Dir(dir)
	}
}

// Shared returns the path of a file in the folder of other institutions'
// samples and schemas, which lies beside the checkout.
func Shared(tb testing.TB, name string) string {
	tb.Helper()
	path := Root(tb, "../shared/"+name)
	if _, err := os.Stat(path); err != nil {
		Lacks(tb, "needs ../shared/%s", name)
	}
	return path
}

// Tree writes files, keyed by slash-separated name, into a new temporary
// folder and returns the folder.
func Tree(tb testing.TB, files map[string]string) string {
	tb.Helper()
	dir := tb.TempDir()
	for name, text := range files {
		Write(tb, filepath.Join(dir, filepath.FromSlash(name)), text)
	}
	return dir
}

// Write writes one file, making its folder first.
func Write(tb testing.TB, path, text string) {
	tb.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		tb.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		tb.Fatal(err)
	}
}
