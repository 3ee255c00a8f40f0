package output

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
)

// formatVersion is the version of the state's format. A release that changes
// the format raises it, and goes on reading every earlier one.
const formatVersion = 1

// Each state file is a header with the format's version, then lines of a digest
// and a value, in a fixed order that no reader depends on, then the digest of all that came before.
const (
	headerPrefix = "sammelband state "

	stampsName  = "datestamps" // digest of an id; digest of its content, and a day
	historyName = "history"    // digest of an id; what Remember was told. It is absent if empty.
	indexName   = "files"      // key; size and path
	notesName   = "notes"      // key; what Recall noted
)

// lasting names the state that cannot be worked out again.
var lasting = []string{stampsName, historyName}

var (
	// damagedState is raised when the datestamps or the history in a site's .gen folder cannot be read.
	damagedState = finding.Warning("damaged-state", "restore .gen from a copy before building to keep them, or let harvesters fetch every record once more")

	// newerState is raised when a site was built by a later release of gen.
	newerState = finding.Error("newer-state", "use that release or a later one, or build into another folder")
)

// The state is what a site remembers from one build to the next. Only the
// datestamps and the history matter: the rest can be worked out again. A table is nil if its
// file is absent or unsound.
type state struct {
	stamps  map[digest.Sum]string
	history map[digest.Sum]string
	notes   map[digest.Sum]string
}

func (s *Site) loadState() finding.List {
	var found finding.List
	load := func(name string) map[digest.Sum]string {
		table, err := s.loadTable(name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			found.Add(damagedState.From(finding.Place{}, err))
		}
		return table
	}
	s.state.stamps, s.state.history = load(stampsName), load(historyName)
	s.state.notes, _ = s.loadTable(notesName)
	return found
}

func (s *Site) loadTable(name string) (map[digest.Sum]string, error) {
	table := map[digest.Sum]string{}
	if err := s.readState(name, func(key digest.Sum, value string) { table[key] = value }); err != nil {
		return nil, err
	}
	return table, nil
}

// loadIndex returns the files of the last build and when it ended. Without a sound
// index there are none and the time is zero, so every file is made again and compared.
func (s *Site) loadIndex() (listing, time.Time) {
	index := listing{}
	info, err := os.Stat(s.statePath(indexName))
	if err != nil {
		return index, time.Time{}
	}
	// Datestamps that came later, as from a copy, may be of other files.
	if stamps, err := os.Stat(s.statePath(stampsName)); err == nil && stamps.ModTime().After(info.ModTime()) {
		return index, time.Time{}
	}
	entries := make([]held, 0, info.Size()/64)
	err = s.readState(indexName, func(key digest.Sum, value string) {
		number, path, _ := strings.Cut(value, " ")
		if size, err := strconv.ParseInt(number, 10, 64); err == nil {
			entries = append(entries, held{entry: entry{path, key, size}})
		}
	})
	if err != nil {
		return index, time.Time{}
	}
	index.add(entries)
	return index, info.ModTime()
}

// readState calls add for each line of a state file, if the whole file is sound.
func (s *Site) readState(name string, add func(digest.Sum, string)) error {
	file, err := os.Open(s.statePath(name))
	if err != nil {
		return err
	}
	defer file.Close()
	var text strings.Builder // which the values will share
	if info, err := file.Stat(); err == nil {
		text.Grow(int(info.Size()))
	}
	if _, err := io.Copy(&text, file); err != nil {
		return err
	}
	return s.parseState(name, text.String(), add)
}

func (s *Site) parseState(name, text string, add func(digest.Sum, string)) error {
	text = strings.ReplaceAll(text, "\r\n", "\n") // as Git on Windows leaves a committed site
	first, _, _ := strings.Cut(text, "\n")
	if version, err := strconv.Atoi(strings.TrimPrefix(first, headerPrefix)); err == nil && version > formatVersion {
		return newerState.At(finding.Place{}, "%s has state format %d, and this gen knows only up to %d", s.dir, version, formatVersion)
	}
	end := strings.LastIndexByte(strings.TrimSuffix(text, "\n"), '\n') + 1
	if seal, _ := digest.OfLong(strings.NewReader(text), int64(end)); end == 0 || strings.TrimSpace(text[end:]) != seal.String() {
		return fmt.Errorf("%s is damaged, and is begun anew", s.statePath(name))
	}
	for line := range strings.Lines(text[len(first)+1 : end]) {
		number, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		if key, err := digest.Parse(number); err == nil {
			add(key, value)
		}
	}
	return nil
}

// The lines of a state file are each a key and a value, which is good only until the next.
type lines = iter.Seq2[digest.Sum, []byte]

func tableLines(table map[digest.Sum]string) lines {
	return func(yield func(digest.Sum, []byte) bool) {
		var value []byte
		for _, key := range slices.SortedFunc(maps.Keys(table), func(a, b digest.Sum) int { return bytes.Compare(a[:], b[:]) }) {
			value = append(value[:0], table[key]...)
			if !yield(key, value) {
				return
			}
		}
	}
}

func indexLines(index listing) lines {
	return func(yield func(digest.Sum, []byte) bool) {
		var value []byte
		for _, dir := range slices.Sorted(maps.Keys(index)) {
			for _, h := range index[dir] {
				value = append(append(strconv.AppendInt(value[:0], h.size, 10), ' '), h.path...)
				if !h.key.IsZero() && !strings.ContainsAny(h.path, "\r\n") && !yield(h.key, value) {
					return
				}
			}
		}
	}
}

// stageState writes a state file into the stage, where a full disk can still be reported without harm.
func (s *Site) stageState(name string, all lines) error {
	file, err := os.Create(s.stagedState(name))
	if err != nil {
		return err
	}
	err = writeState(file, all)
	if err == nil && slices.Contains(lasting, name) {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// writeState reads the file back to seal it, since a repository's index is a hundred megabytes.
func writeState(file *os.File, all lines) error {
	w := bufio.NewWriterSize(file, 256<<10)
	size, _ := fmt.Fprintln(w, headerPrefix+strconv.Itoa(formatVersion)) // Flush reports any failure
	for key, value := range all {
		n, _ := w.Write(append(append(append(hex.AppendEncode(w.AvailableBuffer(), key[:]), ' '), value...), '\n'))
		size += n
	}
	if err := w.Flush(); err != nil {
		return err
	}
	seal, err := digest.OfLong(io.NewSectionReader(file, 0, int64(size)), int64(size))
	if err == nil {
		_, err = fmt.Fprintln(file, seal)
	}
	return err
}

func (s *Site) stagedState(name string) string { return s.statePath(stageName + "/" + name) }
