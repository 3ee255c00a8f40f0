package leaktest

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"path"
	"slices"
	"strings"
)

func pid(r *record) string { return "lib:" + r.id }

// A datastream with no data is one that the export failed to fetch.
type datastream struct {
	id, extension, data string
	inactive            bool
}

var datastreamIDs = map[role]string{
	picture: "OBJ", sound: "OBJ", film: "OBJ", document: "OBJ",
	thumbnail: "TN", captions: "TRANSCRIPT", ocr: "HOCR", master: "MKV", deed: "DEED_OF_GIFT",
}

func datastreams(r *record) []datastream {
	streams := []datastream{{id: "MODS", extension: ".xml", data: mods(r)}}
	inner, closed := "", []string(nil)
	for _, f := range r.files {
		id := datastreamIDs[f.role]
		streams = append(streams, datastream{id, path.Ext(f.name()), f.data(r), f.bar == inactive})
		inner += describe(pid(r)+"/"+id, limits(f.bar))
		if f.bar == denied {
			closed = append(closed, id)
		}
	}
	streams = append(streams, datastream{id: "RELS-EXT", extension: ".rdf", data: rdf(describe(pid(r), relations(r)+limits(r.bar)))})
	if inner != "" {
		streams = append(streams, datastream{id: "RELS-INT", extension: ".rdf", data: rdf(inner)})
	}
	if r.bar == lostPolicy {
		return append(streams, datastream{id: "POLICY", extension: ".xml"})
	}
	return append(streams, datastream{id: "POLICY", extension: ".xml", data: policy(r.bar == denied, closed)})
}

func mods(r *record) string {
	var text strings.Builder
	add := func(pattern, value string) {
		if value != "" {
			fmt.Fprintf(&text, pattern, value)
		}
	}
	add(`<titleInfo><title>%s</title></titleInfo>`, r.title)
	add(`<abstract>%s</abstract>`, r.description)
	add(`<note displayLabel="Shelf">%s</note>`, r.shelf)
	add(`<note type="donor">%s</note>`, r.donor)
	add(`<note type="`+[]string{"private", "admin"}[r.number%2]+`">%s</note>`, r.privateNote)
	add(`<genre>%s</genre>`, r.harvested)
	add(`<tableOfContents>%s</tableOfContents>`, r.contents())
	add(`<relatedItem><titleInfo><title>%s</title></titleInfo></relatedItem>`, r.relation(pid))
	for _, parent := range slices.Concat(r.parents, r.collections) {
		add(`<relatedItem type="host"><titleInfo><title>%s</title></titleInfo><identifier type="pid">`+pid(parent)+`</identifier></relatedItem>`, parent.title)
	}
	return `<mods xmlns="http://www.loc.gov/mods/v3">` + text.String() + `</mods>`
}

func rdf(descriptions string) string {
	return `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://islandora.ca/ontology/relsext#">` + descriptions + `</r:RDF>`
}

func describe(subject, statements string) string {
	return `<r:Description r:about="info:fedora/` + subject + `">` + statements + `</r:Description>`
}

func relations(r *record) string {
	link := func(predicate, object string) string {
		return fmt.Sprintf(`<%s r:resource="info:fedora/%s"/>`, predicate, object)
	}
	text := link("hasModel", "islandora:"+cmp.Or(string(r.kind), "binaryObject")+"CModel")
	for _, c := range r.collections {
		text += link("isMemberOfCollection", pid(c))
	}
	for _, parent := range r.parents {
		text += link(map[kind]string{book: "isPageOf", compound: "isConstituentOf"}[parent.kind], pid(parent))
		text += fmt.Sprintf("<isSequenceNumberOflib_%s>%d</isSequenceNumberOflib_%[1]s>", parent.id, r.number)
	}
	return text
}

func limits(b bar) string {
	if _, embargo, _ := b.cells(); embargo != "" {
		return "<embargo-until>" + embargo + "T00:00:00Z</embargo-until>"
	}
	return map[bar]string{private: "<isViewableByRole>archivist</isViewableByRole>"}[b]
}

// policy always limits editing, which restricts no reader.
func policy(denies bool, closed []string) string {
	rule := func(action, resources string) string {
		return `<Rule Effect="Deny"><Target>` + resources + `<Actions><Action><ActionMatch MatchId="f:string-equal"><AttributeValue>` +
			`urn:fedora:names:fedora:2.1:action:` + action + `</AttributeValue></ActionMatch></Action></Actions></Target></Rule>`
	}
	rules := rule("id-purgeObject", "")
	if denies {
		rules += rule("api-a", "")
	}
	for _, id := range closed {
		rules += rule("id-getDatastreamDissemination", `<Resources><Resource><ResourceMatch MatchId="f:string-equal"><AttributeValue>`+id+
			`</AttributeValue><ResourceAttributeDesignator AttributeId="r:datastream:id"/></ResourceMatch></Resource></Resources>`)
	}
	return `<Policy xmlns="urn:oasis:names:tc:xacml:1.0:policy">` + rules + `</Policy>`
}

func writeObjectFolders(a *archive) files { return writeDatastreams(a, "/") }

func writeFlatFiles(a *archive) files { return writeDatastreams(a, "_") }

// writeDatastreams leaves out the policies that are lost. Only FOXML can point
// to one, and so the object comes with that too.
func writeDatastreams(a *archive, separator string) files {
	content := files{}
	for _, r := range a.records {
		stem := "lib_" + r.id + separator
		for _, s := range datastreams(r) {
			if s.data == "" {
				content[stem+"foxml.xml"] = foxml(r, s)
			} else {
				content[stem+s.id+s.extension] = s.data
			}
		}
	}
	return content
}

func writeFOXML(a *archive) files {
	content := files{}
	for _, r := range a.records {
		content["lib_"+r.id+".xml"] = foxml(r, datastreams(r)...)
	}
	return content
}

var mediaTypes = map[string]string{
	".xml": "text/xml", ".rdf": "application/rdf+xml", ".png": "image/png", ".wav": "audio/wav",
	".vtt": "text/vtt", ".hocr": "text/html", ".txt": "text/plain", ".mp4": "video/mp4", ".pdf": "application/pdf",
}

func foxml(r *record, streams ...datastream) string {
	state := map[bool]string{false: "A", true: "I"}
	body := each(streams, func(s datastream) string {
		content := `<contentLocation TYPE="INTERNAL_ID" REF="elsewhere"/>`
		if s.data != "" {
			content = "<binaryContent>" + base64.StdEncoding.EncodeToString([]byte(s.data)) + "</binaryContent>"
		}
		return fmt.Sprintf(`<datastream ID="%s" STATE="%s"><datastreamVersion ID="%[1]s.0" MIMETYPE="%[3]s">%s</datastreamVersion></datastream>`,
			s.id, state[s.inactive], mediaTypes[s.extension], content)
	})
	return fmt.Sprintf(`<digitalObject xmlns="info:fedora/fedora-system:def/foxml#" PID="%s"><objectProperties>`+
		`<property NAME="info:fedora/fedora-system:def/model#state" VALUE="%s"/></objectProperties>%s</digitalObject>`,
		pid(r), state[r.bar == inactive], strings.Join(body, ""))
}
