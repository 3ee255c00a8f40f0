package media

import (
	"encoding/binary"
	"errors"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
)

// A Shard is one machine's share of the bundles. The zero value is all of them.
type Shard struct {
	Index, Count int // Index counts from 1
}

// ParseShard reads a shard written as I/N.
func ParseShard(text string) (Shard, error) {
	i, n, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(i)
	count, countErr := strconv.Atoi(n)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return Shard{}, errors.New("write it as I/N, with I from 1 to N")
	}
	return Shard{index, count}, nil
}

// holds shares bundles out by their keys, on which all machines agree.
func (s Shard) holds(key digest.Sum) bool {
	return s.Count == 0 || binary.BigEndian.Uint64(key[:])%uint64(s.Count) == uint64(s.Index-1)
}

var errOtherShard = errors.New("another shard makes it")
