// Package pdf draws the pages of a PDF, and reads their text, labels and outline.
//
// The work is done by PDFium inside a WebAssembly sandbox, which sees nothing
// but the one file and is given bounded time and memory.
package pdf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"runtime"
	"time"
)

// The bounds on one document, each well above real use.
const (
	memoryBytes  = 1 << 30
	pageTime     = time.Minute
	leastTime    = 20 * time.Second
	mostTime     = 20 * time.Minute
	bytesASecond = 10_000
)

// documentTime returns how long a file of some size may take. Real work grows
// with the size, so a small file that keeps its reader busy is refused soon.
func documentTime(size int64) time.Duration {
	return min(leastTime+time.Duration(size/bytesASecond)*time.Second, mostTime)
}

// maxEngines bounds how many documents are open at once, and so total memory.
const maxEngines = 16

// A Document is what a site needs of a PDF.
type Document struct {
	FirstPage image.Image // 2000 pixels on the longer side, on white
	Pages     []string    // the text of each page; empty for a page with none
}

// A Reader reads PDFs. It is safe for concurrent use.
type Reader struct {
	compiler compiler
	engines  chan *engine // one place per engine, nil until it is needed
	pageTime time.Duration
}

// NewReader returns a Reader. Nothing is started before the first PDF is read.
func NewReader() *Reader {
	r := &Reader{
		engines:  make(chan *engine, min(runtime.GOMAXPROCS(0), maxEngines)),
		pageTime: pageTime,
	}
	for range cap(r.engines) {
		r.engines <- nil
	}
	return r
}

// Close waits for reads in progress and frees what the Reader has started.
// It must not be called twice at once.
func (r *Reader) Close() {
	for range cap(r.engines) {
		if e := <-r.engines; e != nil {
			e.close()
		}
	}
	r.compiler.close()
	for range cap(r.engines) {
		r.engines <- nil
	}
}

// Read reads the PDF at path as one document.
func (r *Reader) Read(ctx context.Context, path string) (doc *Document, err error) {
	err = r.use(ctx, path, func(d *document) (err error) {
		doc, err = d.read()
		return err
	})
	return doc, err
}

// use calls work with the PDF at path, once an engine is free.
func (r *Reader) use(ctx context.Context, path string, work func(*document) error) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	file, err := checkHeader(f)
	if err != nil {
		return err
	}

	var e *engine
	select {
	case e = <-r.engines:
	case <-ctx.Done():
		return ctx.Err()
	}
	defer func() { r.engines <- e }()
	if e == nil {
		e, err = r.compiler.start()
		if err != nil {
			return fmt.Errorf("cannot start the PDF reader: %w", err)
		}
	}
	err = r.useInTime(ctx, e, file, work)
	if e.ctx.Err() != nil {
		e.close()
		e = nil
	}
	return err
}

// useInTime halts the engine if the work takes too long.
func (r *Reader) useInTime(ctx context.Context, e *engine, file input, work func(*document) error) error {
	allowed := documentTime(file.info.Size())
	ctx, cancel := context.WithTimeoutCause(ctx, allowed,
		fmt.Errorf("reading the PDF takes longer than the limit of %v for its size", allowed))
	defer cancel()
	stop := context.AfterFunc(ctx, func() { e.halt(context.Cause(ctx)) })
	watchdog := time.AfterFunc(r.pageTime, func() {
		e.halt(fmt.Errorf("a page of the PDF takes longer than the limit of %v", r.pageTime))
	})

	err := e.use(file, func() { watchdog.Reset(r.pageTime) }, work)

	// An alarm that has gone off must take effect now, not during the next document.
	if !stop() {
		e.halt(context.Cause(ctx))
	}
	if !watchdog.Stop() {
		<-e.ctx.Done()
	}
	if cause := context.Cause(e.ctx); cause != nil {
		return cause
	}
	return err
}

// An input is an open file.
type input struct {
	*os.File
	info os.FileInfo
}

func (a input) same(b input) bool {
	return a.Name() == b.Name() && a.info.Size() == b.info.Size() && a.info.ModTime().Equal(b.info.ModTime()) && os.SameFile(a.info, b.info)
}

// checkHeader refuses what is no PDF before an engine is started for it.
func checkHeader(f *os.File) (input, error) {
	stat, err := f.Stat()
	if err != nil {
		return input{}, err
	}
	// The header may follow up to a kilobyte of anything.
	head := make([]byte, 1024+len("%PDF"))
	if _, err := f.ReadAt(head, 0); err != nil && err != io.EOF {
		return input{}, err
	}
	switch {
	case stat.Size() == 0:
		return input{}, errors.New("the file is empty")
	case !bytes.Contains(head, []byte("%PDF")):
		return input{}, errors.New("the file is not a PDF")
	case stat.Size() >= 1<<32:
		return input{}, errors.New("the PDF is larger than the limit of 4 GiB")
	}
	return input{f, stat}, nil
}
