// Package web fetches from other people's servers politely: a few requests at a
// time, waiting when it is told to, and never for ever.
//
// The retries are its own because they are kept by host: one Retry-After holds
// back every request, and a host that keeps failing is given up. The usual
// libraries retry each request by itself.
package web

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"sync"
	"time"
)

// PerHost is the most requests that one host has to answer at a time.
const PerHost = 4

const (
	attempts     = 6
	longestWait  = 10 * time.Minute // that a Retry-After is waited out
	connectTime  = 15 * time.Second
	answerTime   = 2 * time.Minute // until the headers, since a server may have a large picture to render
	stallTime    = time.Minute     // for each stallBytes of a body
	stallBytes   = 16 << 10
	mostFailures = 4 // requests in a row that a host does not serve, after which it is left alone
)

// Options say who is asking, and whom they may ask.
type Options struct {
	UserAgent string
	Named     []string      // hosts that the user has named, which alone may be private
	Pause     time.Duration // before the second attempt, and doubled for each that follows
	Network   Network       // nil for the machine's
}

// A Client is safe for concurrent use.
type Client struct {
	options Options
	http    *http.Client

	mu    sync.Mutex
	hosts map[string]*host
}

// A host is how a server has been answering.
type host struct {
	resume    time.Time // before which it has asked to be left alone
	failures  int
	abandoned error // why nothing more is asked of it
}

// New returns a Client, which must be closed.
func New(o Options) *Client {
	return &Client{options: o, hosts: map[string]*host{}, http: &http.Client{
		Transport: newGuard(o.Named, o.Network),
		CheckRedirect: func(request *http.Request, via []*http.Request) error {
			if len(via) > 10 {
				return errors.New("it redirects in a circle")
			}
			return checkScheme(request.URL)
		},
	}}
}

// Close ends the connections that are being kept.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// Validators are what a server gave to tell a later form of a reply from this one.
type Validators struct {
	ETag         string `json:"etag,omitempty"`
	LastModified string `json:"last_modified,omitempty"`
}

// A Reply is an answer with status 200.
type Reply struct {
	Body      io.Reader
	MediaType string // as the server states it, with any parameters
	Validators
}

// A Request asks for what is at an address.
type Request struct {
	URL    string
	Unless Validators // of the form that is already held, if any
	Most   int64      // bytes
}

// ErrUnchanged is the error when the form that is held is still current.
var ErrUnchanged = errors.New("it has not changed")

// An outage is a failure that may pass.
type outage struct {
	error
	wait  time.Duration // that the server asked for
	local bool          // it may concern only this request, and not the whole host
}

func (o outage) Unwrap() error { return o.error }

// Temporary reports whether asking again another time might mend an error.
func Temporary(err error) bool { return errors.As(err, new(outage)) }

// Get hands a reply to use. It tries again after an outage, even one that cuts
// the body short, so use may be called several times and must start afresh.
func (c *Client) Get(ctx context.Context, r Request, use func(*Reply) error) error {
	target, err := url.Parse(r.URL)
	if err == nil {
		err = checkScheme(target)
	}
	if err != nil {
		return err
	}
	var pause time.Duration
	for attempt := 1; ; attempt++ {
		if err := c.await(ctx, target.Host, pause); err != nil {
			return err
		}
		err := c.try(ctx, r, use)
		c.record(target.Host, err, attempt == attempts)
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if !Temporary(err) || attempt == attempts {
			return err
		}
		pause = c.options.Pause << (attempt - 1)
	}
}

func checkScheme(u *url.URL) error {
	if u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return errors.New("only http and https addresses are fetched")
	}
	return nil
}

func (c *Client) host(name string) *host {
	if c.hosts[name] == nil {
		c.hosts[name] = &host{}
	}
	return c.hosts[name]
}

// await waits out a pause, and whatever wait the host has asked of any request.
func (c *Client) await(ctx context.Context, name string, pause time.Duration) error {
	for until := time.Now().Add(pause); ; {
		c.mu.Lock()
		h := *c.host(name)
		c.mu.Unlock()
		wait := max(time.Until(until), time.Until(h.resume))
		if h.abandoned != nil || wait <= 0 {
			return h.abandoned
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(wait):
		}
	}
}

