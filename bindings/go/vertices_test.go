package sgrapp_test

import (
	"math"
	"testing"

	"sgrapp"
)

// nested has the lefts 5 and 6 on the rights 7, 8 and 9, left 1 on 7 and 8, and left 2 on 9.
func nested(t *testing.T) *sgrapp.Graph {
	graph := newGraph(t)
	pushBlock(t, graph, 5, 2, 7, 3)
	ok(t, graph.PushEdges([]uint64{1, 1, 2}, []uint64{7, 8, 9}))
	return graph
}

func TestVerticesHaveTheirDegreeAndClustering(t *testing.T) {
	graph := nested(t)
	lefts := must(graph.Vertices(sgrapp.SideLeft, -1))
	// Each of its 3 edges is the middle of 2 * 2 paths, and each of its butterflies closes two.
	want := sgrapp.VertexStats{ID: 5, Butterflies: 4, Degree: 3, Clustering: 8.0 / 12, Estimate: 4}
	equal(t, lefts[0], want)
	equal(t, lefts[3].ID, 2)
	equal(t, math.IsNaN(lefts[3].Clustering), true)
	survivesJSON(t, lefts, `"Clustering":null`)
	rights := must(graph.Vertices(sgrapp.SideRight, 1))
	equal(t, [2]uint64{uint64(len(rights)), rights[0].ID}, [2]uint64{1, 7})
}

func TestTipsAndWingsCountOnlyTheButterfliesWithinTheirSet(t *testing.T) {
	graph := nested(t)
	tips := []sgrapp.VertexTip{{ID: 5, Tip: 3}, {ID: 6, Tip: 3}, {ID: 1, Tip: 2}, {ID: 2}}
	equalSlices(t, must(graph.Tips(sgrapp.SideLeft, -1)), tips)
	equalSlices(t, must(graph.Tips(sgrapp.SideRight, 1)), []sgrapp.VertexTip{{ID: 7, Tip: 3}})
	equalSlices(t, must(graph.Wings(1)), []sgrapp.EdgeWing{{Left: 1, Right: 7, Wing: 2}})
	equalSlices(t, must(graph.Wings(-1))[7:],
		[]sgrapp.EdgeWing{{Left: 6, Right: 9, Wing: 2}, {Left: 2, Right: 9}})
	refused(t, second(graph.Tips(2, -1)), sgrapp.ErrArgument, "side")
}

func TestAKeptGraphOutlivesItsCounter(t *testing.T) {
	counter := newCounter(t)
	lefts, rights := complete(3, 4)
	must(counter.PushEdges(lefts, rights, nil))
	graph := must(counter.KeptGraph())
	defer graph.Close()
	counter.Close()
	equal(t, must(graph.Stats()).Butterflies, pairs(3)*pairs(4))
	refused(t, second(counter.KeptGraph()), sgrapp.ErrClosed, "")

	modelled := newCounter(t, sgrapp.WithMethod(sgrapp.MethodSgrapp))
	refused(t, second(modelled.KeptGraph()), sgrapp.ErrUnsupported, "graph")
}

func TestTheGraphOfASampleScalesItsEstimates(t *testing.T) {
	counter := newCounter(t, sgrapp.WithMaxEdges(400))
	lefts, rights := complete(30, 30)
	must(counter.PushEdges(lefts, rights, nil))
	info := must(counter.FullInfo())
	graph := must(counter.KeptGraph())
	defer graph.Close()
	equal(t, must(graph.Stats()).Edges, info.KeptEdges)
	best := must(graph.Vertices(sgrapp.SideLeft, 1))[0]
	near(t, best.Estimate, float64(best.Butterflies)/math.Pow(info.EdgeRate, 4))
	refused(t, graph.PushEdges(lefts, rights), sgrapp.ErrUnsupported, "sample")
}
