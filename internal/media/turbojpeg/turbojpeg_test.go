package turbojpeg

import (
	"bytes"
	"math/bits"
	"testing"

	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func load(t *testing.T) *Library {
	t.Helper()
	lib := Load()
	if lib == nil {
		testenv.Lacks(t, "libjpeg-turbo is not installed")
	}
	return lib
}

func TestTheSizeOfAHugeBufferIsWhole(t *testing.T) {
	want := uint64(3*40_000*40_000 + 2048)
	if bits.Len64(uint64(^ulong(0))) < bits.Len64(want) {
		want = uint64(^ulong(0)) // the library's refusal
	}
	if got := uint64(load(t).bufSize(40_000, 40_000, sampling420)); got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}

func TestASizeThatTheLibraryRefuses(t *testing.T) {
	const want = "libjpeg-turbo: cannot encode 0 by 0 pixels"
	if _, err := load(t).Encode(planar.Image{}, 80); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestColoursOfARowThatJPEGCannotHold(t *testing.T) {
	const width = maxSide + 2
	m := planar.New(width, 2, false)
	if err := load(t).SetRGB(m, bytes.Repeat([]byte{255, 0, 0}, 2*width)); err != nil {
		t.Fatal(err)
	}
	if got := m.Y.Row(1)[width-1]; got != 76 {
		t.Errorf("the luma of red is %d, want 76", got)
	}
}
