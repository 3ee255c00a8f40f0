package web

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// A Network finds hosts and connects to them.
type Network interface {
	LookupNetIP(ctx context.Context, network, host string) ([]netip.Addr, error)
	DialContext(ctx context.Context, network, address string) (net.Conn, error)
}

type machine struct {
	*net.Resolver
	*net.Dialer
}

// A PrivateError says that a host was not asked, because it is on a private
// network or this machine and the user did not name it. Otherwise a server
// could have a pull fetch, and then publish, what only insiders can see.
type PrivateError struct{ Host string }

func (e PrivateError) Error() string { return e.Host + " is a private address" }

// A guard is a transport that checks the address of each connection as it is
// made, so that neither a redirect nor a name that changes its address gets past.
type guard struct {
	network Network
	named   []string
	proxy   func(*http.Request) (*url.URL, error) // chooses one, or nil

	// The second connects only to proxies, which the user has named too.
	direct, proxied *http.Transport
}

func newGuard(named []string, network Network) *guard {
	g := &guard{network: network, proxy: http.ProxyURL(nil)}
	if network == nil {
		g.network, g.proxy = machine{net.DefaultResolver, &net.Dialer{Timeout: connectTime}}, http.ProxyFromEnvironment
	}
	for _, name := range named {
		g.named = append(g.named, hostname(name))
	}
	g.direct = &http.Transport{
		DialContext: g.dial, MaxConnsPerHost: PerHost, MaxIdleConnsPerHost: PerHost,
		TLSHandshakeTimeout: connectTime, ResponseHeaderTimeout: answerTime, IdleConnTimeout: stallTime,
	}
	g.proxied = g.direct.Clone()
	g.proxied.DialContext = g.network.DialContext
	g.proxied.Proxy = func(request *http.Request) (*url.URL, error) { return g.proxy(request) }
	return g
}

// hostname returns the host in a name, which may come with a port or as a URL.
func hostname(name string) string {
	if _, err := netip.ParseAddr(name); err == nil {
		return strings.ToLower(name)
	}
	if !strings.Contains(name, "://") {
		name = "//" + name
	}
	u, err := url.Parse(name)
	if err != nil {
		return ""
	}
	return strings.ToLower(u.Hostname())
}

// RoundTrip implements [http.RoundTripper]. A proxy would make the connection
// itself, so the host is then checked here, if this machine can look it up.
func (g *guard) RoundTrip(request *http.Request) (*http.Response, error) {
	if through, err := g.proxy(request); through == nil && err == nil {
		return g.direct.RoundTrip(request)
	}
	host := request.URL.Hostname()
	addresses, _ := g.network.LookupNetIP(request.Context(), "ip", host) // behind some proxies nothing can be
	if err := g.check(host, addresses); err != nil {
		return nil, err
	}
	return g.proxied.RoundTrip(request)
}

// CloseIdleConnections is called by that of [http.Client].
func (g *guard) CloseIdleConnections() {
	g.direct.CloseIdleConnections()
	g.proxied.CloseIdleConnections()
}

func (g *guard) check(host string, addresses []netip.Addr) error {
	if slices.ContainsFunc(addresses, isPrivate) && !slices.Contains(g.named, strings.ToLower(host)) {
		return PrivateError{host}
	}
	return nil
}

func (g *guard) dial(ctx context.Context, network, address string) (net.Conn, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, err
	}
	addresses, err := g.network.LookupNetIP(ctx, "ip", host)
	if err != nil {
		return nil, err
	}
	if err := g.check(host, addresses); err != nil {
		return nil, err
	}
	err = fmt.Errorf("%s has no address", host)
	for _, ip := range addresses {
		var conn net.Conn
		conn, err = g.network.DialContext(ctx, network, net.JoinHostPort(ip.Unmap().String(), port))
		if err == nil {
			return conn, nil
		}
	}
	return nil, err
}

var (
	// reserved holds what netip counts as global, though it is not on the internet or leads off it.
	reserved = []netip.Prefix{
		netip.MustParsePrefix("0.0.0.0/8"), netip.MustParsePrefix("100.64.0.0/10"), netip.MustParsePrefix("192.0.0.0/24"),
		netip.MustParsePrefix("198.18.0.0/15"), netip.MustParsePrefix("240.0.0.0/4"), netip.MustParsePrefix("::/96"),
		netip.MustParsePrefix("64:ff9b:1::/48"), netip.MustParsePrefix("2002::/16"), netip.MustParsePrefix("fec0::/10"),
	}

	// nat64 holds IPv4 addresses in its last four bytes.
	nat64 = netip.MustParsePrefix("64:ff9b::/96")
)

func isPrivate(ip netip.Addr) bool {
	ip = ip.Unmap().WithZone("")
	if nat64.Contains(ip) {
		ip = netip.AddrFrom4([4]byte(ip.AsSlice()[12:]))
	}
	return !ip.IsGlobalUnicast() || ip.IsPrivate() || slices.ContainsFunc(reserved, func(p netip.Prefix) bool { return p.Contains(ip) })
}
