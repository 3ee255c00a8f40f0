package islandora

import (
	"encoding/base64"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
)

// A foxml is an object as Fedora itself writes it.
type foxml struct {
	pid, label, state string
	streams           []*stream
}

func (e *export) parseFOXML(s *stream, root *xmltree.Node) {
	s.foxml = &foxml{pid: root.Attr("PID")}
	for _, property := range root.Path("objectProperties/property") {
		switch name := property.Attr("NAME"); {
		case strings.HasSuffix(name, "#label"):
			s.foxml.label = property.Attr("VALUE")
		case strings.HasSuffix(name, "#state"):
			s.foxml.state = property.Attr("VALUE")
		}
	}
	for datastream := range root.All("datastream") {
		inner := readDatastream(datastream, s.origin.File)
		if inner.id == dsRelsExt || inner.id == dsRelsInt {
			e.parse(inner)
		}
		s.foxml.streams = append(s.foxml.streams, inner)
	}
}

func active(state string) bool {
	return state == "" || strings.EqualFold(state, "A") || strings.EqualFold(state, "Active")
}

func readDatastream(datastream *xmltree.Node, file string) *stream {
	version := newest(datastream)
	s := &stream{
		id: strings.ToUpper(datastream.Attr("ID")), version: strings.ToUpper(version.Attr("ID")),
		origin:    finding.Place{File: file, Line: datastream.Line},
		mediaType: version.Attr("MIMETYPE"), listed: true, inactive: !active(datastream.Attr("STATE")),
	}
	if inline := version.Child("xmlContent"); inline != nil && len(inline.Children) > 0 {
		s.data = inline.Children[0].Bytes()
	} else if encoded := version.Child("binaryContent").Text(); encoded != "" {
		data, err := base64.RawStdEncoding.DecodeString(padding.Replace(encoded))
		if err != nil {
			s.found.Add(wrongDatastream.At(s.origin, "the base64 of the datastream %s is damaged", s.id))
			return s
		}
		s.data = data
	} else if group := datastream.Attr("CONTROL_GROUP"); group == "E" || group == "R" {
		// What Fedora serves itself is gone with the repository.
		if url, ok := address.Clean(version.Child("contentLocation").Attr("REF")); ok && !strings.Contains(url, "/fedora/") {
			s.url = url
		}
	}
	return s
}

var padding = strings.NewReplacer(" ", "", "\t", "", "=", "")

// newest returns the version that was made last, or nil. Of those made at the
// same or at no stated time, it is the last in the file.
func newest(datastream *xmltree.Node) *xmltree.Node {
	var best *xmltree.Node
	var latest time.Time
	for version := range datastream.All("datastreamVersion") {
		created, err := time.Parse(time.RFC3339, version.Attr("CREATED"))
		if err != nil {
			created, err = time.Parse("2006-01-02T15:04:05", version.Attr("CREATED"))
		}
		if err != nil {
			best = version
		} else if !created.Before(latest) {
			best, latest = version, created
		}
	}
	return best
}
