package tiles

import (
	"os"
	"sync"

	"github.com/sammelband/sammelband/internal/media/bufpool"
	"github.com/sammelband/sammelband/internal/media/jpegfile"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/raster"
)

// A whole is the JPEG of a whole level, written as its bands arrive.
type whole struct {
	rows  int        // of tiles
	files []*os.File // one for each of its names

	mu      sync.Mutex
	joiner  jpegfile.Joiner
	nextRow int              // the first that is not written
	early   map[int][][]byte // stripes that await an earlier row, by row
}

func newWhole(dir folder, paths []string, rows, height int) (*whole, error) {
	w := &whole{rows: rows, joiner: jpegfile.Joiner{Height: height}, early: map[int][][]byte{}}
	for _, path := range paths {
		file, err := dir.create(path)
		if err != nil {
			w.abandon()
			return nil, err
		}
		w.files = append(w.files, file)
	}
	return w, nil
}

// add encodes one band. The files are closed once the last is written.
func (w *whole) add(m *Maker, row int, pixels planar.Image) error {
	var stripes [][]byte
	for y := 0; y < pixels.Y.Height; y += jpegfile.StripeHeight {
		stripe, err := m.encode(pixels.Band(y, jpegfile.StripeHeight))
		if err != nil {
			return err
		}
		// The encoder's buffer has room for the worst, and is too large to keep.
		stripes = append(stripes, append(bufpool.Get(len(stripe))[:0], stripe...))
		bufpool.Put(stripe)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	for w.early[row] = stripes; w.early[w.nextRow] != nil; w.nextRow++ {
		if err := w.write(w.early[w.nextRow], w.nextRow == w.rows-1); err != nil {
			return raster.WriteError(err)
		}
		delete(w.early, w.nextRow)
	}
	return nil
}

func (w *whole) write(stripes [][]byte, last bool) (err error) {
	size := 0
	for _, stripe := range stripes {
		size += len(stripe)
	}
	joined := bufpool.Get(size)[:0]
	defer bufpool.Put(joined)
	for _, stripe := range stripes {
		joined, err = w.joiner.Append(joined, stripe)
		if err != nil {
			return err
		}
		bufpool.Put(stripe)
	}
	for _, file := range w.files {
		_, err = file.Write(joined)
		if err == nil && last {
			err = file.Close()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// abandon closes the files if a failure has left them open.
func (w *whole) abandon() {
	for _, file := range w.files {
		file.Close()
	}
}
