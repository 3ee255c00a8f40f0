package raster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/tiff"
)

// A vipsSource is a file that only the program vips can decode. vips gets it
// as standard input and never sees its name, which it would parse for options.
type vipsSource struct {
	source
	loader string // vips's name for the format
	kind   string // the same, for people
}

func openWithVips(ctx context.Context, src source, loader, kind string) (header, error) {
	v := vipsSource{src, loader, kind}
	input := "stdin"
	if src.page > 0 {
		input += fmt.Sprintf("[page=%d]", src.page)
	}
	fields, err := v.run(ctx, "", "vipsheader", "-a", input)
	if err != nil {
		return header{}, err
	}
	number := func(name string) int {
		_, rest, _ := strings.Cut(fields, "\n"+name+": ")
		value, _, _ := strings.Cut(rest, "\n")
		n, _ := strconv.Atoi(strings.TrimSpace(value))
		return n
	}
	h := header{width: number("width"), height: number("height"), orientation: planar.Orientation(number("orientation")), decode: v.decode}
	if loader != "tiff" { // the one that vips is sure to stream
		h.memory = 4 * int64(h.width) * int64(h.height)
	}
	return h, nil
}

// decode has vips write a plain TIFF in a temporary folder.
func (v vipsSource) decode(ctx context.Context) (*Picture, error) {
	dir, err := os.MkdirTemp("", "gen-vips-")
	if err != nil {
		return nil, WriteError(err)
	}
	load := []string{v.loader + "load_source", "--access=sequential", "--fail-on=error", "[descriptor=0]", "loaded.tif[bigtiff]"}
	if v.page > 0 {
		load = append(load, "--page="+strconv.Itoa(v.page))
	}
	p, err := v.convert(ctx, dir, "loaded.tif", load...)
	if errors.Is(err, errors.ErrUnsupported) { // Lab, or floating point
		p, err = v.convert(ctx, dir, "srgb.tif", "colourspace", "loaded.tif", "srgb.tif[bigtiff]", "srgb")
	}
	if err != nil {
		os.RemoveAll(dir)
		return nil, err
	}
	return p, nil
}

// convert runs vips in dir and opens the TIFF that it writes there.
func (v vipsSource) convert(ctx context.Context, dir, result string, args ...string) (*Picture, error) {
	if _, err := v.run(ctx, dir, "vips", args...); err != nil {
		return nil, err
	}
	src, err := openSource(filepath.Join(dir, result), v.turbo)
	if err != nil {
		return nil, err
	}
	m, err := tiff.Open(src.SectionReader, 0)
	// vips misjudges the range of alpha in these, and would give a blank picture.
	if err == nil && m.Alpha && result == "srgb.tif" {
		err = errors.New("it has Lab or floating-point colours with transparency; save it as RGB of 8 or 16 bits")
	}
	if err != nil {
		src.file.Close()
		return nil, err
	}
	p := fromTIFF(m, v.turbo)
	p.release = func() {
		src.file.Close()
		os.RemoveAll(dir)
	}
	return p, nil
}

func (v vipsSource) run(ctx context.Context, dir, program string, args ...string) (string, error) {
	if _, err := v.file.Seek(0, io.SeekStart); err != nil {
		return "", fmt.Errorf("%w: %w", ErrUnreadable, err)
	}
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = dir, v.file, &stdout, &stderr
	cmd.Env = append(os.Environ(), "LC_ALL=C", "VIPS_WARNING=0")
	err := cmd.Run()
	if err == nil || ctx.Err() != nil {
		return stdout.String(), ctx.Err()
	}
	if _, ran := errors.AsType[*exec.ExitError](err); !ran {
		return "", fmt.Errorf("%w to read %s; install it: %s", ErrNeedsVips, v.kind, vipsPackage())
	}
	said := strings.TrimSpace(stderr.String() + "\n" + err.Error())
	cause, _, _ := strings.Cut(said, "\n")
	mentions := func(words string) bool { return strings.Contains(strings.ToLower(said), words) }
	switch {
	case mentions("no space left") || mentions("write error") || mentions("quota exceeded"):
		return "", fmt.Errorf("%w in %s: %s", ErrWrite, os.TempDir(), cause)
	case mentions("unknown action") || mentions("unknown option") || mentions("unsupported codec") || mentions("not in a known format"):
		return "", fmt.Errorf("%w, version 8.12 or later and built to read %s; this one says: %s", ErrNeedsVips, v.kind, cause)
	}
	return "", fmt.Errorf("reading %s, vips says: %s", v.kind, cause)
}

func vipsPackage() string {
	switch runtime.GOOS {
	case "darwin":
		return "brew install vips"
	case "windows":
		return "download it from libvips.org and add its bin folder to PATH"
	}
	return "the package libvips-tools on Debian and Ubuntu, vips-tools on Fedora"
}
