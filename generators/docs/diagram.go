package docs

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// The measures of a diagram, in the units of its drawing. docs.css sets the type to suit.
const (
	wideWidth   = 720
	narrowWidth = 330
	boxHeight   = 44
	rowHeight   = 52
	columnGap   = 26
	indent      = 20
	padding     = 11
	roleSize    = 11
	labelSize   = 13
)

// A Diagram is a tree laid out as boxes and the lines between them.
type Diagram struct {
	Width, Height int
	Boxes         []Box
	Lines         []string // SVG path data
}

// A Box is a node in its place, with its words cut to fit.
type Box struct {
	*Node
	X, Y, Width, Height int
	RoleText, LabelText string
}

func (d *Diagram) add(node *Node, x, y, width int) {
	room := width - 2*padding
	d.Boxes = append(d.Boxes, Box{node, x, y, width, boxHeight, fit(node.Role, room, roleSize), fit(node.Label, room, labelSize)})
	d.Width, d.Height = max(d.Width, x+width), max(d.Height, y+boxHeight)
}

// drawWide lays a tree out from left to right, a column for each level, with
// each box midway between its children.
func drawWide(root *Node) Diagram {
	widths := columnWidths(root)
	var d Diagram
	rows := 0
	var place func(node *Node, level, x int) (y int)
	place = func(node *Node, level, x int) (y int) {
		right := x + widths[level]
		var ys []int
		for _, child := range node.Children {
			ys = append(ys, place(child, level+1, right+columnGap))
		}
		if ys == nil {
			y, rows = rows*rowHeight, rows+1
		} else {
			y = (ys[0] + ys[len(ys)-1]) / 2
		}
		for _, to := range ys {
			d.Lines = append(d.Lines, branch(right, y+boxHeight/2, to-y))
		}
		d.add(node, x, y, widths[level])
		return y
	}
	place(root, 0, 0)
	return d
}

// branch returns a line across the gap between columns that falls or rises on its way.
func branch(x, y, fall int) string {
	const half = columnGap / 2
	r := max(-8, min(8, fall/2)) // the radius of its corners, signed as the fall is
	across := max(r, -r)
	return fmt.Sprintf("M%d %dh%dq%d 0 %d %dv%dq0 %d %d %dh%d", x, y, half-across, across, across, r, fall-2*r, r, across, r, half-across)
}

// columnWidths shares the width among the levels by the length of their words.
func columnWidths(root *Node) []int {
	const least, most, mostForFiles = 96, 250, 170
	var widths []int
	total := 0
	for level := []*Node{root}; len(level) > 0; {
		var below []*Node
		want := least
		for _, node := range level {
			want = max(want, min(most, 2*padding+1+max(measure(node.Label, labelSize), measure(node.Role, roleSize))))
			below = append(below, node.Children...)
		}
		widths, total, level = append(widths, want), total+want, below
	}
	last := len(widths) - 1
	room := wideWidth - columnGap*last
	if total <= room {
		return widths
	}
	// The last column gives way least: file names differ at their ends.
	wanted := total - widths[last] - least*last
	widths[last] = min(widths[last], mostForFiles)
	if spare := room - widths[last] - least*last; wanted > spare {
		for i := range last {
			widths[i] = least + (widths[i]-least)*spare/wanted
		}
	}
	return widths
}

// drawNarrow lays a tree out as an indented list.
func drawNarrow(root *Node) Diagram {
	var d Diagram
	var place func(node *Node, x int)
	place = func(node *Node, x int) {
		y := len(d.Boxes) * rowHeight
		d.add(node, x, y, narrowWidth-x)
		for _, child := range node.Children {
			fall := len(d.Boxes)*rowHeight - y - boxHeight/2
			d.Lines = append(d.Lines, fmt.Sprintf("M%d %dv%dq0 6 6 6h%d", x+indent/2, y+boxHeight, fall-6, indent/2-6))
			place(child, x+indent)
		}
	}
	place(root, 0)
	return d
}

// advance guesses a character's width in hundredths of the type size, since the font is the reader's.
func advance(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.Is(unicode.Mn, r):
		return 0
	case kind == width.EastAsianWide, kind == width.EastAsianFullwidth, strings.ContainsRune("mwMW…", r):
		return 100
	case strings.ContainsRune(" ijlftr.,:;'·-()I", r):
		return 36
	case unicode.IsUpper(r):
		return 72
	}
	return 60
}

func measure(text string, size int) int {
	total := 0
	for _, r := range text {
		total += advance(r)
	}
	return total * size / 100
}

// fit cuts text to a width.
func fit(text string, room, size int) string {
	if measure(text, size) <= room {
		return text
	}
	left := room*100/size - advance('…')
	for i, r := range text {
		left -= advance(r)
		if left < 0 {
			return strings.TrimRight(text[:i], " ,") + "…"
		}
	}
	return text
}
