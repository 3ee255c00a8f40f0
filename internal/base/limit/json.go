package limit

// JSONTooDeep returns the offset at which JSON, sound or not, passes [Nesting], or -1.
func JSONTooDeep(text string) int {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '}' || c == ']':
			depth--
		case c == '{' || c == '[':
			depth++
			if depth > Nesting {
				return i
			}
		}
	}
	return -1
}
