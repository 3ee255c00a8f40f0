package deploy

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/sammelband/sammelband/internal/folder"
)

// The ledger is gzipped CSV: a row with its format, then one for each key.
const (
	ledgerPath   = folder.SiteMark + "/deployed.csv.gz"
	ledgerFormat = "sammelband deploy 1"
)

// An entry is what the ledger says of one key.
type entry struct {
	stamp   string // of the file when it was last hashed, which spares hashing it again
	md5     string
	headers string // sums up those that it is sent with
	etag    string // the object holds this content and these headers if it has this ETag; "" matches none
}

// A ledger is the bucket's record of the keys that gen has put there.
type ledger struct {
	bucket  *Bucket
	entries map[string]entry // by path, as last read or saved
	etag    string           // of the ledger itself; "" while there is none
}

func loadLedger(ctx context.Context, bucket *Bucket) (*ledger, error) {
	l := &ledger{bucket: bucket, entries: map[string]entry{}}
	data, etag, err := bucket.get(ctx, ledgerPath)
	if errors.Is(err, fs.ErrNotExist) {
		return l, nil
	} else if err != nil {
		return nil, err
	}
	if err := l.decode(data); err != nil {
		return nil, fmt.Errorf("%s, the list of what gen has put there, cannot be read: %w; "+
			"use the latest gen, or else remove that key and deploy with --overwrite", bucket.url(ledgerPath), err)
	}
	l.etag = etag
	return l, nil
}

func (l *ledger) decode(data []byte) error {
	text, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return err
	}
	rows := csv.NewReader(text)
	if first, err := rows.Read(); err != nil || first[0] != ledgerFormat {
		return errors.New("its format is not known")
	}
	rows.FieldsPerRecord = 5
	all, err := rows.ReadAll()
	for _, row := range all {
		l.entries[row[0]] = entry{row[1], row[2], row[3], row[4]}
	}
	return err
}

func encode(entries map[string]entry) []byte {
	var data bytes.Buffer
	text := gzip.NewWriter(&data)
	rows := csv.NewWriter(text)
	// Nothing here can fail, since it all ends in memory.
	_ = rows.Write([]string{ledgerFormat})
	for _, path := range slices.Sorted(maps.Keys(entries)) {
		e := entries[path]
		_ = rows.Write([]string{path, e.stamp, e.md5, e.headers, e.etag})
	}
	rows.Flush()
	_ = text.Close()
	return data.Bytes()
}

// save writes the entries, if they have changed. It will not write over those
// of another deploy, whose keys could then never be removed.
func (l *ledger) save(ctx context.Context, entries map[string]entry) error {
	if maps.Equal(entries, l.entries) {
		return nil
	}
	data := encode(entries)
	switch etag, err := l.bucket.etag(ctx, ledgerPath); {
	case err != nil:
		return err
	case etag != l.etag:
		return fmt.Errorf("another deploy is changing %s; deploy again when it has ended", l.bucket)
	}
	etag, err := l.bucket.put(ctx, ledgerPath, data)
	if err != nil {
		return err
	}
	l.entries, l.etag = maps.Clone(entries), etag
	return nil
}
