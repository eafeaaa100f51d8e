package sgrapp_test

import (
	"slices"
	"testing"

	"sgrapp"
)

func TestACompleteGraphHasItsClosedForm(t *testing.T) {
	equal(t, must(sgrapp.CountButterflies(complete(7, 9))), pairs(7)*pairs(9))
	equal(t, must(sgrapp.CountButterflies(nil, nil)), 0)
}

func TestSupportComesLargestFirstAndThenByID(t *testing.T) {
	graph := newGraph(t, sgrapp.WithThreads(2))
	equal(t, len(must(graph.EdgeSupport(-1))), 0)
	// K(2, 3), and one edge that is in no butterfly.
	ok(t, graph.PushEdges([]uint64{1, 5, 5, 5, 6, 6, 6}, []uint64{7, 7, 8, 9, 7, 8, 9}))

	lefts := []sgrapp.VertexSupport{{ID: 5, Butterflies: 3}, {ID: 6, Butterflies: 3}, {ID: 1}}
	for top, want := range map[int]int{-1: 3, 0: 0, 2: 2, 1 << 30: 3} {
		equal(t, slices.Equal(must(graph.VertexSupport(sgrapp.SideLeft, top)), lefts[:want]), true)
	}
	rights := must(graph.VertexSupport(sgrapp.SideRight, 1))
	equal(t, rights[0], sgrapp.VertexSupport{ID: 7, Butterflies: 2})
	edges := must(graph.EdgeSupport(-1))
	equal(t, len(edges), 7)
	equal(t, edges[1], sgrapp.EdgeSupport{Left: 5, Right: 8, Butterflies: 2})
	equal(t, edges[6], sgrapp.EdgeSupport{Left: 1, Right: 7})
}
