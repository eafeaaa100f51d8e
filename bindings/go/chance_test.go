package sgrapp_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"sgrapp"
)

// apart has two copies of K(4, 4), and so the most butterflies that its degrees allow.
func apart(t *testing.T) *sgrapp.Graph {
	graph := newGraph(t)
	pushBlock(t, graph, 0, 4, 10, 4)
	pushBlock(t, graph, 4, 4, 14, 4)
	return graph
}

func degrees(ids []uint64) map[uint64]int {
	counts := map[uint64]int{}
	for _, id := range ids {
		counts[id]++
	}
	return counts
}

func TestAShuffleKeepsEachDegreeAndFollowsItsSeed(t *testing.T) {
	graph := apart(t)
	lefts, rights, err := graph.Shuffle(1)
	ok(t, err)
	wantLefts, wantRights := map[uint64]int{}, map[uint64]int{}
	for id := range uint64(8) {
		wantLefts[id], wantRights[10+id] = 4, 4
	}
	equal(t, maps.Equal(degrees(lefts), wantLefts), true)
	equal(t, maps.Equal(degrees(rights), wantRights), true)
	for seed, same := range map[uint64]bool{1: true, 2: false} {
		_, again, err := graph.Shuffle(seed)
		ok(t, err)
		equal(t, slices.Equal(again, rights), same)
	}
}

func TestSeparateBlocksAreFarAboveChance(t *testing.T) {
	graph := apart(t)
	chance := must(graph.Chance(50, 1))
	equal(t, chance.Butterflies, 2*pairs(4)*pairs(4))
	equal(t, float64(chance.Least) < chance.Mean && chance.Mean < float64(chance.Most), true)
	near(t, chance.Z, (float64(chance.Butterflies)-chance.Mean)/chance.SD)
	equal(t, chance.Z > 3, true)
	equal(t, must(graph.Chance(50, 2)) == chance, false)
}

func TestACompleteGraphIsItsOnlyShuffle(t *testing.T) {
	graph := newGraph(t)
	ok(t, graph.PushEdges(complete(3, 4)))
	chance := must(graph.Chance(2, 0))
	equal(t, [2]float64{chance.Mean, chance.SD}, [2]float64{18, 0})
	equal(t, math.IsNaN(chance.Z), true)
	survivesJSON(t, chance, `"Z":null`)
	for _, shuffles := range []int{-1, 1, 1_000_001} {
		refused(t, second(graph.Chance(shuffles, 0)), sgrapp.ErrArgument, "shuffles")
	}
}
