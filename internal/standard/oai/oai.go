// Package oai reads the replies of an OAI-PMH endpoint, and static repositories.
package oai

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// A Reply is one document from a repository. It holds what its verb asks for.
type Reply struct {
	Static  bool
	Date    string // when it was sent, in UTC
	Set     string // that the request named
	Resumed bool   // the request gave a token

	Error, Message string // the code and text of an error

	Name       string   // of the repository
	Seconds    bool     // its datestamps have times
	Persistent bool     // it reports every deletion for ever
	Friends    []string // other repositories that it names

	Prefix  string // of the richest format on offer that can be read
	Sets    []Set
	Records []Record
	Listing bool   // it is a page of a list, even an empty one
	Token   string // that the list goes on from
	Total   int    // of the whole list, or 0 if that is not stated
}

// NoRecords is the code of the error that only says that a list is empty.
const NoRecords = "noRecordsMatch"

// A Set is a group of records.
type Set struct {
	Spec, Name  string
	Description *xmltree.Node // in Dublin Core; may be nil
	Line        int
}

// A Record is a header, with its metadata if the reply has that.
type Record struct {
	Identifier, Datestamp string
	Sets                  []string
	Deleted               bool
	Metadata              *xmltree.Node // the root element of the description, or nil
	Line                  int
}

// IsRoot reports whether an element is the root of a reply or a static repository.
func IsRoot(root xml.Name) bool {
	return root.Local == "OAI-PMH" || root.Local == "Repository" && strings.Contains(root.Space, "openarchives.org")
}

// Read returns the reply under a root element. Of a static repository, which
// holds its records once in each format, it takes the richest.
func Read(root *xmltree.Node) *Reply {
	identify, failure := root.Child("Identify"), root.Child("error")
	r := &Reply{
		Static: root.Name.Local == "Repository",
		Date:   root.Child("responseDate").Text(), Set: root.Child("request").Attr("set"),
		Resumed: root.Child("request").Attr("resumptionToken") != "",
		Error:   failure.Attr("code"), Message: failure.Text(),
		Name:       identify.Child("repositoryName").Text(),
		Seconds:    strings.Contains(identify.Child("granularity").Text(), "T"),
		Persistent: identify.Child("deletedRecord").Text() == "persistent",
		Prefix:     richest(root.Path("ListMetadataFormats/metadataFormat")),
	}
	for _, friend := range identify.Path("description/friends/baseURL") {
		r.Friends = append(r.Friends, friend.Text())
	}
	for _, list := range root.Children {
		if !slices.Contains([]string{"ListRecords", "GetRecord", "ListIdentifiers", "ListSets"}, list.Name.Local) {
			continue
		}
		if !r.Static || r.Prefix == "" || list.Attr("metadataPrefix") == r.Prefix {
			r.readList(list)
		}
	}
	return r
}

func (r *Reply) readList(list *xmltree.Node) {
	r.Listing, r.Token = true, list.Child("resumptionToken").Text()
	r.Total, _ = strconv.Atoi(list.Child("resumptionToken").Attr("completeListSize"))
	for _, n := range list.Children {
		switch n.Name.Local {
		case "set":
			r.Sets = append(r.Sets, Set{n.Child("setSpec").Text(), n.Child("setName").Text(), n.Child("setDescription").Child("dc"), n.Line})
		case "header":
			r.Records = append(r.Records, header(n))
		case "record":
			record := header(n.Child("header"))
			record.Line, record.Deleted = n.Line, record.Deleted || n.Attr("status") == "deleted"
			if metadata := n.Child("metadata"); metadata != nil && len(metadata.Children) > 0 {
				record.Metadata = cmp.Or(metadata.Child("modsCollection").Child("mods"), metadata.Children[0])
			}
			r.Records = append(r.Records, record)
		}
	}
}

func header(n *xmltree.Node) Record {
	if n == nil {
		return Record{}
	}
	record := Record{
		Identifier: n.Child("identifier").Text(), Datestamp: n.Child("datestamp").Text(),
		Deleted: strings.EqualFold(n.Attr("status"), "deleted"), Line: n.Line,
	}
	for set := range n.All("setSpec") {
		if spec := set.Text(); spec != "" {
			record.Sets = append(record.Sets, spec)
		}
	}
	return record
}

// richest returns the prefix of MODS, else of qualified Dublin Core, else of
// simple Dublin Core, else "".
func richest(formats []*xmltree.Node) string {
	for _, signs := range [][]string{{"loc.gov/mods"}, {"qdc", "purl.org/dc/terms"}, {"oai_dc"}} {
		for _, format := range formats {
			prefix := format.Child("metadataPrefix").Text()
			about := prefix + " " + format.Child("metadataNamespace").Text()
			if slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(about, sign) }) {
				return prefix
			}
		}
	}
	return ""
}
