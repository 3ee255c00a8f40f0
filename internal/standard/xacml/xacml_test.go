package xacml_test

import (
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/standard/xacml"
)

func action(name string) string {
	return `<Actions><Action><ActionMatch MatchId="f:string-equal"><AttributeValue>urn:fedora:names:fedora:2.1:action:` + name +
		`</AttributeValue></ActionMatch></Action></Actions>`
}

func resource(function, attribute, value string) string {
	return `<Resources><Resource><ResourceMatch MatchId="f:` + function + `"><AttributeValue>` + value +
		`</AttributeValue><ResourceAttributeDesignator AttributeId="urn:resource:` + attribute + `"/></ResourceMatch></Resource></Resources>`
}

func unless(role string) string {
	return `<Condition FunctionId="f:not"><Apply FunctionId="f:or"><Apply FunctionId="f:string-at-least-one-member-of">
		<SubjectAttributeDesignator AttributeId="fedoraRole"/><Apply FunctionId="f:string-bag"><AttributeValue>` + role +
		`</AttributeValue></Apply></Apply></Apply></Condition>`
}

func deny(target, condition string) string {
	return `<Policy><Rule RuleId="r" Effect="Deny"><Target>` + target + `</Target>` + condition + `</Rule><Rule Effect="Permit"/></Policy>`
}

const byAddress = `<Condition FunctionId="f:ip-match"><EnvironmentAttributeDesignator AttributeId="ip"/></Condition>`

var fetch = action("id-getDatastreamDissemination")

var cases = []struct{ name, policy, want string }{
	{"viewing", deny(action("api-a"), unless("curator")), "object"},
	{"viewing, but visitors may", deny(action("api-a"), unless("anonymous user")), ""},
	{"viewing by those logged in", deny(action("api-a"), unless("authenticated user")), "object"},
	{"editing", deny(action("id-purgeObject"), unless("curator")), ""},
	{"editing, on a strange condition", deny(action("api-m"), byAddress), ""},
	{"everything", deny("", ""), "object"},
	{"every datastream", deny(fetch, ""), "object"},
	{"a datastream", deny(resource("string-equal", "datastream:id", "obj")+fetch, unless("curator")), "OBJ"},
	{"a pattern", deny(resource("regexp-string-match", "datastream:id", "^(OBJ|TN)$")+fetch, ""), "OBJ TN"},
	{"a media type", deny(resource("string-equal", "datastream:mimeType", "image/jpeg")+fetch, ""), "TN"},
	{"the object by its PID", deny(resource("string-equal", "object:pid", "a:1"), ""), "object"},
	{"one other user", deny(`<Subjects><Subject><SubjectMatch MatchId="f:string-equal"><AttributeValue>guest7</AttributeValue>
		<SubjectAttributeDesignator AttributeId="urn:subject:loginId"/></SubjectMatch></Subject></Subjects>`, ""), ""},
	{"in a set", "<PolicySet>" + deny(action("api-a"), "") + "</PolicySet>", "object"},
	{"under the policy's own target", `<Policy><Target>` + action("api-m") + `</Target><Rule Effect="Deny"/></Policy>`, ""},
	{"a strange condition", deny(action("api-a"), byAddress), "error"},
	{"a strange effect", `<Policy><Rule Effect="Maybe"/></Policy>`, "error"},
	{"a bad pattern", deny(resource("regexp-string-match", "datastream:id", "("), ""), "error"},
	{"a reference", `<PolicySet><PolicyIdReference>other</PolicyIdReference></PolicySet>`, "error"},
	{"closed by default", `<Policy RuleCombiningAlgId="a:deny-unless-permit"/>`, "error"},
	{"no policy", `<html/>`, "error"},
}

func denied(root *xmltree.Node) string {
	p, err := xacml.Read(root)
	if err != nil {
		return "error"
	}
	var list []string
	if p.DeniesObject() {
		list = append(list, "object")
	}
	for _, s := range [][2]string{{"OBJ", "image/tiff"}, {"TN", "image/jpeg"}} {
		if p.DeniesDatastream(s[0], s[1]) {
			list = append(list, s[0])
		}
	}
	return strings.Join(list, " ")
}

func TestRead(t *testing.T) {
	for _, c := range cases {
		root, err := xmltree.Parse("POLICY.xml", []byte(c.policy))
		if err != nil {
			t.Fatal(c.name, err)
		}
		if got := denied(root); got != c.want {
			t.Errorf("%s: denied %q, want %q", c.name, got, c.want)
		}
	}
}

// A rule that denies everything closes the object, whatever else a policy says.
func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(c.policy)
	}
	f.Fuzz(func(t *testing.T, policy string) {
		inner, err := xmltree.Parse("POLICY.xml", []byte(policy))
		if err != nil || inner.Name.Local == "Target" {
			return
		}
		set, _ := xmltree.Parse("POLICY.xml", []byte("<PolicySet>"+deny("", "")+"</PolicySet>"))
		set.Children = append(set.Children, inner)
		if got := denied(set); got != "error" && !strings.HasPrefix(got, "object") {
			t.Errorf("denied %q", got)
		}
	})
}
