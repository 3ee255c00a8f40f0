package theme

import "github.com/sammelband/sammelband/internal/encoding/jsonw"

// WriteMembers adds the card to an open JSON object, for cards.js to draw.
func (c Card) WriteMembers(w *jsonw.Writer) {
	w.Text("link", c.Link).Text("title", c.Title).Text("language", c.Language)
	w.Text("date", c.Date).Text("kind", c.Kind).Text("label", c.Label)
	if c.Image != nil {
		w.Text("image", c.Image.Link)
	}
}
