package catalog

// A Record is one collection, work or page as a reader found it. A link may be
// stated from either end, or from both, and may name a record of another source.
type Record struct {
	Item
	Kind        Kind     // "" leaves it to be inferred from members and files
	Unbound     bool     // a book whose pages are shown one at a time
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

// Access is what a source says about who may see a record or file. It is kept
// as typed: package access is the one judge of what it means.
type Access struct {
	Visibility string // what holds once an embargo ends, or while a lease runs
	Embargo    string // date on which it opens
	Lease      string // date on which it closes
	Denial     string // why a policy, a state or an error closes it, as a clause
}
