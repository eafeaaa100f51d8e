package sgrapp_test

import (
	"os"
	"runtime"
	"strings"
	"sync"
	"testing"

	"sgrapp"
)

func together(count uint64, work func(uint64)) {
	var group sync.WaitGroup
	for i := range count {
		group.Add(1)
		go func() {
			defer group.Done()
			work(i)
		}()
	}
	group.Wait()
}

func TestGoroutinesShareACounter(t *testing.T) {
	counter := newCounter(t, sgrapp.WithWindow(5))
	together(8, func(left uint64) {
		for right := range uint64(200) {
			must(counter.PushEdges([]uint64{left}, []uint64{right}, nil))
			collect(counter.Reports())
		}
	})
	equal(t, must(counter.Query()).Exact, pairs(8)*pairs(200))
	equal(t, must(counter.Info()).LateRecords, 0)
}

func TestCloseIsSafeAgainstCallsInProgress(t *testing.T) {
	lefts, rights := complete(20, 20)
	for range 20 {
		counter := newCounter(t)
		together(4, func(i uint64) {
			var err error
			for pushes := 0; err == nil; pushes++ {
				if i == 0 && pushes == 3 {
					counter.Close()
				}
				_, err = counter.PushEdges(lefts, rights, nil)
			}
			refused(t, err, sgrapp.ErrClosed, "")
		})
	}
}

func TestMergesInBothDirectionsDoNotDeadlock(t *testing.T) {
	counters := []*sgrapp.Counter{newCounter(t), newCounter(t)}
	together(2, func(i uint64) {
		for range 2000 {
			if err := counters[i].Merge(counters[1-i]); err != nil {
				t.Error(err)
			}
		}
	})
	refused(t, counters[0].Merge(counters[0]), sgrapp.ErrArgument, "itself")
}

func residentBytes(t *testing.T) int64 {
	statm, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		skip(t, err)
	}
	return signed(strings.Fields(string(statm))[1]) * int64(os.Getpagesize())
}

func TestClosing100000CountersLeavesMemoryFlat(t *testing.T) {
	churn := func(counters int) int64 {
		for i := range counters {
			counter := must(sgrapp.New())
			ok(t, counter.PushEdge(1, 2, 3))
			ok(t, counter.Close())
			if i%1000 == 0 {
				runtime.GC()
			}
		}
		return residentBytes(t)
	}
	before := churn(10_000)
	growth := churn(100_000) - before
	t.Logf("they added %d bytes", growth)
	equal(t, growth < 8<<20, true)
}
