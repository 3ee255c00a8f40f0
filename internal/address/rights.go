package address

import (
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/rights"
)

// LinkedRights returns the standard statement or licence that a value links to.
// It is zero if the value is prose, whose words a link must not replace, or names none.
func LinkedRights(value catalog.Value) (statement rights.Statement) {
	if value.URI != "" || OnlyRemote(value.Text) {
		statement, _ = value.Rights()
	}
	return statement
}
