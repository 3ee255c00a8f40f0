package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestInterrupted(t *testing.T) {
	content := testenv.Tree(t, map[string]string{"a.csv": "id,file\na,a.bin\n", "a.bin": "x"})
	out := filepath.Join(t.TempDir(), "out")
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	for _, args := range [][]string{{"export", "bag", content, "-o", out}, {"check", content}, {"build", content, "-o", out}} {
		var said strings.Builder
		if got := run(ctx, args, io.Discard, &said); got != exitInterrupted || said.String() != "Interrupted.\n" {
			t.Errorf("gen %s exits %d and says %q", args[0], got, &said)
		}
		if _, err := os.Stat(filepath.Join(out, "index.html")); err == nil {
			t.Errorf("gen %s went on to the end", args[0])
		}
	}
}
