package sgrapp

// #include <sgrapp.h>
import "C"

import (
	"sync"
	"sync/atomic"
)

// A handle owns the C pointer P. Its lock gives the library the one thread at a time that it asks
// for, and unlocking after a call keeps the handle reachable, so that no cleanup runs during one.
//
// A nil handle, as in a zero Counter or Graph, acts as a closed one.
type handle[P any] struct {
	mutex   sync.Mutex
	pointer P
	closed  bool
	serial  uint64 // The order in which two handles are locked.
	cause   func(P) *C.char
	destroy func(P)
	cleanup cleanup
}

var lastSerial atomic.Uint64

func newHandle[P any](pointer P, cause func(P) *C.char, destroy func(P)) *handle[P] {
	h := &handle[P]{pointer: pointer, serial: lastSerial.Add(1), cause: cause, destroy: destroy}
	h.startCleanup()
	return h
}

// call runs f under the lock, and turns its status into an error with the handle's cause.
func (h *handle[P]) call(f func(P) C.sgrapp_status) error {
	if h == nil {
		return ErrClosed
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	return h.callLocked(f)
}

// callWith is call for a function of two handles, which may be the same one.
func (h *handle[P]) callWith(other *handle[P], f func(P, P) C.sgrapp_status) error {
	if h == nil || other == nil {
		return ErrClosed
	}
	first, second := h, other
	if second.serial < first.serial {
		first, second = second, first
	}
	first.mutex.Lock()
	defer first.mutex.Unlock()
	if second != first {
		second.mutex.Lock()
		defer second.mutex.Unlock()
	}
	if other.closed {
		return ErrClosed
	}
	return h.callLocked(func(pointer P) C.sgrapp_status { return f(pointer, other.pointer) })
}

func (h *handle[P]) callLocked(f func(P) C.sgrapp_status) error {
	if h.closed {
		return ErrClosed
	}
	if status := f(h.pointer); status != C.SGRAPP_OK {
		return statusError(status, h.cause(h.pointer))
	}
	return nil
}

func (h *handle[P]) close() {
	if h == nil {
		return
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if !h.closed {
		h.closed = true
		h.stopCleanup()
		h.destroy(h.pointer)
	}
}
