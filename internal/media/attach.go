package media

import (
	"bytes"
	"context"
	"errors"
	"path"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/media/tiles"
	"github.com/sammelband/sammelband/internal/media/untag"
	"github.com/sammelband/sammelband/internal/output"
)

// Attach publishes a file on this machine that belongs to no record, under a name
// in a folder of the site, and returns its path there. A picture loses its tags and
// what the style does not allow of its size, and a file that could run gets a
// name under which it will not.
func (d *Deriver) Attach(store output.Store, style tiles.Style, dir, name, source string) (string, error) {
	sum, err := store.Checksum(source)
	if err != nil {
		return "", err
	}
	file := &catalog.File{Name: name, Path: source, MediaType: catalog.MediaType(name), Uses: catalog.UseOriginal}
	identify(file)
	if file.Kind() != catalog.KindImage || file.MediaType == "image/svg+xml" {
		address := dir + attachedName(file.Name, safeExtension(file))
		store.Copy(address, file.Path, sum)
		return address, nil
	}
	clean := func() ([]byte, string, error) {
		data, err := read(file)
		if err != nil {
			return nil, "", err
		}
		data, extension, err := untag.Picture(data)
		if err == nil && style.MaxSize > 0 && d.Exceeds(style, source) {
			data, err = d.maker.With(style).JPEG(context.Background(), tiles.Source{Path: source})
			extension = ".jpg"
		}
		return data, extension, err
	}
	key := digest.Of("attached picture", style.String(), sum.SHA256)
	extension, err := store.Recall(key, func() (string, error) {
		_, extension, err := clean()
		return extension, err
	})
	if errors.Is(err, untag.ErrFormat) {
		return "", errors.New("it is a picture, but not a JPEG, PNG, GIF or WebP")
	} else if err != nil {
		return "", err
	}
	address := dir + attachedName(file.Name, extension)
	store.Put(address, key, func(w *bytes.Buffer) error {
		data, _, err := clean()
		w.Write(data)
		return err
	})
	return address, nil
}

// Exceeds reports whether a file is a picture that a style would reduce.
func (d *Deriver) Exceeds(style tiles.Style, source string) bool {
	h, err := d.maker.With(style).Inspect(context.Background(), tiles.Source{Path: source})
	return err == nil && h.Level(1) != h.Source
}

// attachedName gives a name its ending and no other dot, since some servers
// heed every extension. A name that must change gains a digest, so that it
// cannot become its neighbour's.
func attachedName(name, ending string) string {
	stem := strings.ReplaceAll(strings.TrimSuffix(name, path.Ext(name)), ".", "-")
	if stem+ending != name {
		stem += "-" + digest.Of(name).String()[:6]
	}
	return stem + ending
}
