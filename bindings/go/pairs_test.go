package sgrapp_test

import (
	"testing"

	"sgrapp"
)

// threePairs has three pairs of lefts, which each rank puts in another order:
//
//	Pair  Degrees  Shared  Jaccard  Cosine
//	1, 2  4, 9     3       0.3      0.5
//	3, 4  2, 7     2       0.286    0.535
//	5, 6  1, 1     1       1        1
func threePairs(t *testing.T) *sgrapp.Graph {
	graph := newGraph(t)
	pushBlock(t, graph, 1, 1, 0, 4)
	pushBlock(t, graph, 2, 1, 1, 9)
	pushBlock(t, graph, 3, 1, 20, 2)
	pushBlock(t, graph, 4, 1, 20, 7)
	pushBlock(t, graph, 5, 2, 30, 1)
	return graph
}

func firsts(pairs []sgrapp.Pair) (ids []uint64) {
	for _, pair := range pairs {
		ids = append(ids, pair.First)
	}
	return ids
}

func TestPairsHaveTheirFiguresAndComeInTheOrderOfTheirRank(t *testing.T) {
	graph := threePairs(t)
	best := sgrapp.Pair{First: 1, Second: 2, Shared: 3, Butterflies: 3, Jaccard: 0.3, Cosine: 0.5}
	equalSlices(t, must(graph.Pairs(sgrapp.SideLeft, sgrapp.WithTop(1))), []sgrapp.Pair{best})
	equalSlices(t, firsts(must(graph.Pairs(sgrapp.SideLeft))), []uint64{1, 3, 5})
	for rank, want := range map[sgrapp.Rank][]uint64{
		sgrapp.RankJaccard: {5, 1, 3},
		sgrapp.RankCosine:  {5, 3, 1},
	} {
		equalSlices(t, firsts(must(graph.Pairs(sgrapp.SideLeft, sgrapp.WithRank(rank)))), want)
	}
}

func TestPairsAreTheTop20UnlessAnOptionLimitsThem(t *testing.T) {
	graph := newGraph(t)
	count := func(options ...sgrapp.SearchOption) uint64 {
		return uint64(len(must(graph.Pairs(sgrapp.SideRight, options...))))
	}
	equal(t, count(), 0)
	pushBlock(t, graph, 0, 3, 0, 10)
	equal(t, count(), 20)
	equal(t, count(sgrapp.WithTop(0)), 0)
	equal(t, count(sgrapp.WithTop(-1)), pairs(10))
	equal(t, count(sgrapp.WithMinShared(3)), pairs(10))
	equal(t, count(sgrapp.WithMinShared(3), sgrapp.WithTop(7)), 7)
	equal(t, count(sgrapp.WithMinShared(4)), 0)
}

func TestGoroutinesEachGetThePairsThatTheyAskedFor(t *testing.T) {
	graph := threePairs(t)
	together(3, func(i uint64) {
		for range 300 {
			found := must(graph.Pairs(sgrapp.SideLeft, sgrapp.WithMinShared(3-i)))
			if uint64(len(found)) != i+1 || found[i].Shared != 3-i {
				t.Errorf("at least %d shared: %v", 3-i, found)
			}
		}
	})
}

func TestABadSearchForPairsIsRefusedWithItsCause(t *testing.T) {
	graph := newGraph(t)
	for cause, option := range map[string]sgrapp.SearchOption{
		"min_shared":                sgrapp.WithMinShared(0),
		"rank":                      sgrapp.WithRank(3),
		"WithMinFill is for Groups": sgrapp.WithMinFill(1),
		"a zero SearchOption":       {},
	} {
		refused(t, second(graph.Pairs(sgrapp.SideLeft, option)), sgrapp.ErrArgument, cause)
	}
	// A star of 5,000 lefts has over 12 million pairs.
	ok(t, graph.PushEdges(complete(5000, 1)))
	refused(t, second(graph.Pairs(sgrapp.SideLeft, sgrapp.WithTop(-1))), sgrapp.ErrLimit, "min_shared")
	graph.Close()
	refused(t, second(graph.Pairs(sgrapp.SideLeft)), sgrapp.ErrClosed, "")
}
