package catalog_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

const header = "id,parent,order,kind,collection\n"

func TestLink(t *testing.T) {
	for _, c := range []struct {
		name, rows string
		works      []string
		codes      []string
		denied     []string
	}{
		{
			name: "order is by number, then by row", rows: "a,c,10\nb,c,002\nd,c,2.5\nc",
			works: []string{"a record", "b record", "d record", "c compound [b d a]"},
		},
		{
			name: "a work has a position in each compound", rows: "x\ny\na,x;y,2;1\nb,x;y,1;2",
			works: []string{"x compound [b a]", "y compound [a b]", "a record", "b record"},
		},
		{
			name: "ties and missing numbers warn", rows: "c\na,c\nb,c,1\nd,c,1\ne,c,first",
			works: []string{"c compound [b d a e]", "a record", "b record", "d record", "e record"},
			codes: []string{"order-tie", "order-missing", "order-missing"},
		},
		{
			name: "a book may be a part, and pages are not works", rows: "c\nb,c\na,c\np,b,,page\nq,b,,page",
			works: []string{"c compound [b a]", "b book [p q]", "a record"},
		},
		{
			name: "whatever a book holds is a page", rows: "b,,,multiple\np,b,,image\nq,b",
			works: []string{"b book [p q]"},
		},
		{
			name: "a page that is also a part is both", rows: "b,,,book\nc\np,b;c\na,c",
			works: []string{"b book [p]", "c compound [p a]", "p record", "a record"},
		},
		{
			name: "links are trusted over a kind", rows: "c,,,image\na,c\nb,c",
			works: []string{"c compound [a b]", "a record", "b record"},
		},
		{
			name: "a page with no book stands alone", rows: "p,gone,,page",
			works: []string{"p record"}, codes: []string{"absent-parent"},
		},
		{
			name: "a parent in another case is found", rows: "Album\na,album\nb,Album",
			works: []string{"Album compound [a b]", "a record", "b record"}, codes: []string{"inexact-id"},
		},
		{
			name: "one part is few", rows: "c\na,c",
			works: []string{"c compound [a]", "a record"}, codes: []string{"few-parts"},
		},
		{name: "repeated id", rows: "a\nb\na", codes: []string{"duplicate-id"}, denied: []string{"a"}},
		{name: "ids with one address", rows: "a:1\nA.1", codes: []string{"slug-clash"}, denied: []string{"a:1"}},
		{name: "its own parent", rows: "a,a\nb", codes: []string{"cycle"}, denied: []string{"a"}},
		{name: "cycle", rows: "a,c\nb,a\nc,b\nd", codes: []string{"cycle"}, denied: []string{"a", "b", "c"}},
		{
			name: "overlapping cycles, with records above and below", rows: "top\na,top;c\nb,a;d\nc,b\nd,c\nleaf,b",
			codes: []string{"cycle", "cycle", "nested-compound"}, denied: []string{"top", "a", "b", "c", "d"},
		},
		{name: "cycle of collections", rows: "a,,,collection,b\nb,,,collection,a", codes: []string{"cycle"}, denied: []string{"a", "b"}},
		{name: "compound in a compound", rows: "a\nb,a\nc,b\nd,b\ne,a", codes: []string{"nested-compound"}, denied: []string{"a", "b"}},
		{name: "book in a book", rows: "a,,,book\nb,a,,book\np,b", codes: []string{"misplaced-member"}, denied: []string{"a", "b"}},
		{name: "collection in a work", rows: "a\nb,a,,collection", codes: []string{"misplaced-member"}, denied: []string{"b", "a"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			linked, found := sourcetest.Read(t, map[string]string{"a.csv": header + c.rows}, sheet.Format)
			if diff := cmp.Diff(c.codes, found.Codes()); diff != "" {
				t.Errorf("%v\n%s", found, diff)
			}
			if diff := cmp.Diff(c.works, sourcetest.Outline(linked.Works)); c.works != nil && diff != "" {
				t.Error(diff)
			}
			var denied []string
			for item := range linked.Items() {
				if item.Access.Denial != "" {
					denied = append(denied, item.ID)
				}
			}
			if diff := cmp.Diff(c.denied, denied); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestErrorsNameTheRecords(t *testing.T) {
	_, found := sourcetest.Read(t, map[string]string{"a.csv": header + "x,y\ny,x\nz\nz"}, sheet.Format)
	var got []string
	for _, f := range found.Sorted() {
		got = append(got, f.Place.String()+": "+f.Message)
	}
	want := []string{
		`a.csv:2: records hold one another in a cycle: "x" holds "y", which holds "x"`,
		`a.csv:5: "z" is also the id of the record at a.csv:4`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestATitleThatTwoCollectionsHaveWithholds(t *testing.T) {
	linked, found := sourcetest.Read(t, map[string]string{
		"a.csv": "id,kind,collection,title\nclosed,collection,,Letters\nopen,collection,,letters\nvague,,Letters\nexact,,open",
	}, sheet.Format)
	if !slices.Equal(found.Codes(), []string{"ambiguous-collection"}) {
		t.Error(found)
	}
	if vague, exact := linked.Works[0].Access, linked.Works[1].Access; vague.Denial == "" || exact.Denial != "" {
		t.Errorf("by title: %+v; by id: %+v", vague, exact)
	}
}

func TestCollections(t *testing.T) {
	linked, found := sourcetest.Read(t, map[string]string{
		"river_maps.csv": "id,parent,kind,collection,title\n" +
			"top,,collection,,All Things\ninner,,collection,top\n" +
			"c,,,inner;Loose Ends\nheir,c\nowner,c,,all things\nother,,,loose ends\nriver_maps\nheld,top",
	}, sheet.Format)
	if len(found) > 0 {
		t.Fatal(found)
	}
	var got []string
	for _, c := range linked.Collections {
		ids := func(works []*catalog.Work) (list []string) {
			for _, work := range works {
				list = append(list, work.ID)
			}
			return list
		}
		got = append(got, c.Title()+": "+strings.Join(ids(c.Works), " ")+"; listed "+strings.Join(ids(c.Listed()), " "))
	}
	want := []string{
		"All Things: owner held; listed owner held",
		"inner: c heir; listed c",
		"Loose Ends: c other heir; listed c other",
		"River maps: river_maps; listed river_maps",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if top, inner := linked.Collections[0], linked.Collections[1]; !slices.Contains(top.Collections, inner) || !slices.Contains(inner.Parents, top) {
		t.Error("inner is not nested in top")
	}
}

func TestParentsOwnListGivesOrder(t *testing.T) {
	record := func(id string) *catalog.Record { return &catalog.Record{Item: catalog.Item{ID: id}} }
	a, b, c := record("a"), record("b"), record("c")
	a.Parents, c.Members = []catalog.Parent{{ID: "c", Numbered: true}}, []string{"b", "gone", "a"}
	linked, found := catalog.Link([]*catalog.Record{a, b, c}, false)
	if got := sourcetest.Outline(linked.Works)[2]; got != "c compound [b a]" || !slices.Equal(found.Codes(), []string{"absent-member"}) {
		t.Errorf("got %s with %v", got, found)
	}
}

func TestOrphansAreDeniedWhenASourceIsUnreadable(t *testing.T) {
	linked, found := sourcetest.Read(t, map[string]string{
		"a.csv": header + "part,elsewhere\nmember,,,,elsewhere\nfree",
		"b.csv": "id,title,visibility\nelsewhere,\"unclosed,restricted\n",
	}, sheet.Format)
	if !found.Failed() {
		t.Fatalf("b.csv was read: %v", found)
	}
	for _, work := range linked.Works {
		if denied := work.Access.Denial != ""; denied != (work.ID != "free") {
			t.Errorf("%s has the denial %q", work.ID, work.Access.Denial)
		}
	}
}
