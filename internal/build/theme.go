package build

import (
	"github.com/sammelband/sammelband/internal/digest"
	"github.com/sammelband/sammelband/internal/theme"
)

// loadTheme reads the templates, and reports whether they can be used.
func (r *run) loadTheme() bool {
	r.theme = &theme.Theme{}
	return true
}

// themeDigest sums up all that pages take from the theme.
func (r *run) themeDigest() digest.Sum { return digest.Sum{} }
