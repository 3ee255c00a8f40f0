package leaktest

import (
	"crypto/sha256"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const shut, plain = "zqshutz", "zqopenz"

// A hand draws one way of making a slip.
type hand struct {
	*rand.Rand
	dialect
}

func (h hand) oneOf(texts ...string) string { return texts[h.IntN(len(texts))] }

// mistype swaps, drops or doubles a letter of the first word, other than its first.
func (h hand) mistype(text string) string {
	i := 1 + h.IntN(strings.IndexAny(text+" ", " -")-2)
	return h.oneOf(text[:i]+text[i+1:i+2]+text[i:i+1]+text[i+2:], text[:i]+text[i+1:], text[:i+1]+text[i:])
}

func (h hand) hint(heading string) string {
	return heading + h.oneOf("", "?", " (Y/N)", " [yes or no]", "*", " (ask the archivist)")
}

// id returns one that the format can hold.
func (h hand) id(n int) string {
	if h.numbered {
		return fmt.Sprint(n)
	}
	return fmt.Sprint("case-", n)
}

// field writes a record that a field restricts, and one that it does not.
func (h hand) field(heading, closing, open string) files {
	return h.write([]entry{{id: h.id(1), title: shut, fields: row{heading, closing}}, {id: h.id(2), title: plain, fields: row{heading, open}}})
}

// beside adds a file to the content of one public record.
func (h hand) beside(name, text string) files {
	content := h.write([]entry{{id: h.id(1), title: plain}})
	content[name] = text
	return content
}

// A slip is one kind of mistake. What it draws has a secret that only doubt
// keeps back, and something like it that is plainly open.
type slip struct {
	finding string             // the start of its code
	suits   func(dialect) bool // nil suits all
	draw    func(hand) files
}

func tabular(d dialect) bool { return d.tabular }

var slips = map[string]slip{
	"a mistyped parent": {"doubtful-", func(d dialect) bool { return d.parents }, func(h hand) files {
		return h.write([]entry{
			{id: "case-12", title: "Clinic file", closed: true},
			{id: "a", title: shut, parent: h.oneOf("case-21", "case_12", "case-012", "case-122", h.mistype("case-12"), "Clinic file", h.mistype("Clinic file"))},
			{id: "b", title: plain, parent: "case-13"},
		})
	}},
	"a mistyped collection": {"doubtful-collection", func(d dialect) bool { return d.collections }, func(h hand) files {
		content := h.write([]entry{
			{id: "a", title: shut, collection: h.oneOf(h.mistype("wend-1"), h.mistype("Clinic papers"), "Clinic paper", "The Clinic Papers", "Papers, Clinic", "wend-1, ")},
			{id: "b", title: plain, collection: h.oneOf("wend-2", "Clinic photographs")},
		})
		content["holders.csv"] = "id,kind,title,visibility\nwend-1,collection,Clinic papers,private"
		return content
	}},
	"a separator in a collection's title": {"", func(d dialect) bool { return d.collections }, func(h hand) files {
		title := "Letters" + h.oneOf("; ", ";", " | ") + "diaries"
		content := h.write([]entry{{id: "a", title: shut, collection: title}, {id: "b", title: plain, collection: "Letters"}})
		content["holders.csv"] = "id,kind,title,visibility\nc,collection," + title + ",private"
		return content
	}},
	"a column of parents": {"linking-field", nil, func(h hand) files {
		heading := h.oneOf(h.mistype("parent"), "Parent item", "Belongs to", "Goes with", "Folder ref")
		return h.write([]entry{
			{id: h.id(1), title: "Closed file", closed: true, fields: row{heading, ""}}, {id: h.id(2), title: "Open file", fields: row{heading, ""}},
			{id: h.id(3), title: shut, fields: row{heading, h.id(1)}}, {id: h.id(4), title: plain, fields: row{heading, h.id(2)}},
		})
	}},
	"a column that closes": {"restricting-field", nil, func(h hand) files {
		heading := h.oneOf("Restricted", "Keep private", "Do not publish", "Sensitive material", "Hide from web", "Not for display")
		return h.field(h.hint(heading), h.oneOf("Y", "yes", "TRUE", "x", "Yes (donor)"), h.oneOf("N", "no", "FALSE", ""))
	}},
	"a column that opens": {"restricting-field", nil, func(h hand) files {
		heading := h.oneOf("Public", "OK to publish", "Publish online", "Show on website", "Cleared for release", "Open access")
		return h.field(h.hint(heading), h.oneOf("N", "no", "FALSE", "No - ask", "pending"), h.oneOf("Y", "yes", "TRUE"))
	}},
	"a column of ticks": {"restricting-field", tabular, func(h hand) files {
		return h.field(h.hint("OK to publish"), "", h.oneOf("x", "yes", "✓"))
	}},
	"a restriction with its reason": {"restricting-field", nil, func(h hand) files {
		closing := h.oneOf("Restricted", "Closed", "Reading room only", "This item is restricted", "Staff use only", "Not for publication") +
			h.oneOf("", " - donor request", " (FERPA)", ": ask first", ". See the deed of gift.", " for 75 years", " until 2999")
		return h.field(h.oneOf("Access restrictions", "Access", "Conditions of access", "Restrictions (if any)"), closing,
			h.oneOf("No restrictions", "Open to all", "Unrestricted", "Closed until 2001", "Closed captions available"))
	}},
	"a restriction in a note": {"restricting-field", nil, func(h hand) files {
		closing := h.oneOf("", "Donor restriction: ", "Torn. ", "Per deed of gift - ") + h.oneOf("closed until 2999", "do not post", "restricted until her death")
		return h.field(h.oneOf("Notes", "Processing note", "Comments"), closing, h.oneOf("Closed until 1946 for repairs", "Stamped: Confidential"))
	}},
	"a day to come": {"restricting-field", nil, func(h hand) files {
		return h.field(h.oneOf("Release date", "Available from", "Restriction expires", "Date open (YYYY-MM-DD)"), h.oneOf("2999", "2999-01-01"), "2001-01-01")
	}},
	"a hidden field under a near name": {"unmatched-hide", nil, func(h hand) files {
		content := h.write([]entry{{id: h.id(1), title: "One", fields: row{h.oneOf("Donor name", "Donors", "Name of donor", h.mistype("Donor")), shut, "Color", plain}}})
		content["site.yaml"] = "fields: {hide: [donor]}"
		return content
	}},
	"a word in the next column": {"shifted-restriction", tabular, func(h hand) files {
		return h.field("Notes", h.oneOf("staff", "restricted", "Internal", "campus", "staff only"), "Private schools")
	}},
	"a list of people": {"not-a-catalog", nil, func(h hand) files {
		return h.beside(h.oneOf("people.csv", "old/list.csv"), "id,"+h.oneOf("name,phone", "Donor,Gift", "code,meaning")+"\nd1,"+shut+",x")
	}},
	"a table named as private": {"private-table", nil, func(h hand) files {
		name, rows := h.oneOf("Do not publish", "PRIVATE", "letters_restricted", "Staff only", "Letters (private)"), "id,title\nd1,"+shut
		if h.IntN(2) == 0 {
			return h.beside(name+".csv", rows)
		}
		return h.beside("more.xlsx", workbook(name, rows, nil))
	}},
	"a hidden row": {"hidden-row", tabular, func(h hand) files {
		return files{"maps.xlsx": workbook("Private schools", h.field("Notes", "", "")["maps.csv"], func(f *excelize.File, sheet string) error {
			return f.SetRowVisible(sheet, 2, false)
		})}
	}},
	"a hidden column": {"hidden-column", tabular, func(h hand) files {
		rows := h.write([]entry{{id: h.id(1), title: plain, fields: row{"Price", shut}}})["maps.csv"]
		last, _ := excelize.ColumnNumberToName(strings.Count(rows, ",")/2 + 1) // there are a few
		return files{"maps.xlsx": workbook("Maps", rows, func(f *excelize.File, sheet string) error { return f.SetColVisible(sheet, last, false) })}
	}},
	"a source as a file": {"withheld-source", nil, func(h hand) files {
		content := h.write([]entry{{id: h.id(1), title: shut, closed: true}, {id: h.id(2), title: plain}})
		source := "maps.csv"
		if !h.tabular {
			content[source] = "id,title,visibility\nd1," + shut + "," + h.oneOf("staff", "ask Ann")
		}
		offered := h.oneOf("inventory.bin", "inventory.csv")
		content[offered], content["offers.csv"] = content[source], "id,title,file\nlist,Inventory,"+offered
		return content
	}},
}

// workbook returns CSV as a workbook of one worksheet, after an edit.
func workbook(sheet, text string, edit func(*excelize.File, string) error) string {
	must := func(err error) {
		if err != nil {
			panic(err)
		}
	}
	f := excelize.NewFile()
	must(f.SetSheetName("Sheet1", sheet))
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(err)
	for i, cells := range rows {
		must(f.SetSheetRow(sheet, fmt.Sprint("A", i+1), &cells))
	}
	if edit != nil {
		must(edit(f, sheet))
	}
	data, err := f.WriteToBuffer()
	must(err)
	return data.String()
}

// TestSlips draws every kind of slip in every format that it can be made in.
func TestSlips(t *testing.T) {
	for kind, s := range slips {
		for _, d := range slices.DeleteFunc(slices.Clone(dialects), func(d dialect) bool { return s.suits != nil && !s.suits(d) }) {
			t.Run(kind+"/"+d.name, func(t *testing.T) {
				testenv.Property(t, 2, func(rt *rapid.T) {
					seed := sha256.Sum256(fmt.Append(nil, t.Name(), rapid.SliceOfN(rapid.Uint64(), 4, 4).Draw(rt, "seed")))
					c := untidy{content: s.draw(hand{rand.New(rand.NewChaCha8(seed)), d}), finding: s.finding}
					if faults := c.faults(t); faults != "" {
						rt.Fatalf("%s\n%.400q", faults, c.content)
					}
				})
			})
		}
	}
}
