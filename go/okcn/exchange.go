package okcn

import (
	"cmp"
	"fmt"
	"slices"

	"example.org/okcn/go/internal/core"
)

// An Initiator is the side that starts an exchange. It gives one key, however often it is copied.
type Initiator struct {
	handle    *core.Handle[core.Initiator]
	replySize int
}

// Initiate is step 1. It makes a one-time secret, and the offer to send.
func (s Scheme) Initiate() (initiator *Initiator, offer []byte, err error) {
	return s.initiate(nil, nil)
}

// AppendInitiate is [Scheme.Initiate] that appends the offer to dst, so that a buffer can be reused.
func (s Scheme) AppendInitiate(dst []byte) (initiator *Initiator, extended []byte, err error) {
	return s.initiate(dst, nil)
}

func (s Scheme) initiate(dst []byte, seed *core.Seed) (*Initiator, []byte, error) {
	dst, offer := extend(dst, s.offerSize)
	secret, status := s.row.Initiate(offer, seed)
	if err := status.Err("cannot initiate"); err != nil {
		return nil, nil, err
	}
	return &Initiator{core.Own(secret, core.Weight(s.offerSize)), s.replySize}, dst, nil
}

// Respond is step 2. It returns the shared key of [KeySize] bytes, and the reply to send.
func (s Scheme) Respond(offer []byte) (key, reply []byte, err error) {
	return s.AppendRespond(nil, offer)
}

// AppendRespond is [Scheme.Respond] that appends the reply to dst, so that a buffer can be reused.
// If the reply would overwrite the offer, it returns [ErrOverlap].
func (s Scheme) AppendRespond(dst, offer []byte) (key, extended []byte, err error) {
	return s.respond(dst, offer, nil, KeySize)
}

// RespondWithKeySize is [Scheme.Respond] for a key of [MinKeySize] to [MaxKeySize] bytes. Both ends
// must ask for the same size: keys of different sizes are unrelated.
func (s Scheme) RespondWithKeySize(offer []byte, keySize int) (key, reply []byte, err error) {
	return s.respond(nil, offer, nil, keySize)
}

func (s Scheme) respond(dst, offer []byte, seed *core.Seed, keySize int) ([]byte, []byte, error) {
	if s == (Scheme{}) {
		return nil, nil, ErrUninitialized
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

// Finish is step 3. It returns the shared key of [KeySize] bytes and wipes the secret, because
// chosen replies would reveal a reused one. Only one call succeeds, and later ones give
// [ErrFinished]. A refused reply leaves the initiator usable.
func (i *Initiator) Finish(reply []byte) (key []byte, err error) {
	return i.FinishWithKeySize(reply, KeySize)
}

// FinishWithKeySize is [Initiator.Finish] to match [Scheme.RespondWithKeySize].
func (i *Initiator) FinishWithKeySize(reply []byte, keySize int) (key []byte, err error) {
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
	return key, i.handle.Retire(ErrFinished)
}

// Close abandons the exchange and wipes the secret. It is optional, and safe to call twice.
func (i *Initiator) Close() error { return core.OrZero(i).handle.Retire(ErrClosed) }

// extend returns dst with size more bytes, and those bytes alone.
func extend(dst []byte, size int) (whole, tail []byte) {
	whole = slices.Grow(dst, size)[:len(dst)+size]
	return whole, whole[len(dst):]
}

// checkKeySize runs before the key is allocated, since make panics on an absurd size.
func checkKeySize(keySize int) error {
	if keySize < MinKeySize || keySize > MaxKeySize {
		return core.BadKeySize.Err(fmt.Sprint("key size ", keySize))
	}
	return nil
}
