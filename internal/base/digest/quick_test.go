package digest_test

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/sammelband/sammelband/internal/base/digest"
)

func TestQuickTellsStreamsApart(t *testing.T) {
	const block = 128 << 10
	zeros, ones := make([]byte, block), bytes.Repeat([]byte{1}, block)
	seen := map[digest.Sum]int{}
	for i, data := range [][]byte{
		nil, {0}, zeros, ones, slices.Concat(zeros, ones), slices.Concat(ones, zeros),
		slices.Concat(zeros, []byte{0}), slices.Concat(zeros, []byte{1}), slices.Concat(zeros[1:], []byte{1}),
	} {
		sum, err := digest.Quick(bytes.NewReader(data))
		again, _ := digest.Quick(iotest.HalfReader(bytes.NewReader(data)))
		if earlier, taken := seen[sum]; err != nil || taken || again != sum {
			t.Errorf("stream %d gives %v, then %v; taken by %d: %v; %v", i, sum, again, earlier, taken, err)
		}
		seen[sum] = i
	}
	if _, err := digest.Quick(iotest.ErrReader(io.ErrClosedPipe)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failed read gives %v", err)
	}
}
