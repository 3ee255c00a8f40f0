// Package cdm knows a CONTENTdm server: its addresses, the replies of its API,
// and the names under which those are saved.
package cdm

import (
	"cmp"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// A Server is the address of a CONTENTdm site, without a final slash.
type Server string

var (
	sitePath  = regexp.MustCompile(`(?i)/(digital|cdm4?|u|utils|cgi-bin)(/|$)`)
	aliasIn   = regexp.MustCompile(`(?i)(?:/collection/|CISOROOT=(?:/|%2F)?|/u/?\?/)([\w-]+)`)
	staffHost = regexp.MustCompile(`^(?:server|cdm)(\d+\.contentdm\.oclc\.org)$`)
)

// Locate returns the server of an address as a browser shows it or an export
// gives it, and the collection that it names, if any. The server is "" if the
// address is not of CONTENTdm's kind.
func Locate(link string) (server Server, alias string) {
	clean, ok := address.Clean(link)
	if !ok {
		return "", ""
	}
	u, _ := url.Parse(clean) // it has been cleaned
	at := sitePath.FindStringIndex(u.EscapedPath())
	if at == nil {
		return "", ""
	}
	if m := aliasIn.FindStringSubmatch(u.RequestURI()); m != nil {
		alias = m[1]
	}
	// The scripts of the staff's server have a port of their own, and OCLC's a name.
	if u.Port() == "80" && u.Scheme == "http" || strings.Contains(u.Path, "/cgi-bin/") {
		u.Host = strings.TrimSuffix(u.Host, ":"+u.Port())
	}
	if m := staffHost.FindStringSubmatch(strings.ToLower(u.Hostname())); m != nil {
		u.Scheme, u.Host = "https", "cdm"+m[1]
	}
	return Server(u.Scheme + "://" + u.Host + u.EscapedPath()[:at[0]]), alias
}

// APIs returns where the server may answer calls: today's place, then version 6's.
// A call is appended to one.
func (s Server) APIs() []string {
	return []string{string(s) + "/digital/bl/dmwebservices/index.php?q=", string(s) + "/dmwebservices/index.php?q="}
}

// File returns the file of a record, given CONTENTdm's name for it, which may be
// unknown. It is missing, and says where a copy is to be had: the file as it is
// stored, or failing that a picture from its image service.
func (s Server) File(alias, number, name string) *catalog.File {
	file := &catalog.File{Name: name, Uses: catalog.UseOriginal, MediaType: catalog.MediaType(name)}
	alias, number = url.PathEscape(alias), url.PathEscape(number)
	file.EditTrace().Upstream = []string{string(s) + "/utils/getfile/collection/" + alias + "/id/" + number + "/filename/" + cmp.Or(url.PathEscape(name), number)}
	if name == "" || file.Kind() == catalog.KindImage {
		trace := file.EditTrace()
		trace.Upstream = append(trace.Upstream, iiif.InfoOf(s.Service(alias, number)))
	}
	return file
}

// Service returns the IIIF image service of a record.
func (s Server) Service(alias, number string) string {
	return string(s) + "/iiif/2/" + alias + ":" + number
}

// IsObject reports whether a record with such a file name is a compound object.
func IsObject(name string) bool { return strings.EqualFold(path.Ext(name), ".cpd") }

// HasFile reports whether a record with such a file name has a file of its own
// to copy. An object has only its pages, and the page of a PDF only its text.
func HasFile(name string) bool {
	return !IsObject(name) && !strings.EqualFold(path.Ext(name), ".pdfpage")
}

// PDF returns the file of a Document-PDF object, which the object itself gives.
func (s Server) PDF(alias, number string) *catalog.File { return s.File(alias, number, number+".pdf") }

// The functions of the API whose replies are saved.
const (
	CollectionList = "dmGetCollectionList"
	FieldInfo      = "dmGetCollectionFieldInfo"
	ItemInfo       = "dmGetItemInfo"
	ObjectInfo     = "dmGetCompoundObjectInfo"
)

// A Call is one request of the API. Alias and Number are "" where it takes none.
type Call struct{ Function, Alias, Number string }

func (c Call) join(separator string) string {
	return strings.Join(slices.DeleteFunc([]string{c.Function, c.Alias, c.Number}, func(part string) bool { return part == "" }), separator)
}

// Query returns the call as the API takes it.
func (c Call) Query() string { return c.join("/") + "/json" }

// FileName returns the name under which the reply is saved. A reply does not
// say what it answers, so the name must.
func (c Call) FileName() string { return c.join("-") + ".json" }

var (
	replyName = regexp.MustCompile(`^(dm[A-Z][A-Za-z]+|GetParent)(?:-([\w-]+))?\.(?:json|xml)$`)
	numbered  = regexp.MustCompile(`^(.+)-(\d+)$`)
	aliasForm = regexp.MustCompile(`^\w[\w-]{0,99}$`)
)

// IsAlias reports whether a name can be a collection's, and so is safe in a call and in a file's name.
func IsAlias(name string) bool { return aliasForm.MatchString(name) }

// CallOf returns the call that a saved reply is named for. The function is "" for any other name.
func CallOf(fileName string) Call {
	m := replyName.FindStringSubmatch(fileName)
	if m == nil {
		return Call{}
	}
	c := Call{Function: m[1], Alias: m[2]}
	if n := numbered.FindStringSubmatch(c.Alias); n != nil && (c.Function == ItemInfo || c.Function == ObjectInfo) {
		c.Alias, c.Number = n[1], n[2]
	}
	return c
}

var recordIn = regexp.MustCompile(`(?i)/iiif/(?:2/)?([\w-]+)(?::|%3A)(\d+)/(?:manifest\.json|canvas/c\d+)$|/iiif/info/([\w-]+)/(\d+)/manifest\.json$`)

// IDOf returns the id of the record that one of CONTENTdm's manifests or canvases is of, or "".
func IDOf(link string) string {
	if m := recordIn.FindStringSubmatch(link); m != nil {
		return cmp.Or(m[1], m[3]) + ":" + cmp.Or(m[2], m[4])
	}
	return ""
}
