package web

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// A fakeNetwork joins every address to one server by a pipe, so that nothing
// leaves the process and a test's clock can run ahead.
type fakeNetwork struct {
	conns  chan net.Conn
	closed chan struct{}

	mu     sync.Mutex
	dialed []string
}

func (*fakeNetwork) LookupNetIP(_ context.Context, _, host string) ([]netip.Addr, error) {
	if ip, err := netip.ParseAddr(host); err == nil {
		return []netip.Addr{ip}, nil
	}
	addresses := []netip.Addr{netip.MustParseAddr("203.0.113.7")}
	if strings.HasPrefix(host, "inside.") {
		addresses = append(addresses, netip.MustParseAddr("10.0.0.7"))
	}
	return addresses, nil
}

func (n *fakeNetwork) DialContext(_ context.Context, _, address string) (net.Conn, error) {
	n.mu.Lock()
	n.dialed = append(n.dialed, address)
	n.mu.Unlock()
	client, server := net.Pipe()
	n.conns <- server
	return client, nil
}

func (n *fakeNetwork) Accept() (net.Conn, error) {
	select {
	case conn := <-n.conns:
		return conn, nil
	case <-n.closed:
		return nil, net.ErrClosed
	}
}

func (n *fakeNetwork) Close() error { close(n.closed); return nil }
func (*fakeNetwork) Addr() net.Addr { return &net.TCPAddr{} }

func start(t *testing.T, handler http.HandlerFunc, named ...string) (*Client, *fakeNetwork) {
	network := &fakeNetwork{conns: make(chan net.Conn), closed: make(chan struct{})}
	server := &http.Server{Handler: handler}
	go func() { _ = server.Serve(network) }()
	client := New(Options{UserAgent: "Sammelband/test", Named: named, Pause: time.Second, Network: network})
	t.Cleanup(func() {
		client.Close()
		server.Close()
	})
	return client, network
}

func get(t *testing.T, c *Client, link string) (text string, err error) {
	err = c.Get(t.Context(), Request{URL: link, Most: 1 << 20}, func(r *Reply) error {
		data, err := io.ReadAll(r.Body)
		text = string(data)
		return err
	})
	return text, err
}

func TestOutages(t *testing.T) {
	refuse := func(status int, wait string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Retry-After", wait)
			w.WriteHeader(status)
		}
	}
	begin := func(w http.ResponseWriter) {
		w.Header().Set("Content-Length", "100")
		fmt.Fprint(w, "half")
		w.(http.Flusher).Flush()
	}
	for name, test := range map[string]struct {
		fault   http.HandlerFunc
		times   int
		took    time.Duration
		failure string
	}{
		"back-off":         {refuse(502, ""), 3, 7 * time.Second, ""},
		"seconds":          {refuse(503, "90"), 2, 180 * time.Second, ""},
		"date":             {refuse(429, "Sat, 01 Jan 2000 00:05:00 GMT"), 1, 5 * time.Minute, ""},
		"too long a wait":  {refuse(503, "86400"), 1, 0, "asks for a wait of 24h"},
		"never mends":      {refuse(500, ""), 99, 31 * time.Second, "500 Internal Server Error"},
		"forbidden":        {refuse(403, "1"), 1, 0, "403 Forbidden"},
		"closed at once":   {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, 1, time.Second, ""},
		"cut short":        {func(w http.ResponseWriter, _ *http.Request) { begin(w) }, 2, 3 * time.Second, ""},
		"silent":           {func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }, 1, answerTime + time.Second, ""},
		"stalled":          {func(w http.ResponseWriter, r *http.Request) { begin(w); <-r.Context().Done() }, 1, stallTime + time.Second, ""},
		"without an end":   {func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, strings.Repeat("x", 2<<20)) }, 1, 0, "limit of 1 MB"},
		"to another place": {http.RedirectHandler("file:///etc/passwd", http.StatusFound).ServeHTTP, 1, 0, "only http and https"},
		"in a circle":      {http.RedirectHandler("/", http.StatusFound).ServeHTTP, 99, 0, "in a circle"},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var asked atomic.Int32
				client, _ := start(t, func(w http.ResponseWriter, r *http.Request) {
					if int(asked.Add(1)) <= test.times {
						test.fault(w, r)
					} else {
						fmt.Fprint(w, r.UserAgent())
					}
				})
				began := time.Now()
				text, err := get(t, client, "http://library.example/")
				if test.failure == "" && (err != nil || text != "Sammelband/test") || test.failure != "" && !strings.Contains(fmt.Sprint(err), test.failure) {
					t.Errorf("got %.20q, %v; want the failure %q", text, err, test.failure)
				}
				if took := time.Since(began); took != test.took {
					t.Errorf("it took %v by the test's clock, want %v", took, test.took)
				}
			})
		})
	}
}

