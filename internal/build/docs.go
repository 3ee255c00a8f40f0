package build

import (
	"errors"
	"io/fs"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/docs"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/output"
)

// docs returns the generator of the documentation pages.
func (r *run) docs(store output.Store) generators.Generator {
	return func(site *generators.Site, out output.Sink) finding.List {
		if !r.Content.HasDocs() {
			return nil
		}
		static := map[string]bool{}
		for _, file := range r.Content.under(folder.Static) {
			static[file.Name] = true
		}
		pages, found := r.docsPages()
		return append(found, docs.Generate(site, out, docs.Content{
			Pages:  pages,
			Static: static,
			Read: func(name string) (string, error) {
				file, err := r.quotable(name)
				if err != nil {
					return "", err
				}
				data, err := file.Read(limit.TextBytes)
				text, _ := charset.Decode(data)
				return text, err
			},
			Attach: func(name string) (string, error) {
				file, err := r.quotable(name)
				if err != nil {
					return "", err
				}
				return r.deriver.Attach(store, r.style(), address.DocsFolder(path.Dir(file.Name)), file.Base(), file.Path)
			},
		})...)
	}
}

func (r *run) docsPages() (pages []docs.Source, found finding.List) {
	if p := r.Content.project; p != nil && p.About != "" {
		return []docs.Source{{Name: folder.Docs + "/about.md", Text: p.About}}, nil
	}
	for _, file := range r.Content.under(folder.Docs) {
		if catalog.MediaType(file.Name) != "text/markdown" {
			continue
		}
		if _, err := r.quotable(file.Name); err != nil {
			found.Add(withheldFile.At(file.Place(), "the page is not published, because %v", err).Mend("move it out of docs"))
		} else if data, err := file.Read(limit.TextBytes); err != nil {
			found.Add(folder.Unreadable.From(file.Place(), err))
		} else {
			text, encoding := charset.Decode(data)
			pages = append(pages, docs.Source{Name: file.Name, Text: text})
			found.Add(encoding.Notice(file.Name)...)
		}
	}
	return pages, found
}

// quotable returns a file of the content if documentation may show or link it.
// The error is [fs.ErrNotExist], or says why not.
func (r *run) quotable(name string) (*folder.File, error) {
	content := r.Content.Folder
	entry, err := content.Find(".", name)
	if err != nil {
		return nil, err
	}
	file := entry.File
	if file == nil {
		return nil, fs.ErrNotExist
	}
	// A link is judged as the file that it leads to.
	relative, _ := filepath.Rel(content.Path(), file.Path) // both are absolute
	entry, _ = content.Find(".", filepath.ToSlash(relative))
	switch target := entry.File; {
	case r.Report.Secret(file), target != nil && r.Report.Secret(target):
		return nil, errors.New("it is withheld, or holds something that is")
	case target != nil && (strings.HasPrefix(target.Name, folder.Docs+"/") || r.Report.Cleared(target) || r.Content.isDictionary(target)):
		return file, nil
	}
	return nil, errors.New("it is outside docs, and is not a dictionary, a published file or a source of published records")
}

// notMarkdown is raised when a document under docs is not Markdown, and no page links to it or includes it. It is not published.
var notMarkdown = finding.Warning("not-markdown", "convert it to Markdown, as pandoc does, and name it .md; or link to it from a page")

var documentTypes = []string{".rst", ".adoc", ".asciidoc", ".textile", ".org", ".mdx", ".markdown", ".tex", ".txt", ".html", ".htm", ".doc", ".docx", ".odt", ".rtf"}

// unreadDocs reports the documents under docs that would be left out in silence.
func (c *Content) unreadDocs() (found finding.List) {
	files := c.under(folder.Docs)
	pages := sync.OnceValue(func() string {
		var all strings.Builder
		for _, file := range files {
			if catalog.MediaType(file.Name) == "text/markdown" {
				data, _ := file.Read(limit.TextBytes) // it is reported as a page
				all.Write(data)
			}
		}
		return all.String()
	})
	for _, file := range files {
		if !file.Claimed() && slices.Contains(documentTypes, strings.ToLower(path.Ext(file.Name))) &&
			!strings.Contains(pages(), file.Base()) && !strings.Contains(pages(), url.PathEscape(file.Base())) {
			found.Add(notMarkdown.At(file.Place(), "only Markdown becomes a page, so this is not published"))
		}
	}
	return found
}
