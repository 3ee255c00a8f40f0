package pull

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/pull/web"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/cdm"
	"github.com/sammelband/sammelband/internal/standard/iiif"
	"github.com/sammelband/sammelband/internal/standard/oai"
)

// An origin is a collection on a server, and the way to pull it.
type origin struct {
	source.Receipt
	name string // "" where the host's serves
	pull func()
}

// folderName returns a name for the origin's folder that a build will read.
func (o *origin) folderName() string {
	u, _ := url.Parse(o.Address) // it has been fetched
	name := catalog.Slug(cmp.Or(o.name, u.Hostname()))
	if slices.Contains([]string{folder.Docs, folder.Static, folder.Templates, source.CopiesFolder}, name) || folder.Ignored(name) {
		return "pulled-" + name
	}
	return name
}

// identify tells what an address is, by asking it and then the places beside it
// where each kind of system answers.
func (p *puller) identify(link string) (*origin, error) {
	u, _ := url.Parse(link) // it has been cleaned
	u.Fragment = ""
	query := u.Query()
	bare := url.URL{Scheme: u.Scheme, Host: u.Host, Path: strings.TrimSuffix(u.Path, "index.html")}
	set := cmp.Or(p.Set, query.Get("set"))
	server, alias := cdm.Locate(link)
	shown, isViewer := address.Clean(cmp.Or(query.Get("iiif-content"), query.Get("manifest")))

	var tries []func() (*origin, error)
	try := func(applies bool, f func() (*origin, error)) {
		if applies {
			tries = append(tries, f)
		}
	}
	try(isViewer, func() (*origin, error) { return p.tryDocument(shown, set) })
	try(server != "" && path.Ext(u.Path) != ".json", func() (*origin, error) { return p.tryContentdm(server, cmp.Or(p.Set, alias)) })
	try(!query.Has("verb"), func() (*origin, error) { return p.tryDocument(u.String(), set) })
	try(true, func() (*origin, error) { return p.tryEndpoint(endpointOf(*u), set) })
	for _, name := range []string{address.SiteCollection, "manifest.json"} {
		try(!query.Has("verb"), func() (*origin, error) { return p.tryDocument(bare.JoinPath(name).String(), set) })
	}
	try(server == "", func() (*origin, error) {
		return p.tryContentdm(cdm.Server(strings.TrimRight(bare.String(), "/")), p.Set)
	})

	var first error
	for _, f := range tries {
		found, err := f()
		switch private, isPrivate := errors.AsType[web.PrivateError](err); {
		case found != nil:
			return found, nil
		case isPrivate:
			return nil, fmt.Errorf("%s cannot be pulled: %w; "+allowHost, link, err, private.Host)
		case err != nil && !errors.As(err, new(web.StatusError)), errors.Is(err, web.StatusError(http.StatusServiceUnavailable)):
			return nil, fmt.Errorf("%s cannot be pulled: %w", link, err)
		}
		first = cmp.Or(first, err, errUnknown)
	}
	return nil, fmt.Errorf("%s cannot be pulled: %w", link, first)
}

var errUnknown = errors.New("it is not a CONTENTdm site or collection, an OAI-PMH endpoint, or an IIIF collection or manifest")

// tryDocument takes an address for an IIIF document or a static repository. Like
// the other tries, it returns neither origin nor error if something else answers.
func (p *puller) tryDocument(link, set string) (*origin, error) {
	data, _, err := p.get(link, web.Validators{})
	if err != nil {
		return nil, err
	}
	found := &origin{Receipt: source.Receipt{Address: link}, name: strings.TrimSuffix(iiif.LastName(link), ".json")}
	switch root := xmltree.Root(data); {
	case oai.IsRoot(root) && root.Local != "OAI-PMH":
		found.name, found.pull = "", func() { p.pullRepository(link) }
	case iiif.Looks(data):
		found.pull = func() { p.pullIIIF(link) }
	default:
		return nil, nil
	}
	if set != "" {
		return nil, errors.New("it has no sets; leave out --set, or give the address of the part that you want")
	}
	return found, nil
}

// endpointOf takes the arguments of OAI-PMH from an address, and leaves the server's own.
func endpointOf(u url.URL) string {
	query := u.Query()
	for _, name := range []string{"verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken"} {
		query.Del(name)
	}
	u.RawQuery = query.Encode()
	return u.String()
}

func (p *puller) tryEndpoint(link, set string) (*origin, error) {
	h := &harvester{puller: p, endpoint: link, set: set}
	about, _, err := h.ask(url.Values{"verb": {"Identify"}})
	if errors.Is(err, errNotOAI) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	h.about = about
	return &origin{source.Receipt{Address: link, Set: set}, set, h.pull}, nil
}

func (p *puller) tryContentdm(server cdm.Server, alias string) (*origin, error) {
	call := cdm.Call{Function: cdm.CollectionList}
	if cdm.IsAlias(alias) {
		call = cdm.Call{Function: cdm.FieldInfo, Alias: alias}
	} else if alias != "" {
		return nil, nil
	}
	for _, api := range server.APIs() {
		data, _, err := p.get(api+call.Query(), web.Validators{})
		if status, ok := errors.AsType[web.StatusError](err); err != nil && (!ok || status == http.StatusForbidden || status == http.StatusServiceUnavailable) {
			return nil, err
		}
		reply, err := cdm.Parse("", data)
		switch {
		case errors.As(err, new(cdm.Refusal)):
			return nil, err
		case err != nil:
			continue
		case alias == "":
			_, err = cdm.Collections(reply)
		default:
			_, err = cdm.Fields(reply)
		}
		if err == nil {
			site := &cdmSite{puller: p, server: server, api: api}
			return &origin{source.Receipt{Address: string(server), Set: alias, Server: string(server)}, alias, func() { site.pull(alias) }}, nil
		}
	}
	return nil, nil
}
