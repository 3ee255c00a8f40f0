package av

import (
	"bytes"
	"errors"
	"image"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// fixtures are a second of tone, or of a 32 by 24 test card, made by fixtures/av/make.sh.
var fixtures = map[string]Info{
	"plain.mp4":      {"video/mp4", true, 32, 24, 1, true},
	"rotated.mov":    {"video/quicktime", true, 24, 32, 1, true},
	"anamorphic.mp4": {"video/mp4", true, 64, 24, 1, true},
	"fragmented.mp4": {"video/mp4", true, 32, 24, 1, true},
	"master.mp4":     {"video/mp4", true, 32, 24, 1, false},
	"cover.m4a":      {"audio/mp4", false, 0, 0, 1, true},
	"anamorphic.mkv": {"video/x-matroska", true, 64, 24, 1, false},
	"plain.webm":     {"video/webm", true, 32, 24, 1, true},
	"live.webm":      {"audio/webm", false, 0, 0, 1, true},
	"cover.mp3":      {"audio/mpeg", false, 0, 0, 1.152, true},
	"bare.mp3":       {"audio/mpeg", false, 0, 0, 1.152, true},
	"plain.wav":      {"audio/wav", false, 0, 0, 1, true},
	"rf64.wav":       {"audio/wav", false, 0, 0, 1, true},
	"plain.flac":     {"audio/flac", false, 0, 0, 1, true},
	"vorbis.ogg":     {"audio/ogg", false, 0, 0, 1, true},
	"plain.opus":     {"audio/ogg", false, 0, 0, 1, true},
}

func fixture(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile(testenv.Root(tb, "fixtures/av/"+name))
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func probeBytes(t *testing.T, data string) (Info, error) {
	t.Helper()
	return Probe(t.Context(), filepath.Join(testenv.Tree(t, map[string]string{"file": data}), "file"))
}

func near(got, want Info) bool {
	gap := math.Abs(got.Duration - want.Duration)
	got.Duration = want.Duration
	return got == want && gap < 0.02
}

func TestProbeNeedsNoProgram(t *testing.T) {
	t.Setenv("PATH", "")
	for name, want := range fixtures {
		data := fixture(t, name)
		if got, err := probeBytes(t, data); err != nil || !near(got, want) {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, want)
		}
		if _, err := probeBytes(t, data[:len(data)*3/4+1]); !errors.Is(err, errTruncated) {
			t.Errorf("%s cut short: got %v", name, err)
		}
	}
}

func TestProbeUntidyFiles(t *testing.T) {
	t.Setenv("PATH", "")
	tag := "TAG" + strings.Repeat(" ", 125)
	bare := fixture(t, "bare.mp3")
	vbri := bare[:36] + "VBRI\x00\x01\x00\x00\x00\x00\x00\x00\x04\x80\x00\x00\x00\x64" + bare[54:]
	for _, tt := range []struct {
		name, data string
		seconds    float64
	}{
		{"MP3 with a closing tag", bare + tag, 1.152},
		{"MP3 after padding", strings.Repeat("\x00", 100) + bare, 1.152},
		{"MP3s joined, 33 frames in all", fixture(t, "cover.mp3") + bare, 2.376},
		{"VBRI header of 100 frames", vbri, 7.2},
		{"MP4 with a trailer", fixture(t, "plain.mp4") + tag, 1},
		{"FLAC with an ID3 tag", "ID3\x04\x00\x00\x00\x00\x00\x02ab" + fixture(t, "plain.flac"), 1},
	} {
		if got, err := probeBytes(t, tt.data); err != nil || got.Duration != tt.seconds {
			t.Errorf("%s: got %v s, %v; want %v s", tt.name, got.Duration, err, tt.seconds)
		}
	}
}

func TestOtherContainersCutShort(t *testing.T) {
	for _, data := range []string{"FORM\x00\x00\x10\x00AIFFCOMM", "RIFF\x00\x10\x00\x00AVI LIST"} {
		if _, err := probeBytes(t, data); !errors.Is(err, errTruncated) {
			t.Errorf("%q: got %v", data, err)
		}
	}
}

func TestWithoutFFmpeg(t *testing.T) {
	t.Setenv("PATH", "")
	if _, err := probeBytes(t, "FLV\x01 and so on and on"); !errors.Is(err, ErrNeedsFFmpeg) {
		t.Errorf("Probe: got %v", err)
	}
	if _, err := Poster(t.Context(), "a.mp4", fixtures["plain.mp4"]); !errors.Is(err, ErrNeedsFFmpeg) {
		t.Errorf("Poster: got %v", err)
	}
}

func TestThroughFFmpeg(t *testing.T) {
	ffmpeg := testenv.Tool(t, "ffmpeg")
	t.Chdir(t.TempDir())
	const name = "-i concat;a %d.avi"
	out, err := exec.Command(ffmpeg, "-f", "lavfi", "-i", "testsrc=s=32x24:r=5:d=2,setsar=2,drawbox=t=fill:c=black:enable='lt(t,0.9)'",
		"-c:v", "mpeg4", "file:"+name).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	info, err := Probe(t.Context(), name)
	if want := (Info{"video/x-msvideo", true, 64, 24, 2, false}); err != nil || info != want {
		t.Fatalf("got %+v, %v; want %+v", info, err, want)
	}
	poster, err := Poster(t.Context(), name, info)
	if err != nil {
		t.Fatal(err)
	}
	if poster.Bounds().Size() != image.Pt(64, 24) || contrast(poster) < enoughContrast {
		t.Errorf("poster is %v with contrast %v", poster.Bounds(), contrast(poster))
	}
	if again, err := Poster(t.Context(), name, info); err != nil || !reflect.DeepEqual(poster, again) {
		t.Errorf("a second poster differs (%v)", err)
	}
}

func TestPlaylistsAreNotFollowed(t *testing.T) {
	testenv.Tool(t, "ffmpeg")
	dir := testenv.Tree(t, map[string]string{
		"other.mp4":  fixture(t, "plain.mp4"),
		"concat.mp4": "ffconcat version 1.0\nfile other.mp4\nduration 1\n",
		"list.m3u8":  "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nother.mp4\n#EXT-X-ENDLIST\n",
	})
	for _, name := range []string{"concat.mp4", "list.m3u8"} {
		_, probeErr := Probe(t.Context(), filepath.Join(dir, name))
		_, posterErr := Poster(t.Context(), filepath.Join(dir, name), fixtures["plain.mp4"])
		for _, err := range []error{probeErr, posterErr} {
			if err == nil || !strings.Contains(err.Error(), "playlists are not followed") {
				t.Errorf("%s: got %v", name, err)
			}
		}
	}
}

func FuzzProbe(f *testing.F) {
	for name := range fixtures {
		f.Add([]byte(fixture(f, name)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		info, err := probe(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
		if err == nil && info.Video != strings.HasPrefix(info.MediaType, "video/") {
			t.Errorf("got %+v", info)
		}
	})
}
