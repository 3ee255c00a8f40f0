package theme

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/settings"
)

// A colour is red, green and blue in sRGB.
type colour [3]uint8

var (
	black = colour{}
	white = colour{255, 255, 255}

	// The backgrounds of base.css that give text the least contrast.
	lightWell = colour{0xef, 0xeb, 0xe2}
	darkWell  = colour{0x2a, 0x29, 0x26}
)

// readable is the contrast that WCAG asks of text at level AA.
const readable = 4.5

// palette returns the rule that lays the settings over the tokens of base.css.
// An accent is darkened or lightened until text in it can be read.
func palette(s settings.Theme) string {
	var tokens strings.Builder
	if s.Scheme == "light" || s.Scheme == "dark" {
		fmt.Fprintf(&tokens, "  color-scheme: only %s;\n", s.Scheme)
	}
	if s.Accent != "" {
		accent := parseColour(s.Accent)
		fmt.Fprintf(&tokens, "  --accent: light-dark(%s, %s);\n", accent.against(lightWell, black), accent.against(darkWell, white))
	}
	if s.Header != "" {
		header, ink := parseColour(s.Header), white
		if header.contrast(black) > header.contrast(white) {
			ink = black
		}
		fmt.Fprintf(&tokens, "  --header: %s;\n  --header-ink: %s;\n", header, ink)
	}
	if tokens.Len() == 0 {
		return ""
	}
	return "\n:root {\n" + tokens.String() + "}\n"
}

// parseColour reads three or six hexadecimal digits that package settings has checked.
func parseColour(text string) colour {
	text = strings.TrimPrefix(text, "#")
	var c colour
	digits := len(text) / len(c)
	for i := range c {
		n, _ := strconv.ParseUint(strings.Repeat(text[i*digits:(i+1)*digits], 2/digits), 16, 8)
		c[i] = uint8(n)
	}
	return c
}

func (c colour) String() string { return fmt.Sprintf("#%02x%02x%02x", c[0], c[1], c[2]) }

// against returns c moved towards another colour just far enough to be read on a background.
func (c colour) against(background, towards colour) colour {
	const steps = 100
	mixed := c
	for step := 1; step <= steps && mixed.contrast(background) < readable; step++ {
		for i := range c {
			mixed[i] = uint8((int(c[i])*(steps-step) + int(towards[i])*step) / steps)
		}
	}
	return mixed
}

func (c colour) contrast(other colour) float64 {
	a, b := c.luminance()+0.05, other.luminance()+0.05
	return max(a, b) / min(a, b)
}

func (c colour) luminance() float64 {
	linear := func(channel uint8) float64 {
		v := float64(channel) / 255
		if v <= 0.04045 {
			return v / 12.92
		}
		return math.Pow((v+0.055)/1.055, 2.4)
	}
	return 0.2126*linear(c[0]) + 0.7152*linear(c[1]) + 0.0722*linear(c[2])
}
