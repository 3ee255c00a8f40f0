package address

import "strings"

// Dictionary returns the path of a data dictionary's page.
func Dictionary(slug string) string { return Dictionaries + slug + "/" }

// DictionaryJSON returns the path of a data dictionary as JSON.
func DictionaryJSON(slug string) string { return Dictionary(slug) + "dictionary.json" }

// DictionarySheet returns the path of the blank sheet that follows a data dictionary.
func DictionarySheet(slug string) string { return Dictionary(slug) + "blank.csv" }

// GuidanceAnchor returns the id of a property's entry on a dictionary's page,
// or of a block within it, from slugs: the property's, then any of a genre,
// a level and a topic. No slug holds a dot, so no two anchors are the same.
func GuidanceAnchor(property string, within ...string) string {
	anchor := []string{"field." + property}
	for _, slug := range within {
		if slug != "" {
			anchor = append(anchor, slug)
		}
	}
	return strings.Join(anchor, ".")
}

// GenreAnchor returns the id of a genre's section on a dictionary's page.
func GenreAnchor(genre string) string { return "genre." + genre }
