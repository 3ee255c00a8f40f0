//go:build unix

// Bench measures gen beside its peers on seeded synthetic collections, and
// prints the medians as rows of a Markdown table. Run it with make bench.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
)

// A bench is one run of the benchmarks.
type bench struct {
	gen  string // the program under test
	dir  string // for inputs and outputs
	runs int
}

var benchmarks = []struct {
	name string
	run  func(*bench) error
}{
	{"pages", (*bench).pages},
	{"scale", (*bench).scale},
	{"long", (*bench).long},
	{"edits", (*bench).edits},
	{"pagefind", (*bench).pagefind},
	{"watch", (*bench).watch},
	{"tiles", (*bench).tiles},
	{"large-tiles", (*bench).largeTiles},
	{"unchanged", (*bench).unchanged},
	{"pdf", (*bench).pdf},
	{"tesseract", (*bench).tesseract},
	{"huge", (*bench).huge},
	{"shards", (*bench).shards},
	{"deploy", (*bench).deploy},
	{"repository", (*bench).repository},
	{"million", (*bench).million},
}

// large names the benchmarks that need up to 45 GB. They run once, on a disk, and only if they are named.
var large = []string{"repository", "million"}

func main() {
	log.SetFlags(0)
	b := &bench{}
	scratch := "/dev/shm" // so that the disk is not what is measured
	if _, err := os.Stat(scratch); err != nil {
		scratch = os.TempDir()
	}
	flag.StringVar(&b.gen, "gen", "bin/gen", "the `program` to measure")
	flag.StringVar(&scratch, "dir", scratch, "the `folder` to work in")
	flag.IntVar(&b.runs, "runs", 5, "how often to run each command")
	keep := flag.Bool("keep", false, "leave the inputs and outputs in place")
	flag.Parse()
	if err := b.run(scratch, flag.Args(), *keep); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) run(scratch string, chosen []string, keep bool) (err error) {
	b.gen, err = filepath.Abs(b.gen)
	if err != nil {
		return err
	}
	fmt.Printf("%d cores, medians of %d runs, in %s\n\n| Work | Result |\n|---|---|\n", runtime.NumCPU(), b.runs, scratch)
	for _, benchmark := range benchmarks {
		isLarge := slices.Contains(large, benchmark.name)
		if (len(chosen) > 0 || isLarge) && !slices.Contains(chosen, benchmark.name) {
			continue
		}
		if isLarge {
			scratch, b.runs = os.TempDir(), 1 // which holds for the rest, since these come last
		}
		b.dir, err = os.MkdirTemp(scratch, "bench-"+benchmark.name+"-")
		if err != nil {
			return err
		}
		err := benchmark.run(b)
		if !keep {
			_ = os.RemoveAll(b.dir) // what is left is only scratch
		}
		if err != nil {
			return fmt.Errorf("%s: %w", benchmark.name, err)
		}
	}
	return nil
}

func (b *bench) path(name string) string { return filepath.Join(b.dir, name) }

func row(work, format string, args ...any) {
	fmt.Printf("| %s | %s |\n", work, fmt.Sprintf(format, args...))
}
