package catalog

import (
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
)

// A FileSet holds the forms of one thing, such as a scan's master and its
// access copy. A work shows at most one file from each.
type FileSet struct {
	Label  string
	IRI    string // as for an [Item]
	Files  []*File
	Access *Access // as for a [File]
}

// Use is a set of the purposes that a file serves.
type Use uint8

// The uses of the PCDM vocabulary, and one of our own.
const (
	UseOriginal Use = 1 << iota
	UsePreservation
	UseIntermediate
	UseService
	UseThumbnail
	UseExtractedText // OCR
	UseTranscript    // captions, or a transcript without times
	UseMetadata      // the source's own description of the record, such as MODS
)

// pcdmUses names the uses in the order of their bits.
var pcdmUses = [...]string{
	"OriginalFile", "PreservationFile", "IntermediateFile", "ServiceFile",
	"ThumbnailImage", "ExtractedText", "Transcript",
}

// ParseUse reads a PCDM use from its name or URI, in any case. It returns 0
// for anything else.
func ParseUse(name string) Use {
	name = name[strings.LastIndexAny(name, "#:")+1:]
	if strings.EqualFold(name, "PreservationMasterFile") {
		return UsePreservation
	}
	for i, use := range pcdmUses {
		if strings.EqualFold(name, use) {
			return 1 << i
		}
	}
	return 0
}

// Has reports whether u includes any of the given uses.
func (u Use) Has(uses Use) bool { return u&uses != 0 }

// Names returns the PCDM names of the uses.
func (u Use) Names() []string {
	var names []string
	for i, name := range pcdmUses {
		if u.Has(1 << i) {
			names = append(names, name)
		}
	}
	return names
}

// A File is one stream of bytes. At most one of Path, Data and URL says where
// they are; with none of them and no Service, the file is missing.
type File struct {
	Name      string // without folders
	Label     string // what the source calls it, if not Name
	Path      string // on this machine, with links resolved
	Data      []byte // held inside the source
	URL       string // on another host: a build links it and never fetches it
	Service   string // an IIIF image service on another host
	Uses      Use
	Unopened  bool // it was presumed to be ALTO or hOCR. As plain text it could be an export, and is not published.
	MediaType string
	Language  string  // BCP 47
	Access    *Access // may be nil, since nothing is said of most files
	Origin    finding.Place
	trace     *Trace // nil for most files, which keeps a million of them small

	// As the source states them, until they are measured.

	Width, Height int
	Duration      float64 // seconds

	// The rest is set when the file is published, and Path and Data are
	// then cleared. It describes the published form.

	Address string // path in the site; "" for a file on another host
	Size    int64
	SHA256  string
}

// A Trace is what is known of where a file comes from. It is never published.
type Trace struct {
	IRI      string   // as for an [Item]
	Upstream []string // where gen pull may copy it from, best first, an image service by its info.json
	Meant    string   // if it is missing, the path of the one file with a name like its own
	Guessed  string   // its path, if its record does not name it exactly
	ReadAs   string   // the name under which it is also a source of the catalog, if it is one
	Holds    []*Item  // the records in it, if it reads as an export; they are not in the catalog
}

// Trace returns the file's, which may be empty.
func (f *File) Trace() Trace {
	if f.trace == nil {
		return Trace{}
	}
	return *f.trace
}

// EditTrace returns the file's for a reader to fill in.
func (f *File) EditTrace() *Trace {
	f.trace = new(f.Trace()) // since a copy of the file may share the old one
	return f.trace
}

// Bare returns the file without its trace and its evidence of access. That is
// the file itself if it has neither.
func (f *File) Bare() *File {
	if f.trace == nil && f.Access == nil {
		return f
	}
	bare := *f
	bare.trace, bare.Access = nil, nil
	return &bare
}

// Missing reports whether the source names the file but does not have it.
func (f *File) Missing() bool {
	return f.Path == "" && f.Data == nil && f.URL == "" && f.Service == "" && f.Address == ""
}

// Primary reports whether the file is a form of the work itself that readers
// may be shown, rather than its thumbnail, text or description.
func (f *File) Primary() bool {
	return f.Uses.Has(UseOriginal | UseIntermediate | UseService)
}

// Kind returns the kind of work that the file makes by itself.
func (f *File) Kind() Kind {
	if f.Service != "" && f.MediaType != "application/pdf" && f.MediaType != svg {
		return KindImage
	}
	return KindOfType(f.MediaType)
}

const svg = "image/svg+xml" // can hold scripts, so it is only ever a download

// KindOfType returns the kind of work that a file of a media type makes by itself.
func KindOfType(mediaType string) Kind {
	switch family, _, _ := strings.Cut(mediaType, "/"); {
	case mediaType == "application/pdf":
		return KindPDF
	case family == "image" && mediaType != svg, family == "audio", family == "video":
		return Kind(family)
	}
	return KindRecord
}

// KindOfName returns the kind of work that a file's name suggests.
func KindOfName(name string) Kind { return KindOfType(MediaType(name)) }

// UseOfName returns the use of a file in a format that states none.
func UseOfName(name string) Use {
	switch MediaType(name) {
	case "text/vtt", "application/x-subrip":
		return UseTranscript
	case "text/vnd.hocr+html":
		return UseExtractedText
	}
	return UseOriginal
}
