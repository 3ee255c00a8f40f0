// Package hosting tells web hosts how to serve a site: open to viewers on other
// origins, with the right media types, and with downloads that cannot run.
package hosting

import (
	"bytes"
	"fmt"
	"net/url"
	"strings"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// doubtful are the extensions that hosts often do not know, or know wrongly.
const doubtful = ".jsonld .vtt .js .mjs .m4a .opus .flac .webm"

// Generate is the [generators.Generator] of the package.
func Generate(site *generators.Site, sink output.Sink) finding.List {
	put := func(path, text string) {
		sink.Put(path, digest.Of(text), func(w *bytes.Buffer) error {
			_, err := w.WriteString(text)
			return err
		})
	}
	put(address.Headers, headers())
	put(address.HTAccess, htaccess(site.Base))
	put(address.NoJekyll, "")
	return nil
}

// headers is for Netlify and Cloudflare Pages, which cannot exempt PDFs from a rule.
func headers() string {
	var b strings.Builder
	rule := func(pattern string, lines ...string) {
		fmt.Fprintf(&b, "/%s\n  %s\n", pattern, strings.Join(lines, "\n  "))
	}
	rule("*", "Access-Control-Allow-Origin: *", "Access-Control-Allow-Headers: *", "X-Content-Type-Options: nosniff")
	rule(address.WorkFile(":slug", "*"), "Content-Security-Policy: "+noScripts)
	rule(address.CollectionFile(":slug", "*"), "Content-Security-Policy: "+noScripts)
	for _, pattern := range []string{"*.jsonld", "*.vtt", address.ResourceSync} {
		rule(pattern, "Content-Type: "+ContentType(pattern))
	}
	for _, page := range []string{address.Home, address.Collection(":slug")} {
		rule(page+"oai*.xml", "Content-Type: "+ContentType(address.OAI(page, 1)))
	}
	return b.String()
}

// htaccess is for Apache, and asks for no more than AllowOverride FileInfo.
func htaccess(base address.Base) string {
	var types strings.Builder
	for extension := range strings.FieldsSeq(doubtful) {
		fmt.Fprintf(&types, "  AddType %s %s\n", mediaType(extension), extension)
	}
	notFound := url.URL{Path: base.Path() + address.NotFound}
	return fmt.Sprintf(`ErrorDocument 404 %s
<IfModule mod_mime.c>
%s  AddCharset utf-8 .html .css .js .vtt
</IfModule>
<Files "resourcesync">
  ForceType application/xml
</Files>
<FilesMatch "%s">
  ForceType text/xml
</FilesMatch>
<IfModule mod_headers.c>
  Header always set Access-Control-Allow-Origin "*"
  Header always set Access-Control-Allow-Headers "*"
  Header always set X-Content-Type-Options "nosniff"
  Header always set Content-Security-Policy "%s" %s
  Header always set Content-Security-Policy "%s" %s
</IfModule>
`, notFound.EscapedPath(), &types, repository,
		noScripts, `"expr=`+isDownload+`"`,
		sandbox, `"expr=`+isDownload+` && %{CONTENT_TYPE} !~ m#^(application/pdf|audio/|video/)#"`)
}

// isDownload is [address.IsDownload] as an expression of Apache's.
const isDownload = `%{REQUEST_URI} =~ m#/(works|collections)/[^/]+/files/#`
