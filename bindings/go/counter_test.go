package sgrapp_test

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"os"
	"strings"
	"testing"

	"sgrapp"
)

func TestMovieLens100KHasThePapersCount(t *testing.T) {
	folder := cmp.Or(os.Getenv("SGRAPP_DATA_DIR"), "../../../shared/data")
	data, err := os.ReadFile(folder + "/ml-100k/u.data")
	if err != nil {
		skip(t, err)
	}
	counter := newCounter(t)
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n") {
		fields := strings.Fields(line)
		ok(t, counter.PushEdge(sgrapp.TextID(fields[0]), sgrapp.TextID(fields[1]), signed(fields[3])))
	}
	equal(t, must(counter.Query()).Exact, 220_548_028)
}

func TestADeleteRemovesItsEdgesButterflies(t *testing.T) {
	counter := newCounter(t)
	lefts, rights := complete(4, 5)
	equal(t, must(counter.PushEdges(lefts, rights, nil)), 20)
	ok(t, counter.DeleteEdge(3, 4, 21))
	equal(t, must(counter.Query()).Exact, pairs(4)*pairs(5)-3*4)
}

func TestBatchesWithNoTimesUsePositionsInTheStream(t *testing.T) {
	counter := newCounter(t, sgrapp.WithWindow(4))
	lefts, rights := complete(2, 2)
	must(counter.PushEdges(lefts, rights, nil))
	reports := collect(counter.Feed(lefts, rights, nil, nil))
	equal(t, len(reports), 2)
	equal(t, [2]int64{reports[0].Start, reports[0].End}, [2]int64{1, 4})
	equal(t, [2]int64{reports[1].Start, reports[1].End}, [2]int64{5, 8})
}

func TestFeedLosesNoReportAndResumesAfterABreak(t *testing.T) {
	counter := newCounter(t, sgrapp.WithWindow(1), sgrapp.WithMaxReports(3))
	lefts, rights := complete(5, 10)
	feed := counter.Feed(lefts, rights, nil, make([]sgrapp.Op, 50))
	ok(t, firstError(feed))
	reports := collect(feed)
	equal(t, len(reports), 49)
	for i, report := range reports {
		equal(t, report.End, int64(i+2))
	}
	equal(t, reports[48].Exact, pairs(5)*pairs(10))

	equal(t, must(counter.PushEdges(lefts, rights, nil)), 50)
	equal(t, must(counter.Info()).DroppedReports, 47)
}

func TestABreakLeavesReportsUnreadAndTheLoopMayUseTheCounter(t *testing.T) {
	counter := newCounter(t, sgrapp.WithWindow(1))
	must(counter.PushEdges([]uint64{1, 2, 3}, []uint64{1, 2, 3}, nil))
	for range counter.Reports() {
		equal(t, must(counter.Info()).UnreadReports, 2)
		break
	}
	equal(t, collect(counter.Reports())[0].Window, 1)
}

func TestMovingTheClockClosesAWindow(t *testing.T) {
	counter := newCounter(t, sgrapp.WithSlide(10))
	ok(t, counter.PushEdge(1, 1, 5))
	ok(t, counter.AdvanceClock(11))
	equal(t, collect(counter.Reports())[0].End, 10)
}

func TestATruthAboveTheEstimateRaisesAlpha(t *testing.T) {
	counter := newCounter(t, sgrapp.WithMethod(sgrapp.MethodSgrappX), sgrapp.WithWindow(4),
		sgrapp.WithAlpha(1), sgrapp.WithAlphaStep(0.25))
	ok(t, counter.SetTruth(0, 1000))
	ok(t, counter.SetTruth(1, 2000))
	lefts, rights := complete(4, 2)
	equal(t, collect(counter.Feed(lefts, rights, nil, nil))[1].Alpha, 1.25)
}

func TestInfoGivesTheProgressAndTheOptions(t *testing.T) {
	counter := newCounter(t, append(options("method=exact window=11 max_edges=12 seed=13 slide=14 "+
		"span=15 alpha=1.5 supervise=16 tolerance=0.1 alpha_step=0.2 gamma=0.3 "+
		"max_window_records=17 max_reports=18 time_unit=decimal"),
		sgrapp.WithThreads(2), sgrapp.WithKernel(sgrapp.KernelPortable))...)
	must(counter.PushEdges([]uint64{1, 2, 3, 4, 4}, make([]uint64, 5), []int64{14, 28, 27, -99, 28}))
	info := must(counter.Info())
	equal(t, info.MemoryBytes > 0 && info.KeptEdges >= 3, true)
	info.MemoryBytes, info.KeptEdges = 0, 0
	equal(t, info, sgrapp.Info{
		Records: 5, LateRecords: 2, DroppedRecords: 1, Windows: 1, UnreadReports: 1,
		Method: sgrapp.MethodExact, Window: 11, MaxEdges: 12, Seed: 13, Slide: 14, Span: 15,
		Alpha: 1.5, Supervise: 16, Tolerance: 0.1, AlphaStep: 0.2, Gamma: 0.3, MaxWindowRecords: 17,
		MaxReports: 18, TimeUnit: sgrapp.TimeDecimal, Threads: 2, Kernel: sgrapp.KernelPortable,
	})
	equal(t, info.Kernel.String(), "portable")
}

func TestShardsMergeIntoTheWhole(t *testing.T) {
	lefts, rights := complete(6, 7)
	var edges [3]uint64
	for i := range lefts {
		edges[must(sgrapp.EdgeShard(lefts[i], rights[i], 3))]++
	}
	whole := newCounter(t)
	for shard := range uint32(3) {
		part := newCounter(t)
		must(part.PushEdges(lefts, rights, nil))
		ok(t, part.KeepShard(shard, 3))
		equal(t, must(part.Query()).Edges, float64(edges[shard]))
		ok(t, whole.Merge(part))
	}
	equal(t, must(whole.Query()).Exact, pairs(6)*pairs(7))
}

func TestACounterTravelsInsideAGob(t *testing.T) {
	type checkpoint struct{ Counter *sgrapp.Counter }
	saved, loaded := checkpoint{newCounter(t)}, checkpoint{}
	lefts, rights := complete(3, 4)
	must(saved.Counter.PushEdges(lefts, rights, nil))
	var wire bytes.Buffer
	ok(t, gob.NewEncoder(&wire).Encode(saved))
	ok(t, gob.NewDecoder(&wire).Decode(&loaded))
	defer loaded.Counter.Close()
	equal(t, must(loaded.Counter.Query()).Exact, pairs(3)*pairs(4))
}

func TestTheVersionIsTheHeaders(t *testing.T) {
	header := string(must(os.ReadFile("../../include/sgrapp.h")))
	equal(t, strings.Contains(header, `SGRAPP_VERSION "`+sgrapp.Version()+`"`), true)
}
