package core

import (
	"runtime"
	"sync/atomic"
)

// The collector runs when Go's heap has grown. It cannot see C's, so dropped handles would pile up with
// their secrets unwiped. Growth in open handles is therefore matched with garbage, which leaves GOGC
// and GOMEMLIMIT in charge. A program that finishes or closes its handles makes none.

const (
	// slack is the weight that may come and go unseen.
	slack = 1 << 20
	// A dropped handle can outlast two collections: one that began too early, and the one that finds it.
	garbagePerByte = 3
)

var unseen atomic.Int64

// Weight bounds the C memory behind any handle of a scheme with this offer size.
func Weight(offerSize int) int { return 8 * offerSize }

// PublicWeight is lower, because public keys have no Close, so that every one is paid for in garbage,
// and because they hold no secret that waits to be wiped.
func PublicWeight(offerSize int) int { return Weight(offerSize) / garbagePerByte }

// showCollector records a handle's weight, which is negative when it is freed by hand.
func showCollector(weight int) {
	if total := unseen.Add(int64(weight)); total > slack {
		runtime.KeepAlive(make([]byte, garbagePerByte*max(unseen.Swap(0), 0)))
	} else if total < -slack {
		unseen.Store(0) // Or a past peak would excuse later drops.
	}
}
