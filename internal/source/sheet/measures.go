package sheet

import (
	"math"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
)

// The properties of measures that describe the original, such as "12 cm".
var measures = map[column]*catalog.Property{
	colWidth:    {Name: "width", Label: "Width", Term: catalog.Extent},
	colHeight:   {Name: "height", Label: "Height", Term: catalog.Extent},
	colDuration: {Name: "duration", Label: "Duration", Term: catalog.Extent},
}

// readMeasures gives media on another host their size. What cannot be such a
// size is a description, and is kept as a field.
func (e *entry) readMeasures() {
	var remote *catalog.File
	for file := range e.Files() {
		if remote == nil && (file.URL != "" || file.Service != "") {
			remote = file
		}
	}
	for _, c := range []column{colWidth, colHeight, colDuration} {
		typed := e.cell(c)
		if typed == "" {
			continue
		}
		switch number := measure(typed); {
		case remote == nil || number <= 0:
			e.Fields.AddText(measures[c], typed)
		case c == colWidth:
			remote.Width = int(number)
		case c == colHeight:
			remote.Height = int(number)
		default:
			remote.Duration = number
		}
	}
}

// measure reads pixels, seconds or a time such as 1:02:03. It is 0 for anything else.
func measure(typed string) float64 {
	total := 0.0
	for part := range strings.SplitSeq(strings.TrimSuffix(typed, "px"), ":") {
		number, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(part), ",", ".", 1), 64)
		if err != nil || math.IsNaN(number) || number < 0 || number > math.MaxInt32 {
			return 0
		}
		total = total*60 + number
	}
	return total
}
