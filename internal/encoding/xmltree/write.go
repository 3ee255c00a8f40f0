package xmltree

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"
)

// Bytes returns the element as a well-formed UTF-8 document that declares the
// namespaces it inherits. Comments and processing instructions are left out.
func (n *Node) Bytes() []byte {
	if n == nil {
		return nil
	}
	out := bytes.NewBufferString(xml.Header)
	n.write(out, nil)
	out.WriteByte('\n')
	return out.Bytes()
}

// write writes the element where the given bindings are already declared.
func (n *Node) write(out *bytes.Buffer, declared *binding) {
	name := n.spell(n.Name, false)
	out.WriteString("<" + name)
	var fresh []*binding
	for b := n.scope; b != nil && b != declared; b = b.outer {
		if n.scope.find(b.prefix) == b {
			fresh = append(fresh, b)
		}
	}
	for _, b := range slices.Backward(fresh) {
		writeAttr(out, strings.TrimSuffix("xmlns:"+b.prefix, ":"), b.space)
	}
	for _, attr := range n.Attrs {
		writeAttr(out, n.spell(attr.Name, true), attr.Value)
	}
	if n.text == "" && len(n.Children) == 0 {
		out.WriteString("/>")
		return
	}
	out.WriteByte('>')
	for text, child := range n.Content() {
		if child != nil {
			child.write(out, n.scope)
		}
		_, _ = textEscaper.WriteString(out, text) // a Buffer does not fail
	}
	out.WriteString("</" + name + ">")
}

// textEscaper leaves line breaks and tabs readable, as xml.EscapeText does not.
var textEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")

func writeAttr(out *bytes.Buffer, name, value string) {
	out.WriteString(" " + name + `="`)
	_ = xml.EscapeText(out, []byte(value)) // a Buffer does not fail
	out.WriteByte('"')
}
