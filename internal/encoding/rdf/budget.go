package rdf

// baseTerms is how many terms a JSON-LD file may have processed, beyond one for each of its bytes.
const baseTerms = 250_000

// withinBudget reports whether expanding a document stays within a budget of terms.
// Wherever a context is set, json-gold copies every term that is in force.
func withinBudget(tree any, loader *contexts, terms int) bool {
	b := budget{left: terms, loader: loader, remote: map[string]int{}, scoped: map[string]int{}}
	b.spend(tree, 0)
	return b.left >= 0
}

type budget struct {
	left   int
	loader *contexts
	remote map[string]int // the size of each context that is named by a URL
	scoped map[string]int // and of each that a property or a type brings with it
}

// spend charges for a value that lies under so many terms.
func (b *budget) spend(value any, inForce int) {
	if list, ok := value.([]any); ok {
		for _, item := range list {
			b.spend(item, inForce)
		}
	}
	object, _ := value.(map[string]any)
	for _, context := range members(object["@context"]) {
		inForce += b.size(context)
		b.left -= inForce
	}
	typed := 0 // any key may be an alias of @type
	for _, member := range object {
		for _, item := range members(member) {
			if name, ok := item.(string); ok {
				typed += b.scoped[name]
			}
		}
	}
	for key, member := range object {
		if key == "@context" || b.left < 0 {
			continue
		}
		brought := typed + b.scoped[key]
		if brought > 0 {
			b.left -= (inForce + brought) * len(members(member))
		}
		b.spend(member, inForce+brought)
	}
}

// size counts the terms of a context, and the context itself as one.
func (b *budget) size(context any) int {
	if b.left < 0 {
		return 0
	}
	size := 1
	switch context := context.(type) {
	case string:
		size += b.remoteSize(context)
	case []any:
		for _, item := range context {
			size += b.size(item)
		}
	case map[string]any:
		size += len(context) + b.size(context["@import"])
		for term, value := range context {
			definition, _ := value.(map[string]any)
			if inner, ok := definition["@context"]; ok {
				b.scoped[term] = max(b.size(inner), b.scoped[term])
			}
		}
	}
	return min(size, max(b.left, 0)+1)
}

func (b *budget) remoteSize(url string) int {
	if _, known := b.remote[url]; !known {
		b.remote[url] = 0             // a loop is reported when it is followed
		tree, _ := b.loader.load(url) // and so is a context that is missing
		document, _ := tree.(map[string]any)
		b.remote[url] = b.size(document["@context"])
		b.left -= b.remote[url]
	}
	return b.remote[url]
}
