package redirects

import (
	"bytes"
	"hash/fnv"
	"slices"
	"sync"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

// linksInPiece keeps what the 404 page fetches to about 200 KB.
const linksInPiece = 2000

// A lookup is what the 404 page's script, forward.js, starts from.
type lookup struct {
	Patterns []pattern `json:"patterns"`
	Pieces   int       `json:"pieces"`
}

// putLookup publishes the table for the 404 page, divided by a hash of the key.
func (l *links) putLookup(key digest.Sum) {
	count := (len(l.list) + linksInPiece - 1) / linksInPiece
	l.out.Put(address.RedirectLookup, key, func(w *bytes.Buffer) error { return jsonw.Encode(w, lookup{patterns, count}) })
	pieces := sync.OnceValue(func() []map[string]string { return divide(slices.Concat(l.onward(), l.list), count) })
	for i := range count {
		l.out.Put(address.RedirectPiece(i), key, func(w *bytes.Buffer) error { return jsonw.Encode(w, pieces()[i]) })
	}
}

func divide(all []link, count int) []map[string]string {
	pieces := make([]map[string]string, count)
	for i := range pieces {
		pieces[i] = map[string]string{}
	}
	for _, link := range all {
		key, hash := fold(link.key), fnv.New32a()
		hash.Write([]byte(key))
		pieces[hash.Sum32()%uint32(count)][key] = link.to
	}
	return pieces
}
