package docs

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/spelling"
)

// pointAt returns the part of a JSON document that a pointer (RFC 6901) names,
// indented, with its keys in the document's order.
func pointAt(document, pointer string) (string, error) {
	if pointer != "" && pointer[0] != '/' {
		return "", errors.New(`a pointer starts with a slash, as in "/items/0"`)
	}
	if limit.JSONTooDeep(document) >= 0 { // indenting multiplies its size by its depth
		return "", errors.New("the JSON is nested too deeply")
	}
	value := json.RawMessage(strings.TrimSpace(document))
	if !json.Valid(value) {
		return "", errors.New("the text is not JSON")
	}
	for _, token := range strings.Split(pointer, "/")[1:] {
		var err error
		value, err = member(value, strings.ReplaceAll(strings.ReplaceAll(token, "~1", "/"), "~0", "~"))
		if err != nil {
			return "", err
		}
	}
	var indented bytes.Buffer
	err := json.Indent(&indented, value, "", "  ")
	return indented.String(), err
}

func member(value json.RawMessage, token string) (json.RawMessage, error) {
	var list []json.RawMessage
	if value[0] == '[' && json.Unmarshal(value, &list) == nil {
		if i, err := strconv.Atoi(token); err == nil && i >= 0 && i < len(list) {
			return list[i], nil
		}
		return nil, fmt.Errorf("there is no %q in a list of %d, which is counted from 0", token, len(list))
	}
	var object map[string]json.RawMessage
	if json.Unmarshal(value, &object) == nil && object[token] != nil {
		return object[token], nil
	}
	if meant := spelling.Nearest(token, slices.Sorted(maps.Keys(object))); meant != "" {
		return nil, fmt.Errorf("there is no %q (the nearest is %q)", token, meant)
	}
	return nil, fmt.Errorf("there is no %q", token)
}
