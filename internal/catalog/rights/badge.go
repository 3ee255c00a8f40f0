package rights

import (
	"encoding/xml"
	"fmt"
	"strings"
)

// An emblem is a family's colour and its line drawing, on a square of 28.
type emblem struct{ colour, drawing string }

const (
	ring     = "M14 6a8 8 0 1 0 0 16a8 8 0 1 0 0-16z"
	openBook = "M14 9.5c-2-1.6-4.5-2-7.5-1.7v11.2c3-.3 5.5.1 7.5 1.7c2-1.6 4.5-2 7.5-1.7v-11.2c-3-.3-5.5.1-7.5 1.7v11"
)

var emblems = map[Family]emblem{
	InCopyright:  {"#a4452c", ring + "M16.4 11.6a3.4 3.4 0 1 0 0 4.8"},
	Unknown:      {"#86651a", ring + "M11.6 12a2.4 2.4 0 1 1 3.7 2c-.9.5-1.3.9-1.3 1.5M14 18.2v.1"},
	Licence:      {"#2c5f9b", "M8.5 6.5h7.5l3.5 3.5v11.5h-11zM11.2 14.8l2 2l3.7-4.2"},
	NoCopyright:  {"#1f6f72", openBook},
	PublicDomain: {"#2f7040", openBook},
}

// The measures of a badge, in pixels.
const (
	badgeHeight = 28
	padding     = 10
)

// Badge draws a statement as a self-contained SVG image, 28 pixels high. It
// brings its own background and edge, so it suits light and dark pages alike.
func Badge(s Statement) []byte {
	look, label := emblems[s.Family], s.label()
	letters := textWidth(label)
	width := badgeHeight + padding + letters + padding
	badge := shape("svg", "xmlns", "http://www.w3.org/2000/svg", "role", "img", "aria-label", s.Name,
		"width", width, "height", badgeHeight, "viewBox", fmt.Sprint(0, 0, width, badgeHeight))
	badge.Children = []element{
		shape("title").withText(s.Name),
		shape("rect", "x", 0.5, "y", 0.5, "width", width-1, "height", badgeHeight-1, "rx", 5, "fill", "#fbfaf7", "stroke", look.colour),
		shape("path", "d", "M28 0H5.5A5.5 5.5 0 0 0 0 5.5v17A5.5 5.5 0 0 0 5.5 28H28z", "fill", look.colour),
		shape("path", "d", look.drawing, "fill", "none", "stroke", "#fff", "stroke-width", 1.5,
			"stroke-linecap", "round", "stroke-linejoin", "round"),
		// The length is stated because the reader's fonts are not known.
		shape("text", "x", badgeHeight+padding+letters/2, "y", 18.3, "text-anchor", "middle", "textLength", letters, "fill", "#23272b",
			"font-family", "Helvetica,Arial,sans-serif", "font-size", 12, "font-weight", "bold").withText(label),
	}
	svg, err := xml.Marshal(badge)
	if err != nil {
		panic(err) // every element has a name, and nothing else can fail
	}
	return append(svg, '\n')
}

// label returns the words on a badge. Readers know the codes of licences, but
// not those of rights statements.
func (s Statement) label() string {
	switch s.Family {
	case Licence:
		return s.Short
	case PublicDomain:
		if s == zero {
			return "Public Domain · CC0"
		}
		return "Public Domain"
	}
	general, particular, qualified := strings.Cut(s.Name, " - ")
	if !qualified {
		return general
	}
	return general + " · " + brief.Replace(particular)
}

var brief = strings.NewReplacer(" Use Permitted", " Use", "Other Known ", "",
	"Rights-holder(s) Unlocatable or Unidentifiable", "Holder Not Found")

// textWidth estimates the width of a label in bold 12-pixel sans-serif.
func textWidth(label string) int {
	var width float64
	for _, r := range label {
		switch {
		case strings.ContainsRune(" ·.-Iijlft", r):
			width += 3.6
		case r == 'r':
			width += 4.7
		case strings.ContainsRune("mwMW", r):
			width += 10.4
		case r >= 'A' && r <= 'Z':
			width += 8.5
		default:
			width += 7
		}
	}
	return int(width + 0.5)
}

// An element is a piece of SVG.
type element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []element
}

// shape returns an element, given the names and values of its attributes in turn.
func shape(name string, attrs ...any) element {
	e := element{XMLName: xml.Name{Local: name}}
	for i := 0; i+1 < len(attrs); i += 2 {
		e.Attrs = append(e.Attrs, xml.Attr{Name: xml.Name{Local: fmt.Sprint(attrs[i])}, Value: fmt.Sprint(attrs[i+1])})
	}
	return e
}

func (e element) withText(text string) element {
	e.Text = text
	return e
}
