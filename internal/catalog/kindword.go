package catalog

import "github.com/sammelband/sammelband/internal/base/spelling"

// unbound is the word for a book whose pages are shown one at a time.
const unbound = "multiple"

// KindWord returns the word by which an export states the work's kind.
func (w *Work) KindWord() string {
	if w.Kind == KindBook && w.Unbound {
		return unbound
	}
	return string(w.Kind)
}

// SetKind gives the record the kind that a [Work.KindWord] or "page" names,
// and reports whether the word is one of those.
func (r *Record) SetKind(word string) bool {
	switch kind := Kind(spelling.Key(word)); kind {
	case unbound:
		r.Kind, r.Unbound = KindBook, true
	case KindImage, KindAudio, KindVideo, KindPDF, KindBook, KindCompound, KindRecord, KindPage:
		r.Kind = kind
	default:
		return false
	}
	return true
}
