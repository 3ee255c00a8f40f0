package pages

import (
	"html"
	"html/template"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/ascii"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/rights"
)

// Fields are the labelled lines of a description.
type Fields []Field

// A Field is one labelled line of a description.
type Field struct {
	Label  string
	Values []Value
}

// A Value is one statement about a work. Its text is never markup.
type Value struct {
	Text      string
	Language  string
	Link      string // to the search for all works with this value, or to what it names
	Authority string // the web address of an authority's record, when Link is a search
}

// fields returns an item's description. Its title, summary and rights have places
// of their own, and are among the fields only if a cataloger has labelled them.
func (c *workContext) fields(item *catalog.Item) (fields Fields, summary Value) {
	title, abstract := item.Title(), item.Summary()
	shown, _ := item.Rights()
	fields = make(Fields, 0, len(item.Fields))
	values := make([]Value, 0, len(item.Fields)+2) // shared by the fields
	for row := range item.Fields.Rows() {
		term := row.Property.Term
		unlabelled := strings.EqualFold(row.Label, string(term))
		for _, v := range row.Values {
			switch {
			case unlabelled && term == catalog.Title && v.Text == title:
			case unlabelled && (term == catalog.Abstract || term == catalog.Description) && v.Text == abstract && summary.Text == "":
				summary = Value{Text: v.Text, Language: v.Language}
			case term == catalog.Rights && row.Label == catalog.Label(row.Property.Name) && shown.URI != "" && bareStatement(v) == shown:
			default:
				values = append(values, c.value(row.Property, v))
			}
		}
		if len(values) > 0 {
			fields, values = append(fields, Field{row.Label, slices.Clip(values)}), values[len(values):]
		}
	}
	return fields, summary
}

// bareStatement returns the statement of a value that is its URI and says
// nothing more, or else the zero Statement.
func bareStatement(v catalog.Value) (statement rights.Statement) {
	if address.OnlyRemote(v.Text) {
		statement, _ = v.Rights()
	}
	return statement
}

func (c *workContext) value(property *catalog.Property, v catalog.Value) Value {
	value := Value{Text: v.Text, Language: v.Language}
	if uri, ok := address.Clean(v.URI); ok {
		value.Link = uri
	}
	if property.Element() == catalog.Rights {
		if statement := bareStatement(v); statement.URI != "" {
			return Value{Text: c.Theme.T(statement.Name), Link: statement.URI}
		}
	}
	if search := c.facets.Link(c.path, property, v.Text); search != "" {
		value.Link, value.Authority = search, value.Link
	}
	return value
}

// HTML returns the fields as the content of a dl element. It is written here
// because a template's range over them would double the cost of a page.
func (fs Fields) HTML() template.HTML {
	var m markup
	m.Grow(fs.size())
	for _, field := range fs {
		m.WriteString("<div>")
		m.open("dt", "dir", "auto")
		m.text(field.Label)
		m.close("dt")
		for _, value := range field.Values {
			m.value("dd", value)
		}
		m.WriteString("</div>\n")
	}
	return template.HTML(m.String())
}

// size returns about how long the fields are as HTML, or a little more.
func (fs Fields) size() (n int) {
	const markupOfField, markupOfValue = 36, 36
	for _, field := range fs {
		n += markupOfField + len(field.Label)
		for _, value := range field.Values {
			n += markupOfValue + len(value.Text) + len(value.Link)
		}
	}
	return n
}

// HTML returns the value as a paragraph, with its web addresses linked.
func (v Value) HTML() template.HTML {
	if v.Text == "" {
		return ""
	}
	var m markup
	m.Grow(Fields{{Values: []Value{v}}}.size())
	m.value("p", v)
	return template.HTML(m.String())
}

// webAddress leaves out the punctuation that may follow an address in prose.
var webAddress = regexp.MustCompile(`(?i)\bhttps?://(?:[^\s<>"()]|\([^\s<>"()]*\))*(?:[^\s<>"().,;:!?'\]”’]|\([^\s<>"()]*\))`)

// markup writes HTML in which every text and attribute is escaped.
type markup struct{ strings.Builder }

// open starts an element with pairs of a name and a value. Empty values are left out.
func (m *markup) open(element string, attributes ...string) {
	m.WriteByte('<')
	m.WriteString(element)
	for i := 0; i < len(attributes); i += 2 {
		if attributes[i+1] != "" {
			m.WriteByte(' ')
			m.WriteString(attributes[i])
			m.WriteString(`="`)
			m.text(attributes[i+1])
			m.WriteByte('"')
		}
	}
	m.WriteByte('>')
}

func (m *markup) close(element string) {
	m.WriteString("</")
	m.WriteString(element)
	m.WriteByte('>')
}

var plain = ascii.Except(`<>&'"`)

func (m *markup) text(text string) {
	n := plain.Span(text)
	m.WriteString(text[:n])
	if n < len(text) {
		m.WriteString(html.EscapeString(text[n:]))
	}
}

func (m *markup) link(href, class, text string) {
	m.open("a", "href", href, "class", class)
	m.text(text)
	m.close("a")
}

func (m *markup) value(element string, v Value) {
	m.open(element, "dir", "auto", "lang", v.Language)
	if v.Link == "" {
		m.prose(v.Text)
	} else {
		m.link(v.Link, "", v.Text)
	}
	if v.Authority != "" {
		m.WriteByte(' ')
		m.link(v.Authority, "authority", host(v.Authority))
	}
	m.close(element)
}

func (m *markup) prose(text string) {
	written := 0
	if strings.Contains(text, "://") {
		for _, at := range webAddress.FindAllStringIndex(text, -1) {
			if href, ok := address.Clean(text[at[0]:at[1]]); ok {
				m.text(text[written:at[0]])
				m.link(href, "", text[at[0]:at[1]])
				written = at[1]
			}
		}
	}
	m.text(text[written:])
}
