package extra

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
)

// Heading returns that of the column for a detail of the nth value under a heading, counting from 1.
func Heading(detail Detail, heading string, n int) string {
	return Prefix + string(detail) + "_" + heading + "_" + strconv.Itoa(n)
}

// Columns are the extra columns of a sheet.
type Columns struct {
	restorer Restorer
	details  map[int]map[Detail]int // by the column that they tell of
	record   map[string][]int
}

// TakeColumns finds them in a header. Take keeps the columns of a name, which
// has no number, from being read as fields, and returns them.
func TakeColumns(header []string, take func(name string) []int) *Columns {
	c := &Columns{details: map[int]map[Detail]int{}, record: map[string][]int{}}
	for _, name := range RecordNames() {
		c.record[name] = take(name)
	}
	for i, heading := range header {
		for _, detail := range Details() {
			rest, ok := strings.CutPrefix(heading, Prefix+string(detail)+"_")
			if !ok {
				continue
			}
			name, _ := table.CutNumber(heading)
			take(name)
			// One whose column is gone may tell of something that was removed for a reason.
			if of := columnNamed(header, rest); of >= 0 {
				if c.details[of] == nil {
					c.details[of] = map[Detail]int{}
				}
				c.details[of][detail] = i
			}
		}
	}
	return c
}

// columnNamed returns the column that "subject_2" means: the one with that
// heading, or else the second that is headed "subject". It is -1 if there is none.
func columnNamed(header []string, numbered string) int {
	if i := slices.Index(header, numbered); i >= 0 {
		return i
	}
	name, number := table.CutNumber(numbered)
	n, _ := strconv.Atoi(number)
	for i, heading := range header {
		if heading == name {
			n--
			if n == 0 {
				return i
			}
		}
	}
	return -1
}

// Add adds to fields what was read from one column of a row, with its details.
func (c *Columns) Add(fields *catalog.Fields, read catalog.Fields, row table.Row, column int) {
	said := Said{}
	for detail, index := range c.details[column] {
		said[detail] = row.Cell(index)
	}
	for _, field := range read {
		for _, value := range field.Values {
			fields.Add(c.restorer.Restore(field.Property, value, said))
		}
	}
}

// RestoreRecord gives a record what its row says of it.
func (c *Columns) RestoreRecord(record *catalog.Record, row table.Row) finding.List {
	return RestoreRecord(record, func(name string) (cells []string) {
		for _, index := range c.record[name] {
			if cell := row.Cell(index); cell != "" {
				cells = append(cells, cell)
			}
		}
		return cells
	})
}
