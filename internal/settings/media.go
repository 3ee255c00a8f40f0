package settings

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/sammelband/sammelband/internal/finding"
)

// Images says how pictures are published. Zero leaves a value at its default.
type Images struct {
	TileSize int `yaml:"tile_size"`
	Quality  int `yaml:"quality"`
	MaxSize  int `yaml:"max_size"` // of the longer side, in pixels
}

// Media says what is made from documents and recordings.
type Media struct {
	PDFPages  bool     `yaml:"pdf_pages"`
	OCR       []string `yaml:"ocr"` // Tesseract's names for the languages
	Transcode bool     `yaml:"transcode"`

	Place finding.Place `yaml:"-"`
}

var tesseractLanguage = regexp.MustCompile(`^\w+(/\w+)?$`)

func (s *Settings) checkMedia(c *checker) {
	number := func(key string, value int, valid bool, form string) {
		if value != 0 && !valid {
			c.refuse(key, strconv.Itoa(value), form)
		}
	}
	images := s.Images
	number("images.tile_size", images.TileSize, slices.Contains([]int{256, 512, 1024, 2048}, images.TileSize), "256, 512, 1024 or 2048")
	number("images.quality", images.Quality, 1 <= images.Quality && images.Quality <= 100, "a number from 1 to 100")
	number("images.max_size", images.MaxSize, 100 <= images.MaxSize && images.MaxSize <= 20_000, "the longer side in pixels, from 100 to 20000")

	s.Media.Place = c.place("media")
	for i, language := range s.Media.OCR {
		if language == "true" || language == "false" || !tesseractLanguage.MatchString(language) {
			c.refuse(fmt.Sprintf("media.ocr[%d]", i), language, "a list of Tesseract's language codes, such as [eng, deu]")
		}
	}
}
