// Package alma holds the rules by which the rows of an Alma Digital sheet make
// compounds. The reader, the export and the command that prepares a sheet share them.
package alma

import (
	"strings"

	"github.com/sammelband/sammelband/internal/encoding/table"
)

// The headings that the rules read and write.
const (
	Relationship = "compoundrelationship"
	ID           = "originating_system_id"
	GroupID      = "group_id"
	MMSID        = "mms_id"
	Title        = "dc:title"
	Type         = "dc:type"
	DCMIType     = "dcterms:type.dcterms:DCMIType"
	Contents     = "dcterms:tableOfContents"
	Label        = "rep_label"
	PublicNote   = "rep_public_note"
)

// The words that the rules look for and write.
const (
	Parent   = "parent"
	Child    = "child"
	Compound = "compound"
	TooFew   = "*ERROR* Too few children!"
)

// LeastChildren is how many children a parent needs.
const LeastChildren = 2

// A Group is a parent and the children directly under it, as indexes of rows.
type Group struct {
	Parent   int
	Children []int
}

// Sound reports whether the group has enough children to be a compound.
func (g Group) Sound() bool { return len(g.Children) >= LeastChildren }

// Groups returns the groups of a table from the top down, and the children
// that another row parts from any parent.
func Groups(t *table.Table) (groups []Group, strays []int) {
	column := t.Column(Relationship)
	collecting := false
	for i, row := range t.Rows {
		switch relationship := strings.ToLower(row.Cell(column)); {
		case IsComment(row):
		case strings.HasPrefix(relationship, Parent):
			groups, collecting = append(groups, Group{Parent: i}), true
		case !strings.HasPrefix(relationship, Child):
			collecting = false
		case collecting:
			last := &groups[len(groups)-1]
			last.Children = append(last.Children, i)
		default:
			strays = append(strays, i)
		}
	}
	return groups, strays
}

// IsComment reports whether a row is one that an import passes over.
func IsComment(row table.Row) bool { return strings.HasPrefix(row.Cell(0), "#") }
