// Package memo remembers what a pure function made of a text. A date, place or
// rights statement is read by several generators, and recurs in many records.
package memo

import (
	"strings"
	"sync"
	"sync/atomic"
)

// A memo starts afresh at mostTexts, and passes over those that are longer than
// longestText, so that it never holds more than some tens of megabytes.
const (
	mostTexts   = 1 << 17
	longestText = 500
)

// Of returns a function that gives what f does. It is safe for concurrent use.
func Of[T, U any](f func(string) (T, U)) func(string) (T, U) {
	type results struct {
		first  T
		second U
	}
	var known sync.Map
	var count atomic.Int64
	return func(text string) (T, U) {
		if len(text) > longestText {
			return f(text)
		}
		if r, ok := known.Load(text); ok {
			return r.(results).first, r.(results).second
		}
		if count.Add(1)%mostTexts == 0 {
			known.Clear()
		}
		text = strings.Clone(text) // or it would keep the whole of its file in memory
		first, second := f(text)
		known.Store(text, results{first, second})
		return first, second
	}
}
