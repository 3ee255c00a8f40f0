package address

import "strconv"

// Collections is the page that lists every collection.
const Collections = "collections/"

// Asset returns the path of a style, script or picture of the theme.
func Asset(name string) string { return "assets/" + name }

// Listing returns the path of the nth page, counting from 1, of a collection's works.
func Listing(slug string, n int) string {
	if n == 1 {
		return Collection(slug)
	}
	return Collection(slug) + "page/" + strconv.Itoa(n) + "/"
}

// Rooted returns the link to a path that holds from any depth of the site's host.
func (b Base) Rooted(path string) string { return escape(b.Path() + path) }

// Mirador returns the link from a page to the viewer, opened on a manifest.
func Mirador(from, manifest string) string {
	return Link(from, Viewer) + "?manifest=" + Link(Viewer, manifest)
}

// CollectionsPage returns the path of the nth page, counting from 1, of the
// list of collections. No slug holds a dot, so no collection is in its way.
func CollectionsPage(n int) string {
	if n == 1 {
		return Collections
	}
	return Collections + "page." + strconv.Itoa(n) + "/"
}

// Place returns the fragment that opens a work's page at a part, a page, or a
// page of a part. Either slug may be "". It is "" if both are.
func Place(part, page string) string {
	switch {
	case part != "" && page != "":
		return "#part=" + part + "&page=" + page
	case part != "":
		return "#part=" + part
	case page != "":
		return "#page=" + page
	}
	return ""
}

// Moment returns the fragment that opens a place, which may be "", at a time in seconds.
func Moment(place string, seconds float64) string {
	t := "t=" + strconv.FormatFloat(seconds, 'f', -1, 64)
	if place == "" {
		return "#" + t
	}
	return place + "&" + t
}
