package core

import (
	"runtime"
	"sync"
)

// A Resource is what a Handle owns.
type Resource interface {
	// Free wipes its secrets, and releases its memory.
	Free()
}

// A Handle owns a resource. Values hold it by pointer, so their copies share it.
type Handle[R Resource] struct {
	mu       sync.RWMutex // Held for reading during calls, because freeing must not run beside one.
	resource R
	weight   int
	cleanup  runtime.Cleanup
	retired  error // Why the resource was freed; nil while it is live.
}

// Own takes a resource, to be freed by Retire or else after garbage collection. The weight stands for
// its C memory.
func Own[R Resource](resource R, weight int) *Handle[R] {
	showCollector(weight)
	h := &Handle[R]{resource: resource, weight: weight}
	h.cleanup = runtime.AddCleanup(h, R.Free, resource)
	return h
}

// Use runs call with the live resource. The deferred unlock also keeps h from being collected.
func (h *Handle[R]) Use(call func(R) error) error {
	if h == nil {
		return ErrUninitialized
	}
	h.mu.RLock()
	defer h.mu.RUnlock()
	if h.retired != nil {
		return h.retired
	}
	return call(h.resource)
}

// Fill is Use for a call that writes one output of the given size.
func (h *Handle[R]) Fill(size int, call func(R, []byte) error) ([]byte, error) {
	output := make([]byte, size)
	if err := h.Use(func(resource R) error { return call(resource, output) }); err != nil {
		return nil, err
	}
	return output, nil
}

// Retire waits for running calls and frees the resource. Later calls fail with the first reason.
func (h *Handle[R]) Retire(reason error) error {
	if h == nil {
		return ErrUninitialized
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.retired == nil {
		h.cleanup.Stop()
		h.resource.Free()
		showCollector(-h.weight)
		var none R
		h.resource, h.retired = none, reason
	}
	return nil
}

// OrZero lets a nil receiver act as a zero value, whose nil handle gives ErrUninitialized.
func OrZero[T any](value *T) (result T) {
	if value != nil {
		result = *value
	}
	return result
}
