// Package digest sums up what a piece of work depends on, so that the work can
// be skipped when the sum has been seen before.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
)

// A Sum is the first half of a SHA-256 digest. The zero Sum stands for
// dependencies that are not known, and so matches nothing.
type Sum [16]byte

// Of returns the sum of a sequence of texts.
func Of(texts ...string) Sum {
	var b Builder
	return b.Text(texts...).Sum()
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
	data []byte
}

// NewBuilder returns a builder with room for about size bytes.
func NewBuilder(size int) *Builder { return &Builder{data: make([]byte, 0, size)} }

// Text adds texts.
func (b *Builder) Text(texts ...string) *Builder {
	for _, text := range texts {
		b.Int(len(text))
		b.data = append(b.data, text...)
	}
	return b
}

// Int adds whole numbers.
func (b *Builder) Int(numbers ...int) *Builder {
	for _, n := range numbers {
		b.data = binary.AppendVarint(b.data, int64(n))
	}
	return b
}

// Float adds a number.
func (b *Builder) Float(f float64) *Builder {
	b.data = binary.AppendUvarint(b.data, math.Float64bits(f))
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
	for _, s := range sums {
		b.data = append(b.data, s[:]...)
	}
	return b
}

// Sum returns the sum of all that was added and empties the builder for reuse.
func (b *Builder) Sum() Sum {
	full := sha256.Sum256(b.data)
	b.data = b.data[:0]
	return Sum(full[:len(Sum{})])
}
