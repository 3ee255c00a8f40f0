package pull_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/sammelband/sammelband/internal/standard/cdm"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// A standIn answers as a CONTENTdm site does, from the replies that it is given.
// It makes the listings itself.
type standIn struct {
	mu      sync.Mutex
	replies map[cdm.Call]string
	ceiling int                                           // the most records that it lists, if not 0
	hinder  func(http.ResponseWriter, *http.Request) bool // answers in its place, if it returns true
}

// longestListing is CONTENTdm's own in a long run. Otherwise fewer records serve to pass it.
var longestListing = testenv.Rounds(128, 1024)

const wendFields = `[{"name":"Title","nick":"title","dc":"title","hide":0},{"name":"Donor&#39;s address","nick":"donor","dc":"contri","hide":1},
	{"name":"Words","nick":"words","type":"FTS","dc":"BLANK","hide":0}]`

func newStandIn() *standIn {
	return &standIn{replies: map[cdm.Call]string{{Function: cdm.FieldInfo, Alias: "wend"}: wendFields}}
}

// recorded returns a stand-in that holds the recorded replies.
func recorded(t *testing.T) *standIn {
	s := &standIn{replies: map[cdm.Call]string{}}
	names, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "remote/contentdm-api"), "*", "dmGet*.json")) // the pattern is sound
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		s.replies[cdm.CallOf(filepath.Base(name))] = string(data)
	}
	delete(s.replies, cdm.Call{Function: cdm.CollectionList}) // most of its collections were not recorded
	for call := range maps.Clone(s.replies) {
		if call.Function == cdm.ItemInfo { // the fields of only one were
			s.replies[cdm.Call{Function: cdm.FieldInfo, Alias: call.Alias}] = s.replies[cdm.Call{Function: cdm.FieldInfo, Alias: "oclcsample"}]
		}
	}
	return s
}

func (s *standIn) edit(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
}

func item(alias string, number int) cdm.Call {
	return cdm.Call{Function: cdm.ItemInfo, Alias: alias, Number: strconv.Itoa(number)}
}

// put adds a record to the collection wend. More is further JSON members.
func (s *standIn) put(number int, extension, modified, more string) {
	s.replies[item("wend", number)] = fmt.Sprintf(`{"title":"Record %d","donor":"Secret Lane","words":{},"dmaccess":{},"find":"%d.%s","dmmodified":%q,"dmrecord":"%[1]d"%[5]s}`,
		number, number+1, extension, modified, more)
}

func (s *standIn) bind(number int, objectType string, pages ...int) {
	var entries []string
	for _, page := range pages {
		entries = append(entries, fmt.Sprintf(`{"pagetitle":"Page","pageptr":"%d"}`, page))
	}
	s.replies[cdm.Call{Function: cdm.ObjectInfo, Alias: "wend", Number: strconv.Itoa(number)}] = fmt.Sprintf(`{"type":%q,"page":[%s]}`, objectType, strings.Join(entries, ","))
}

func (s *standIn) entry(call cdm.Call) (cdm.Entry, error) {
	reply, _ := cdm.Parse("", []byte(s.replies[call])) // a refusal is no entry
	return cdm.Item(reply)
}

var scan = sitetest.PNG(16, 12, 1)

func (s *standIn) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	hinder := s.hinder
	s.mu.Unlock()
	if hinder != nil && hinder(w, r) {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	call := append(strings.Split(strings.TrimSuffix(r.FormValue("q"), "/json"), "/"), "", "")
	switch reply, known := s.replies[cdm.Call{Function: call[0], Alias: call[1], Number: call[2]}]; {
	case strings.HasPrefix(r.URL.Path, "/utils/getfile/"):
		fmt.Fprint(w, map[string]string{".pdf": "%PDF-1.4\n", ".mp3": "ID3\x04\x00", ".url": "[InternetShortcut]\nURL=https://wend.example/film"}[filepath.Ext(r.URL.Path)])
		if extension := filepath.Ext(r.URL.Path); extension == ".jp2" || extension == ".png" {
			fmt.Fprint(w, scan)
		}
	case r.URL.Path != "/digital/bl/dmwebservices/index.php":
		fmt.Fprint(w, "<!DOCTYPE html><title>CONTENTdm</title>")
	case known:
		fmt.Fprint(w, reply)
	case call[0] == cdm.CollectionList:
		list := []map[string]string{}
		for call := range s.replies {
			if call.Function == cdm.FieldInfo {
				list = append(list, map[string]string{"alias": "/" + call.Alias, "name": "The " + call.Alias + " collection"})
			}
		}
		_ = json.NewEncoder(w).Encode(list)
	case s.replies[cdm.Call{Function: cdm.FieldInfo, Alias: call[1]}] == "":
		fmt.Fprintf(w, "Error looking up collection /%s<br>", call[1])
	case call[0] == "dmQuery":
		most, _ := strconv.Atoi(call[5])
		start, _ := strconv.Atoi(call[6])
		s.list(w, call[1], start, min(most, longestListing), call[7] == "1")
	default:
		fmt.Fprint(w, `{"code":"-2","message":"Requested item not found"}`)
	}
}

func (s *standIn) list(w http.ResponseWriter, alias string, start, most int, objects bool) {
	isPage := map[string]bool{}
	var numbers []int
	for call, text := range s.replies {
		if call.Alias == alias && call.Function == cdm.ObjectInfo {
			reply, _ := cdm.Parse("", []byte(text))
			if object, err := cdm.Object(reply); err == nil {
				for _, page := range object.AllPages() {
					isPage[page.Number] = true
				}
			}
		} else if number, _ := strconv.Atoi(call.Number); call.Alias == alias && call.Function == cdm.ItemInfo && strings.Contains(text, "dmrecord") {
			numbers = append(numbers, number)
		}
	}
	numbers = slices.DeleteFunc(numbers, func(n int) bool {
		return objects && isPage[strconv.Itoa(n)] || !objects && strings.Contains(s.replies[item(alias, n)], `.cpd"`)
	})
	slices.Sort(numbers)
	end := min(start-1+most, len(numbers))
	if s.ceiling > 0 {
		end = min(end, s.ceiling)
	}
	records := []map[string]any{}
	for _, n := range numbers[min(start-1, end):end] {
		entry, _ := s.entry(item(alias, n))
		records = append(records, map[string]any{"pointer": n, "find": entry.File, "dmmodified": entry.Modified})
	}
	_ = json.NewEncoder(w).Encode(map[string]any{"pager": map[string]any{"start": strconv.Itoa(start), "total": len(numbers)}, "records": records})
}
