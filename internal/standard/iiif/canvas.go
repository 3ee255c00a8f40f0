package iiif

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsontree"
)

func readCanvas(n jsontree.Node) *Resource {
	c := reference(n)
	c.Timed = n.Float("duration") > 0 || c.Type == "MovingImage" || c.Type == "Sound"
	c.Type = Canvas
	paintings := n.List("images")
	for _, page := range n.List("items") {
		paintings = append(paintings, page.List("items")...)
	}
	for _, painting := range paintings {
		for _, body := range painting.List("body", "resource") {
			c.paint(n, body)
		}
	}
	c.readAnnotations(n) // which an element of a media sequence holds itself
	for _, page := range n.List("annotations", "otherContent") {
		c.readAnnotations(page)
		if link, ok := address.Clean(idOf(page)); ok && len(page.List("items", "resources")) == 0 {
			c.TextPages = append(c.TextPages, link)
		}
	}
	for _, other := range n.List("seeAlso") {
		if file := remoteFile(other); file.Uses != catalog.UseOriginal || file.MediaType == "text/plain" {
			c.addText(file, catalog.UseExtractedText)
		}
	}
	for _, rendering := range n.List("rendering") {
		c.addDownload(remoteFile(rendering))
	}
	c.addThumbnail(n)
	if slices.ContainsFunc(c.files(), func(f *catalog.File) bool { return f.Uses == catalog.UseExtractedText }) {
		c.TextPages = nil // they would say the same
	}
	return c
}

// paint adds what is shown on a canvas. The forms of a recording share a file
// set. Each picture of a Choice has its own, since they differ in what they show.
func (r *Resource) paint(canvas, body jsontree.Node) {
	forms := []jsontree.Node{body}
	if typeOf(body) == "Choice" {
		forms = body.List("default", "item", "items")
	}
	recording := &catalog.FileSet{}
	for _, form := range forms {
		if typeOf(form) == "SpecificResource" {
			form = form.First("source", "full")
		}
		switch file := remoteFile(form); {
		case typeOf(form) == "TextualBody":
			r.addBodyText(form)
		case idOf(form) == "rdf:nil", file.Name == "" && serviceOf(form).Keys() == nil:
		case file.Kind() == catalog.KindImage, serviceOf(form).Keys() != nil, !r.Timed && file.MediaType == "text/html" && canvas.List("images") != nil:
			r.FileSets = append(r.FileSets, &catalog.FileSet{Label: file.Label, Files: []*catalog.File{picture(file, form, canvas)}})
		default:
			file.Duration = cmp.Or(file.Duration, canvas.Float("duration"))
			recording.Files = append(recording.Files, file)
		}
	}
	if len(recording.Files) > 0 {
		r.FileSets = append(r.FileSets, recording)
	}
}

// remoteFile returns the file that a content resource names. If its id is no
// web address, the file is missing and has that id for its name.
func remoteFile(n jsontree.Node) *catalog.File {
	file := &catalog.File{
		Name: idOf(n), Uses: catalog.UseOriginal, Language: n.Text("language"),
		Width: n.Int("width"), Height: n.Int("height"), Duration: n.Float("duration"),
	}
	if link, ok := address.Clean(idOf(n)); ok {
		file.URL, file.Name = link, LastName(link)
	}
	if labels := texts(n, "label"); len(labels) > 0 {
		file.Label = labels[0].Text
	}
	file.MediaType = mediaType(n, file.Name)
	switch about := strings.ToLower(n.Text("profile") + " " + n.Text("format")); {
	case strings.Contains(about, "hocr"):
		file.Uses, file.MediaType = catalog.UseExtractedText, "text/vnd.hocr+html"
	case strings.Contains(about, "alto"):
		file.Uses, file.MediaType = catalog.UseExtractedText, "application/xml"
	case file.MediaType == "text/vtt", file.MediaType == "application/x-subrip":
		file.Uses = catalog.UseTranscript
	}
	return file
}

// mediaType takes what is neither a known kind of file nor a picture for a web page.
func mediaType(n jsontree.Node, name string) string {
	format, _, _ := strings.Cut(strings.ToLower(n.Text("format")), ";")
	switch byName := catalog.MediaType(name); {
	case Streamed(&catalog.File{Name: name, MediaType: format}):
		return streamType
	case catalog.Extension(format) != "":
		return format
	case byName != catalog.UnknownType:
		return byName
	case strings.HasPrefix(format, "audio/"), strings.HasPrefix(format, "video/"):
		return format
	case typeOf(n) == "Image":
		return "image/jpeg"
	}
	return "text/html"
}

const streamType = "application/x-stream-playlist"

