package media

import (
	"bytes"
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
	held    sync.Map // by offset, what is not in the file
}

// An extent is where some data lies. The zero extent holds none.
type extent struct{ offset, size int64 }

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
	size := int64(len(data))
	if size == 0 {
		return extent{}
	}
	s.opening.Do(s.open)
	offset := s.end.Add(size) - size
	if _, err := s.file.WriteAt(data, offset); err != nil { // as it is for a nil file
		s.held.Store(offset, string(data))
	}
	return extent{offset, size}
}

func (s *spillFile) get(at extent) (string, error) {
	if at.size == 0 {
		return "", nil
	}
	if text, ok := s.held.Load(at.offset); ok {
		return text.(string), nil
	}
	buffer := borrowBuffer()
	defer buffers.Put(buffer)
	buffer.Grow(int(at.size))
	data := buffer.AvailableBuffer()[:at.size]
	_, err := s.file.ReadAt(data, at.offset)
	return string(data), err
}

// fetch returns what a spill file holds. A failure ends the build.
func (r *run) fetch(from *spillFile, at extent) string {
	text, err := from.get(at)
	if err != nil {
		r.store.Abort(err)
		return ""
	}
	return text
}

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// borrowBuffer returns an empty buffer, to be put back into buffers.
func borrowBuffer() *bytes.Buffer {
	buffer := buffers.Get().(*bytes.Buffer)
	buffer.Reset()
	return buffer
}
