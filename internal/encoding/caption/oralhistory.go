package caption

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
)

// parseOralHistory reads the cues XML of Islandora's oral histories, whose text
// may hold escaped HTML. A cue's annotations are notes, and are left out.
func parseOralHistory(data []byte) ([]Cue, error) {
	root, err := xmltree.Parse("", data)
	if f, ok := errors.AsType[finding.Finding](err); ok {
		err = fmt.Errorf("line %d: %s", f.Line, f.Message) // it spoils one work, not the build
	}
	if err != nil {
		return nil, err
	}
	var cues []Cue
	nodes := slices.Collect(root.All("cue"))
	for i, node := range nodes {
		text := cmp.Or(node.Child("transcript").Text(), node.Child("translation").Text())
		if text == "" {
			continue
		}
		start, end := node.Child("start").Text(), node.Child("end").Text()
		if end == "" && i+1 < len(nodes) {
			end = nodes[i+1].Child("start").Text()
		}
		cue, err := parseSpan(start, cmp.Or(end, start))
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", node.Line, err)
		}
		cue.Speaker = cmp.Or(node.Child("speaker").Text(), root.Child("solespeaker").Text())
		cues = appendSpeech(cues, cue, text)
	}
	return cues, nil
}