// Streamed reports whether a file only lists the pieces of a stream, in HLS or
// DASH. A copy of it would hold no recording.
func Streamed(file *catalog.File) bool {
	extension := strings.ToLower(path.Ext(file.Name))
	return extension == ".m3u8" || extension == ".mpd" || file.MediaType == streamType ||
		strings.Contains(file.MediaType, "mpegurl") || strings.Contains(file.MediaType, "dash+xml")
}

// LastName returns the last part of an address that tells it from its
// neighbours: not the words that every manifest or image request ends with.
func LastName(link string) string {
	u, err := url.Parse(strings.TrimSuffix(cmp.Or(ServiceOf(link), link), infoFile))
	if err != nil {
		return link
	}
	for _, name := range slices.Backward(strings.Split(u.Path+"/"+u.Query().Get("IIIF"), "/")) {
		if stem := strings.ToLower(strings.TrimSuffix(name, ".json")); !slices.Contains(commonNames, stem) {
			return name
		}
	}
	return u.Hostname()
}

var commonNames = []string{"", ".", "..", "manifest", "manifest.jsonld", "collection", "iiif", "index", "presentation", "v2", "v3"}

func (r *Resource) files() []*catalog.File {
	return slices.Collect((&catalog.Item{FileSets: r.FileSets}).Files())
}

// add puts a file with what the resource shows, unless it has the file or the file is nowhere.
func (r *Resource) add(file *catalog.File) {
	if file.URL == "" || r.repeats(file) {
		return
	}
	if len(r.FileSets) == 0 {
		r.FileSets = []*catalog.FileSet{{}}
	}
	r.FileSets[0].Files = append(r.FileSets[0].Files, file)
}

// repeats reports whether the resource has a file already, or a picture of
// which it would be one more form.
func (r *Resource) repeats(file *catalog.File) bool {
	return slices.ContainsFunc(r.files(), func(f *catalog.File) bool {
		return f.URL == file.URL && f.URL != "" || f.Primary() && file.Primary() && f.Kind() == catalog.KindImage && file.Kind() == f.Kind()
	})
}

func (r *Resource) addText(file *catalog.File, use catalog.Use) {
	if file.Uses == catalog.UseOriginal {
		file.Uses = use
	}
	if file.MediaType != "text/html" {
		r.add(file)
	}
}

func (r *Resource) addDownload(file *catalog.File) {
	if file.MediaType == "text/html" {
		return
	}
	// Our own canvas of a PDF shows its first page, which a build makes again.
	if _, slug, _ := OwnCanvas(r.ID); slug != "" && file.Kind() == catalog.KindPDF {
		for _, f := range r.files() {
			if f.Kind() == catalog.KindImage {
				f.Uses = catalog.UseThumbnail
			}
		}
	}
	r.add(file)
}

// addThumbnail pictures what has no image service to make a thumbnail with.
func (r *Resource) addThumbnail(n jsontree.Node) {
	if slices.ContainsFunc(r.files(), func(f *catalog.File) bool { return f.Service != "" || f.Uses == catalog.UseThumbnail }) {
		return
	}
	file := remoteFile(n.First("thumbnail"))
	file.Uses = catalog.UseThumbnail
	if file.Kind() != catalog.KindImage {
		file.MediaType = "image/jpeg"
	}
	if service := ServiceOf(file.URL); service != "" {
		file.Name, file.EditTrace().Upstream = pictureName(service), []string{service + infoFile, file.URL}
	}
	r.add(file)
}

// readAnnotations takes the captions and text from a page of annotations.
// Comments and tags are no part of the work.
func (r *Resource) readAnnotations(page jsontree.Node) {
	for _, annotation := range page.List("items", "resources") {
		if !slices.ContainsFunc(annotation.Texts("motivation"), isTranscription) {
			continue
		}
		for _, body := range annotation.List("body", "resource") {
			forms := body.List("items") // of a Choice of languages
			if len(forms) == 0 {
				forms = append(forms, body)
			}
			for _, form := range forms {
				added := r.addBodyText(form)
				if !added && typeOf(form) != "Image" {
					r.addText(remoteFile(form), catalog.UseTranscript)
				}
			}
		}
	}
}

func isTranscription(motivation string) bool {
	return slices.Contains([]string{"supplementing", "painting", "transcribing"}, motivation[strings.LastIndexByte(motivation, ':')+1:])
}

// addBodyText adds the text that a body holds, and reports whether it holds any.
func (r *Resource) addBodyText(body jsontree.Node) bool {
	text := body.Text("value", "chars")
	if body.Text("format") != "text/plain" {
		text = plain(text, "").Text
	}
	if text != "" && r.Text != "" {
		r.Text += "\n"
	}
	r.Text += text
	return text != ""
}
