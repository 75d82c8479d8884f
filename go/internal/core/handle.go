package core

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// A Resource is what a Handle owns.
type Resource interface {
	// Free wipes its secrets, and releases its memory.
	Free()
}

// A Handle owns a resource. Values hold it by pointer, so their copies share it.
type Handle[R Resource] struct {
	mu      sync.RWMutex // Held for reading during calls, because freeing must not run beside one.
	owned   owned[R]
	cleanup runtime.Cleanup
	retired error // Why the resource was freed; nil while it is live.
}

type owned[R Resource] struct {
	resource R
	weight   int
}

// Weight bounds the C memory behind any handle of a scheme with this offer size.
func Weight(offerSize int) int { return 8 * offerSize }

// The collector runs when Go's heap has grown, and cannot see C's. So once handles weigh more than
// this in all, each new one makes its weight in garbage. Doing that always would slow a ring
// exchange by over a tenth.
const unseenAllowance = 8 << 20

var totalWeight atomic.Int64

// Own takes a resource, to be freed by Retire or else after garbage collection.
func Own[R Resource](resource R, weight int) *Handle[R] {
	if totalWeight.Add(int64(weight)) > unseenAllowance {
		runtime.KeepAlive(make([]byte, weight))
	}
	h := &Handle[R]{owned: owned[R]{resource, weight}}
	h.cleanup = runtime.AddCleanup(h, owned[R].free, h.owned)
	return h
}

func (o owned[R]) free() {
	o.resource.Free()
	totalWeight.Add(-int64(o.weight))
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
	return call(h.owned.resource)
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
		h.owned.free()
		h.owned, h.retired = owned[R]{}, reason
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
