package media

import (
	"os"
	"sync"
	"sync/atomic"
)

// A shelf holds data that is too much for memory, in a temporary file. The file
// has no name, so it is gone with the shelf or however the program ends. Where
// the system has no room for it, or like Windows no such files, memory must do.
type shelf struct {
	opening sync.Once
	file    *os.File // or nil
	end     atomic.Int64
}

// A slot is where some data lies. The zero slot holds none.
type slot struct {
	offset, size int64
	held         []byte // if it is not in the file
}

func (s *shelf) open() {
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

func (s *shelf) put(data []byte) slot {
	s.opening.Do(s.open)
	if s.file != nil {
		size := int64(len(data))
		offset := s.end.Add(size) - size
		if _, err := s.file.WriteAt(data, offset); err == nil {
			return slot{offset: offset, size: size}
		}
	}
	return slot{held: data}
}

func (s *shelf) get(at slot) ([]byte, error) {
	if at.size == 0 {
		return at.held, nil
	}
	data := make([]byte, at.size)
	_, err := s.file.ReadAt(data, at.offset)
	return data, err
}