func TestAFewAtATime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client, _ := start(t, func(http.ResponseWriter, *http.Request) { time.Sleep(time.Second) })
		began := time.Now()
		var requests sync.WaitGroup
		for range 5 * PerHost {
			requests.Go(func() {
				if _, err := get(t, client, "http://library.example/"); err != nil {
					t.Error(err)
				}
			})
		}
		requests.Wait()
		if took := time.Since(began); took != 5*time.Second {
			t.Errorf("five rounds of a second took %v", took)
		}
	})
}

func TestDeadHostIsLeftAlone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var asked atomic.Int32
		client, _ := start(t, func(w http.ResponseWriter, _ *http.Request) {
			asked.Add(1)
			w.WriteHeader(http.StatusServiceUnavailable)
		})
		for range 50 {
			if _, err := get(t, client, "http://library.example/"); !Temporary(err) {
				t.Fatal(err)
			}
		}
		if got := asked.Load(); got != mostFailures*attempts {
			t.Errorf("it was asked %d times", got)
		}
	})
}

func TestPrivateAddressesAreNeverDialed(t *testing.T) {
	redirect := func(w http.ResponseWriter, r *http.Request) {
		if to := r.URL.Query().Get("to"); to != "" {
			http.Redirect(w, r, to, http.StatusFound)
		}
	}
	for _, host := range []string{
		"127.0.0.1", "[::1]", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.7.7", "100.64.0.1", "0.0.0.0",
		"[fd00::1]", "[fe80::1]", "[::ffff:10.0.0.1]", "[64:ff9b::a00:1]", "inside.example",
	} {
		target := "http://" + host + ":81/"
		client, network := start(t, redirect, "library.example")
		for _, link := range []string{target, "http://library.example/?to=" + url.QueryEscape(target)} {
			if _, err := get(t, client, link); !errors.As(err, new(PrivateError)) {
				t.Errorf("%s: got %v", link, err)
			}
		}
		if !slices.Equal(network.dialed, []string{"203.0.113.7:80"}) {
			t.Errorf("%s: dialed %v", host, network.dialed)
		}
		for _, named := range []string{host, host + ":8080", "HTTP://" + strings.ToUpper(host) + "/x"} {
			client, _ = start(t, redirect, named)
			if _, err := get(t, client, target); err != nil {
				t.Errorf("named as %s: %v", named, err)
			}
		}
	}
}

func TestProxyIsNoWayAround(t *testing.T) {
	const proxy = "inside.proxy.example"
	client, network := start(t, func(http.ResponseWriter, *http.Request) {})
	client.http.Transport.(*guard).proxy = func(r *http.Request) (*url.URL, error) {
		if r.URL.Hostname() == proxy { // as no request for this machine goes through one
			return nil, nil
		}
		return &url.URL{Scheme: "http", Host: proxy + ":3128"}, nil
	}
	if _, err := get(t, client, "http://library.example/"); err != nil {
		t.Fatal(err)
	}
	for _, host := range []string{"inside.example", proxy + ":81", proxy + ":3128"} {
		if _, err := get(t, client, "http://"+host); !errors.As(err, new(PrivateError)) {
			t.Errorf("%s: got %v", host, err)
		}
	}
	if !slices.Equal(network.dialed, []string{proxy + ":3128"}) {
		t.Errorf("dialed %v", network.dialed)
	}
}
