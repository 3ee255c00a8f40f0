//go:build unix

package main

import (
	"errors"
	"fmt"
)

// pages compares a cold build with Hugo's, and with a build of no change.
func (b *bench) pages() error {
	rows := collection(10_000)
	hugo, err := b.hugoBuild(rows, "theirs")
	if err := errors.Join(err, b.writeSheet("content", rows)); err != nil {
		return err
	}
	cold := b.coldBuild("content", "ours")
	warm := job{args: cold.args}
	costs, err := b.measure(cold, warm, hugo)
	if err != nil {
		return err
	}
	ours, ourErr := weigh(b.path("ours"))
	theirs, theirErr := weigh(b.path("theirs"))
	_, warmErr := warm.run()
	after, afterErr := weigh(b.path("ours"))
	if err := errors.Join(ourErr, theirErr, warmErr, afterErr); err != nil {
		return err
	}
	if theirs.files < 4*len(rows) {
		return fmt.Errorf("hugo wrote only %d files", theirs.files)
	}
	row("Cold build, 10,000 works", "%v (%v); Hugo %v (%v): %.1f times as fast", costs[0], ours, costs[2], theirs, costs[2].seconds/costs[0].seconds)
	row("Nothing changed", "%v: %.2f of the cold time; any file rewritten: %t", costs[1], costs[1].seconds/costs[0].seconds, after != ours)
	return nil
}

func (b *bench) scale() error {
	if err := errors.Join(b.writeSheet("small", collection(10_000)), b.writeSheet("large", collection(100_000))); err != nil {
		return err
	}
	costs, err := b.measure(b.coldBuild("small", "small-site"), b.coldBuild("large", "large-site"))
	if err != nil {
		return err
	}
	row("Cold build, 100,000 works", "%v: %.1f times the time of 10,000", costs[1], costs[1].seconds/costs[0].seconds)
	return nil
}

func (b *bench) million() error {
	if err := b.writeSheet("content", collection(1_000_000)); err != nil {
		return err
	}
	costs, err := b.measure(b.coldBuild("content", "site"))
	if err != nil {
		return err
	}
	site, err := weigh(b.path("site"))
	if err == nil {
		row("Cold build, 1,000,000 works, on a disk", "%v (%v)", costs[0], site)
	}
	return err
}

// long compares a work of 5,000 members with one a quarter as long.
func (b *bench) long() error {
	for _, kind := range []string{"compound", "book"} {
		if err := errors.Join(b.writeSheet("short", oneWork(kind, 1250)), b.writeSheet("long", oneWork(kind, 5000))); err != nil {
			return err
		}
		costs, err := b.measure(b.coldBuild("short", "short-site"), b.coldBuild("long", "long-site"))
		short, shortErr := weigh(b.path("short-site"))
		long, longErr := weigh(b.path("long-site"))
		if err := errors.Join(err, shortErr, longErr); err != nil {
			return err
		}
		row("One "+kind+" of 5,000", "%v (%v): %.1f times the time and %.1f times the bytes of 1,250",
			costs[1], long, costs[1].seconds/costs[0].seconds, long.megabytes/short.megabytes)
	}
	return nil
}
