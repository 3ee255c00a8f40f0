package islandora

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// lonePolicy is raised when an XACML policy belongs to no object in the content. It restricts nothing.
var lonePolicy = finding.Warning("lone-policy", "add its object's MODS or RELS-EXT, and name it as they are named, or put it in the object's folder")

// notePIDs learns the PIDs that a document states or points to.
func (e *export) notePIDs(s *stream) {
	if s.foxml != nil {
		e.pids[key(s.foxml.pid)] = s.foxml.pid
		for _, inner := range s.foxml.streams {
			e.notePIDs(inner)
		}
	}
	for _, subject := range s.subjects {
		e.pids[key(subject.pid)] = subject.pid
		for pid, kind := range subject.statements.holders {
			e.pids[key(pid)] = cmp.Or(e.pids[key(pid)], pid)
			e.holders[pid] = cmp.Or(e.holders[pid], kind)
		}
	}
}

// gather gives every file to its object. What states its own PID goes first,
// so that the files that only have a name can be matched against it.
func (e *export) gather(streams []*stream) {
	e.gatherFolders(streams)
	var named []*stream
	for _, s := range streams {
		if !e.given[s.file] && !e.gatherStated(s) {
			named = append(named, s)
		}
	}
	// An object's own MODS has a shorter name than any other MODS attached to
	// it, and a policy is no object by itself.
	rank := func(s *stream) int {
		if s.id == dsPolicy {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(named, func(a, b *stream) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(len(a.file.Base()), len(b.file.Base())))
	})
	for _, s := range named {
		e.gatherNamed(s)
	}
	e.gatherRest(streams)
}

// object returns the object with an id, which it starts if need be.
func (e *export) object(id string, s *stream) *object {
	if e.byID[id] == nil {
		e.byID[id] = e.newObject(id, s)
		if strings.Contains(id, ":") {
			e.names[key(id)] = e.byID[id]
		}
	}
	return e.byID[id]
}

// newObject starts an object whether or not its id is taken. Linking reports
// the two that share one.
func (e *export) newObject(id string, s *stream) *object {
	o := &object{id: id, origin: s.origin, doc: s.doc}
	e.objects = append(e.objects, o)
	return o
}

func (e *export) give(o *object, s *stream) {
	if s.file != nil {
		s.file.Claim()
		e.given[s.file] = true
	}
	o.streams = append(o.streams, s)
	if s.id == dsFOXML {
		e.parse(s)
	}
	if s.foxml != nil && o.foxml == nil {
		o.foxml = s.foxml
		o.streams = append(o.streams, s.foxml.streams...)
	}
}

// gatherStated places a document that states its PIDs, and reports whether s is one.
func (e *export) gatherStated(s *stream) bool {
	var o *object
	switch {
	case s.foxml != nil && s.foxml.pid != "":
		o = e.object(s.foxml.pid, s)
		if o.foxml != nil {
			o = e.newObject(o.id, s)
		}
	case len(s.subjects) == 1:
		o = e.object(s.subjects[0].pid, s)
	case len(s.subjects) > 1:
		e.given[s.file] = true
		e.Report(s.found...)
		for _, subject := range s.subjects {
			o := e.object(subject.pid, &stream{doc: s.doc, origin: s.doc.At(subject.line)})
			o.statements = append(o.statements, subject.statements...)
		}
		return true
	default:
		return false
	}
	e.give(o, s)
	if owner, id := cutCore(s.file.Base()); id != "" && owner != "" && e.pids[key(owner)] == "" {
		e.names[localKey(s.file, owner)] = o // its files go by another name than its PID
	}
	return true
}

// localKey is the key of a name that holds only within one folder.
func localKey(file *folder.File, name string) string { return file.Dir.Name + "/" + key(name) }

// owner returns the object that a file is named after, and the rest of the name.
func (e *export) owner(file *folder.File) (o *object, rest string) {
	name := stem(file.Base())
	for owner, rest := range splits(name) {
		if o := e.names[file.Dir.Name+"/"+owner]; o != nil && (rest == "" || evidentDatastream(rest)) {
			return o, rest
		}
		first, _ := utf8.DecodeRuneInString(rest)
		if o := e.names[owner]; o != nil && (rest == "" || unicode.IsLetter(first)) {
			return o, rest
		}
	}
	if o := e.names[key(path.Base(file.Dir.Name))]; o != nil && evidentDatastream(name) {
		return o, name
	}
	return nil, ""
}

