package islandora

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/caption"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
)

var (
	// absentDatastreams is raised when FOXML points to datastreams that are not in the export. The object is published without them.
	absentDatastreams = finding.Warning("absent-datastreams", "export FOXML in the archive context, or put the datastreams beside it as PID_DSID.ext")

	// nothingShown is raised when the only picture, recording or PDF of an Islandora object is not named as a datastream that gen knows. It is withheld.
	nothingShown = finding.Warning("unknown-datastream", "name it OBJ, with its extension, if it is the work itself")
)

const dsOBJ = "OBJ"

// A group is a file set that several datastreams share.
type group int

const (
	alone group = iota // in a file set of its own, after the rest
	transcripts
	extracted
	thumbnails
	forms // of the work itself, which come first
)

// A purpose says what becomes of a datastream. Within a group, the one of
// least rank is preferred.
type purpose struct {
	group group
	uses  catalog.Use
	rank  int
}

var purposes = map[string]purpose{
	dsOBJ:         {forms, catalog.UsePreservation, 0},
	"JP2":         {forms, catalog.UseService, 1},
	"JPG":         {forms, catalog.UseService, 2},
	"JPEG":        {forms, catalog.UseService, 2},
	"MEDIUM_SIZE": {forms, catalog.UseService, 3},
	"MP4":         {forms, catalog.UseService, 1},
	"PROXY_MP3":   {forms, catalog.UseService, 2},
	"MP3":         {forms, catalog.UseService, 2},
	"OGG":         {forms, catalog.UseService, 3},
	"MKV":         {forms, catalog.UsePreservation, 4},
	"PDF":         {forms, catalog.UseService, 5},
	"PDFA":        {forms, catalog.UseService, 6},
	"PREVIEW":     {thumbnails, catalog.UseThumbnail, 0},
	"TN":          {thumbnails, catalog.UseThumbnail, 1},
	"HOCR":        {extracted, catalog.UseExtractedText, 0},
	"ALTO":        {extracted, catalog.UseExtractedText, 1},
	"OCR":         {extracted, catalog.UseExtractedText, 2},
	"FULL_TEXT":   {extracted, catalog.UseExtractedText, 3},
	"TRANSCRIPT":  {transcripts, catalog.UseTranscript, 0},
	"MEDIATRACK":  {transcripts, catalog.UseTranscript, 1},
	"CAPTIONS":    {transcripts, catalog.UseTranscript, 1},
}

// purposeOf returns the purpose of a datastream, and the language of one such
// as TRANSCRIPT-ES. It is zero for one that is not known.
func purposeOf(id string) (p purpose, language string) {
	if id == "TRANSCRIPT" {
		return purposes[id], "en"
	}
	if at := strings.IndexAny(id, "-_."); at > 0 && purposes[id[:at]].group == transcripts {
		// All that follows must be the language: TRANSCRIPT-DRAFT-ES is something else.
		if tag := caption.Language(id); tag != "" && len(id)-at-1 <= len(tag)+1 {
			return purpose{transcripts, catalog.UseTranscript, 2}, tag
		}
	}
	return purposes[id], ""
}

func known(id string) bool {
	p, _ := purposeOf(id)
	return p.uses != 0
}

// purpose returns what becomes of a stream in this object, which may hold others.
func (o *object) purpose(s *stream, holds bool) purpose {
	p, _ := purposeOf(s.id)
	switch {
	case s.spare:
		return purpose{}
	case s.id == dsOBJ:
		p.uses |= o.useOfOBJ(s.kind())
	case s.id == "PDF", s.id == "PDFA":
		if holds || o.has(catalog.KindImage, dsOBJ, "JP2", "JPG") || o.has(catalog.KindAudio, dsOBJ, "PROXY_MP3") || o.has(catalog.KindVideo, dsOBJ, "MP4") {
			// The searchable copy of a book or page is a download, and not one more view.
			return purpose{extracted, catalog.UseExtractedText, p.rank}
		}
		if s.id == "PDF" && !o.has(catalog.KindPDF, dsOBJ) {
			p.uses = catalog.UseOriginal
		}
	case s.id == "MEDIATRACK":
		if cues := o.stream("TRANSCRIPT"); cues != nil && cues.present() && cues.contentType() == "application/xml" {
			return purpose{} // made from the transcript, whose captions would show twice
		}
	}
	return p
}

