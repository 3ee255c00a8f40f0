//go:build unix

package main

import "encoding/json"

// hugoSite has Hugo write a bare page and three data files for each row, and
// nothing else: no listing, taxonomy, feed or sitemap.
var hugoSite = map[string]string{
	"config.toml": `baseURL = "https://example.org/archive/"
disableKinds = ["section", "taxonomy", "term", "RSS", "sitemap", "robotsTXT", "404"]
[mediaTypes."application/ld+json"]
suffixes = ["jsonld"]
[outputFormats]
manifest = {mediaType = "application/json", baseName = "manifest", isPlainText = true}
pcdm = {mediaType = "application/ld+json", baseName = "pcdm", isPlainText = true}
mods = {mediaType = "application/xml", baseName = "mods", isPlainText = true}
[outputs]
home = ["HTML"]
page = ["HTML", "manifest", "pcdm", "mods"]
`,
	"layouts/index.html": `<!doctype html><title>Home</title>`,
	"layouts/_default/single.html": `<!doctype html><title>{{.Title}}</title><h1>{{.Title}}</h1>
<dl>{{range $name, $value := .Params.fields}}<dt>{{$name}}</dt><dd>{{$value}}</dd>{{end}}</dl>`,
	"layouts/_default/single.manifest.json": `{{dict "id" .Permalink "type" "Manifest" "label" .Title "metadata" .Params.fields | jsonify}}`,
	"layouts/_default/single.pcdm.jsonld":   `{{merge .Params.fields (dict "@id" .Permalink) | jsonify}}`,
	"layouts/_default/single.mods.xml":      `<mods>{{range $name, $value := .Params.fields}}<note type="{{$name}}">{{html $value}}</note>{{end}}</mods>`,
}

// hugoBuild writes the rows as a Hugo site, and returns the job that builds it.
func (b *bench) hugoBuild(rows [][]string, site string) (job, error) {
	for name, text := range hugoSite {
		if err := write(b.path("hugo/"+name), []byte(text)); err != nil {
			return job{}, err
		}
	}
	for _, cells := range rows {
		fields := map[string]string{}
		for i, name := range header[3:] {
			fields[name] = cells[3+i]
		}
		page, err := json.Marshal(map[string]any{"title": fields["title"], "fields": fields})
		if err != nil {
			return job{}, err
		}
		if err := write(b.path("hugo/content/works/"+cells[0]+".md"), append(page, '\n')); err != nil {
			return job{}, err
		}
	}
	return job{args: []string{"hugo", "--quiet", "-s", b.path("hugo"), "-d", b.path(site)}, clear: b.path(site)}, nil
}