// record remembers how a host answered, so that all requests heed what one was told.
func (c *Client) record(name string, err error, last bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	h := c.host(name)
	o, isOutage := errors.AsType[outage](err)
	switch {
	case !isOutage:
		h.failures = 0
	case o.wait > longestWait:
		h.abandoned = outage{error: fmt.Errorf("%s asks for a wait of %v", name, o.wait.Round(time.Minute))}
	case last && !o.local:
		h.failures++
	}
	if h.failures >= mostFailures {
		h.abandoned = outage{error: fmt.Errorf("%s has stopped answering", name)}
	}
	if resume := time.Now().Add(o.wait); resume.After(h.resume) {
		h.resume = resume
	}
}

func (c *Client) try(ctx context.Context, r Request, use func(*Reply) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, r.URL, nil)
	if err != nil {
		return err
	}
	for name, value := range map[string]string{
		"User-Agent": c.options.UserAgent, "If-None-Match": r.Unless.ETag, "If-Modified-Since": r.Unless.LastModified,
	} {
		if value != "" {
			request.Header.Set(name, value)
		}
	}
	response, err := c.http.Do(request)
	if err != nil {
		return explain(err)
	}
	defer response.Body.Close()
	given := Validators{response.Header.Get("ETag"), response.Header.Get("Last-Modified")}
	switch held := r.Unless != (Validators{}); {
	case held && response.StatusCode == http.StatusNotModified:
		return ErrUnchanged
	case response.StatusCode != http.StatusOK:
		return refusal(response)
	case given.ETag != "" && given.ETag == r.Unless.ETag: // it sends validators, and ignores them
		return ErrUnchanged
	case response.ContentLength > r.Most:
		return tooLarge(r.Most)
	}
	stall := time.AfterFunc(stallTime, func() { cancel(errors.New("the server stopped sending")) })
	defer stall.Stop()
	return use(&Reply{&body{from: response.Body, most: r.Most, stall: stall}, response.Header.Get("Content-Type"), given})
}

// explain tells the failures to connect that may pass from those that will not.
func explain(err error) error {
	err = errors.Unwrap(err) // callers name the address themselves
	dns, isDNS := errors.AsType[*net.DNSError](err)
	switch {
	case isDNS && dns.IsNotFound:
		return fmt.Errorf("there is no host %s", dns.Name)
	case errors.As(err, new(*tls.CertificateVerificationError)):
		return fmt.Errorf("its certificate cannot be trusted (%w)", errors.Unwrap(err))
	case errors.As(err, new(net.Error)), errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return outage{error: fmt.Errorf("the server did not answer (%w)", err)}
	}
	return err
}

// A StatusError is an answer other than what was asked for.
type StatusError int

func (s StatusError) Error() string {
	return fmt.Sprintf("the server answered %d %s", int(s), http.StatusText(int(s)))
}

func refusal(response *http.Response) error {
	status := response.StatusCode
	passing := []int{
		http.StatusRequestTimeout, http.StatusTooManyRequests, http.StatusInternalServerError,
		http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout,
	}
	if !slices.Contains(passing, status) {
		return StatusError(status)
	}
	return outage{StatusError(status), retryAfter(response.Header), status == http.StatusInternalServerError}
}

// retryAfter reads a number of seconds, or a date by the server's own clock.
func retryAfter(header http.Header) time.Duration {
	value := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	date, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	if now, err := http.ParseTime(header.Get("Date")); err == nil {
		return date.Sub(now)
	}
	return time.Until(date)
}

func tooLarge(most int64) error { return fmt.Errorf("it is larger than the limit of %d MB", most>>20) }

// A body must keep coming, and end within its limit.
type body struct {
	from       io.Reader
	read, most int64
	stall      *time.Timer
}

func (b *body) Read(p []byte) (int, error) {
	n, err := b.from.Read(p)
	if (b.read+int64(n))/stallBytes > b.read/stallBytes {
		b.stall.Reset(stallTime)
	}
	b.read += int64(n)
	switch {
	case b.read > b.most:
		return n, tooLarge(b.most)
	case err != nil && err != io.EOF:
		return n, outage{error: fmt.Errorf("the reply was cut short (%w)", err), local: true}
	}
	return n, err
}
