package sgrapp_test

import (
	"testing"

	"sgrapp"
)

// cgo refuses to hand C an untyped pointer into an object that holds a Go pointer anywhere.
func TestEachCallTakesSlicesOfAStructThatAlsoHasAPointer(t *testing.T) {
	mixed := &struct {
		pointer       *int
		lefts, rights [4]uint64
		times         [4]int64
		ops           [4]sgrapp.Op
		state         [4096]byte
	}{pointer: new(int), lefts: [4]uint64{1, 1, 2, 2}, rights: [4]uint64{7, 8, 7, 8}}
	lefts, rights, times, ops := mixed.lefts[:], mixed.rights[:], mixed.times[:], mixed.ops[:]

	equal(t, must(sgrapp.CountButterflies(lefts, rights)), 1)
	graph := newGraph(t)
	ok(t, graph.PushEdges(lefts, rights))
	ok(t, graph.PushRecords(lefts, rights, ops))
	equal(t, must(graph.Stats()).Records, 8)

	counter := newCounter(t)
	must(counter.PushEdges(lefts, rights, times))
	must(counter.PushRecords(lefts, rights, times, ops))
	collect(counter.Feed(lefts, rights, times, ops))

	size := copy(mixed.state[:], must(counter.MarshalBinary()))
	loaded := newCounter(t)
	ok(t, loaded.UnmarshalBinary(mixed.state[:size]))
	equal(t, must(loaded.Query()).Records, 12)
	refused(t, loaded.UnmarshalBinary(mixed.state[:0]), sgrapp.ErrState, "")
	refused(t, loaded.UnmarshalBinary(nil), sgrapp.ErrState, "")
}
