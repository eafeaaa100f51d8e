//go:build go1.24

package sgrapp_test

import (
	"testing"

	"sgrapp"
)

// This rests on the noescape hints in go124.go.
func TestPushingAndReadingAllocateNothing(t *testing.T) {
	counter := newCounter(t, sgrapp.WithWindow(10))
	lefts, rights := complete(10, 10)
	times := make([]int64, 100)
	equal(t, testing.AllocsPerRun(10, func() {
		must(counter.PushEdges(lefts, rights, times))
		must(counter.PushEdges(lefts, rights, nil))
		ok(t, counter.PushEdge(1, sgrapp.TextID("one"), 3))
		ok(t, counter.CloseWindow())
		for _, err := range counter.Reports() {
			ok(t, err)
		}
	}), 0)
}
