package search

// Split returns the words of a text.
func Split(text string) []string {
	words := []string{}
	s := splitter{emit: func(word []byte) { words = append(words, string(word)) }}
	s.split(text)
	return words
}
