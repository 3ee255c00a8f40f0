package catalog

// A Record is one collection, work or page as a reader found it. A link may be
// stated from either end, or from both, and may name a record of another source.
type Record struct {
	Item
	Kind        Kind     // "" leaves it to be inferred from members and files
	Unbound     bool     // a book whose pages are shown one at a time
	Direction   string   // as for a [Work]
	Parents     []Parent // the compounds, books or collections that hold it
	Members     []string // ids of what it holds, in order
	Collections []string // collections that it is in; those with no record are implied
	Ranges      []*Range
}

// A Parent is a link from a record to one that holds it.
type Parent struct {
	ID       string
	Order    string // position there as typed, or ""
	Numbered bool   // the format always gives a position, so its lack is a slip
}

// Absent are the links of a record that match no other, as they were typed.
type Absent struct {
	Parents, Members []string
}
