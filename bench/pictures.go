//go:build unix

package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
)

// largeTiles compares the two tile sizes that a site is likely to have.
func (b *bench) largeTiles() error {
	sizes := []string{"512", "1024"}
	var jobs []job
	for _, size := range sizes {
		if err := errors.Join(b.writeScans(size, scans, 4000, 3000, ".jpg", "[Q=89]"), write(b.path(size+"/site.yaml"), []byte("images: {tile_size: "+size+"}\n"))); err != nil {
			return err
		}
		jobs = append(jobs, b.coldBuild(size, "site"+size))
	}
	costs, err := b.measure(jobs...)
	if err != nil {
		return err
	}
	for i, size := range sizes {
		images, err := weigh(b.path("site" + size + "/images"))
		if err != nil {
			return err
		}
		row("Eight 12-megapixel scans in tiles of "+size, "%v; %d files each", costs[i], images.files/scans)
	}
	return nil
}

// unchanged times a build that has nothing to do for 5,000 pictures, and has
// strace count the calls that name one of their tiles.
func (b *bench) unchanged() error {
	const pictures = 5000
	sheet := []byte("id,file\n")
	for i := range pictures {
		picture := image.NewGray(image.Rect(0, 0, 600, 8))
		binary.BigEndian.PutUint16(picture.Pix, uint16(i))
		var file bytes.Buffer
		if err := errors.Join(png.Encode(&file, picture), write(b.path(fmt.Sprintf("content/%d.png", i)), file.Bytes())); err != nil {
			return err
		}
		sheet = fmt.Appendf(sheet, "p%d,%[1]d.png\n", i)
	}
	if err := write(b.path("content/a.csv"), sheet); err != nil {
		return err
	}
	again := job{args: b.coldBuild("content", "site").args}
	traced := job{args: append([]string{"strace", "-f", "--seccomp-bpf", "-e", "trace=%file", "-o", b.path("calls")}, again.args...)}
	for _, j := range []job{again, traced} {
		if _, err := j.run(); err != nil {
			return err
		}
	}
	calls, err := os.ReadFile(b.path("calls"))
	if err != nil {
		return err
	}
	costs, err := b.measure(again)
	if err == nil {
		row("5,000 distinct pictures, nothing changed", "%v; %d calls name their facts, and %d a tile",
			costs[0], bytes.Count(calls, []byte("facts.json")), bytes.Count(calls, []byte("default.jpg")))
	}
	return err
}
