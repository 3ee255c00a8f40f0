//go:build unix

package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"syscall"
	"time"
)

// A job is a command to measure.
type job struct {
	args  []string
	clear string // a folder to empty before each run, if any
	env   []string

	before func() error // prepares each run; may be nil
}

func (b *bench) coldBuild(content, site string, env ...string) job {
	return job{args: []string{b.gen, "build", b.path(content), "-o", b.path(site), "--base-url", "https://example.org/archive"}, clear: b.path(site), env: env}
}

// A cost is what one run took.
type cost struct {
	seconds   float64
	megabytes float64 // peak resident memory of the largest process
}

func (c cost) String() string { return fmt.Sprintf("%.2f s, %.0f MB", c.seconds, c.megabytes) }

// measure returns the median time and greatest memory of each job. The jobs
// take turns, so that a machine that drifts treats them alike.
func (b *bench) measure(jobs ...job) ([]cost, error) {
	seconds := make([][]float64, len(jobs))
	costs := make([]cost, len(jobs))
	for range b.runs {
		for i, j := range jobs {
			c, err := j.run()
			if err != nil {
				return nil, err
			}
			seconds[i] = append(seconds[i], c.seconds)
			costs[i] = cost{median(seconds[i]), max(costs[i].megabytes, c.megabytes)}
		}
	}
	return costs, nil
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

func (j job) run() (cost, error) {
	if j.before != nil {
		if err := j.before(); err != nil {
			return cost{}, err
		}
	}
	if j.clear != "" {
		if err := os.RemoveAll(j.clear); err != nil {
			return cost{}, err
		}
		if err := os.Mkdir(j.clear, 0o755); err != nil {
			return cost{}, err
		}
	}
	// Linux starts a child's peak memory at its parent's, so that is reset.
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // there is none elsewhere
	command := exec.Command(j.args[0], j.args[1:]...)
	command.Env = append(os.Environ(), j.env...)
	start := time.Now()
	if out, err := command.CombinedOutput(); err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", command, err, out)
	}
	c := cost{time.Since(start).Seconds(), float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e6}
	if runtime.GOOS != "darwin" { // which alone counts bytes
		c.megabytes *= 1024
	}
	return c, nil
}

// A volume is how much a folder holds.
type volume struct {
	files     int
	megabytes float64
	newest    time.Time
}

func (v volume) String() string { return fmt.Sprintf("%d files, %.0f MB", v.files, v.megabytes) }

// weigh measures what is published in a folder.
func weigh(dir string) (v volume, err error) {
	err = filepath.WalkDir(dir, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".gen" {
			return fs.SkipDir
		} else if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		v.files, v.megabytes = v.files+1, v.megabytes+float64(info.Size())/1e6
		if info.ModTime().After(v.newest) {
			v.newest = info.ModTime()
		}
		return nil
	})
	return v, err
}

func write(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o644)
}
