package media

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"sync"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/output"
)

// download publishes a file as it is, under a name that will not make it run.
func (t *task) download(file *catalog.File) {
	switch {
	case !local(file):
	case file.Kind() == catalog.KindImage:
		t.image(file)
	default:
		t.publish(file, safeExtension(file))
	}
}

// publish copies a file into the site, and reports whether it could.
func (t *task) publish(file *catalog.File, extension string) bool {
	if file.Data != nil {
		t.write(file, extension, file.Data)
		return true
	}
	sum, err := t.checksum(file)
	if err != nil {
		t.report(file, "is not published", err)
		return false
	}
	t.copy(file, extension, file.Path, sum)
	return true
}

func (t *task) copy(file *catalog.File, extension, source string, sum output.Checksum) {
	if t.place(file, extension, sum) {
		t.store.Copy(file.Address, source, sum)
	}
}

func (t *task) write(file *catalog.File, extension string, data []byte) {
	if sum := checksumOf(data); t.place(file, extension, sum) {
		t.store.Write(file.Address, digest.Of(sum.SHA256), data)
	}
}

// place gives a file its address, and reports whether this build is to write
// it: a shard writes nothing but bundles.
func (t *task) place(file *catalog.File, extension string, sum output.Checksum) bool {
	file.Address = t.folder.address(file, extension)
	file.Name, file.SHA256, file.Size = path.Base(file.Address), sum.SHA256, sum.Size
	return t.Shard.Count == 0
}

func (r *run) checksum(file *catalog.File) (output.Checksum, error) {
	if file.Data != nil {
		return checksumOf(file.Data), nil
	}
	return lookOnce(&r.checksums, file.Path, r.store.Checksum)
}

// lookOnce returns what look says of a file, or has said of it already.
func lookOnce[T any](known *sync.Map, path string, look func(string) (T, error)) (T, error) {
	if result, ok := known.Load(path); ok {
		return result.(T), nil
	}
	result, err := look(path)
	if err == nil {
		known.Store(path, result)
	}
	return result, err
}

func checksumOf(data []byte) output.Checksum {
	sum := sha256.Sum256(data)
	return output.Checksum{SHA256: hex.EncodeToString(sum[:]), Size: int64(len(data))}
}

// withPath calls use with the path of a file. One that is held inside its
// source is written to a temporary file for the purpose.
func withPath(file *catalog.File, use func(path string) error) error {
	if file.Data == nil {
		return use(file.Path)
	}
	temporary, err := os.CreateTemp("", "gen-")
	if err != nil {
		return raster.WriteError(err)
	}
	defer os.Remove(temporary.Name())
	_, err = temporary.Write(file.Data)
	if err := errors.Join(err, temporary.Close()); err != nil {
		return raster.WriteError(err)
	}
	return use(temporary.Name())
}

// read returns the content of a file that holds text.
func read(file *catalog.File) ([]byte, error) { return readInto(new(bytes.Buffer), file) }

// readInto is read with an empty buffer for the content to lie in.
func readInto(buffer *bytes.Buffer, file *catalog.File) ([]byte, error) {
	if file.Data != nil {
		return file.Data, nil
	}
	opened, err := os.Open(file.Path)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	if info, err := opened.Stat(); err == nil && info.Size() > limit.TextBytes {
		return nil, fmt.Errorf("it is larger than the limit of %d MB for text", limit.TextBytes>>20)
	}
	_, err = buffer.ReadFrom(io.LimitReader(opened, limit.TextBytes+1))
	return buffer.Bytes(), err
}

// head returns the first bytes of a file, or as many as can be read: whatever
// reads it in earnest reports the failure.
func head(file *catalog.File) []byte {
	start := make([]byte, 1024)
	n := copy(start, file.Data)
	if opened, err := os.Open(file.Path); err == nil {
		defer opened.Close()
		n, _ = io.ReadFull(opened, start)
	}
	return start[:n]
}
