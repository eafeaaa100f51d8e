package sgrapp_test

import (
	"testing"

	"sgrapp"
)

// overBudget gives a counter that keeps 1000 of the edges of K(2000, 4).
func overBudget(t *testing.T, method sgrapp.Method) *sgrapp.Counter {
	counter := newCounter(t, sgrapp.WithMethod(method), sgrapp.WithMaxEdges(1000))
	lefts, rights := complete(2000, 4)
	must(counter.PushEdges(lefts, rights, nil))
	return counter
}

func TestEndlessThinsTheSideWithoutHubs(t *testing.T) {
	info := must(overBudget(t, sgrapp.MethodEndless).FullInfo())
	equal(t, info.Method.String(), "endless")
	equal(t, info.LeftRate > 0 && info.LeftRate < 0.5, true)
	equal(t, info.RightRate, 1)
}

func TestAutoBecomesEndlessWithAllThatItHas(t *testing.T) {
	counter := overBudget(t, sgrapp.MethodAuto)
	before := must(counter.Query())
	ok(t, counter.MakeEndless())
	info := must(counter.FullInfo())
	equal(t, info.Method, sgrapp.MethodEndless)
	equal(t, [2]float64{info.LeftRate, info.RightRate}, [2]float64{1, 1})
	equal(t, info.EdgeRate > 0 && info.EdgeRate < 0.5, true)
	equal(t, must(counter.Query()).Value, before.Value)
}

func TestASpanCannotBecomeEndless(t *testing.T) {
	refused(t, newCounter(t, sgrapp.WithSpan(5)).MakeEndless(), sgrapp.ErrUnsupported, "span")
}
