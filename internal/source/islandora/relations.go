package islandora

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unique"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/rdf"
	"github.com/sammelband/sammelband/internal/standard/mods"
	"github.com/sammelband/sammelband/internal/standard/xacml"
)

// relations are what one file says of one object and its datastreams.
type relations struct {
	pid        string
	line       int
	statements statements
}

// A statement keeps only the local name of its predicate: modules and sites
// have put the same ones in several namespaces.
type statement struct {
	datastream string // "" for the object itself
	predicate  string
	value      string
}

type statements []statement

// readRelations groups triples by the PID of their subject.
func readRelations(triples []rdf.Triple) []*relations {
	var all []*relations
	byPID := map[string]*relations{}
	for _, t := range triples {
		pid, datastream := cutURI(t.Subject.GetValue())
		if pid == "" {
			continue
		}
		if byPID[pid] == nil {
			byPID[pid] = &relations{pid: pid, line: t.Line}
			all = append(all, byPID[pid])
		}
		predicate := localName(t.Predicate.GetValue())
		byPID[pid].statements = append(byPID[pid].statements,
			statement{datastream, unique.Make(predicate).Value(), strings.Clone(strings.TrimSpace(t.Object.GetValue()))})
	}
	return all
}

func localName(iri string) string { return iri[strings.LastIndexAny(iri, "#/")+1:] }

// values returns what the predicates say of a datastream, or of the object. The
// id may be from a file's name, which does not always keep its punctuation.
func (ss statements) values(datastream string, predicates ...string) []string {
	var values []string
	for _, predicate := range predicates {
		for _, s := range ss {
			if strings.EqualFold(s.predicate, predicate) && spelling.Key(s.datastream) == spelling.Key(datastream) {
				values = append(values, s.value)
			}
		}
	}
	return values
}

func (ss statements) first(datastream string, predicates ...string) string {
	return cmp.Or(ss.values(datastream, predicates...)...)
}

// pids returns the objects that the predicates point to.
func (ss statements) pids(predicates ...string) []string {
	var pids []string
	for _, value := range ss.values("", predicates...) {
		if pid, _ := cutURI(value); pid != "" {
			pids = append(pids, pid)
		}
	}
	return pids
}

// holders yields what an object points up to, with what that makes it.
func (ss statements) holders(yield func(string, catalog.Kind) bool) {
	memberOf := catalog.KindCollection
	if ss.kind() == catalog.KindPage {
		memberOf = catalog.KindBook
	}
	for _, link := range []struct {
		predicate string
		kind      catalog.Kind
	}{
		{"isPageOf", catalog.KindBook}, {"isConstituentOf", catalog.KindCompound}, {"isPartOf", catalog.KindCompound},
		{"isMemberOfCollection", catalog.KindCollection}, {"isMemberOf", memberOf},
	} {
		for _, pid := range ss.pids(link.predicate) {
			if !yield(pid, link.kind) {
				return
			}
		}
	}
}

func (ss statements) pointUp() bool {
	for range ss.holders {
		return true
	}
	return false
}

// models gives the kinds of content models, those that hold others first: an
// object may have several. The rest are told by their files.
var models = []struct {
	kind  catalog.Kind
	names []string
}{
	{catalog.KindCollection, []string{"collectioncmodel", "newspapercmodel", "rootserialcmodel", "intermediatecmodel", "intermediateserialcmodelstub"}},
	{catalog.KindCompound, []string{"compoundcmodel"}},
	{catalog.KindBook, []string{"bookcmodel", "newspaperissuecmodel", "manuscriptcmodel"}},
	{catalog.KindPage, []string{"pagecmodel", "newspaperpagecmodel", "manuscriptpagecmodel"}},
	{catalog.KindVideo, []string{"sp_videocmodel"}},
	{catalog.KindAudio, []string{"sp-audiocmodel"}},
	{catalog.KindImage, []string{"sp_large_image_cmodel", "sp_basic_image"}},
	{catalog.KindPDF, []string{"sp_pdf"}},
}

// kind returns the kind that an object's models give it, or "".
func (ss statements) kind() catalog.Kind {
	stated := ss.pids("hasModel")
	for _, model := range models {
		for _, pid := range stated {
			if _, name, _ := strings.Cut(pid, ":"); slices.Contains(model.names, strings.ToLower(name)) {
				return model.kind
			}
		}
	}
	if ss.first("", "isPageOf") != "" {
		return catalog.KindPage
	}
	return ""
}

// position returns an object's place in one parent, as typed.
func (ss statements) position(parent string) string {
	return ss.first("", "isSequenceNumberOf"+strings.ReplaceAll(parent, ":", "_"), "isSequenceNumber", "isPageNumber", "sequence_position")
}

// access returns the limits that Islandora copies from a policy into the
// relations, any embargo, and the state that the resource index gives.
func (ss statements) access(datastream string) catalog.Access {
	var a catalog.Access
	if viewers := ss.values(datastream, "isViewableByUser", "isViewableByRole"); len(viewers) > 0 && !slices.ContainsFunc(viewers, xacml.IsVisitor) {
		a.Denial = "only certain users may view it"
	}
	for _, state := range ss.values(datastream, "state") {
		if strings.Contains(state, "model#") && !active(localName(state)) {
			a.Denial = "its state is " + strings.ToLower(localName(state))
		}
	}
	for _, until := range ss.values(datastream, "embargo-until") {
		if strings.EqualFold(until, "indefinite") {
			a.Denial = "it is under an embargo with no end"
		} else {
			a.Embargo = max(a.Embargo, day(until))
		}
	}
	return a
}

// day takes the time of day off a date.
func day(text string) string {
	if day, _, timed := strings.Cut(text, "T"); timed && len(day) == len(time.DateOnly) {
		return day
	}
	return text
}

// measure gives a file the size and duration that are stated for its datastream.
func (ss statements) measure(datastream string, file *catalog.File) {
	pixels := func(predicate string) int {
		if n, err := strconv.Atoi(ss.first(datastream, predicate)); err == nil && n > 0 && n < math.MaxInt32 {
			return n
		}
		return 0
	}
	file.Width, file.Height = pixels("width"), pixels("height")
	file.Duration, _ = mods.Seconds(ss.first(datastream, "duration"))
}
