package enforce

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/finding/report"
)

// Completeness says how many of a dictionary's records have each field, by level.
type Completeness struct {
	Dictionary *dictionary.Dictionary
	Records    map[dictionary.Level]int

	shares map[shareKey]*share
}

type shareKey struct {
	property int
	level    dictionary.Level
}

// A share counts the records that use a field, and those among them that fill it.
type share struct {
	filled, of int
	required   bool // of any of them
}

func newCompleteness(d *dictionary.Dictionary) *Completeness {
	return &Completeness{Dictionary: d, Records: map[dictionary.Level]int{}, shares: map[shareKey]*share{}}
}

func (c *Completeness) count(property int, level dictionary.Level, use dictionary.Use, filled bool) {
	if use < dictionary.Optional {
		return
	}
	s := c.shares[shareKey{property, level}]
	if s == nil {
		s = &share{}
		c.shares[shareKey{property, level}] = s
	}
	s.of++
	if filled {
		s.filled++
	}
	s.required = s.required || use == dictionary.Required
}

func (s *share) String() string {
	if s == nil {
		return "-"
	}
	// Rounding down keeps 100% for a field that no record lacks.
	text := fmt.Sprintf("%3d%% %d/%d", 100*s.filled/s.of, s.filled, s.of)
	if s.required {
		text += " *"
	}
	return text
}

// Print writes a table of fields against levels. Fields that are optional and
// that no record fills are only counted.
func (c *Completeness) Print(w io.Writer) {
	levels := slices.DeleteFunc(dictionary.Levels(), func(l dictionary.Level) bool { return c.Records[l] == 0 })
	if len(levels) == 0 {
		return
	}
	fmt.Fprintf(w, "\nCompleteness under the dictionary %s (* required, - not used)\n", c.Dictionary.Code)
	table := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	fmt.Fprint(table, "field")
	for _, level := range levels {
		fmt.Fprintf(table, "\t%s", level)
	}
	unfilled := 0
	for index, p := range c.Dictionary.Properties {
		row, used, telling := strings.Join(strings.Fields(p.Label), " "), false, false
		for _, level := range levels {
			s := c.shares[shareKey{index, level}]
			row += "\t" + s.String()
			used, telling = used || s != nil, telling || s != nil && (s.required || s.filled > 0)
		}
		if telling {
			fmt.Fprint(table, "\n", row)
		} else if used {
			unfilled++
		}
	}
	fmt.Fprintln(table)
	_ = table.Flush() // as with the rest of a text report, a closed pipe is no fault of the content
	if unfilled > 0 {
		fmt.Fprintf(w, "No record fills %s.\n", report.Count(unfilled, "other optional field"))
	}
}
