package source

import (
	"bytes"
	"slices"
	"sync"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
)

// setAsideOCR parts from the files those that are presumed to be OCR, of which a
// repository has hundreds of thousands: markup whose path differs only in its
// numbers from that of an earlier file, which is ALTO or hOCR.
func setAsideOCR(files []*folder.File) (rest, presumed []*folder.File) {
	ofOCR := map[string]func() bool{} // by the path of a series, without its digits
	var key []byte
	for _, file := range files {
		if file.HasExt(".xml", ".alto", ".hocr", ".html") {
			key = slices.DeleteFunc(append(key[:0], file.Name...), func(c byte) bool { return '0' <= c && c <= '9' })
			if first := ofOCR[string(key)]; first == nil {
				ofOCR[string(key)] = sync.OnceValue(func() bool { return holdsOCR(file) })
			} else if first() {
				presumed = append(presumed, file)
				continue
			}
		}
		rest = append(rest, file)
	}
	return rest, presumed
}

func holdsOCR(file *folder.File) bool {
	start, _ := file.Head() // it is reported when it is recognised
	return bytes.Contains(start, []byte("<alto")) || bytes.Contains(start, []byte("ocr_page"))
}

// confirmOCR returns those of the presumed files that must be opened after all,
// since records have no use for them, or some other than as OCR. The records'
// files are marked, so that each is published as OCR only if it is that.
func (r *Reading) confirmOCR(presumed []*folder.File) (doubtful []*folder.File) {
	if len(presumed) == 0 {
		return nil
	}
	uses := make(map[string]catalog.Use, len(presumed)) // by path
	for _, file := range presumed {
		uses[file.Path] = 0
	}
	for _, record := range r.records {
		for file := range record.Files() {
			if so, ok := uses[file.Path]; ok {
				file.Unopened, uses[file.Path] = true, so|file.Uses
			}
		}
	}
	return slices.DeleteFunc(presumed, func(file *folder.File) bool { return uses[file.Path] == catalog.UseExtractedText })
}
