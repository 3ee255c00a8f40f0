package islandora

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/natural"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// An object is one Fedora object, or one that a batch would make.
type object struct {
	id         string
	origin     finding.Place
	doc        *source.Document // one whose settings apply to it
	streams    []*stream
	statements statements
	foxml      *foxml
	dir        *folder.Dir // if it has a folder of its own
	children   []*object   // the objects in that folder

	label   string
	kind    catalog.Kind
	settled bool
	found   finding.List
}

// stream returns the current form of a datastream, or nil.
func (o *object) stream(id string) *stream {
	for _, s := range o.streams {
		if s.id == id && !s.spare {
			return s
		}
	}
	return nil
}

func (o *object) warn(f finding.Finding) { o.found.Add(f.For(o.id)) }

// related reports whether anything is said of the object itself.
func (o *object) related() bool {
	return slices.ContainsFunc(o.statements, func(s statement) bool { return s.datastream == "" })
}

// isMachinery reports whether the object is a content model or a service, of
// which a repository's full export has dozens.
func (o *object) isMachinery() bool {
	return slices.ContainsFunc(o.statements.pids("hasModel"), func(model string) bool {
		return strings.HasPrefix(model, "fedora-system:ContentModel") || strings.HasPrefix(model, "fedora-system:Service")
	})
}

// settle finds what an object is, which the records of others depend on.
func (e *export) settle(o *object) {
	if o.settled {
		return
	}
	o.settled = true
	o.chooseVersions()
	for _, s := range o.streams {
		if (s.id == dsRelsExt || s.id == dsRelsInt) && !s.spare {
			e.parse(s)
			o.adopt(s.subjects)
		}
	}
	o.kind = cmp.Or(o.statements.kind(), e.holders[o.id])
	for _, child := range o.children {
		e.settle(child)
	}
	if o.dir != nil {
		o.settleBatch()
	}
}

// adopt takes what an object's own file says. In a copy of an object, that
// still has the PID of the original as its subject.
func (o *object) adopt(subjects []*relations) {
	for _, subject := range subjects {
		if !strings.Contains(o.id, ":") && key(subject.pid) == key(o.id) {
			o.id = subject.pid // one of its flat files was given as the content
		}
		if len(subjects) == 1 || subject.pid == o.id {
			o.statements = append(o.statements, subject.statements...)
		}
	}
}

// chooseVersions fills FOXML's pointers from files, and marks as spare the
// files that are older versions or second copies.
func (o *object) chooseVersions() {
	current := map[string]*stream{}
	for _, s := range o.streams {
		if best := current[s.id]; best == nil || s.listed || !best.listed && newer(s.version, best.version) {
			current[s.id] = s
		}
	}
	for _, s := range o.streams {
		switch best := current[s.id]; {
		case s == best:
		case s.version != "" && s.version != best.version:
			s.spare = true
		case best.listed && !best.present() && !best.broken():
			s.listed, s.mediaType, s.inactive = true, best.mediaType, best.inactive
			current[s.id], best.spare = s, true
		case best.listed:
			// A second policy or set of relations can only restrict further.
			s.spare = s.id != dsPolicy && s.id != dsRelsExt && s.id != dsRelsInt
		}
	}
	o.streams = slices.DeleteFunc(o.streams, func(s *stream) bool { return s.spare && !s.present() })
}

// newer orders versions. A file with none in its name is the latest.
func newer(version, than string) bool {
	return than != "" && (version == "" || natural.Compare(version, than) > 0)
}
