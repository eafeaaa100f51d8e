//go:build go1.24

// This file has all that needs Go 1.24. Older releases take go123.go instead.

package sgrapp

// // These calls keep no pointer and never call Go, so their arguments may stay on the stack.
// #cgo noescape sgrapp_text_id
// #cgo nocallback sgrapp_text_id
// #cgo noescape sgrapp_edge_shard
// #cgo nocallback sgrapp_edge_shard
// #cgo noescape sgrapp_push_edges
// #cgo nocallback sgrapp_push_edges
// #cgo noescape sgrapp_push_records
// #cgo nocallback sgrapp_push_records
// #cgo noescape sgrapp_next_report
// #cgo nocallback sgrapp_next_report
import "C"

import "runtime"

// A cleanup destroys the pointer of a handle that became unreachable while it was open.
type cleanup = runtime.Cleanup

func (h *handle[P]) startCleanup() { h.cleanup = runtime.AddCleanup(h, h.destroy, h.pointer) }

func (h *handle[P]) stopCleanup() { h.cleanup.Stop() }
