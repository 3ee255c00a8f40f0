// Package hosts estimates the size of a site before it is built, and holds that
// against what web hosts allow.
package hosts

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/tiles"
)

// hostLimit is raised when a site would be more than the host of gen check --host allows.
var hostLimit = finding.Error("host-limit", "put the site in a bucket with gen deploy")

// A Host is what one service allows a site. Zero is no limit.
type Host struct {
	Name     string
	Files    int64
	Bytes    int64
	File     int64 // the bytes of one file
	InFolder int64 // the files of one folder
}

// Known holds the hosts by the name that is typed.
var Known = map[string]Host{
	"github":     {Name: "GitHub Pages", Bytes: 1e9},
	"cloudflare": {Name: "Cloudflare's free plan", Files: 20_000, File: 25 << 20},
	"netlify":    {Name: "Netlify", InFolder: 54_000},
}

// Check returns an error for each limit that the site would pass.
func (h Host) Check(site *Site) finding.List {
	var found finding.List
	// No setting shrinks a film, and one must not hide the setting that would mend the rest.
	if largest := site.rest.Largest; exceeds(largest.Size, h.File) {
		f := h.tooLarge(largest)
		if address.IsDownload(largest.Path) {
			f = f.Mend("keep each such file on another host and give its URL as the record's file, or %s", f.Remedy)
		}
		found.Add(f)
		h.File = 0
	}
	passed := h.passedBy(site.Estimate())
	if len(passed) == 0 {
		return found
	}
	setting := h.fittingSetting(site)
	for _, f := range passed {
		if setting != "" {
			f = f.Mend("%s, or %s", setting, f.Remedy)
		}
		found.Add(f)
	}
	return found
}

func exceeds(size, limit int64) bool { return limit > 0 && size > limit }

func (h Host) tooLarge(file Measure) finding.Finding {
	return hostLimit.At(finding.Place{}, "%s would be about %s, and %s takes no file over %s", file.Path, bytes(file.Size), h.Name, humanize.IBytes(uint64(h.File)))
}

func (h Host) passedBy(e Estimate) finding.List {
	var found finding.List
	if exceeds(e.Total.Files, h.Files) {
		found.Add(hostLimit.At(finding.Place{}, "the site would have %s files, and %s holds %s", humanize.Comma(e.Total.Files), h.Name, humanize.Comma(h.Files)))
	}
	if exceeds(e.Total.Bytes, h.Bytes) {
		found.Add(hostLimit.At(finding.Place{}, "the site would be about %s, and %s holds %s", bytes(e.Total.Bytes), h.Name, bytes(h.Bytes)))
	}
	if exceeds(e.Largest.Size, h.File) {
		found.Add(h.tooLarge(e.Largest))
	}
	if exceeds(e.Fullest.Size, h.InFolder) {
		found.Add(hostLimit.At(finding.Place{}, "%s would hold %s files, and %s takes %s in a folder",
			e.Fullest.Path, humanize.Comma(e.Fullest.Size), h.Name, humanize.Comma(h.InFolder)))
	}
	return found
}

// fittingSetting names the setting under which the site would fit and lose the
// least, or returns "". Larger tiles lose nothing, and so are tried first.
func (h Host) fittingSetting(site *Site) string {
	own := site.style
	for _, maxSize := range []int{own.MaxSize, 8000, 6000, 5000, 4000, 3000, 2500, 2000, 1500, 1000} {
		for _, tileSize := range []int{own.TileSize, 1024, 2048} {
			if tileSize < own.TileSize || own.MaxSize > 0 && maxSize > own.MaxSize {
				continue
			}
			e := site.estimate(tiles.Style{TileSize: tileSize, MaxSize: maxSize})
			if len(h.passedBy(e)) > 0 {
				continue
			}
			var keys []string
			if tileSize > 0 {
				keys = append(keys, fmt.Sprint("tile_size: ", tileSize))
			}
			if maxSize > 0 {
				keys = append(keys, fmt.Sprint("max_size: ", maxSize))
			}
			return fmt.Sprintf("set images: {%s} in site.yaml, which makes %s files and about %s",
				strings.Join(keys, ", "), humanize.Comma(e.Total.Files), bytes(e.Total.Bytes))
		}
	}
	return ""
}
