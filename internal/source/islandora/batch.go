package islandora

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

var (
	// emptyStructure is raised when the structure file of an Islandora batch names parts whose folders are not there.
	emptyStructure = finding.Warning("absent-folder", "put each part's folder beside the structure file, or correct the name")

	// unlistedFolder is raised when the structure file of an Islandora batch leaves out a folder. It follows those that are listed.
	unlistedFolder = finding.Warning("unlisted-folder", "list it in the structure file, or move it out")
)

// settleBatch makes the folders in an object's folder its members, unless they
// have relations to say where they belong.
func (o *object) settleBatch() {
	o.children = slices.DeleteFunc(o.children, func(child *object) bool { return child.statements.pointUp() })
	structure := o.stream(dsStructure)
	if structure != nil && structure.file != nil && (structure.doc != nil || len(o.children) > 0) {
		o.orderChildren(structure)
	}
	if o.kind != "" || len(o.children) == 0 {
		return
	}
	switch {
	case structure == nil && slices.ContainsFunc(o.children, func(child *object) bool { return child.kind == catalog.KindCompound }):
		o.kind = catalog.KindCollection
	case structure == nil && arePages(o.children):
		o.kind = catalog.KindBook
	default:
		o.kind = catalog.KindCompound
	}
}

// arePages reports whether folders are those of a book batch: scans that have
// no description of their own, or are numbered from one.
func arePages(children []*object) bool {
	described, numbered := false, true
	for i, child := range children {
		if scan := child.stream(dsOBJ); len(child.children) > 0 || scan != nil && scan.kind() != catalog.KindImage {
			return false
		}
		number, err := strconv.Atoi(path.Base(child.dir.Name))
		numbered = numbered && err == nil && (i > 0 || number <= 1)
		described = described || child.stream(dsMODS) != nil || child.stream(dsDC) != nil
	}
	return numbered || !described
}

// orderChildren puts the folders that a structure file lists first, in its order.
func (o *object) orderChildren(structure *stream) {
	root := structure.root("islandora_compound_object", "cpd")
	if root == nil {
		return
	}
	unlisted := map[string]*object{}
	for _, child := range o.children {
		unlisted[strings.ToLower(path.Base(child.dir.Name))] = child
	}
	var ordered []*object
	for _, entry := range slices.Concat(slices.Collect(root.Descendants("child")), slices.Collect(root.Descendants("page"))) {
		names := folderNames(entry)
		i := slices.IndexFunc(names, func(name string) bool { return unlisted[strings.ToLower(name)] != nil })
		if i >= 0 {
			ordered = append(ordered, unlisted[strings.ToLower(names[i])])
			delete(unlisted, strings.ToLower(names[i]))
		} else if names[0] == "" || o.dir.Find(names[0]).Dir == nil {
			place := finding.Place{File: structure.origin.File, Line: entry.Line}
			o.warn(emptyStructure.At(place, "the part %q of %q has no folder", names[0], o.id))
		}
	}
	for _, child := range o.children {
		if unlisted[strings.ToLower(path.Base(child.dir.Name))] != nil {
			ordered = append(ordered, child)
			o.warn(unlistedFolder.At(structure.origin, "the folder %q is not listed, so it follows the parts that are", child.dir.Name))
		}
	}
	o.children = ordered
	o.label = root.Attr("title")
}

// folderNames returns what an entry of a structure file may call its folder, best first.
func folderNames(entry *xmltree.Node) []string {
	if entry.Name.Local == "child" {
		return []string{path.Base(strings.ReplaceAll(entry.Attr("content"), `\`, "/"))}
	}
	return []string{entry.Child("pageptr").Text(), folder.Stem(entry.Child("pagefile").Text()), entry.Child("pagetitle").Text()}
}
