package access

import (
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
)

// WithMedia returns a catalog like p whose items carry the media that were
// derived from them. It shares its fields and ranges with p, which is not changed.
func (p *Public) WithMedia(media map[*catalog.Item]*catalog.Media) *Public {
	if len(media) == 0 {
		return p
	}
	attach := func(original, item *catalog.Item) {
		if m := media[original]; m != nil {
			item.FileSets, item.Views, item.Thumbnail = m.FileSets, m.Views, m.Thumbnail
		}
	}
	works, collections := shallowCopies(p.Works()), shallowCopies(p.Collections())
	attached := parallel.Map(p.Works(), func(original *catalog.Work) *catalog.Work {
		w := works[original]
		attach(&original.Item, &w.Item)
		w.Collections, w.Parents, w.Parts = twins(w.Collections, collections), twins(w.Parents, works), twins(w.Parts, works)
		pages := original.Pages
		if m := media[&original.Item]; m != nil && m.Pages != nil {
			w.Kind, pages = catalog.KindBook, m.Pages
			if len(w.Ranges) == 0 {
				w.Ranges = m.Ranges
			}
		}
		w.Pages = nil
		for _, page := range pages {
			copied := *page
			attach(&page.Item, &copied.Item)
			w.Pages = append(w.Pages, &copied)
		}
		return w
	})
	for original, c := range collections {
		attach(&original.Item, &c.Item)
		c.Parents, c.Collections, c.Works = twins(c.Parents, collections), twins(c.Collections, collections), twins(c.Works, works)
	}
	return &Public{catalog: catalog.Catalog{Collections: twins(p.Collections(), collections), Works: attached}}
}

// shallowCopies maps each original to a copy of it.
func shallowCopies[T any](originals []*T) map[*T]*T {
	values, copies := make([]T, len(originals)), make(map[*T]*T, len(originals))
	for i, original := range originals {
		values[i] = *original
		copies[original] = &values[i]
	}
	return copies
}
