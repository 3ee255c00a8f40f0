package islandora

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// contents are the files of an object's folder, while they are being told apart.
type contents struct {
	dir    *folder.Dir
	docs   map[*folder.File]*stream
	bare   map[string]bool // the core datastreams that are there under their own names
	own    []string        // the keys that the object's files may start with
	others map[string]bool // and those that other objects' files start with
}

// folderStreams returns the files of an object's folder as datastreams.
func (e *export) folderStreams(dir *folder.Dir) []*stream {
	c := &contents{dir: dir, docs: e.streams, bare: map[string]bool{}, others: map[string]bool{}}
	c.survey()
	var streams []*stream
	for _, file := range dir.Files() {
		name := stem(file.Base())
		switch s := c.docs[file]; {
		case s == nil && file.Claimed(), s != nil && len(s.subjects) > 1, c.foreign(name):
		case s != nil && (namedAsBareCore(file) || s.id == dsPolicy || !c.bare[s.id] && !evidentAttachment(name)):
			streams = append(streams, s)
		case isCPD(file):
			streams = append(streams, newStream(file, dsStructure))
		default:
			streams = append(streams, newStream(file, c.datastream(file, name)))
		}
	}
	return streams
}

// survey finds the names that stand for this object, and for others whose flat
// files lie in its folder.
func (c *contents) survey() {
	c.own = []string{key(path.Base(c.dir.Name))}
	var named []*stream
	stated := map[string]bool{}
	for _, file := range c.dir.Files() {
		s := c.docs[file]
		if owner, id := cutCore(file.Base()); owner == "" {
			c.bare[id] = true
			c.own = append(c.own, key(s.pid()))
		} else if s != nil && !evidentAttachment(stem(file.Base())) {
			named = append(named, s)
		}
		if s.pid() != "" {
			stated[key(s.pid())] = true
		}
	}
	for _, s := range named {
		owner, _ := cutCore(s.file.Base())
		pid := key(s.pid())
		switch {
		case slices.Contains(c.own, key(owner)), pid != "" && slices.Contains(c.own, pid):
		case pid != "" && len(stated) > 1:
			c.others[key(owner)], c.others[pid] = true, true
		case s.id == dsMODS && c.dir.Name == "." && (c.bare[dsMODS] || c.bare[dsFOXML]):
			c.others[key(owner)] = true // at the top of the content, exports are mixed freely
		case s.id == dsMODS && !c.bare[dsMODS] && len(stated) < 2:
			c.own = append(c.own, key(owner))
		}
	}
}

func (c *contents) foreign(name string) bool {
	for owner := range splits(name) {
		if c.others[owner] {
			return true
		}
	}
	return false
}

// datastream returns a file's name without that of its object before it. A
// picture, recording or PDF that has only the object's name is the OBJ.
func (c *contents) datastream(file *folder.File, name string) string {
	if known(strings.ToUpper(name)) {
		return name
	}
	for owner, rest := range splits(name) {
		if slices.Contains(c.own, owner) && (rest != "" || source.IsMedia(file)) {
			return cmp.Or(rest, dsOBJ)
		}
	}
	return name
}

func namedAsBareCore(file *folder.File) bool {
	owner, id := cutCore(file.Base())
	return owner == "" && id != ""
}

// evidentAttachment reports whether a name is that of a datastream of its own,
// such as ORIGINAL_MODS, and not a stray name for a core one.
func evidentAttachment(name string) bool {
	return capitals.MatchString(name) && !strings.ContainsAny(name, "0123456789")
}
