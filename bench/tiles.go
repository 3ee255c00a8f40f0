//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"strconv"

	"github.com/sammelband/sammelband/internal/media/tiles"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

const scans = 8

// paper returns a square of grainy paper with lines of marks on it, which
// compresses about as a scan of print does.
func paper(seed uint64) ([]byte, error) {
	const side = 1000
	random := rand.New(rand.NewPCG(seed, 1))
	picture := image.NewNRGBA(image.Rect(0, 0, side, side))
	inked := make([]bool, side/5*(side/40+1))
	for i := range inked {
		inked[i] = random.IntN(5) < 2
	}
	for y := range side {
		for x := range side {
			tone := 205 + random.IntN(14) + (x+y)/100
			if y%40 < 22 && inked[y/40*(side/5)+x/5] {
				tone -= 150
			}
			copy(picture.Pix[picture.PixOffset(x, y):], []byte{byte(tone + 10), byte(tone), byte(tone - 25), 255})
		}
	}
	var file bytes.Buffer
	err := png.Encode(&file, picture)
	return file.Bytes(), err
}

// writeScans has vips save so many scans of a size, and lists them in a sheet.
func (b *bench) writeScans(content string, count, width, height int, extension, options string) error {
	sheet := []byte("id,file\n")
	for i := range count {
		name := fmt.Sprintf("scan%d%s", i, extension)
		sheet = fmt.Appendf(sheet, "s%d,%s\n", i, name)
		square, err := paper(uint64(i))
		if err := errors.Join(err, write(b.path("paper.png"), square), write(b.path(content+"/scans.csv"), sheet)); err != nil {
			return err
		}
		repeat := job{args: []string{
			"vips", "embed", b.path("paper.png"), b.path(content+"/"+name) + options,
			"0", "0", strconv.Itoa(width), strconv.Itoa(height), "--extend", "repeat",
		}}
		if _, err := repeat.run(); err != nil {
			return err
		}
	}
	return nil
}

// tiles compares a whole build of eight scans with vips making only their tiles.
func (b *bench) tiles() error {
	for _, format := range []struct{ name, extension, options string }{{"JPEG", ".jpg", "[Q=89]"}, {"uncompressed TIFF", ".tif", ""}} {
		content := "scans" + format.extension
		if err := b.writeScans(content, scans, 5750, 3830, format.extension, format.options); err != nil {
			return err
		}
		vips := job{clear: b.path("theirs"), args: []string{
			"sh", "-c", `cd "$1" && ls *"$2" | xargs -P 2 -I % vips dzsave % "$3/%.tiles" --layout iiif3 --tile-size "$4" --suffix ".jpg[Q=$5]"`,
			"sh", b.path(content), format.extension, b.path("theirs"), strconv.Itoa(pyramid.DefaultTileSize), strconv.Itoa(tiles.DefaultQuality),
		}}
		costs, err := b.measure(b.coldBuild(content, "ours"), vips, b.coldBuild(content, "slow", "GEN_JPEG=go"))
		if err := errors.Join(err, os.RemoveAll(b.path(content))); err != nil {
			return err
		}
		row("Eight 22-megapixel scans, "+format.name, "%v; vips %.2f s: %.1f times as fast; without libjpeg-turbo %.2f s",
			costs[0], costs[1].seconds, costs[1].seconds/costs[0].seconds, costs[2].seconds)
	}
	return nil
}

func (b *bench) huge() error {
	if err := b.writeScans("content", 1, 20_000, 20_000, ".tif", ""); err != nil {
		return err
	}
	costs, err := b.measure(b.coldBuild("content", "site"))
	if err == nil {
		row("One 400-megapixel TIFF", "%v", costs[0])
	}
	return err
}

// shards has GNU parallel make four shards, copies them together, and times
// the build that adopts them.
func (b *bench) shards() error {
	if err := b.writeScans("content", scans, 5750, 3830, ".jpg", "[Q=89]"); err != nil {
		return err
	}
	share := job{clear: b.path("shards"), args: []string{
		"parallel", "--will-cite", "--quote", b.gen, "build", b.path("content"), "--shard", "{}/4", "-o", b.path("shards/{}"), ":::", "1", "2", "3", "4",
	}}
	gather := job{clear: b.path("site"), args: []string{"sh", "-c", `cp -R "$1"/*/images "$2"`, "sh", b.path("shards"), b.path("site")}}
	costs, err := b.measure(share, gather, job{args: b.coldBuild("content", "site").args})
	if err == nil {
		row("The JPEG scans in four shards", "%.2f s under GNU parallel; the build that adopts them %.2f s", costs[0].seconds, costs[2].seconds)
	}
	return err
}
