package address

import (
	"path"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
)

// ImageFeatures is the page that says what the site's image service can do.
const ImageFeatures = Docs + "image-api/"

// DocsPage returns the path of the page for a folder, or for a Markdown file
// without its extension, named from the top of the content. The page about
// "letters.xml" is "letters-xml/", to leave room for the file itself.
func DocsPage(name string) string {
	names := strings.Split(name, "/")
	for i, name := range names {
		if catalog.MediaType(name) != catalog.UnknownType {
			extension := path.Ext(name)
			names[i] = strings.TrimSuffix(name, extension) + "-" + extension[1:]
		}
	}
	return strings.Join(names, "/") + "/"
}

// DocsFolder returns the path of the folder that holds the files which pages
// link from a folder of the content.
func DocsFolder(dir string) string {
	if !strings.HasPrefix(dir+"/", Docs) {
		dir = path.Join(Docs, "files", dir)
	}
	return DocsPage(dir)
}

// Dictionary returns the path of a data dictionary's page.
func Dictionary(slug string) string { return Dictionaries + slug + "/" }

// DictionaryJSON returns the path of a data dictionary as JSON.
func DictionaryJSON(slug string) string { return Dictionary(slug) + "dictionary.json" }

// DictionarySheet returns the path of the blank sheet that follows a data dictionary.
func DictionarySheet(slug string) string { return Dictionary(slug) + "blank.csv" }

// GuidanceAnchor returns the id of a property's entry on a dictionary's page,
// or of a block within it, from slugs: the property's, then any of a genre,
// a level and a topic. No slug holds a dot, so no two anchors are the same.
func GuidanceAnchor(property string, within ...string) string {
	anchor := []string{"field." + property}
	for _, slug := range within {
		if slug != "" {
			anchor = append(anchor, slug)
		}
	}
	return strings.Join(anchor, ".")
}

// GenreAnchor returns the id of a genre's section on a dictionary's page.
func GenreAnchor(genre string) string { return "genre." + genre }
