package discovery

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/output"
)

const (
	discoveryContext = "http://iiif.io/api/discovery/1/context.json"
	activitiesInPage = 1000

	// A manifest must be there by its endTime, and an aggregator stops at the
	// first that is before its last visit. Of a change we know only the day.
	endOfDay = "T23:59:59Z"
)

type reference struct {
	ID   string `json:"id"`
	Type string `json:"type"`
}

type stream struct {
	Context string `json:"@context"`
	reference
	TotalItems int        `json:"totalItems"`
	First      *reference `json:"first"`
	Last       *reference `json:"last"`
}

type page struct {
	Context string `json:"@context"`
	reference
	PartOf       reference  `json:"partOf"`
	StartIndex   int        `json:"startIndex"`
	Prev         *reference `json:"prev,omitempty"`
	Next         *reference `json:"next,omitempty"`
	OrderedItems []activity `json:"orderedItems"`
}

type activity struct {
	Type    string     `json:"type"`
	Object  reference  `json:"object"`
	Target  *reference `json:"target,omitempty"`
	EndTime string     `json:"endTime"`
}

// putActivities publishes changes, which are oldest first, as a level 1 stream.
func putActivities(site *generators.Site, out output.Sink, changes []change) {
	pieces := slices.Collect(slices.Chunk(changes, activitiesInPage))
	nth := func(n int) *reference {
		if n < 1 || n > len(pieces) {
			return nil
		}
		return &reference{site.URL(address.ChangesPage(n)), "OrderedCollectionPage"}
	}
	whole := reference{site.URL(address.Changes), "OrderedCollection"}
	out.Put(address.Changes, digest.Sum{}, func(w *bytes.Buffer) error {
		return jsonw.Encode(w, stream{discoveryContext, whole, len(changes), nth(1), nth(len(pieces))})
	})
	for i, piece := range pieces {
		out.Put(address.ChangesPage(i+1), keyOf(piece, strconv.Itoa(len(pieces))), func(w *bytes.Buffer) error {
			activities := make([]activity, len(piece))
			for j, c := range piece {
				activities[j] = activityOf(site, c)
			}
			return jsonw.Encode(w, page{discoveryContext, *nth(i + 1), whole, i * activitiesInPage, nth(i), nth(i + 2), activities})
		})
	}
}

func activityOf(site *generators.Site, c change) activity {
	a := activity{Type: "Update", Object: reference{site.URL(c.path), "Manifest"}, EndTime: c.day + endOfDay}
	if c.movedTo != "" {
		a.Type, a.Target = "Move", &reference{site.URL(c.movedTo), "Manifest"}
	} else if c.gone {
		a.Type = "Delete"
	}
	return a
}
