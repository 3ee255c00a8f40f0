package redirects

import (
	"bytes"
	"cmp"
	"html/template"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

// forwarding has no words of its own, so it suits a site in any language. Its
// script keeps the part, page or moment that a link names, which a refresh drops.
var forwarding = template.Must(template.New("").Parse(`<!doctype html>
<html lang="{{.Language}}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{{.Title}}</title>
<link rel="canonical" href="{{.URL}}">
<script>location.replace({{.Link}} + location.search + (location.hash || {{.Fragment}}))</script>
<noscript><meta http-equiv="refresh" content="0; url={{.Link}}{{.Fragment}}"></noscript>
<main><h1><a href="{{print .Link .Fragment}}">{{.Title}}</a></h1></main>
</html>
`))

// addFormerIDs leaves a page and a manifest at each address that a record had.
func (l *links) addFormerIDs(r record) {
	folderOf, document := address.Work, address.Manifest
	if r.collection {
		folderOf, document = address.Collection, address.CollectionIIIF
	}
	for _, id := range r.FormerIDs {
		slug := catalog.Slug(id)
		folder := folderOf(slug)
		path := l.site.Base.Rooted(folder)
		link := link{key: keyOf(l.site.Base.Path()+folder, ""), to: r.target(), path: path, record: r.ID}
		link.server = strings.TrimSuffix(l.site.URL(folder), path)
		_, claimed := l.byKey[fold(link.key)]
		switch {
		case folder == r.folder: // the id has changed, but not the address
		case !claimed && l.out.Has(address.Index(folder)):
			l.found.Add(oldLinkTaken.At(r.Origin, "the former_id %q of %q is the id of a record that is still published", id, r.ID).
				Mend("remove the former_id, or that record").For(r.ID))
		case l.claim(r, "former_id", id, link):
			l.putForwarding(folder, r)
			l.putCopy(document(slug), r.folder+strings.TrimPrefix(document(slug), folder), r)
		}
	}
}

func (l *links) putForwarding(folder string, r record) {
	l.out.Put(address.Index(folder), digest.Sum{}, func(w *bytes.Buffer) error {
		return forwarding.Execute(w, map[string]string{
			"Language": l.site.Settings.Language, "Title": cmp.Or(r.Fields.First(catalog.Title), r.ID),
			"URL": l.site.URL(r.folder), "Link": address.Link(folder, r.folder), "Fragment": r.fragment,
		})
	})
}

// putCopy publishes a IIIF document at a second path, since viewers cannot be
// forwarded by a page. Only its id differs, which must be where it is fetched.
func (l *links) putCopy(path, original string, r record) {
	id := func(path string) []byte {
		var text bytes.Buffer
		_ = jsonw.Encode(&text, l.site.URL(path)) // a string always can be
		return bytes.TrimSpace(text.Bytes())
	}
	l.out.Put(path, r.key, func(w *bytes.Buffer) error {
		data, err := l.out.Read(original)
		w.Write(bytes.Replace(data, id(original), id(path), 1))
		return err
	})
}
