package islandora

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// attachedTable is raised when the content folder is itself an Islandora object and holds a table. The table is taken for a datastream, and its rows are not read.
var attachedTable = finding.Warning("attached-table", "if it is an export of its own, move the object's files into a folder")

// gatherFolders finds the folders that are one object each, outermost first.
func (e *export) gatherFolders(streams []*stream) {
	seen := map[*folder.Dir]bool{}
	for _, s := range streams {
		dir := s.file.Dir
		if !seen[dir] {
			seen[dir] = true
			source.ClaimBag(dir)
			if stray := e.describesFolder(dir); stray != nil && holdsDatastreams(dir) {
				e.gatherImpliedParent(dir, stray)
				e.gatherFolder(dir, stray)
			}
		}
		if e.folders[dir] == nil && headsFolder(s) {
			e.gatherImpliedParent(dir, s)
			e.gatherFolder(dir, s)
		}
	}
}

// headsFolder reports whether a document makes its folder an object.
func headsFolder(s *stream) bool {
	owner, _ := cutCore(s.file.Base())
	switch {
	case s.id == dsStructure:
		return len(s.file.Dir.Dirs()) > 0
	case len(s.subjects) > 1, len(s.records) > 0:
		return false
	}
	return owner == "" && s.id != dsPolicy
}

// holdsDatastreams reports whether a folder has a file with a bare name such as OBJ.tif.
func holdsDatastreams(dir *folder.Dir) bool {
	return slices.ContainsFunc(dir.Files(), func(file *folder.File) bool { return known(strings.ToUpper(stem(file.Base()))) })
}

// describesFolder returns the one description or set of relations in a folder,
// whatever its name, or nil if there are none or several.
func (e *export) describesFolder(dir *folder.Dir) *stream {
	var one *stream
	for _, file := range dir.Files() {
		switch s := e.streams[file]; {
		case s == nil, s.id == dsPolicy, s.id == dsStructure:
		case len(s.subjects) > 1, len(s.records) > 0, one != nil && one.id == s.id:
			return nil
		default:
			one = s
		}
	}
	return one
}

// gatherImpliedParent makes an object of the folder above a part, if a .cpd file
// is all that it has.
func (e *export) gatherImpliedParent(dir *folder.Dir, part *stream) {
	if above := dir.Parent; above != nil && len(above.Files()) == 1 && isCPD(above.Files()[0]) {
		e.gatherFolder(above, &stream{doc: part.doc, origin: above.Files()[0].Place()})
	}
}

func isCPD(file *folder.File) bool { return file.HasExt(".cpd") }

// gatherFolder makes an object of a folder, and of those in it that are objects.
func (e *export) gatherFolder(dir *folder.Dir, head *stream) *object {
	if e.folders[dir] != nil {
		return e.folders[dir]
	}
	streams := e.folderStreams(dir)
	if i := slices.IndexFunc(streams, func(s *stream) bool { return s.id == dsMODS }); i >= 0 {
		head = &stream{doc: head.doc, origin: streams[i].origin}
	}
	o := e.object(e.folderID(dir, streams), head)
	if o.dir != nil {
		o = e.newObject(o.id, head)
	}
	o.dir, e.folders[dir] = dir, o
	for _, s := range streams {
		e.give(o, s)
		if dir.Name == "." && source.NamedAsTable(s.file) && !evidentDatastream(stem(s.file.Base())) {
			o.warn(attachedTable.At(s.origin, "the table lies in the folder of the object %q, so it is withheld as one of its files", o.id))
		}
	}
	for _, inner := range dir.Dirs() {
		if folder.Reserved(inner.Name + "/") {
			continue
		}
		if holdsDatastreams(inner) || e.describesFolder(inner) != nil || slices.ContainsFunc(inner.Files(), namedAsBareCore) {
			o.children = append(o.children, e.gatherFolder(inner, &stream{doc: head.doc, origin: finding.Place{File: inner.Name}}))
		} else if files := inner.Walk(); dir.Name != "." && !slices.ContainsFunc(files, func(f *folder.File) bool { return e.streams[f] != nil }) {
			for _, file := range files {
				e.give(o, &stream{id: strings.ToUpper(file.Name), file: file, origin: file.Place()})
			}
		}
	}
	return o
}

// folderID returns the PID of the object in a folder, or else the folder's path.
func (e *export) folderID(dir *folder.Dir, streams []*stream) string {
	description := &stream{}
	for _, s := range streams {
		if s.id != dsDC {
			e.parse(s) // when one file is given as the content, those beside it are not yet read
		}
		if s.id == dsMODS {
			description = s
		}
	}
	for _, id := range []string{dsFOXML, dsRelsExt, dsRelsInt} {
		if i := slices.IndexFunc(streams, func(s *stream) bool { return s.id == id && s.pid() != "" }); i >= 0 {
			return streams[i].pid()
		}
	}
	name := dir.Name
	if path.Base(name) == "data" && source.ClaimBag(dir) {
		name = path.Dir(name)
	}
	name = e.dotless(name)
	return cmp.Or(e.pidFor(strings.TrimPrefix(path.Base(name), "Bag-"), description), e.firstSubject(dir), name)
}

// firstSubject returns the first PID in a RELS-EXT that tells of other objects too, or "".
func (e *export) firstSubject(dir *folder.Dir) string {
	for _, file := range dir.Files() {
		if s := e.streams[file]; s != nil && len(s.subjects) > 1 && namedAsBareCore(file) {
			return s.subjects[0].pid
		}
	}
	return ""
}

// dotless returns a folder's path, or for the top of the content, its name.
func (e *export) dotless(name string) string {
	if name == "." {
		return filepath.Base(e.Folder.Path())
	}
	return name
}
