package load

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

var (
	// noLevels is raised when a data dictionary says that its collection has neither compound objects nor standalone items. Only its definitions are shown.
	noLevels = finding.Warning("no-levels", "set cdmCo or standalone to yes")

	// doubtful is raised when a data dictionary lacks or misstates something that gen can do without. The message says what is done instead.
	doubtful = finding.Warning("doubtful-dictionary", "correct it in the dictionary")
)

// An xmlReader reads a migDataDictionary or an xml_map.
type xmlReader struct {
	*reader
	sections   map[dictionary.Scope]func(uid string) bool // whether a section lists a property
	suppressed map[dictionary.Level][]string              // keys of names and uids
}

func (r *reader) readXML() {
	roots := (&expander{reader: r}).expand(r.file)
	if len(roots) == 0 && r.found.Failed() {
		return
	}
	if len(roots) != 1 || !isDictionary(roots[0].name) {
		r.found.Add(invalid.At(r.Place, "the file is not a data dictionary: its root element is neither <migDataDictionary> nor <xml_map>"))
		return
	}
	root := roots[0]
	r.Code = cmp.Or(root.child("cdmCode").text(), root.child("coll_alias").text())
	if r.found.Failed() {
		return
	}
	x := &xmlReader{reader: r, sections: map[dictionary.Scope]func(string) bool{}, suppressed: map[dictionary.Level][]string{}}
	x.readHead(root)
	x.readLayout(root)
	for level, name := range map[dictionary.Level]string{dictionary.Object: "suppressObjectProp", dictionary.Item: "suppressItemProp"} {
		for _, n := range root.below(name) {
			x.suppressed[level] = append(x.suppressed[level], spelling.Key(n.text()))
			x.suppressed[level] = append(x.suppressed[level], keys(strings.Fields(n.text()))...)
		}
	}
	for _, n := range root.below("property") {
		x.readProperty(n)
	}
}

func keys(names []string) []string {
	list := make([]string, len(names))
	for i, name := range names {
		list[i] = spelling.Key(name)
	}
	return list
}

func (x *xmlReader) readHead(root *node) {
	if x.Code == "" {
		x.Code = folder.Stem(x.file.Name)
		x.found.Add(doubtful.At(root.place, "the dictionary has no <cdmCode> or <coll_alias>, so its code is %q", x.Code))
	}
	x.Title, x.Project = root.child("ddName").text(), root.child("ddPartOfProject").text()
	x.Created, x.Updated = root.child("originalCreationDate").text(), root.child("latestUpdate").text()
	for _, n := range slices.Concat(root.below("metadataLiaison"), root.child("related_staff").list()) {
		x.Contacts = append(x.Contacts, paragraphs(n)...)
	}
	x.Contacts = slices.Compact(x.Contacts)
}

func (x *xmlReader) readLayout(root *node) {
	if sections := root.all("map_structure", "section"); len(sections) > 0 {
		for _, section := range sections {
			if !x.readSection(section) {
				break
			}
		}
		x.inferLayout()
		return
	}
	compound, standalone := x.answer(root.child("cdmCo")), x.answer(root.child("standalone"))
	if compound == dictionary.Unsaid || standalone == dictionary.Unsaid {
		x.found.Add(doubtful.At(root.place, "<cdmCo> and <standalone> do not both say yes or no, so yes is assumed where they do not"))
	}
	x.setLayout(dictionary.NewLayout(standalone != dictionary.No, compound != dictionary.No))
	if x.Layout == dictionary.NoRecords {
		x.found.Add(noLevels.At(root.child("cdmCo").place, "cdmCo and standalone are both no, so the dictionary describes no records and only its definitions are shown"))
	}
}

// readSection reports whether there is room for more.
func (x *xmlReader) readSection(n *node) bool {
	genre := cmp.Or(strings.ReplaceAll(n.child("genre_form").text(), " ", "_"), dictionary.DefaultGenre)
	notInGenre := x.uids(n.child("exclude_for_genre_form"))
	add := func(level dictionary.Level, lists func(uid string) bool) bool {
		scope := dictionary.Scope{Genre: genre, Level: level}
		if x.sections[scope] != nil {
			x.found.Add(doubtful.At(n.place, "an earlier section is for the same genre and type of object, so this one is not read"))
			return true
		}
		x.sections[scope] = func(uid string) bool { return !notInGenre(uid) && lists(uid) }
		return x.addScope(scope, n.place)
	}
	switch kind := n.child("cdm_object_type").text(); {
	case strings.HasPrefix(spelling.Key(kind), "standalone"):
		return add(dictionary.Standalone, func(string) bool { return true })
	case strings.HasPrefix(spelling.Key(kind), "compound"):
		notInObject, included := x.uids(n.child("exclude_for_co")), n.child("include_for_co_items")
		inItem := x.uids(included)
		return add(dictionary.Object, func(uid string) bool { return !notInObject(uid) }) &&
			add(dictionary.Item, func(uid string) bool { return included == nil || inItem(uid) })
	default:
		x.found.Add(invalid.At(n.place, "a section's type of object is %q", kind).Mend("give cdm_object_type as standalone_item or compound_object"))
		return true
	}
}

// uids returns the test that a pattern such as "^p6$|^p19$" states.
func (x *xmlReader) uids(n *node) func(uid string) bool {
	pattern, err := regexp.Compile(strings.ReplaceAll(n.text(), " ", ""))
	if err != nil {
		x.found.Add(invalid.At(n.place, "<%s> is not a pattern of uids: %v", n.name, err).Mend("write it as ^p6$|^p19$"))
	}
	return func(uid string) bool { return err == nil && pattern.FindString(uid) != "" }
}

// answer reads yes or no. Anything else leaves the question open.
func (r *reader) answer(n *node) dictionary.Answer {
	switch spelling.Key(n.text()) {
	case "yes", "y", "true", "1":
		return dictionary.Yes
	case "no", "n", "false", "0":
		return dictionary.No
	case "", "notapplicable", "ifapplicable", "na":
	default:
		if n.name == "hidden" {
			r.found.Add(invalid.At(n.place, "hidden is %q, so it is not known whether the field may be shown", n.text()).Mend("write yes or no"))
		} else {
			r.found.Add(doubtful.At(n.place, "%s is %q, which is neither yes nor no, so it is not heeded", n.name, n.text()))
		}
	}
	return dictionary.Unsaid
}
