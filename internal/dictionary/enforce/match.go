package enforce

import (
	"slices"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// unknownField is raised when records have a field that their data dictionary does not list. It is shown after those that it does.
var unknownField = finding.Warning("unknown-field", "add it to the dictionary, or name it under fields.hide in site.yaml")

// An enforcer applies one dictionary.
type enforcer struct {
	*dictionary.Dictionary
	steers    func(heading string) bool
	hide      []string
	headings  map[string]int    // key to the index of a property
	classes   map[string]string // key to the name of a class
	controls  []bool            // by property: the plain sheet has it as a column that is not a field
	columns   map[*catalog.Property]*column
	concealed map[*catalog.Property]*catalog.Property // in records that another dictionary steers
	unknown   map[[2]string]bool                      // the sources and fields that have been reported
	rules     map[ruleKey]*rules
	slips     map[slipKey]*slip
	tally     *Completeness
	found     finding.List
}

// A column is a property of a source, with what the dictionary makes of it.
type column struct {
	steered *catalog.Property
	index   int   // of the dictionary's property, or -1
	rank    int   // in the order of fields
	covers  []int // the properties that it may hold the values of
	split   bool
	join    bool
}

func newEnforcer(d *dictionary.Dictionary, fields settings.Fields, controls func(string) bool) *enforcer {
	e := &enforcer{
		Dictionary: d, hide: fields.Hide, steers: controls, headings: map[string]int{}, columns: map[*catalog.Property]*column{},
		concealed: map[*catalog.Property]*catalog.Property{}, classes: map[string]string{},
		unknown: map[[2]string]bool{}, rules: map[ruleKey]*rules{}, slips: map[slipKey]*slip{}, tally: newCompleteness(d),
	}
	for _, scope := range d.Scopes {
		e.classes[classKey(scope.Class.Name)] = scope.Class.Name
	}
	choices := map[string]int{} // key to its place among the headings of the property that has it
	for i, p := range d.Properties {
		e.controls = append(e.controls, controls(p.Headings[0]))
		for choice, heading := range p.Headings {
			key := spelling.Key(heading)
			held, taken := choices[key]
			if key != "" && (!taken || choice < held || choice == held && p.Exposure() > d.Properties[e.headings[key]].Exposure()) {
				e.headings[key], choices[key] = i, choice
			}
		}
	}
	return e
}

// match returns the index of the property that a source's stands for, or -1.
// Where its names lead to several, the most hidden is taken.
func (e *enforcer) match(from *catalog.Property) int {
	best := -1
	for _, name := range append([]string{from.Name, from.Label}, from.Aliases...) {
		i, ok := e.headings[spelling.Key(name)]
		if ok && (best < 0 || e.Properties[i].Exposure() > e.Properties[best].Exposure()) {
			best = i
		}
	}
	return best
}

func (e *enforcer) column(from *catalog.Property, r *record) *column {
	if e.columns[from] == nil {
		c := &column{index: e.match(from), rank: len(e.Properties)}
		if pool := r.Source.Dialect.Pool; pool != "" {
			c.covers = e.pooled(from, pool)
		}
		if c.index >= 0 {
			e.steer(c, from, r)
		} else {
			e.steerUnknown(c, from, r)
		}
		e.columns[from] = c
	}
	return e.columns[from]
}

// pooled returns the properties that CONTENTdm's standard XML, which names a
// field only by its term, may have put under one element.
func (e *enforcer) pooled(from *catalog.Property, poolName string) []int {
	var pool []int
	for i, p := range e.Properties {
		if !p.Automatic && (from.Name == string(p.Mapping.Term) || from.Name == poolName && !p.Mapping.DublinCore()) {
			pool = append(pool, i)
		}
	}
	return pool
}

// steerUnknown withholds a field that may be a hidden one under another name.
func (e *enforcer) steerUnknown(c *column, from *catalog.Property, r *record) {
	steered := *from
	c.steered = &steered
	if from.Exposure == catalog.Hidden || slices.ContainsFunc(e.hide, from.Named) || e.steers(from.Name) && !r.Source.Dialect.Aliased {
		return
	}
	f := unknownField.At(r.Origin, "the dictionary %s has no field %q", e.Code, from.Name).For(r.ID).In(from.Name)
	suspects := c.covers
	if meant := e.nearest(from.Name); meant >= 0 && suspects == nil {
		suspects = []int{meant}
		f = f.Mend("did you mean %q?", e.Properties[meant].Headings[0])
	}
	if i := slices.IndexFunc(suspects, func(i int) bool { return e.Properties[i].Hidden == dictionary.Yes }); i >= 0 {
		p := e.Properties[suspects[i]]
		steered.Exposure = p.Exposure()
		f.Message += ", which is not shown since it may hold the hidden " + p.Label
	} else if c.covers != nil {
		c.rank = c.covers[0]
		return
	}
	if c.covers != nil {
		f = f.Mend("export custom XML or tab-delimited text, which name every field")
	}
	if key := [2]string{r.Source.Path, from.Name}; !e.unknown[key] {
		e.unknown[key] = true
		e.found.Add(f)
	}
}

// nearest returns the index of the property that a name is a likely slip for, or -1.
func (e *enforcer) nearest(name string) int {
	var known []string
	for _, p := range e.Properties {
		for _, heading := range p.Headings {
			known = append(known, spelling.Key(heading))
		}
	}
	if i, ok := e.headings[spelling.Nearest(spelling.Key(name), known)]; ok {
		return i
	}
	return -1
}
