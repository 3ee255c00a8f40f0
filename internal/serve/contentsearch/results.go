package contentsearch

import (
	"maps"
	"strconv"

	"github.com/sammelband/sammelband/internal/address"
)

// An object is a JSON object.
type object = map[string]any

// results are all the hits of a query, of which an answer gives one page.
type results struct {
	query
	service string
	hits    []hit
}

func (r results) lastPage() int { return max(1, (len(r.hits)+hitsPerPage-1)/hitsPerPage) }

func (r results) start() int { return (r.page - 1) * hitsPerPage }

func (r results) onPage() []hit { return r.hits[r.start():min(r.start()+hitsPerPage, len(r.hits))] }

// url returns that of a page of the results, or with 0 that of them all.
func (r results) url(page int) string {
	values := maps.Clone(r.asked)
	if page > 0 {
		values.Set("page", strconv.Itoa(page))
	}
	return address.Query(r.service, values)
}

// neighbours adds the links to the pages on either side, as refer writes them.
func (r results) neighbours(answer object, refer func(page int) any) {
	if r.page > 1 {
		answer["prev"] = refer(r.page - 1)
	}
	if r.page < r.lastPage() {
		answer["next"] = refer(r.page + 1)
	}
}

// quotes returns a selector of the given type for each word of a hit that matches.
func (h hit) quotes(typeKey, kind string) []object {
	var quotes []object
	for _, span := range h.spans {
		quotes = append(quotes, object{typeKey: kind, "prefix": h.text[:span[0]], "exact": h.text[span[0]:span[1]], "suffix": h.text[span[1]:]})
	}
	return quotes
}

func (r results) version2() object {
	items, highlights := []object{}, []object{}
	for _, h := range r.onPage() {
		items = append(items, object{
			"id": h.id, "type": "Annotation", "motivation": "supplementing", "target": h.target,
			"body": object{"type": "TextualBody", "format": "text/plain", "value": h.text},
		})
		for _, quote := range h.quotes("type", "TextQuoteSelector") {
			highlights = append(highlights, object{
				"id": address.Fragment(r.url(r.page), "match-"+strconv.Itoa(len(highlights)+1)), "type": "Annotation", "motivation": "highlighting",
				"target": object{"type": "SpecificResource", "source": h.id, "selector": []object{quote}},
			})
		}
	}
	refer := func(page int) any { return object{"id": r.url(page), "type": "AnnotationPage"} }
	answer := object{
		"@context": "http://iiif.io/api/search/2/context.json", "id": r.url(r.page), "type": "AnnotationPage",
		"partOf":     object{"id": r.url(0), "type": "AnnotationCollection", "total": len(r.hits), "first": refer(1), "last": refer(r.lastPage())},
		"startIndex": r.start(), "items": items, "annotations": []object{{"type": "AnnotationPage", "items": highlights}},
	}
	if r.ignored != nil {
		answer["ignored"] = r.ignored
	}
	r.neighbours(answer, refer)
	return answer
}

func (r results) version1() object {
	resources, hits := []object{}, []object{}
	for _, h := range r.onPage() {
		resources = append(resources, object{
			"@id": h.id, "@type": "oa:Annotation", "motivation": "sc:painting", "on": h.target,
			"resource": object{"@type": "cnt:ContentAsText", "chars": h.text},
		})
		found := object{"@type": "search:Hit", "annotations": []string{h.id}, "match": h.text}
		if quotes := h.quotes("@type", "oa:TextQuoteSelector"); quotes != nil {
			found["selectors"], found["before"], found["match"], found["after"] = quotes, quotes[0]["prefix"], quotes[0]["exact"], quotes[0]["suffix"]
		}
		hits = append(hits, found)
	}
	within := object{"@type": "sc:Layer", "total": len(r.hits), "first": r.url(1), "last": r.url(r.lastPage())}
	if r.ignored != nil {
		within["ignored"] = r.ignored
	}
	answer := object{
		"@context": []string{"http://iiif.io/api/presentation/2/context.json", "http://iiif.io/api/search/1/context.json"},
		"@id":      r.url(r.page), "@type": "sc:AnnotationList", "within": within, "startIndex": r.start(), "resources": resources, "hits": hits,
	}
	r.neighbours(answer, func(page int) any { return r.url(page) })
	return answer
}
