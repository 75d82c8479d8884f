// Package steps holds the calls that package okcn makes with a nil seed, for the core to draw one,
// and package hazmat with its caller's. okcn's types are defined from these, so both can convert them.
package steps

import (
	"cmp"
	"fmt"
	"slices"

	"example.org/okcn/go/internal/core"
)

// A Scheme keeps the two sizes that every step needs, to save calls into C.
type Scheme struct {
	row                  core.Scheme
	offerSize, replySize int
}

func NewScheme(row core.Scheme) Scheme {
	return Scheme{row, row.Get(core.OfferSize), row.Get(core.ReplySize)}
}

func (s Scheme) Row() core.Scheme { return s.row }
func (s Scheme) OfferSize() int   { return s.offerSize }
func (s Scheme) ReplySize() int   { return s.replySize }

type Initiator struct {
	handle    *core.Handle[core.Initiator]
	replySize int
}

func (s Scheme) Initiate(dst []byte, seed *core.Seed) (*Initiator, []byte, error) {
	dst, offer := extend(dst, s.offerSize)
	secret, status := s.row.Initiate(offer, seed)
	if err := status.Err("cannot initiate"); err != nil {
		return nil, nil, err
	}
	return &Initiator{core.Own(secret, core.Weight(s.offerSize)), s.replySize}, dst, nil
}

func (s Scheme) Respond(dst, offer []byte, seed *core.Seed, keySize int) ([]byte, []byte, error) {
	if s == (Scheme{}) {
		return nil, nil, core.ErrUninitialized
	}
	if err := cmp.Or(core.CheckLength("offer", s.offerSize, len(offer)), checkKeySize(keySize)); err != nil {
		return nil, nil, err
	}
	key := make([]byte, keySize)
	dst, reply := extend(dst, s.replySize)
	if err := s.row.Respond(key, reply, offer, seed).Err("cannot respond"); err != nil {
		return nil, nil, err
	}
	return key, dst, nil
}

func (i *Initiator) Finish(reply []byte, keySize int) (key []byte, err error) {
	if err := checkKeySize(keySize); err != nil {
		return nil, err
	}
	key, err = core.OrZero(i).handle.Fill(keySize, func(secret core.Initiator, key []byte) error {
		if err := core.CheckLength("reply", i.replySize, len(reply)); err != nil {
			return err
		}
		return secret.Finish(key, reply).Err("cannot finish")
	})
	if err != nil {
		return nil, err
	}
	return key, i.handle.Retire(core.ErrFinished)
}

func (i *Initiator) Close() error { return core.OrZero(i).handle.Retire(core.ErrClosed) }

// extend returns dst with size more bytes, and those bytes alone.
func extend(dst []byte, size int) (whole, tail []byte) {
	whole = slices.Grow(dst, size)[:len(dst)+size]
	return whole, whole[len(dst):]
}

// checkKeySize runs before the key is allocated, since make panics on an absurd size.
func checkKeySize(keySize int) error {
	if keySize < core.MinKeySize || keySize > core.MaxKeySize {
		return core.BadKeySize.Err(fmt.Sprint("key size ", keySize))
	}
	return nil
}
