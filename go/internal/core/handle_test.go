package core

import (
	"runtime"
	"testing"
	"time"
)

// A signal reports each time that it is freed.
type signal chan int

func (s signal) Free() { s <- 1 }

// awaitFree collects garbage until a value is freed, or the attempts run out.
func awaitFree(freed <-chan int, attempts int) bool {
	for range attempts {
		runtime.GC()
		select {
		case <-freed:
			return true
		case <-time.After(10 * time.Millisecond):
		}
	}
	return false
}

func TestAbandonedHandleIsFreedButNotDuringACall(t *testing.T) {
	freed := make(signal, 2)
	Own(freed, 1).Use(func(signal) error {
		if awaitFree(freed, 5) {
			t.Error("freed during its call")
		}
		return nil
	})
	if !awaitFree(freed, 1000) {
		t.Error("never freed")
	}
}

func TestRetiredHandleIsFreedOnce(t *testing.T) {
	freed := make(signal, 3)
	h := Own(freed, 1)
	h.Retire(ErrClosed)
	h.Retire(ErrClosed)
	if len(freed) != 1 {
		t.Fatalf("freed %d times", len(freed))
	}
	if <-freed; awaitFree(freed, 5) {
		t.Error("freed again by the garbage collector")
	}
}