// gatherNamed places a document by its name.
func (e *export) gatherNamed(s *stream) {
	name, id := cutCore(s.file.Base())
	o, rest := e.owner(s.file)
	switch {
	case o != nil && rest != "" && (id == "" || evidentDatastream(rest)):
		named, version := datastreamID(rest)
		s.version = version
		if named != s.id && s.id != dsPolicy {
			s = newStream(s.file, rest)
		}
	case o != nil && rest == "":
	case len(s.records) > 0:
		e.gatherRecords(s)
		return
	case s.id == dsStructure:
		e.Report(emptyStructure.At(s.origin, "the structure file has no folders of parts beside it"))
		return
	default:
		o = e.namedObject(s, cmp.Or(name, path.Base(s.file.Dir.Name)), id != "")
		if o == nil {
			e.Report(lonePolicy.At(s.origin, "the policy belongs to no object in the content"))
			return
		}
	}
	if s.id == dsMODS && s.version == "" && slices.ContainsFunc(o.streams, func(other *stream) bool { return other.id == dsMODS && !other.listed }) {
		o = e.newObject(o.id, s)
	}
	e.give(o, s)
}

// namedObject returns the object of a document that is named after no object
// so far. A flat file's name holds in every folder, and a lone one's in its own.
func (e *export) namedObject(s *stream, name string, flat bool) *object {
	id := e.pidFor(name, s)
	if id == "" && s.id == dsPolicy {
		return nil
	}
	e.relationsLost = e.relationsLost || !flat && s.broken() && s.id != dsMODS
	if !flat {
		o := e.object(cmp.Or(id, path.Join(s.file.Dir.Name, name)), s)
		e.names[localKey(s.file, name)] = o
		return o
	}
	o := e.object(cmp.Or(id, e.dotless(name)), s)
	e.names[key(name)] = o
	return o
}

// pidFor returns the PID of an object with no relations, or "". A name with a
// colon is one; any other could stand for several, and must match one that is known.
func (e *export) pidFor(name string, description *stream) string {
	switch {
	case e.pids[key(name)] != "":
		return e.pids[key(name)]
	case description.id == dsPolicy:
		return ""
	case pidForm.MatchString(unescape(name)):
		return unescape(name)
	case description.described != nil:
		return description.described.PID
	}
	return ""
}

// gatherRecords makes an object of each record in a modsCollection.
func (e *export) gatherRecords(collection *stream) {
	e.given[collection.file] = true
	e.Report(collection.found...)
	identifier := func(s *stream) string { return s.described.Fields.First(catalog.Identifier) }
	count := map[string]int{}
	for _, s := range collection.records {
		count[catalog.Slug(identifier(s))]++
	}
	for i, s := range collection.records {
		id := s.described.PID
		if id == "" && identifier(s) != "" && count[catalog.Slug(identifier(s))] == 1 {
			id = cmp.Or(e.pids[key(identifier(s))], identifier(s))
		}
		id = cmp.Or(id, path.Join(collection.file.Dir.Name, stem(collection.file.Base()))+"-"+strconv.Itoa(i+1))
		o := e.object(id, s)
		if o.stream(dsMODS) != nil {
			o = e.newObject(id, s)
		}
		e.give(o, s)
		e.names[localKey(collection.file, id)] = o
	}
}

// gatherRest gives objects the files that are named after them, wherever they are.
func (e *export) gatherRest(streams []*stream) {
	var trees []*folder.Folder
	for _, s := range streams {
		for _, tree := range e.Folders(s.doc) {
			if !slices.Contains(trees, tree) {
				trees = append(trees, tree)
			}
		}
	}
	for _, tree := range trees {
		files, _ := tree.Files() // whoever listed the content has reported on it
		for _, file := range files {
			if e.given[file] || file.Claimed() || tree == e.Folder && folder.Reserved(file.Name) {
				continue
			}
			if o, rest := e.owner(file); o != nil && (rest != "" || source.IsMedia(file)) {
				e.give(o, newStream(file, cmp.Or(rest, dsOBJ)))
			}
		}
	}
}
