package islandora_test

import (
	"encoding/base64"
	"fmt"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
)

type files = map[string]string

// rels returns the RELS-EXT of an object. A statement is a predicate, a space,
// and either a PID after ">" or a literal.
func rels(subject string, statements ...string) string {
	var body strings.Builder
	for _, s := range statements {
		predicate, value, _ := strings.Cut(s, " ")
		if pid, ok := strings.CutPrefix(value, ">"); ok {
			fmt.Fprintf(&body, "<i:%s r:resource=\"info:fedora/%s\"/>\n", predicate, pid)
		} else {
			fmt.Fprintf(&body, "<i:%s>%s</i:%[1]s>\n", predicate, value)
		}
	}
	return `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:i="http://islandora.ca/ontology/relsext#">
<r:Description r:about="info:fedora/` + subject + `">` + body.String() + `</r:Description></r:RDF>`
}

func model(name string) string { return "hasModel >islandora:" + name }

func part(pid, parent, position string) string {
	return rels(pid, model("sp_basic_image"), "isConstituentOf >"+parent, "isSequenceNumberOf"+strings.ReplaceAll(parent, ":", "_")+" "+position)
}

func mods(title string, more ...string) string {
	return `<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>` + title + "</title></titleInfo>\n" + strings.Join(more, "") + `</mods>`
}

func dc(title string) string {
	return `<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"><dc:title>` + title + `</dc:title></oai_dc:dc>`
}

// policy denies an action, on the datastreams with one value of an attribute if that is given.
func policy(action string, datastream ...string) string {
	resources := ""
	if len(datastream) > 0 {
		resources = `<Resources><Resource><ResourceMatch MatchId="f:string-equal"><AttributeValue>` + datastream[1] + `</AttributeValue>
			<ResourceAttributeDesignator AttributeId="r:datastream:` + datastream[0] + `"/></ResourceMatch></Resource></Resources>`
	}
	return `<Policy xmlns="urn:oasis:names:tc:xacml:1.0:policy"><Rule Effect="Deny"><Target>` + resources + `<Actions><Action>
		<ActionMatch MatchId="f:string-equal"><AttributeValue>urn:fedora:names:fedora:2.1:action:` + action + `</AttributeValue></ActionMatch>
		</Action></Actions></Target></Rule></Policy>`
}

// rights lets a group read, once any embargo has ended.
func rights(group, embargo string) string {
	return `<rightsMetadata><access type="discover"><machine><group>public</group></machine></access>
		<access type="read"><machine><group>` + group + `</group></machine></access>
		<embargo><machine><date>` + embargo + `</date></machine></embargo></rightsMetadata>`
}

func foxml(pid, state string, datastreams ...string) string {
	return `<digitalObject xmlns="info:fedora/fedora-system:def/foxml#" PID="` + pid + `"><objectProperties>
		<property NAME="info:fedora/fedora-system:def/model#state" VALUE="` + state + `"/>
		<property NAME="info:fedora/fedora-system:def/model#label" VALUE="Label"/></objectProperties>` + strings.Join(datastreams, "") + `</digitalObject>`
}

func datastream(id, mediaType, content string) string {
	return `<datastream ID="` + id + `" STATE="A"><datastreamVersion ID="` + id + `.1" MIMETYPE="` + mediaType + `">` + content + `</datastreamVersion></datastream>`
}

func inline(id, xml string) string {
	return datastream(id, "text/xml", "<xmlContent>"+xml+"</xmlContent>")
}

func encoded(id, mediaType, data string) string {
	text := base64.StdEncoding.EncodeToString([]byte(data))
	return datastream(id, mediaType, "<binaryContent>\n  "+text[:2]+"\n  "+text[2:]+"\n</binaryContent>")
}

func pointer(id, mediaType string) string {
	return datastream(id, mediaType, `<contentLocation TYPE="INTERNAL_ID" REF="elsewhere"/>`)
}

// offered gives the files that have a use as "name use+use", with file sets parted by "|".
func offered(item *catalog.Item) string {
	var sets []string
	for _, set := range item.FileSets {
		var list []string
		for _, f := range set.Files {
			if f.Uses == 0 || f.Uses == catalog.UseMetadata {
				continue
			}
			line := f.Name + " " + strings.NewReplacer("File", "", "Image", "").Replace(strings.Join(f.Uses.Names(), "+"))
			if f.Language != "" {
				line += "@" + f.Language
			}
			if f.Access.Stated() != (catalog.Access{}) {
				line += " closed"
			}
			list = append(list, line)
		}
		if list != nil {
			sets = append(sets, strings.Join(list, ", "))
		}
	}
	return strings.Join(sets, " | ")
}
