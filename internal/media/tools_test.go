package media_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/media"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestTesseract(t *testing.T) {
	testenv.Tool(t, "tesseract")
	scan := sitetest.Print("The ferry crossed at dawn")
	content := testenv.Tree(t, map[string]string{
		"site.yaml": "media: {ocr: [eng], pdf_pages: true}\nimages: {max_size: 400}",
		"a.csv":     "id,file,ocr,transcript\nscans,s\ntiff,a.tif\npdf,a.pdf\ntyped,s/1.jpg,,As typed\nwhole,a.tif,s/2.txt",
		"s/1.jpg":   sitetest.JPEG(scan), "s/2.jpg": sitetest.JPEG(scan), "s/2.txt": "As supplied", "s/3.png": sitetest.PNG(400, 100, 1),
		"a.tif": sitetest.TIFF(sitetest.Print("Harbour dues"), sitetest.Print("Winter timber")),
		"a.pdf": sitetest.PDF("", nil, page{Scan: scan}, page{Scan: scan, Words: "Its own"}),
	})
	site := sitetest.Build(t, content)
	expect(t, warnings(site))
	const read = "1 400x100 The ferry crossed at dawn (machine)"
	expect(t, pagesOf(t, site, "scans"), "book", read, "2 400x100 As supplied", "3 400x100")
	expect(t, published(t, site, "scans"), "1.jpg", "1~ocr.xml", "2.jpg", "2.txt", "3.jpg")
	expect(t, pagesOf(t, site, "tiff"), "book", "1 400x100 Harbour dues (machine)", "2 400x100 Winter timber (machine)")
	expect(t, pagesOf(t, site, "pdf"), "book", read, "2 400x100 Its own")
	expect(t, published(t, site, "typed"), "1.jpg")
	expect(t, pagesOf(t, site, "whole"), "book", "1 400x100", "2 400x100")
	holds(t, site.Public.Works()[0].Pages[0].Views[0].Text.Lines()[0], "The ferry crossed at dawn", image.Pt(25, 45), image.Pt(230, 45))
	for path, data := range site.Files() {
		if strings.Contains(data, "gen-scan-") {
			t.Errorf("%s names a file of this machine", path)
		}
	}
	site.Conform()

	before := derived(t, site.Dir, "derived/*/*")
	testenv.Write(t, filepath.Join(content, "site.yaml"), "media: {ocr: [eng], pdf_pages: true}\nimages: {quality: 50}")
	sitetest.Must(t, build.Options{Input: content, Output: site.Dir})
	if !maps.EqualFunc(before, derived(t, site.Dir, "derived/*/*"), os.SameFile) {
		t.Error("another style of tiles had the pages read again")
	}

	t.Run("search", func(t *testing.T) {
		visit := browsertest.Open(t, browsertest.ServeFolder(t, site.Dir))
		visit.Go("search/?q=timber")
		visit.WaitFor(`document.querySelector('main a[href*="works/tiff/"][href*="tiff-page-2"]')`)
	})
}

// derived returns the files that match a pattern in a folder, by their paths in it.
func derived(t *testing.T, dir, pattern string) map[string]os.FileInfo {
	t.Helper()
	names, _ := filepath.Glob(filepath.Join(dir, pattern))
	files := map[string]os.FileInfo{}
	for _, name := range names {
		// A second link keeps the file's identity from being given to another.
		info, err := os.Stat(name)
		if err := errors.Join(err, os.Link(name, filepath.Join(t.TempDir(), "kept"))); err != nil {
			t.Fatal(err)
		}
		files[strings.TrimPrefix(name, dir)] = info
	}
	if len(files) == 0 {
		t.Fatalf("%s has no %s", dir, pattern)
	}
	return files
}

