package digest

import (
	"errors"
	"hash/crc32"
	"io"
	"sync"
)

// A block is summed while it is in the processor's cache.
type block [128 << 10]byte

var blocks = sync.Pool{New: func() any { return new(block) }}

// Quick returns a sum of a long stream at about the speed of reading it. Each
// block is reduced to two different CRCs, which processors compute in hardware,
// so a changed block goes unnoticed once in 2^64 unless it was forged to.
func Quick(r io.Reader) (Sum, error) {
	buf := blocks.Get().(*block)
	defer blocks.Put(buf)
	castagnoli := crc32.MakeTable(crc32.Castagnoli)
	var b Builder
	for {
		n, err := io.ReadFull(r, buf[:])
		b.Int(n, int(crc32.ChecksumIEEE(buf[:n])), int(crc32.Checksum(buf[:n], castagnoli)))
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return b.Sum(), nil
		} else if err != nil {
			return Sum{}, err
		}
	}
}
