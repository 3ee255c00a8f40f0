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
