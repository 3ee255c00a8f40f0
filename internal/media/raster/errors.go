package raster

import (
	"context"
	"errors"
	"fmt"
	"io"
)

// Every error of this package is one of these, or its context's.
var (
	ErrDamaged    = errors.New("not a sound image")
	ErrNeedsVips  = errors.New("needs the program vips")
	ErrTooLarge   = errors.New("too large an image")
	ErrUnreadable = errors.New("cannot read the image")
	ErrWrite      = errors.New("cannot write")
)

// WriteError marks a failure, if there is one, as no fault of the source.
func WriteError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrWrite, err)
}

// guard runs a decoder, and blames the file for any panic or unexplained error.
func guard(decode func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v", ErrDamaged, cause)
		}
	}()
	err = decode()
	if err == nil {
		return nil
	}
	for _, known := range []error{ErrDamaged, ErrNeedsVips, ErrTooLarge, ErrUnreadable, ErrWrite, context.Canceled, context.DeadlineExceeded} {
		if errors.Is(err, known) {
			return err
		}
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("%w: the file is cut short", ErrDamaged)
	}
	return fmt.Errorf("%w: %w", ErrDamaged, err)
}

// A markedReader marks the failures of a disk, so that they are not taken for
// damage to the file when a decoder passes them on.
type markedReader struct{ r io.ReaderAt }

func (m markedReader) ReadAt(p []byte, offset int64) (int, error) {
	n, err := m.r.ReadAt(p, offset)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("%w: %w", ErrUnreadable, err)
	}
	return n, err
}