func (o *object) useOfOBJ(kind catalog.Kind) catalog.Use {
	switch kind {
	case catalog.KindPDF:
		return catalog.UseOriginal
	case catalog.KindImage:
		return catalog.UseIntermediate
	case catalog.KindAudio, catalog.KindVideo:
		if copies := []string{"MP4", "PROXY_MP3", "MP3", "OGG"}; !o.has(catalog.KindVideo, copies...) && !o.has(kind, copies...) {
			return catalog.UseIntermediate
		}
	}
	return 0
}

// has reports whether one of the datastreams is in the export and of a kind.
func (o *object) has(kind catalog.Kind, ids ...string) bool {
	return slices.ContainsFunc(ids, func(id string) bool {
		s := o.stream(id)
		return s != nil && (s.present() || s.url != "") && s.kind() == kind
	})
}

// fileSets returns all the datastreams as files. Those of no known use are
// there for exports.
func (o *object) fileSets(description *stream, l limits, holds bool) []*catalog.FileSet {
	type placed struct {
		purpose
		file *catalog.File
	}
	var files []placed
	var absent []string
	for _, s := range o.streams {
		p, file := o.purpose(s, holds), o.file(s)
		file.Uses, file.Access = p.uses, new(l.onStream(s))
		if s == description && len(s.records) == 0 {
			file.Uses = catalog.UseMetadata
			if s.commented {
				file.Access.Denial = cmp.Or(file.Access.Denial, "it holds comments, which may be private")
			}
		}
		if file.Missing() && !s.inactive && (p.uses != 0 || s.id == dsMODS) {
			absent = append(absent, s.id)
		}
		if !file.Missing() || p.uses != 0 {
			files = append(files, placed{p, file})
		}
	}
	if len(absent) > 0 {
		o.warn(absentDatastreams.At(o.origin, "the export only points to these datastreams of %q: %s", o.id, strings.Join(absent, ", ")))
	}
	slices.SortStableFunc(files, func(a, b placed) int {
		return cmp.Or(cmp.Compare(b.group, a.group), cmp.Compare(a.rank, b.rank))
	})
	var sets []*catalog.FileSet
	for i, f := range files {
		if i == 0 || f.group == alone || f.group != files[i-1].group {
			sets = append(sets, &catalog.FileSet{})
		}
		sets[len(sets)-1].Files = append(sets[len(sets)-1].Files, f.file)
	}
	if !holds {
		o.checkShown()
	}
	return sets
}

func (o *object) file(s *stream) *catalog.File {
	file := &catalog.File{Data: s.data, URL: s.url, Origin: s.origin}
	if s.file != nil {
		file = source.NewFile(s.file, 0, s.origin)
	}
	if known(s.id) || s.file == nil || s.id == dsMODS {
		// A host tells a file's media type by its extension.
		if mediaType := s.contentType(); mediaType != file.MediaType {
			file.MediaType = mediaType
			file.Name = flatten(s.id) + cmp.Or(catalog.Extension(mediaType), ".bin")
		}
	}
	_, file.Language = purposeOf(s.id)
	o.statements.measure(s.id, file)
	return file
}

// checkShown warns when a file that may be the work itself is withheld for its name alone.
func (o *object) checkShown() {
	if slices.ContainsFunc(o.streams, func(s *stream) bool { return purposes[s.id].group == forms }) {
		return
	}
	for _, s := range o.streams {
		if s.file != nil && !known(s.id) && source.IsMedia(s.file) {
			o.warn(nothingShown.At(s.origin, "%q has nothing to show, and this file is withheld because it is no known datastream", o.id))
			return
		}
	}
}
