package mods

import (
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

var subjectSlots = map[string]slot{
	"topic":                  {name: "subject", label: "Subject", term: catalog.Subject, qualifier: "topic"},
	"name":                   {name: "subject", label: "Name as subject", term: catalog.Subject, path: "subject/name/namePart"},
	"titleInfo":              {name: "subject", label: "Title as subject", term: catalog.Subject, path: "subject/titleInfo/title"},
	"occupation":             {name: "subject", label: "Occupation", term: catalog.Subject, path: "subject/occupation"},
	"genre":                  {name: "subject", label: "Genre as subject", term: catalog.Subject, path: "subject/genre"},
	"geographic":             {name: "geographic", label: "Place", term: catalog.Spatial, within: "subject"},
	"hierarchicalGeographic": {name: "geographic", label: "Place", term: catalog.Spatial, within: "subject"},
	"temporal":               {name: "temporal", label: "Period", term: catalog.Temporal, within: "subject"},
}

var cartographics = []element{
	{"subject/cartographics/coordinates", "Coordinates", catalog.Coordinates},
	{"subject/cartographics/scale", "Scale", ""},
	{"subject/cartographics/projection", "Projection", ""},
}

// subjects gives each term of a subject as a value of its own. Forms put
// unrelated terms in one subject as often as catalogers subdivide a heading.
func (r *record) subjects(root *xmltree.Node) {
	for _, subject := range r.public(root, "subject") {
		if len(subject.Children) == 0 {
			r.add(subjectSlots["topic"].labelled(subject), r.value(subject))
		}
		terms := slices.DeleteFunc(r.public(subject, "*"), func(n *xmltree.Node) bool { return subjectSlots[n.Name.Local] == slot{} })
		for _, n := range terms {
			value := r.subject(n)
			if n.Name.Local == "temporal" && n.Attr("point") != "" {
				continue
			}
			if whole := valueOf(subject, ""); len(terms) == 1 && value.Text != "" {
				value.URI, value.Language = cmp.Or(value.URI, whole.URI), cmp.Or(value.Language, whole.Language)
			}
			r.add(subjectSlots[n.Name.Local].labelled(subject), value)
		}
		ends := slices.DeleteFunc(r.public(subject, "temporal"), func(n *xmltree.Node) bool { return n.Attr("point") == "" })
		for _, period := range r.joinPoints(ends) {
			r.add(subjectSlots["temporal"].labelled(subject), catalog.Value{Text: period.text})
		}
	}
	r.plain(root, cartographics)
}

func (r *record) subject(n *xmltree.Node) catalog.Value {
	switch n.Name.Local {
	case "name":
		r.passOver(n, "role/roleTerm")
		return r.name(n)
	case "titleInfo":
		return r.titleValue(n)
	case "hierarchicalGeographic":
		return valueOf(n, join(" -- ", r.texts(n, "*")...))
	}
	return r.value(n)
}
