package main

import (
	"strings"

	"example.org/okcn/go/okcn"
	"example.org/okcn/go/okcn/x25519"
)

// A scheme is what the commands need of a plain or a paired one. Stored keys are text.
type scheme interface {
	OfferSize() int
	ReplySize() int
	initiate() (finish func(reply []byte) []byte, offer []byte)
	respond(offer []byte) (key, reply []byte)
	keygen() (secret, public []byte)
	encapsulate(public []byte) (key, ciphertext []byte)
	decapsulate(secret, ciphertext []byte) []byte
}

func lookup(name string) scheme {
	if strings.HasPrefix(name, "x25519+") {
		return paired{must(x25519.LookupInsecure(name))}
	}
	return plain{must(okcn.LookupInsecure(name))}
}

func must2[T any](first T, second []byte, err error) (T, []byte) { return first, must(second, err) }

type plain struct{ okcn.Scheme }

func (s plain) initiate() (func([]byte) []byte, []byte) {
	initiator, offer := must2(s.Initiate())
	return func(reply []byte) []byte { return must(initiator.Finish(reply)) }, offer
}

func (s plain) respond(offer []byte) ([]byte, []byte) { return must2(s.Respond(offer)) }

func (s plain) keygen() ([]byte, []byte) {
	secret := must(okcn.GenerateKey(s.Scheme))
	return must(secret.Text()), must(secret.PublicKey().MarshalText())
}

func (s plain) encapsulate(public []byte) ([]byte, []byte) {
	return must(s.ParsePublicKey(public)).Encapsulate()
}

func (s plain) decapsulate(secret, ciphertext []byte) []byte {
	return must(must(s.ParseSecretKey(secret)).Decapsulate(ciphertext))
}

type paired struct{ x25519.Scheme }

var context = []byte("interop")

func (s paired) initiate() (func([]byte) []byte, []byte) {
	initiator, offer := must2(s.Initiate())
	return func(reply []byte) []byte { return must(initiator.Finish(reply, context)) }, offer
}

func (s paired) respond(offer []byte) ([]byte, []byte) { return must2(s.Respond(offer, context)) }

func (s paired) keygen() ([]byte, []byte) {
	secret := must(x25519.GenerateKey(s.Scheme))
	return must(secret.Text()), must(secret.PublicKey().MarshalText())
}

func (s paired) encapsulate(public []byte) ([]byte, []byte) {
	return must2(must(s.ParsePublicKey(public)).Encapsulate(context))
}

func (s paired) decapsulate(secret, ciphertext []byte) []byte {
	return must(must(s.ParseSecretKey(secret)).Decapsulate(ciphertext, context))
}
