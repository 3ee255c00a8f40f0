package redirects

import (
	"bytes"
	"hash/fnv"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

// linksInPiece keeps what the 404 page fetches to about 100 KB.
const linksInPiece = 2000

// A lookup is what the 404 page's script, forward.js, starts from.
type lookup struct {
	Patterns []pattern `json:"patterns"`
	Pieces   int       `json:"pieces"`
}

// putLookup publishes the table for the 404 page, divided by a hash of the key.
func (l *links) putLookup(all []link) {
	pieces := make([]map[string]string, (len(all)+linksInPiece-1)/linksInPiece)
	for i := range pieces {
		pieces[i] = map[string]string{}
	}
	for _, link := range all {
		key, hash := fold(link.key), fnv.New32a()
		hash.Write([]byte(key))
		pieces[hash.Sum32()%uint32(len(pieces))][key] = link.to
	}
	put := func(path string, value any) {
		l.out.Put(path, digest.Sum{}, func(w *bytes.Buffer) error { return jsonw.Encode(w, value) })
	}
	put(address.RedirectLookup, lookup{patterns, len(pieces)})
	for i, piece := range pieces {
		put(address.RedirectPiece(i), piece)
	}
}
