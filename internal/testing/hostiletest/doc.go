// Package hostiletest proves that what people type stays text. It holds only
// tests.
//
// They build one site in which every id, field, file name, caption, OCR word,
// dictionary entry and setting holds markup, quotes, control characters, a
// script link and a formula. Each output is then parsed, and each kind of page
// and download is opened in a browser.
package hostiletest
