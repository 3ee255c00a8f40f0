package geo

import (
	"regexp"
	"strconv"
	"strings"
)

// An angle is one coordinate.
type angle struct {
	degrees    float64 // negative to the south and west
	hemisphere byte    // N, S, E or W; 0 when the text has only a sign
}

func (a angle) isLatitude() bool  { return a.hemisphere == 'N' || a.hemisphere == 'S' }
func (a angle) isLongitude() bool { return a.hemisphere == 'E' || a.hemisphere == 'W' }

func isHemisphere(c byte) bool { return strings.IndexByte("NSEW", c) >= 0 }

// marks maps what word processors and library systems make of signs and units.
var marks = strings.NewReplacer("−", "-", "–", "-", "—", "--", "‐", "-", "‑", "-",
	"º", "°", "˚", "°", "⁰", "°", "''", `"`, "′′", `"`, "″", `"`, "”", `"`, "“", `"`, "ʺ", `"`,
	"′", "'", "’", "'", "‘", "'", "ʹ", "'", "´", "'", "\u200e", "", "\u200f", "", "\ufeff", "")

func tidy(text string) string {
	return strings.Join(strings.Fields(strings.ToUpper(marks.Replace(text))), " ")
}

const figure = `(\d+(?:[.,]\d+)?|\.\d+)`

var (
	compassWords = strings.NewReplacer("NORTH", "N", "SOUTH", "S", "EAST", "E", "WEST", "W", "DEGREES", "°", "DEG", "°")
	angleForm    = regexp.MustCompile(`^([NSEW]?) ?([-+]?)` + figure +
		`(?:(?: ?[°:] ?| )` + figure + `(?:(?: ?[':] ?| )` + figure + ` ?"?| ?'?)| ?°?) ?([NSEW]?)$`)
	// packedForm is hdddmmss, as in MARC field 034.
	packedForm = regexp.MustCompile(`^([NSEW]) ?(\d{3})(\d\d)(\d\d(?:\.\d+)?)$`)
)

// readAngle reads tidied text as degrees, with or without minutes and seconds.
func readAngle(text string) (angle, bool) {
	text = strings.Trim(text, " ,;")
	if strings.Trim(text, "+-.0123456789") == "" {
		degrees, err := strconv.ParseFloat(text, 64)
		return angle{degrees: degrees}, err == nil
	}
	text = packedForm.ReplaceAllString(compassWords.Replace(text), "$1 $2 $3 $4")
	m := angleForm.FindStringSubmatch(text)
	if m == nil {
		return angle{}, false
	}
	hemisphere, negative := m[1]+m[6], m[2] == "-"
	degrees, ok := sexagesimal(m[3:6])
	if !ok || len(hemisphere) > 1 || negative && (hemisphere == "N" || hemisphere == "E") {
		return angle{}, false
	}
	a := angle{degrees: degrees}
	if hemisphere != "" {
		a.hemisphere = hemisphere[0]
	}
	if negative || hemisphere == "S" || hemisphere == "W" {
		a.degrees = -degrees
	}
	return a, true
}

// sexagesimal adds up degrees, minutes and seconds, of which only the last that
// is given may have a fraction.
func sexagesimal(figures []string) (float64, bool) {
	sum, perDegree := 0.0, 1.0
	for i, text := range figures {
		if text == "" {
			break
		}
		n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if err != nil || i > 0 && (n >= 60 || strings.ContainsAny(figures[i-1], ".,")) {
			return 0, false
		}
		sum += n / perDegree
		perDegree *= 60
	}
	return sum, true
}
