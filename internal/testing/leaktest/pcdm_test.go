package leaktest

import (
	"fmt"
	"strconv"
	"strings"
)

const prefixes = `@prefix : <https://repository.example.org/> . @prefix pcdm: <http://pcdm.org/models#> .
@prefix works: <http://pcdm.org/works#> . @prefix use: <http://pcdm.org/use#> . @prefix dc: <http://purl.org/dc/terms/> .
@prefix schema: <http://schema.org/> . @prefix acl: <http://www.w3.org/ns/auth/acl#> . @prefix local: <https://example.org/terms/> .
@prefix hydra: <http://projecthydra.org/ns/auth/acl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix relators: <http://id.loc.gov/vocabulary/relators/> .
`

var (
	classes = map[kind]string{
		collection: "pcdm:Collection", compound: "works:Work", single: "works:Work", book: "works:Work, schema:Book", page: "pcdm:Object",
	}
	uses = map[role]string{
		picture: "use:IntermediateFile", sound: "use:ServiceFile", download: "use:OriginalFile", thumbnail: "use:ThumbnailImage",
		captions: "use:Transcript", ocr: "use:ExtractedText", master: "use:PreservationFile", deed: "pcdm:File",
		film: "use:ServiceFile", document: "use:OriginalFile",
	}
)

type turtle struct{ strings.Builder }

func (t *turtle) link(subject, predicate, object string) {
	fmt.Fprintf(t, ":%s %s %s .\n", subject, predicate, object)
}

func (t *turtle) say(subject string, texts row) {
	for i := 0; i < len(texts); i += 2 {
		if texts[i+1] != "" {
			t.link(subject, texts[i], strconv.Quote(texts[i+1]))
		}
	}
}

func (t *turtle) limit(subject string, b bar) {
	visibility, embargo, lease := b.cells()
	t.say(subject, row{"local:visibility", visibility, "hydra:embargoReleaseDate", embargo, "hydra:leaseExpirationDate", lease})
	if b == denied {
		t.link("rule-"+subject, "acl:mode acl:Read ; acl:agent :archivist ; acl:accessTo", ":"+subject)
	}
	if b == lostPolicy {
		t.link(subject, "hydra:hasEmbargo", ":elsewhere")
	}
}

func writePCDM(a *archive) files {
	var t turtle
	for _, r := range a.records {
		t.link(r.id, "a", classes[r.kind])
		t.say(r.id, row{
			"dc:title", r.title, "dc:description", r.description, "local:donor", r.donor, "local:shelf", r.shelf,
			"local:genre", r.harvested, "relators:dpt", r.privateNote, "dc:relation", r.relation(ownID), "dc:tableOfContents", r.contents(),
		})
		t.limit(r.id, r.bar)
		for _, member := range r.members {
			t.link(r.id, "pcdm:hasMember", ":"+member.id)
			t.link(r.id, "dc:hasPart", ":"+member.id)
		}
		for i, f := range r.files {
			set := "set-" + f.stem
			t.link(r.id, "pcdm:hasMember", ":"+set)
			t.link(set, "a works:FileSet ; pcdm:hasFile", ":"+f.stem)
			t.link(f.stem, "a", uses[f.role])
			t.say(set, row{"rdfs:label", f.name()})
			t.say(f.stem, row{"schema:contentUrl", "files/" + f.name()})
			t.limit([]string{set, f.stem}[(r.number+i)%2], f.bar)
		}
	}
	content := a.media("files/")
	content["graph.ttl"] = prefixes + t.String()
	return content
}
