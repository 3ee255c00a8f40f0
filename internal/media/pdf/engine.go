package pdf

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

// An engine is a WebAssembly runtime that reads one document at a time, each
// in a fresh instance of PDFium. Once halted it is good only for closing.
type engine struct {
	pool pdfium.Pool
	ctx  context.Context // done when halted, with the reason as its cause
	halt context.CancelCauseFunc
	open *document // or nil
}

// maxUses bounds what PDFium keeps of the pages that it has drawn.
const maxUses = 32

// use calls work with the document in a file. That stays open, since the next
// page of it is likely to be asked for.
func (e *engine) use(file input, progress func(), work func(*document) error) (err error) {
	if e.open != nil && (e.open.uses == maxUses || !e.open.file.same(file)) {
		e.closeDocument()
	}
	if e.open == nil {
		lib, err := e.pool.GetInstanceWithContext(e.ctx)
		if err != nil {
			return fmt.Errorf("cannot start the PDF reader: %w", err)
		}
		e.open = &document{Pdfium: lib}
	}
	d := e.open
	d.file, d.progress = file, progress
	if d.uses == 0 {
		err = d.open()
	}
	d.uses++
	if err == nil {
		err = work(d)
	}
	if err != nil {
		e.closeDocument()
	}
	return err
}

func (e *engine) closeDocument() {
	if e.open != nil {
		_ = e.open.Close() // only frees memory
		e.open = nil
	}
}

func (e *engine) close() {
	e.closeDocument()
	_ = e.pool.Close() // fails only when closed already
	e.halt(nil)
}

// A compiler starts engines that share one compilation of PDFium, which takes
// seconds and is therefore kept in the user's cache folder.
type compiler struct {
	mu    sync.Mutex
	cache wazero.CompilationCache
}

func (c *compiler) start() (*engine, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.cache != nil {
		return newEngine(c.cache)
	}
	if dir, err := os.UserCacheDir(); err == nil {
		dir = filepath.Join(dir, "sammelband", "pdfium")
		if cache, err := wazero.NewCompilationCacheWithDir(dir); err == nil {
			if e, err := newEngine(cache); err == nil {
				c.cache = cache
				return e, nil
			}
			// A damaged entry would otherwise be met again by every build.
			_ = cache.Close(context.Background())
			_ = os.RemoveAll(dir)
		}
	}
	c.cache = wazero.NewCompilationCache()
	return newEngine(c.cache)
}

func (c *compiler) close() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.cache != nil {
		_ = c.cache.Close(context.Background()) // only frees memory
		c.cache = nil
	}
}

func newEngine(cache wazero.CompilationCache) (*engine, error) {
	const wasmPageBytes = 64 << 10
	ctx, halt := context.WithCancelCause(context.Background())
	ctx = experimental.WithCompilationWorkers(ctx, runtime.GOMAXPROCS(0))
	ctx = experimental.WithMemoryAllocator(ctx, experimental.MemoryAllocatorFunc(
		func(_, _ uint64) experimental.LinearMemory { return &memory{} }))
	pool, err := webassembly.Init(webassembly.Config{
		Context:  ctx,
		MaxTotal: 1,
		FSConfig: wazero.NewFSConfig(), // mounts nothing, where nil would mount everything
		Stdout:   io.Discard,
		Stderr:   io.Discard,
		RuntimeConfig: wazero.NewRuntimeConfig().
			WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
			WithCompilationCache(cache).
			WithMemoryLimitPages(memoryBytes / wasmPageBytes).
			WithCloseOnContextDone(true),
	})
	if err != nil {
		halt(err)
		return nil, err
	}
	return &engine{pool: pool, ctx: ctx, halt: halt}, nil
}

// A memory is that of one instance. It grows in a few large steps, because the
// copies left by many small ones come to several times the limit.
type memory struct{ data []byte }

func (m *memory) Reallocate(size uint64) []byte {
	if size > uint64(cap(m.data)) {
		capacity := uint64(memoryBytes / 16)
		for capacity < size {
			capacity *= 4
		}
		grown := make([]byte, size, capacity)
		copy(grown, m.data)
		m.data = grown
	}
	m.data = m.data[:size]
	return m.data
}

// Free leaves the memory to the garbage collector.
func (m *memory) Free() {}
