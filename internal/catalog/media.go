package catalog

// Media is what is derived from the files of one item. Each field takes the
// place of the [Item] or [Work] field of the same name.
type Media struct {
	FileSets  []*FileSet // only the files that a reader can fetch, as they were published
	Views     []*View
	Thumbnail *Picture

	// A work whose files hold pages becomes a book of them.

	Pages  []*Page
	Ranges []*Range // for a work that has none
}
