// Package deletion is the form of a site's list of what it no longer offers,
// which the protocols for harvesters each put in their own words.
package deletion

// A Notice says that a work that was public has left the site, or some of its
// sets. It holds nothing of the work but its id and where it was listed.
type Notice struct {
	ID         string            `json:"id"`
	Identifier string            `json:"identifier"`        // in OAI
	Deleted    string            `json:"deleted,omitempty"` // the day that it left the site, if it has
	Left       map[string]string `json:"left,omitempty"`    // the day that it left each set
}
