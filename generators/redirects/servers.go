package redirects

import (
	"bytes"
	"fmt"
	"strings"
)

// Both servers look up the whole address first, and then the key of the first
// pattern that matches it.

// writeNginx sets $old_link to the URL that a request should be sent on to.
func (l *links) writeNginx(w *bytes.Buffer) error {
	// In a key nginx expands no variable, and a target has nothing to escape.
	quoted := strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	w.WriteString(`# Old links. Include this file in the http block, and put in the old host's server block:
#     if ($old_link) { return 301 $old_link; }

map "$uri?$args" $old_link_key {
`)
	for _, link := range l.list {
		if strings.Contains(link.key, "?") {
			fmt.Fprintf(w, "    \"%s\" \"$uri?$args\";\n", quoted.Replace(link.key))
		}
	}
	for _, p := range patterns {
		fmt.Fprintf(w, "    \"~*%s\" \"%s\";\n", p.Expression, p.Key)
	}
	w.WriteString("}\n\nmap $old_link_key $old_link_page {\n")
	for _, link := range l.list {
		fmt.Fprintf(w, "    \"%s\" \"%s\";\n", quoted.Replace(link.key), link.to)
	}
	fmt.Fprintf(w, `}

map "$old_link_page $uri" $old_link {
    "~^(works/[^/]+/)\S* .*%[2]s" "%[1]s$1manifest.json";
    "~^(\S+) " "%[1]s$1";
}
`, l.plainBase(), manifestPath)
	return nil
}

// plainBase returns the base URL with nothing that a server would expand.
func (l *links) plainBase() string {
	return strings.NewReplacer("$", "%24", `"`, "%22").Replace(string(l.site.Base))
}

// writeApache depends on no record, so Apache need not be told when the table changes.
func (l *links) writeApache(w *bytes.Buffer) error {
	w.WriteString(`# Old links. Put in the old host's VirtualHost, with the whole path of each file:
#     RewriteMap old_links txt:apache.txt
#     Include apache.conf

RewriteEngine On
RewriteMap old_link_lower int:tolower
RewriteMap old_link_escape int:escape

RewriteCond %{QUERY_STRING} .
RewriteRule ^ - [E=OLD_LINK:${old_links:${old_link_lower:${old_link_escape:%{REQUEST_URI}}?%{QUERY_STRING}}}]
`)
	for i, p := range patterns {
		w.WriteString("\nRewriteCond %{ENV:OLD_LINK}%{ENV:OLD_LINK_KEY} ^$\n")
		if i == len(patterns)-1 { // it matches every request, and a lookup reads the whole table
			w.WriteString("RewriteCond %{DOCUMENT_ROOT}%{REQUEST_URI} !-f\n")
		}
		fmt.Fprintf(w, "RewriteCond %%{REQUEST_URI}?%%{QUERY_STRING} %s [NC]\n", p.Expression)
		fmt.Fprintf(w, "RewriteRule ^ - [E=OLD_LINK_KEY:%s]\n", strings.ReplaceAll(p.Key, "$", "%"))
	}
	fmt.Fprintf(w, `
RewriteCond %%{ENV:OLD_LINK_KEY} .
RewriteRule ^ - [E=OLD_LINK:${old_links:${old_link_lower:${old_link_escape:%%{ENV:OLD_LINK_KEY}}}}]

RewriteCond %%{ENV:OLD_LINK} ^works/[^/]+/
RewriteRule %[2]s %[1]s%%0manifest.json [R=301,NE,QSD,L]

RewriteCond %%{ENV:OLD_LINK} .+
RewriteRule ^ %[1]s%%0 [R=301,NE,QSD,L]
`, strings.ReplaceAll(l.plainBase(), "%", `\%`), manifestPath)
	return nil
}

func (l *links) writeApacheTable(w *bytes.Buffer) error {
	for _, link := range l.list {
		path, query, hasQuery := strings.Cut(fold(link.key), "?")
		for _, c := range []byte(path) {
			if 'a' <= c && c <= 'z' || '0' <= c && c <= '9' || strings.IndexByte(unescapedByApache, c) >= 0 {
				w.WriteByte(c)
			} else {
				fmt.Fprintf(w, "%%%02x", c)
			}
		}
		if hasQuery {
			w.WriteString("?" + query)
		}
		fmt.Fprintf(w, " %s\n", link.to)
	}
	return nil
}

// unescapedByApache are the signs that its int:escape leaves as they are.
const unescapedByApache = "$-_.+!*'(),:;@&=/~"