func TestWebCopies(t *testing.T) {
	film := sitetest.Master(t, "red", "Donor's address")
	site := browsertest.From(t, map[string]string{
		"site.yaml":   "media: {transcode: true}\nimages: {max_size: 300}",
		"a.csv":       "id,file\nfilm,-i film.mkv\ntapes,a.wma;b.wma\nfine,fine.avi;fine.mp4\nbad,bad.mkv",
		"-i film.mkv": film, "a.wma": sitetest.Master(t, "", "Donor's address"), "b.wma": sitetest.Master(t, "", "Donor's name"),
		"fine.mp4": sample(t, "ferry-film.mp4"), "fine.avi": sitetest.Master(t, "red", ""), "bad.mkv": film[:40],
	})
	expect(t, warnings(site), "bad bad-media")
	expect(t, slices.Concat(published(t, site, "film"), published(t, site, "tapes"), published(t, site, "fine")), "i-film.mp4", "a.mp3", "b.mp3", "fine.mkv", "fine~2.mp4")
	for path, data := range site.Files() {
		if strings.Contains(data, "Donor's") {
			t.Errorf("%s has the master's tags", path)
		}
	}
	view := site.Public.Works()[0].Views[0]
	expect(t, []string{fmt.Sprint(view.Kind, " ", view.File.Width, view.File.Height, view.Picture.Width)}, "video 300 168 300")
	if data := site.Read(view.File.Address); strings.Index(data, "moov") > strings.Index(data, "mdat") {
		t.Error("the film cannot start before all of it has come")
	}
	site.Conform()

	visit := browsertest.Open(t, site.BaseURL)
	for _, id := range []string{"film", "tapes"} {
		visit.Go("works/" + id + "/")
		visit.Eval(`window.player = document.querySelector("video, audio"); player.muted = true; player.play()`, nil)
		visit.WaitFor(`player.currentTime > 0.3 && (player.videoWidth ?? 300) === 300`)
	}
}

func TestAMissingToolIsAnError(t *testing.T) {
	try := func(media, remedy string) {
		t.Helper()
		site := sitetest.Try(t, build.Options{Input: testenv.Tree(t, map[string]string{"site.yaml": "title: A\nmedia: " + media, "a.csv": "id\na"})})
		expect(t, warnings(site), " missing-tool")
		if said := fmt.Sprint(site.Findings); site.Published || !strings.Contains(said, remedy) || !strings.Contains(said, "site.yaml:2") {
			t.Errorf("got %s, want %q", said, remedy)
		}
	}
	testenv.Tool(t, "tesseract")
	try("{ocr: [eng, en]}", `the language "en"`)
	t.Setenv("PATH", t.TempDir())
	try("{ocr: [eng]}", "apt install tesseract-ocr")
	try("{transcode: true}", "apt install ffmpeg")
}

func TestWhatIsCostlyIsMadeOnce(t *testing.T) {
	testenv.Tool(t, "tesseract")
	content := testenv.Tree(t, map[string]string{
		"site.yaml": "media: {ocr: [eng], pdf_pages: true, transcode: true}",
		"a.csv":     "id,file\ntiff,a.tif\npdf,a.pdf\nfilm,a.mkv", "a.mkv": sitetest.Master(t, "red", ""),
		"a.tif": sitetest.TIFF(sitetest.Print("Harbour dues"), sitetest.Print("Winter timber")),
		"a.pdf": sitetest.PDF("", nil, page{Scan: sitetest.Print("Lock keeper")}, page{Words: "Millrace"}),
	})
	const facts = "*/*/facts.json"
	clean := sitetest.Build(t, content)
	finish := func(t *testing.T, dir string, made map[string]os.FileInfo) *sitetest.Site {
		site := sitetest.Must(t, build.Options{Input: content, Output: dir})
		expect(t, sitetest.Differences(site.Files(), clean.Files()))
		now := derived(t, dir, facts)
		for name, info := range made {
			if !os.SameFile(info, now[name]) {
				t.Errorf("%s was made again", name)
			}
		}
		return site
	}
	t.Run("shards", func(t *testing.T) {
		dir := filepath.Join(t.TempDir(), "site")
		for i := range 3 {
			shard := sitetest.Must(t, build.Options{Input: content, Shard: media.Shard{Index: i + 1, Count: 3}})
			for path, data := range shard.Files() {
				if _, err := os.Stat(filepath.Join(dir, path)); err == nil && (strings.HasSuffix(path, ".xml") || strings.HasSuffix(path, ".mp4")) {
					t.Errorf("two shards made %s", path)
				}
				testenv.Write(t, filepath.Join(dir, path), data)
			}
		}
		made := derived(t, dir, facts)
		expect(t, slices.Sorted(maps.Keys(made)), slices.Sorted(maps.Keys(derived(t, clean.Dir, facts)))...)
		finish(t, dir, made)
	})
	t.Run("interrupted", func(t *testing.T) {
		dir := filepath.Join(t.TempDir(), "site")
		ctx, interrupt := context.WithCancel(t.Context())
		defer interrupt()
		builder := build.New(build.Options{Input: content, Output: dir, Progress: func(done, total int) {
			if done == total {
				interrupt()
			}
		}})
		_, err := builder.Build(ctx)
		builder.Close()
		if !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
		finish(t, dir, derived(t, filepath.Join(dir, ".gen", "ready"), facts))
		if again := finish(t, dir, nil); again.Changes.Written != 0 {
			t.Errorf("with nothing changed, %d files were written", again.Changes.Written)
		}
	})
}
