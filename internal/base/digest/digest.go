// Package digest sums up what a piece of work depends on, so that the work can
// be skipped when the sum has been seen before.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"math"
	"sync"
)

// A Sum is the first half of a SHA-256 digest. The zero Sum stands for
// dependencies that are not known, and so matches nothing.
type Sum [16]byte

// Of returns the sum of a sequence of texts.
func Of(texts ...string) Sum {
	var b Builder
	return b.Text(texts...).Sum()
}

// OfLong is Of for one text of a known size, which need not be in memory.
func OfLong(text io.Reader, size int64) (Sum, error) {
	hash := sha256.New()
	hash.Write(binary.AppendVarint(nil, size))
	_, err := io.CopyN(hash, text, size)
	return Sum(hash.Sum(nil)), err
}

// Parse reads what [Sum.String] wrote.
func Parse(text string) (Sum, error) {
	var s Sum
	if len(text) != hex.EncodedLen(len(s)) {
		return s, fmt.Errorf("%q is not a digest", text)
	}
	_, err := hex.Decode(s[:], []byte(text))
	return s, err
}

// String gives the sum in hexadecimal.
func (s Sum) String() string { return hex.EncodeToString(s[:]) }

// IsZero reports whether s is the zero Sum.
func (s Sum) IsZero() bool { return s == Sum{} }

// A Builder gathers values to be summed. Each is written with its length, so
// two different sequences never run together into the same bytes. The zero
// value is ready to use.
type Builder struct {
	data *[]byte // nil while it is empty
}

// buffers lends builders their memory, since a build makes millions of sums.
var buffers = sync.Pool{New: func() any { return new([]byte) }}

func (b *Builder) buffer() *[]byte {
	if b.data == nil {
		b.data = buffers.Get().(*[]byte)
	}
	return b.data
}

// Text adds texts.
func (b *Builder) Text(texts ...string) *Builder {
	data := b.buffer()
	for _, text := range texts {
		*data = append(binary.AppendVarint(*data, int64(len(text))), text...)
	}
	return b
}

// Int adds whole numbers.
func (b *Builder) Int(numbers ...int) *Builder {
	data := b.buffer()
	for _, n := range numbers {
		*data = binary.AppendVarint(*data, int64(n))
	}
	return b
}

// Float adds a number.
func (b *Builder) Float(f float64) *Builder {
	data := b.buffer()
	*data = binary.AppendUvarint(*data, math.Float64bits(f))
	return b
}

// Bool adds a truth value.
func (b *Builder) Bool(v bool) *Builder {
	if v {
		return b.Int(1)
	}
	return b.Int(0)
}

// Add adds other sums.
func (b *Builder) Add(sums ...Sum) *Builder {
	data := b.buffer()
	for _, s := range sums {
		*data = append(*data, s[:]...)
	}
	return b
}

// Sum returns the sum of all that was added and empties the builder for reuse.
func (b *Builder) Sum() Sum {
	data := b.buffer()
	full := sha256.Sum256(*data)
	*data, b.data = (*data)[:0], nil
	buffers.Put(data)
	return Sum(full[:len(Sum{})])
}
