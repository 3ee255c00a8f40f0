package address

import (
	"encoding/json"
	"io/fs"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// A Base is the absolute URL of a site's top, with its final slash.
type Base string

// NewBase returns the base for a URL with or without its final slash.
func NewBase(site string) Base {
	if parsed, err := url.Parse(site); err == nil {
		site = parsed.String() // escapes the path
	}
	return Base(strings.TrimRight(site, "/") + "/")
}

// BaseOf returns the base that a site was built for.
func BaseOf(site fs.FS) (base Base, ok bool) {
	var collection struct{ ID string }
	data, err := fs.ReadFile(site, SiteCollection)
	if err != nil || json.Unmarshal(data, &collection) != nil {
		return "", false
	}
	top, ok := strings.CutSuffix(collection.ID, "/"+SiteCollection)
	return Base(top + "/"), ok && Remote(top)
}

// URL returns the absolute URL of a path.
func (b Base) URL(path string) string { return string(b) + escape(path) }

// Path returns the part of the base after its host, such as "/archive/".
func (b Base) Path() string {
	parsed, err := url.Parse(string(b))
	if err != nil {
		return "/"
	}
	return parsed.Path
}

// Top returns the link from the page or file at a path to the top of the site:
// "", "../", "../../" and so on.
func Top(from string) string { return strings.Repeat("../", strings.Count(from, "/")) }

// Link returns the relative link from the page or file at one path to another.
func Link(from, to string) string {
	if link := Top(from) + escape(to); link != "" {
		return link
	}
	return "./"
}

// Remote reports whether text is the URL of something on a web server.
func Remote(text string) bool {
	scheme, rest, ok := strings.Cut(text, "://")
	return ok && rest != "" && (strings.EqualFold(scheme, "https") || strings.EqualFold(scheme, "http"))
}

// OnlyRemote reports whether text is such a URL, and says nothing more.
func OnlyRemote(text string) bool { return Remote(text) && !strings.ContainsAny(text, " \n") }

// Clean returns a remote URL as typed with all that a URI may not hold
// escaped, such as spaces and accented letters. ok is false if it is no URL.
func Clean(typed string) (clean string, ok bool) {
	if !Remote(typed) {
		return "", false
	}
	scheme, rest, _ := strings.Cut(typed, "://")
	clean = strings.ToLower(scheme) + "://" + percentEncode(rest, func(i int) bool {
		if rest[i] == '%' {
			_, err := url.PathUnescape(rest[i:min(i+3, len(rest))])
			return err == nil
		}
		return strings.IndexByte("/:?#@!$&'()*+,;=", rest[i]) >= 0
	})
	parsed, err := url.Parse(clean)
	return clean, err == nil && parsed.Host != ""
}

// OAIIdentifier returns the identifier under which a record is harvested.
func OAIIdentifier(namespace, id string) string {
	return "oai:" + namespace + ":" + percentEncode(id, func(i int) bool {
		return strings.IndexByte("!*'();/?:@&=+$,", id[i]) >= 0
	})
}

// BehindGateway returns the base URL of a static repository that an OAI
// gateway answers for.
func BehindGateway(gateway, repository string) string {
	_, rest, _ := strings.Cut(repository, "://")
	host, path, _ := strings.Cut(rest, "/")
	// The guideline has the colon before a port number escaped.
	return strings.TrimRight(gateway, "/") + "/" + strings.ReplaceAll(host, ":", "%3A") + "/" + path
}

func escape(path string) string {
	return percentEncode(path, func(i int) bool { return path[i] == '/' || path[i] == ',' })
}

// percentEncode escapes each byte that is neither unreserved nor kept.
func percentEncode(text string, keep func(i int) bool) string {
	const digits = "0123456789ABCDEF"
	var escaped []byte // nil until a byte needs it
	for i := range len(text) {
		switch c := text[i]; {
		case !unreserved(c) && !keep(i):
			if escaped == nil {
				escaped = []byte(text[:i])
			}
			escaped = append(escaped, '%', digits[c>>4], digits[c&15])
		case escaped != nil:
			escaped = append(escaped, c)
		}
	}
	if escaped == nil {
		return text
	}
	return string(escaped)
}

func unreserved(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '-' || c == '_' || c == '.' || c == '~'
}

// Public reports whether the base could be reached from anywhere, as one on
// this machine or a private network could not.
func (b Base) Public() bool {
	parsed, err := url.Parse(string(b))
	if err != nil {
		return false
	}
	host := strings.ToLower(parsed.Hostname())
	if ip, err := netip.ParseAddr(host); err == nil {
		return ip.IsGlobalUnicast() && !ip.IsPrivate()
	}
	dot := strings.LastIndexByte(host, '.')
	return dot >= 0 && !slices.Contains([]string{".localhost", ".local", ".internal"}, host[dot:])
}
