package sgrapp_test

import (
	"errors"
	"testing"

	"sgrapp"
)

func consumed(t *testing.T, err error) int {
	t.Helper()
	refused(t, err, sgrapp.ErrJump, "max_jump")
	var jump *sgrapp.JumpError
	equal(t, errors.As(err, &jump), true)
	return jump.Consumed
}

func TestAJumpIsRefusedUntilTheClockIsMoved(t *testing.T) {
	counter := newCounter(t, sgrapp.WithMaxJump(10))
	lefts, rights := complete(2, 2)
	taken, err := counter.PushEdges(lefts, rights, []int64{100, 110, 120, 9000})
	equal(t, [2]int{taken, consumed(t, err)}, [2]int{3, 3})
	equal(t, consumed(t, counter.PushEdge(1, 1, 9000)), 0)
	info := must(counter.FullInfo())
	equal(t, [3]int64{int64(info.Records), info.MaxJump, info.LatestTime}, [3]int64{3, 10, 120})

	ok(t, counter.AdvanceClock(9000))
	ok(t, counter.PushEdge(1, 1, 9000))
	equal(t, must(counter.Query()).Exact, 1)
}

func TestFeedSaysWhereAJumpIsAndLosesNoReport(t *testing.T) {
	counter := newCounter(t, sgrapp.WithMaxJump(10), sgrapp.WithWindow(1), sgrapp.WithMaxReports(2))
	lefts, rights := complete(2, 3)
	feed := counter.Feed(lefts, rights, []int64{1, 2, 3, 4, 5, 9000}, nil)
	reports, place := 0, 0
	for _, err := range feed {
		if err != nil {
			place = consumed(t, err)
		} else {
			reports++
		}
	}
	equal(t, place, 5)
	ok(t, counter.AdvanceClock(9000))
	equal(t, reports+len(collect(feed)), 6)
}

func TestAnOriginStartsEachWindow(t *testing.T) {
	counter := newCounter(t, sgrapp.WithSlide(10), sgrapp.WithOrigin(-7))
	lefts, rights := complete(1, 3)
	report := collect(counter.Feed(lefts, rights, []int64{3, 12, 13}, nil))[0]
	equal(t, [3]int64{report.Start, report.End, int64(report.WindowRecords)}, [3]int64{3, 13, 2})
	equal(t, must(counter.FullInfo()).Origin, -7)
}

func TestTimesThatAreNotSetAreNoTime(t *testing.T) {
	info := must(newCounter(t).FullInfo())
	equal(t, info.MaxJump, 0)
	equal(t, [2]int64{info.Origin, info.LatestTime}, [2]int64{sgrapp.NoTime, sgrapp.NoTime})
}
