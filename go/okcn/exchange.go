package okcn

import "example.org/okcn/go/internal/steps"

// An Initiator is the side that starts an exchange. It and its copies can finish only once in all.
type Initiator steps.Initiator

// Initiate is step 1. It makes a one-time secret, and the offer to send.
func (s Scheme) Initiate() (initiator *Initiator, offer []byte, err error) {
	return s.AppendInitiate(nil)
}

// AppendInitiate is [Scheme.Initiate] that appends the offer to dst, so that a buffer can be reused.
func (s Scheme) AppendInitiate(dst []byte) (initiator *Initiator, extended []byte, err error) {
	started, extended, err := steps.Scheme(s).Initiate(dst, nil)
	return (*Initiator)(started), extended, err
}

// Respond is step 2. It returns the shared key of [KeySize] bytes, and the reply to send.
func (s Scheme) Respond(offer []byte) (key, reply []byte, err error) {
	return s.AppendRespond(nil, offer)
}

// AppendRespond is [Scheme.Respond] that appends the reply to dst, so that a buffer can be reused.
// If the reply would overwrite the offer, it returns [ErrOverlap].
func (s Scheme) AppendRespond(dst, offer []byte) (key, extended []byte, err error) {
	return steps.Scheme(s).Respond(dst, offer, nil, KeySize)
}

// RespondWithKeySize is [Scheme.Respond] for a key of [MinKeySize] to [MaxKeySize] bytes. Both ends
// must ask for the same size: keys of different sizes are unrelated.
func (s Scheme) RespondWithKeySize(offer []byte, keySize int) (key, reply []byte, err error) {
	return steps.Scheme(s).Respond(nil, offer, nil, keySize)
}

// Finish is step 3. It returns the shared key of [KeySize] bytes and wipes the secret, because
// chosen replies would reveal a reused one. Only one call succeeds, and later ones give
// [ErrFinished]. A refused reply leaves the initiator usable.
func (i *Initiator) Finish(reply []byte) (key []byte, err error) {
	return i.FinishWithKeySize(reply, KeySize)
}

// FinishWithKeySize is [Initiator.Finish] to match [Scheme.RespondWithKeySize].
func (i *Initiator) FinishWithKeySize(reply []byte, keySize int) (key []byte, err error) {
	return (*steps.Initiator)(i).Finish(reply, keySize)
}

// Close abandons the exchange and wipes the secret. It is optional, and safe to call twice.
func (i *Initiator) Close() error { return (*steps.Initiator)(i).Close() }
