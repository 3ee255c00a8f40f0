package load

import (
	"errors"
	"net/url"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

var (
	// badInclude is raised when a data dictionary includes a file that is absent, or includes it in a way that gen does not support.
	badInclude = finding.Error("bad-include", "give the path of a whole XML file, from the file that includes it")

	// outsideInclude is raised when a data dictionary includes files from outside the content folder.
	outsideInclude = finding.Error("outside-include", "build the folder above, which holds both the dictionary and the files that it includes")

	// includeLoop is raised when a file of a data dictionary includes itself, directly or through others.
	includeLoop = finding.Error("include-loop", "remove one of these includes")
)

// A parsedFile is kept for all the dictionaries that include it.
type parsedFile struct {
	root  *xmltree.Node // nil if there is an error
	found finding.List
	size  int
	sum   digest.Sum
}

func (l *Loader) parse(file *folder.File) *parsedFile {
	if l.parsed[file] == nil {
		parsed := &parsedFile{}
		if data, err := file.Read(limit.TextBytes); err != nil {
			parsed.found.Add(folder.Unreadable.From(file.Place(), err))
		} else {
			parsed.root, parsed.found = xmltree.Read(file.Name, data)
			parsed.size, parsed.sum = len(data), digest.Of(file.Name, string(data))
		}
		l.parsed[file] = parsed
	}
	return l.parsed[file]
}

// An expander resolves the includes of one dictionary.
type expander struct {
	*reader
	chain        []*folder.File // the files that are open, outermost first
	nodes, bytes int
	stopped      bool // by a limit or a loop
	outside      bool // an include has led outside the folder
}

// expand returns the root of a file, or nothing if it cannot be read.
func (e *expander) expand(file *folder.File) []*node {
	parsed := e.loader.parse(file)
	e.found.Add(parsed.found...)
	e.sum.Add(parsed.sum)
	e.bytes += parsed.size
	if parsed.root == nil {
		return nil
	}
	if root := parsed.root.Name.Local; root == "property" || root == "properties" {
		e.loader.included[file.Path] = true
	}
	e.chain = append(e.chain, file)
	defer func() { e.chain = e.chain[:len(e.chain)-1] }()
	return e.convert(parsed.root)
}

func (e *expander) convert(elements ...*xmltree.Node) []*node {
	var nodes []*node
	for _, element := range elements {
		place := finding.Place{File: e.chain[len(e.chain)-1].Name, Line: element.Line}
		e.nodes++
		switch {
		case e.stopped:
			return nodes
		case e.nodes > limit.Expansion, e.bytes > limit.TextBytes:
			e.stop(limit.Exceeded.At(e.Place, "with its includes the dictionary has more than %d elements or %d MB", limit.Expansion, limit.TextBytes>>20))
		case element.Name.Local == "include":
			nodes = append(nodes, e.include(element, place)...)
		default:
			nodes = append(nodes, &node{name: element.Name.Local, element: element, children: e.convert(element.Children...), place: place})
		}
	}
	return nodes
}

func (e *expander) stop(f finding.Finding) {
	e.found.Add(f)
	e.stopped = true
}

func (e *expander) include(element *xmltree.Node, place finding.Place) []*node {
	href := element.Attr("href")
	file, err := e.locate(href)
	if file != nil {
		file.Claim()
	}
	switch loop := slices.IndexFunc(e.chain, func(open *folder.File) bool { return file != nil && open.Path == file.Path }); {
	case element.Attr("xpointer") != "", element.Attr("parse") == "text":
		e.found.Add(badInclude.At(place, "the include of %q asks for text or for a part of the file", href))
	case errors.Is(err, folder.ErrOutside):
		if !e.outside { // the rest have the same cause
			e.found.Add(outsideInclude.At(place, "the include of %q leads outside the content folder", href))
		}
		e.outside = true
	case file == nil && element.Child("fallback") != nil:
		return e.convert(element.Child("fallback").Children...)
	case file == nil && strings.Contains(href, "://"):
		e.found.Add(badInclude.At(place, "%q is not fetched", href).Mend("copy the file into the content folder, and give its path"))
	case file == nil:
		e.found.Add(badInclude.At(place, "there is no file %q to include", href))
	case loop >= 0:
		var names []string
		for _, open := range e.chain[loop+1:] {
			names = append(names, open.Name)
		}
		e.stop(includeLoop.At(place, "the includes form a loop: %s includes %s", file.Name, strings.Join(append(names, file.Name), ", which includes ")))
	case len(e.chain) > limit.IncludeDepth:
		e.stop(limit.Exceeded.At(place, "includes are nested more than %d deep", limit.IncludeDepth))
	default:
		return e.expand(file)
	}
	return nil
}

// locate takes an href as it is, and failing that as the URL that it should be.
func (e *expander) locate(href string) (*folder.File, error) {
	dir := e.chain[len(e.chain)-1].Dir.Name
	entry, err := e.loader.folder.Find(dir, href)
	if unescaped, bad := url.PathUnescape(href); err != nil && bad == nil {
		entry, err = e.loader.folder.Find(dir, unescaped)
	}
	return entry.File, err
}
