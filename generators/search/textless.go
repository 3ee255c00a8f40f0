package search

import (
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// textlessBook is raised when a book that is a part of a compound has neither OCR nor a transcript, which the compound model expects of it.
var textlessBook = finding.Notice("book-without-text", "give its pages OCR or transcripts, or set media.ocr")

// checkBooks passes over a book whose text gen is to read itself, since a check does not.
func checkBooks(site *generators.Site) (found finding.List) {
	if len(site.Settings.Media.OCR) > 0 {
		return nil
	}
	for _, work := range site.Works() {
		if len(work.Parents) > 0 && len(work.Pages) > 0 && !mayHaveText(&work.Item) && !slices.ContainsFunc(work.Members(), mayHaveText) {
			found.Add(textlessBook.At(work.Origin, "the book %q has no OCR, so its pages cannot be searched", work.ID).For(work.ID))
		}
	}
	return found
}

func mayHaveText(item *catalog.Item) bool {
	for file := range item.Files() {
		if file.Uses.Has(catalog.UseExtractedText|catalog.UseTranscript) || file.Kind() == catalog.KindPDF {
			return true
		}
	}
	return item.Fields.First(catalog.Transcript) != ""
}
