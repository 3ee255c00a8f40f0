package theme

// Year names an astronomical year, in which 0 is 1 BC.
func (t *Theme) Year(year int) string {
	if year < 1 {
		return t.T("{year} BC", "year", 1-year)
	}
	return t.T("{year}", "year", year)
}

// Period names so many years from the first: "1910s", "1800–1899".
func (t *Theme) Period(first, length int) string {
	switch last := first + length - 1; {
	case length == 1:
		return t.Year(first)
	case length == 10 && first > 0:
		return t.T("{decade}s", "decade", first)
	case last < 1:
		return t.T("{first}–{last} BC", "first", 1-first, "last", 1-last)
	default:
		return t.Year(first) + "–" + t.Year(last)
	}
}
