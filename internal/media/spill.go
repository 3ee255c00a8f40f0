package media

import (
	"os"
	"sync"
	"sync/atomic"
)

// A spillFile holds data that is too much for memory. It has no name, so it is
// gone once it is unreachable or however the program ends. Where the system has
// no room for it, or like Windows no such files, the data stays in memory.
type spillFile struct {
	opening sync.Once
	file    *os.File // or nil
	end     atomic.Int64
}

// An extent is where some data lies. The zero extent holds none.
type extent struct {
	offset, size int64
	held         []byte // if it is not in the file
}

func (s *spillFile) open() {
	file, err := os.CreateTemp("", "gen-text-")
	switch {
	case err != nil:
	case os.Remove(file.Name()) == nil:
		s.file = file
	default:
		file.Close()
		os.Remove(file.Name())
	}
}

func (s *spillFile) put(data []byte) extent {
	s.opening.Do(s.open)
	if s.file != nil {
		size := int64(len(data))
		offset := s.end.Add(size) - size
		if _, err := s.file.WriteAt(data, offset); err == nil {
			return extent{offset: offset, size: size}
		}
	}
	return extent{held: data}
}

func (s *spillFile) get(at extent) ([]byte, error) {
	if at.size == 0 {
		return at.held, nil
	}
	data := make([]byte, at.size)
	_, err := s.file.ReadAt(data, at.offset)
	return data, err
}
