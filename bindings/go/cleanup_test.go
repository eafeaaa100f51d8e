package sgrapp

import (
	"runtime"
	"sync/atomic"
	"testing"
)

func TestEachHandleIsDestroyedOnceWhetherClosedOrForgotten(t *testing.T) {
	var closed, forgotten atomic.Int32
	destroy := func(count *atomic.Int32) { count.Add(1) }
	h := newHandle(&closed, nil, destroy)
	h.close()
	h.close()
	newHandle(&forgotten, nil, destroy)

	for collections := 0; forgotten.Load() == 0 && collections < 10_000; collections++ {
		runtime.GC()
	}
	if closed.Load() != 1 || forgotten.Load() != 1 {
		t.Fatalf("destroyed: closed %d times, forgotten %d", closed.Load(), forgotten.Load())
	}
}
