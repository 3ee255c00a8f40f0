package bulkraxsheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/source"
)

// An agent is the columns in which some Hyku repositories spell out one name,
// such as creator_family_name_1 and creator_given_name_1.
type agent struct {
	property *catalog.Property
	number   string
	parts    map[string]source.Cells
}

// nameParts follow the agent's field in a heading. The type only says which of the others are filled.
var nameParts = []string{"family_name", "given_name", "middle_name", "organization_name", "name_type"}

// takeAgents returns the agents of a sheet. Settings may hide their field by any of its headings.
func takeAgents(s *source.Steering, header []string) []agent {
	var agents []agent
	for _, field := range []string{"creator", "contributor", "editor"} {
		property, first := catalog.NewProperty(field), len(agents)
		for _, part := range nameParts {
			for _, index := range s.Take(field + "_" + part) {
				name, number := table.CutNumber(header[index])
				property.Aliases = append(property.Aliases, name, header[index])
				at := slices.IndexFunc(agents, func(a agent) bool { return a.property == property && a.number == number })
				if at < 0 {
					at, agents = len(agents), append(agents, agent{property, number, map[string]source.Cells{}})
				}
				agents[at].parts[part] = append(agents[at].parts[part], index)
			}
		}
		slices.SortStableFunc(agents[first:], func(a, b agent) int {
			return cmp.Or(len(a.number)-len(b.number), strings.Compare(a.number, b.number))
		})
	}
	return agents
}

// value returns the name as a heading: "Family, Given Middle, Organization".
func (a agent) value(row table.Row) catalog.Value {
	part := func(name string) string { return a.parts[name].First(row) }
	names := []string{part("family_name"), strings.TrimSpace(part("given_name") + " " + part("middle_name")), part("organization_name")}
	return catalog.Value{Text: strings.Join(slices.DeleteFunc(names, func(name string) bool { return name == "" }), ", ")}
}
