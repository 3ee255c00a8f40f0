//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"strings"
	"time"
)

func (b *bench) watch() error {
	rows := collection(10_000)
	editRow := func(word string) error {
		rows[5000][3] = word
		return b.writeSheet("content", rows)
	}
	editDocs := func(word string) error {
		return write(b.path("content/docs/guide.md"), []byte("# Guide\n\n"+word+"\n\n```json\n{\"a\": 1}\n```\n"))
	}
	if err := errors.Join(editRow("first"), editDocs("first")); err != nil {
		return err
	}
	return b.timeReloads(
		liveEdit{"One row edited while watching 10,000 works", "works/" + rows[5000][0] + "/", editRow},
		liveEdit{"A docs page edited beside them", "docs/guide/", editDocs})
}

// A liveEdit puts a word on a page.
type liveEdit struct {
	name, page string
	save       func(word string) error
}

// timeReloads times edits under gen serve, from the save until the page has been
// told to reload and has been fetched with the edit in it.
func (b *bench) timeReloads(edits ...liveEdit) error {
	p, err := b.startPreview()
	if err != nil {
		return err
	}
	defer p.stop()
	for _, edit := range edits {
		var seconds []float64
		for i := range b.runs {
			time.Sleep(3 * time.Second) // as a person would
			word := fmt.Sprintf("reprint%d", i)
			if err := edit.save(word); err != nil {
				return err
			}
			start := time.Now()
			if err := p.reload(edit.page, word); err != nil {
				return err
			}
			seconds = append(seconds, time.Since(start).Seconds())
		}
		row(edit.name, "reloaded in %.2f s", median(seconds))
	}
	return nil
}

// A preview is a running gen serve, with a page's connection to it.
type preview struct {
	server *exec.Cmd
	site   *url.URL
	stream io.ReadCloser
	events *bufio.Scanner
}

func (b *bench) startPreview() (*preview, error) {
	p := &preview{server: exec.Command(b.gen, "serve", b.path("content"), "-o", b.path("site"), "--addr", "127.0.0.1:0")}
	messages, err := p.server.StderrPipe()
	if err != nil {
		return nil, err
	}
	if err := p.server.Start(); err != nil {
		return nil, err
	}
	for lines := bufio.NewScanner(messages); p.site == nil && lines.Scan(); {
		if address, ok := strings.CutPrefix(lines.Text(), "Serving at "); ok {
			p.site, _ = url.Parse(address) // nil if it is none
		}
	}
	if p.site == nil {
		return nil, errors.Join(errors.New("gen serve did not start"), p.server.Wait())
	}
	response, err := http.Get(p.site.JoinPath("/_gen/events").String()) //nolint:bodyclose // stop closes it
	if err != nil {
		p.stop()
		return nil, err
	}
	p.stream, p.events = response.Body, bufio.NewScanner(response.Body)
	return p, nil
}

func (p *preview) stop() {
	if p.stream != nil {
		p.stream.Close()
	}
	_ = p.server.Process.Signal(os.Interrupt) // it may have ended
	_ = p.server.Wait()
}

// reload fetches a page after each event, until it holds a word.
func (p *preview) reload(page, word string) error {
	for p.events.Scan() {
		if !strings.HasPrefix(p.events.Text(), "data:") {
			continue
		}
		response, err := http.Get(p.site.JoinPath(page).String())
		if err != nil {
			return err
		}
		text, err := io.ReadAll(response.Body)
		response.Body.Close()
		if err != nil || strings.Contains(string(text), word) {
			return err
		}
	}
	return errors.New("gen serve stopped")
}
