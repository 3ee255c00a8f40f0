package serve

import (
	"bytes"
	"context"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
)

// A hostView is the site as one request sees it.
type hostView struct {
	*buildStatus              // as it stood before any file was opened
	served       address.Base // takes the place of the base URL
}

type viewKey struct{}

// A host is written into responses, so it may hold nothing that needs escaping.
var plainHost = regexp.MustCompile(`^([\w.-]{1,253}|\[[0-9A-Fa-f:.]{2,45}\])(:\d{1,5})?$`)

var forwardedHost = regexp.MustCompile(`(?i)(?:^|[;,\s])host="?([^";,\s]+)`)

// withView attaches its view to a request, unless its host is malformed.
func withView(r *http.Request, b *buildStatus) (*http.Request, bool) {
	v := &hostView{buildStatus: b, served: b.base}
	if r.Host != "" && !addressedTo(r, b.base) {
		if !plainHost.MatchString(r.Host) {
			return r, false
		}
		v.served = rebase(b.base, r.Host)
	}
	return r.WithContext(context.WithValue(r.Context(), viewKey{}, v)), true
}

func viewOf(r *http.Request) *hostView { return r.Context().Value(viewKey{}).(*hostView) }

// addressedTo reports whether a request was made to the base URL's own host.
// What a proxy says is only ever compared, so it need not be trusted.
func addressedTo(r *http.Request, base address.Base) bool {
	forwarded, _, _ := strings.Cut(r.Header.Get("X-Forwarded-Host"), ",")
	if match := forwardedHost.FindStringSubmatch(r.Header.Get("Forwarded")); match != nil {
		forwarded = match[1]
	}
	_, own, _ := split(base)
	return sameHost(r.Host, own) || sameHost(strings.TrimSpace(forwarded), own)
}

func sameHost(a, b string) bool {
	bare := func(host string) string { return strings.TrimSuffix(strings.TrimSuffix(host, ":443"), ":80") }
	return strings.EqualFold(bare(a), bare(b))
}

// fromThisMachine reports whether a request came straight from a browser here.
// The host counts too, since anyone can point a name of theirs at this machine.
func fromThisMachine(r *http.Request) bool {
	for _, name := range []string{"Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-Ip", "Via"} {
		if r.Header.Get(name) != "" {
			return false
		}
	}
	return loopback(r.RemoteAddr) && loopback(r.Host)
}

func loopback(hostAndPort string) bool {
	host := (&url.URL{Host: hostAndPort}).Hostname()
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}

func split(base address.Base) (scheme, host, path string) {
	scheme, rest, _ := strings.Cut(string(base), "://")
	host, path, _ = strings.Cut(rest, "/")
	return scheme, host, "/" + path
}

// rebase returns the base as this server offers it under another host's name.
func rebase(base address.Base, host string) address.Base {
	_, _, path := split(base)
	return address.Base("http://" + host + path)
}

// url returns the URL of a path from the root of the host.
func (v *hostView) url(path string) string {
	scheme, host, _ := split(v.served)
	return (&url.URL{Scheme: scheme, Host: host, Path: path}).String()
}

func (v *hostView) rewrite(text []byte) []byte {
	return bytes.ReplaceAll(text, []byte(v.base), []byte(v.served))
}

// rewriting rewrites the base URL in the answers of a handler, which must be text.
func rewriting(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		buffered := &bufferedResponse{ResponseWriter: w, status: http.StatusOK}
		next.ServeHTTP(buffered, r)
		w.Header().Del("Content-Length")
		w.WriteHeader(buffered.status)
		_, _ = w.Write(viewOf(r).rewrite(buffered.body.Bytes())) // a client that has gone cannot be told
	})
}

type bufferedResponse struct {
	http.ResponseWriter
	status int
	body   bytes.Buffer
}

func (h *bufferedResponse) WriteHeader(status int)         { h.status = status }
func (h *bufferedResponse) Write(data []byte) (int, error) { return h.body.Write(data) }
