package sgrapp_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"sgrapp"
)

func TestSlicesOfDifferentLengthsAreRefused(t *testing.T) {
	counter, graph := newCounter(t), newGraph(t)
	two, one := []uint64{1, 2}, []uint64{1}
	for err, cause := range map[error]string{
		second(sgrapp.CountButterflies(two, one)):                    "2 lefts but 1 rights",
		second(counter.PushEdges(one, two, nil)):                     "1 lefts but 2 rights",
		second(counter.PushEdges(two, two, []int64{})):               "2 lefts but 0 times",
		second(counter.PushRecords(two, two, nil, []sgrapp.Op{0})):   "2 lefts but 1 ops",
		firstError(counter.Feed(two, two, []int64{1, 2, 3}, nil)):    "2 lefts but 3 times",
		graph.PushEdges(two, nil):                                    "2 lefts but 0 rights",
		graph.PushRecords(one, one, []sgrapp.Op{0, sgrapp.OpDelete}): "1 lefts but 2 ops",
	} {
		refused(t, err, sgrapp.ErrArgument, cause)
	}
	equal(t, must(counter.Info()).Records+must(graph.Stats()).Records, 0)
}

func TestBadOptionsAreRefusedWithTheirCause(t *testing.T) {
	for cause, options := range map[string][]sgrapp.Option{
		"edges":   {sgrapp.WithMaxEdges(3)},
		"alpha":   {sgrapp.WithAlpha(math.NaN())},
		"method":  {sgrapp.WithMethod(math.MaxUint32)},
		"threads": {sgrapp.WithThreads(0)},
		"span":    {sgrapp.WithSlide(10), sgrapp.WithSpan(5)},
		"window":  {sgrapp.WithMethod(sgrapp.MethodSgrapp), sgrapp.WithWindow(0)},
		"jump":    {sgrapp.WithMaxJump(0)},
		"origin":  {sgrapp.WithOrigin(5)},
		"Option":  {{}},
	} {
		refused(t, second(sgrapp.New(options...)), sgrapp.ErrArgument, cause)
	}
	refused(t, second(sgrapp.NewGraph(sgrapp.WithThreads(257))), sgrapp.ErrArgument, "threads")
}

func TestValuesOutOfRangeAreRefused(t *testing.T) {
	ids := []uint64{1, 2}
	taken, err := newCounter(t).PushRecords(ids, ids, nil, []sgrapp.Op{sgrapp.OpInsert, 2})
	refused(t, err, sgrapp.ErrArgument, "op")
	equal(t, taken, 0)
	refused(t, second(newGraph(t).VertexSupport(2, -1)), sgrapp.ErrArgument, "side")
	refused(t, second(sgrapp.EdgeShard(1, 1, 0)), sgrapp.ErrArgument, "0 shards")
	refused(t, newCounter(t).Merge(nil), sgrapp.ErrArgument, "nil")
}

func TestWhatAMethodCannotDoIsRefused(t *testing.T) {
	fleet := newCounter(t, sgrapp.WithMethod(sgrapp.MethodFleet1))
	refused(t, fleet.DeleteEdge(1, 1, 1), sgrapp.ErrUnsupported, "delete")
	feed := fleet.Feed([]uint64{1}, []uint64{1}, nil, []sgrapp.Op{sgrapp.OpDelete})
	refused(t, firstError(feed), errors.ErrUnsupported, "delete")
	refused(t, newCounter(t).Merge(newCounter(t, sgrapp.WithSeed(1))), sgrapp.ErrIncompatible, "seed")
}

func TestADamagedStateIsRefusedAndChangesNothing(t *testing.T) {
	counter := newCounter(t)
	lefts, rights := complete(3, 3)
	must(counter.PushEdges(lefts, rights, nil))
	state := must(counter.MarshalBinary())
	for i := range state {
		flipped := slices.Clone(state)
		flipped[i] ^= 1
		refused(t, counter.UnmarshalBinary(flipped), sgrapp.ErrState, "")
		refused(t, counter.UnmarshalBinary(state[:i]), sgrapp.ErrState, "")
	}
	refused(t, new(sgrapp.Counter).UnmarshalBinary(nil), sgrapp.ErrState, "")
	equal(t, slices.Equal(must(counter.MarshalBinary()), state), true)
}

func TestEveryCallOnAClosedOrZeroCounterIsRefused(t *testing.T) {
	open, closed := newCounter(t), newCounter(t)
	alias := *closed
	ok(t, closed.Close())
	refused(t, closed.UnmarshalBinary(must(open.MarshalBinary())), sgrapp.ErrClosed, "")
	for _, c := range []*sgrapp.Counter{closed, &alias, {}} {
		for _, err := range []error{
			c.PushEdge(1, 1, 1), c.DeleteEdge(1, 1, 1), c.CloseWindow(), c.AdvanceClock(1),
			c.SetTruth(1, 1), c.KeepShard(0, 1), c.Merge(open), open.Merge(c), c.Merge(c),
			c.MakeEndless(), second(c.FullInfo()),
			second(c.PushEdges(nil, nil, nil)), second(c.Query()), second(c.Info()),
			second(c.MarshalBinary()), firstError(c.Reports()), firstError(c.Feed(nil, nil, nil, nil)),
		} {
			refused(t, err, sgrapp.ErrClosed, "")
		}
		ok(t, c.Close())
	}
}

func TestEveryCallOnAClosedOrZeroGraphIsRefused(t *testing.T) {
	closed := newGraph(t)
	ok(t, closed.Close())
	for _, g := range []*sgrapp.Graph{closed, {}} {
		for _, err := range []error{
			g.PushEdges(nil, nil), second(g.Stats()),
			second(g.VertexSupport(sgrapp.SideLeft, 1)), second(g.EdgeSupport(1)),
		} {
			refused(t, err, sgrapp.ErrClosed, "")
		}
	}
}
