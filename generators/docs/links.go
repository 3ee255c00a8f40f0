package docs

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// deadLink is raised when a link or picture in a documentation page leads to nothing that is published. Its text is shown without it.
	deadLink = finding.Warning("dead-link", "correct the link, or remove it")

	// unsafeLink is raised when a link in a documentation page is of a kind that could run code, such as javascript:. Its text is shown without it.
	unsafeLink = finding.Warning("unsafe-link", "link to a page or file, or use http, https, ftp, mailto or tel")
)

// static starts the name of a file that has the rest of its name for its path in the site.
const static = "static/"

var (
	anyScheme  = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*:`)
	safeScheme = regexp.MustCompile(`(?i)^(?:(?:https?|ftp|mailto|tel):|//)`)

	errUnsafe  = errors.New("its scheme is not allowed")
	errNowhere = errors.New("the site has no such page or file")
)

func (tr *transformer) link(link *ast.Link) {
	if resolved, ok := tr.resolve(link, unescape(link.Destination), "link to"); ok {
		link.Destination = []byte(resolved)
	} else {
		replace(link, children(link)...)
	}
}

func (tr *transformer) autoLink(link *ast.AutoLink) {
	if link.AutoLinkType == ast.AutoLinkEmail {
		return
	}
	if _, ok := tr.resolve(link, string(link.URL(tr.page.source)), "link to"); !ok {
		replace(link, literal(string(link.Label(tr.page.source))))
	}
}

func (tr *transformer) image(image *ast.Image) {
	typed := unescape(image.Destination)
	if drawing, ok := tr.drawing(typed); ok {
		alt := plainText(image, tr.page.source)
		replace(image, newPartialNode(tr.Theme, "docs-drawing", func() Drawing {
			return Drawing{template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString([]byte(drawing))), alt}
		}))
	} else if resolved, ok := tr.resolve(image, typed, "picture"); ok {
		image.Destination = []byte(resolved)
		image.SetAttributeString("loading", "lazy")
	} else {
		replace(image, children(image)...)
	}
}

// A Drawing is an SVG picture held in its page. As a file of the site it could
// be opened by itself, and would then run its scripts.
type Drawing struct {
	Source template.URL
	Alt    string
}

// xmlDeclaration may name an encoding that a decoded file no longer has.
var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml\s[^>]*>`)

// drawing returns the text of the SVG file of the content that a picture names.
func (tr *transformer) drawing(typed string) (svg string, ok bool) {
	name, _, _ := splitLink(typed)
	if catalog.MediaType(name) != "image/svg+xml" || anyScheme.MatchString(name) {
		return "", false
	}
	svg, err := tr.Read(tr.fromTop(name))
	tr.key.Text(svg)
	return xmlDeclaration.ReplaceAllString(svg, ""), err == nil
}

// resolve returns the link to put in the page for one as typed, or warns of it.
func (tr *transformer) resolve(node ast.Node, typed, what string) (link string, ok bool) {
	link, err := tr.follow(strings.TrimSpace(typed))
	tr.key.Text(link)
	switch {
	case errors.Is(err, errUnsafe):
		tr.warn(unsafeLink.At(tr.page.placeOf(node), "the %s %.80q is left out, because %v", what, typed, err))
	case err != nil:
		tr.warn(deadLink.At(tr.page.placeOf(node), "the %s %q is left out, because %v", what, typed, err))
	}
	return link, err == nil
}

func (tr *transformer) follow(typed string) (string, error) {
	switch {
	case safeScheme.MatchString(typed):
		return typed, nil
	case anyScheme.MatchString(typed):
		return "", errUnsafe
	}
	name, query, fragment := splitLink(typed)
	target, err := tr.page.path, error(nil)
	if name != "" {
		target, err = tr.locate(name)
		if err != nil {
			return "", err
		}
	}
	if p := tr.at(target); p != nil && fragment != "" {
		fragment, err = p.findAnchor(fragment)
		if err != nil {
			return "", err
		}
	}
	if fragment != "" && target == tr.page.path && query == "" {
		return "#" + fragment, nil
	}
	return address.Link(tr.page.path, target) + prefixed("?", query) + prefixed("#", fragment), nil
}

func prefixed(mark, text string) string {
	if text == "" {
		return ""
	}
	return mark + text
}

// splitLink parts a link within the site. Only the name is unescaped.
func splitLink(typed string) (name, query, fragment string) {
	name, fragment, _ = strings.Cut(typed, "#")
	name, query, _ = strings.Cut(name, "?")
	return strings.ReplaceAll(unpercent(name), `\`, "/"), query, fragment
}

func unpercent(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

func (p *page) findAnchor(typed string) (string, error) {
	anchor := strings.ToLower(unpercent(typed))
	if p.hasAnchor(anchor) || anchor == "top" {
		return anchor, nil
	}
	const mostToCompare = 200
	if len(p.anchors) <= mostToCompare {
		if meant := spelling.Nearest(anchor, slices.Sorted(maps.Keys(p.anchors))); meant != "" {
			return "", fmt.Errorf("the page has no such heading (the nearest is #%s)", meant)
		}
	}
	return "", errors.New("the page has no such heading")
}

// fromTop returns the name, from the top of the content, of what a page names
// from its own folder or, after a slash, from the top.
func (tr *transformer) fromTop(name string) string {
	if strings.HasPrefix(name, "/") {
		return path.Clean(strings.TrimLeft(name, "/"))
	}
	return path.Join(path.Dir(tr.page.name), name)
}

// locate returns the path in the site of what a link names: a page, a file of
// the content, which it publishes, or anything else in the site. The name is
// taken from the page's file or, failing that, from the page's address.
func (tr *transformer) locate(typed string) (string, error) {
	name := tr.fromTop(typed)
	if p := tr.byName[fold(name)]; p != nil {
		return p.path, nil
	}
	if copied := strings.TrimPrefix(name, static); tr.Static[static+copied] && tr.has(copied) {
		name = copied
	} else if catalog.MediaType(name) == "text/markdown" && strings.HasPrefix(name, address.Docs) {
		return "", errNowhere // a draft must not be published as a file
	}
	if target, ok := tr.published(name); ok {
		return target, nil
	}
	target, err := tr.Attach(name)
	if err == nil {
		return target, nil
	}
	if target, ok := tr.published(path.Join(tr.page.path, typed)); ok && !strings.HasPrefix(typed, "/") {
		return target, nil
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = errNowhere
	}
	return "", err
}

// published returns the path of the page or file of the site that a clean name means.
func (g *generator) published(name string) (target string, ok bool) {
	page := strings.TrimPrefix(strings.TrimSuffix(name, "/"+address.Index(""))+"/", "./")
	if p := cmp.Or(g.at(page), g.at(address.DocsPage(name))); p != nil {
		return p.path, true
	}
	if g.has(name) || name == address.Sitemap(1) { // which is made after the pages that it lists
		return name, true
	}
	return page, g.has(address.Index(page))
}

// has asks the sink about docs only for a static file, since other pages are
// adding to that folder meanwhile.
func (g *generator) has(path string) bool {
	return (!strings.HasPrefix(path, address.Docs) || g.Static[static+path]) && g.out.Has(path)
}
