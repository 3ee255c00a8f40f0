package address

import (
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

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
