//go:build !go1.24

// This file takes the place of go124.go in Go 1.23.

package sgrapp

import "runtime"

// A cleanup is a finalizer here, which needs no state.
type cleanup struct{}

func (h *handle[P]) startCleanup() { runtime.SetFinalizer(h, (*handle[P]).close) }

func (h *handle[P]) stopCleanup() { runtime.SetFinalizer(h, nil) }
