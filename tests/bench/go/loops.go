package main

// #cgo CFLAGS: -O3 -I../../../c/include
// #define OKCN_API static
// #include "../../../c/src/okcn.c"
// #include "../exchange_loop.h"
import "C"

import (
	"crypto/ecdh"
	"crypto/mlkem"
	"crypto/rand"
	"log"
	"sync"
	"unsafe"

	"example.org/okcn/go/okcn"
	"example.org/okcn/go/okcn/x25519"
)

// A loop repeats one whole operation count times.
type loop func(count int)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// exchangeInC has its own copy of the core, compiled as the binding's is.
func exchangeInC(name string) loop {
	terminated := append([]byte(name), 0)
	return func(count int) {
		if C.exchange_loop((*C.char)(unsafe.Pointer(&terminated[0])), C.size_t(count)) != 0 {
			log.Fatal("an exchange failed in C")
		}
	}
}

// exchange allocates each message, unless it is told to reuse two buffers as the C loop does.
func exchange(name string, reuseBuffers bool) loop {
	scheme := must(okcn.Lookup(name))
	return func(count int) {
		var offers, replies []byte
		if reuseBuffers {
			offers, replies = make([]byte, 0, scheme.OfferSize()), make([]byte, 0, scheme.ReplySize())
		}
		for range count {
			alice, offer, err := scheme.AppendInitiate(offers)
			_, reply, err := scheme.AppendRespond(replies, must(offer, err))
			must(alice.Finish(must(reply, err)))
		}
	}
}

func pairedExchange(name string) loop {
	scheme := must(x25519.Lookup(name))
	return func(count int) {
		for range count {
			alice, offer, err := scheme.Initiate()
			_, reply, err := scheme.Respond(must(offer, err), nil)
			must(alice.Finish(must(reply, err), nil))
		}
	}
}

func kem(name string) loop {
	scheme := must(okcn.Lookup(name))
	return func(count int) {
		for range count {
			secret := must(okcn.GenerateKey(scheme))
			_, ciphertext := must(okcn.NewPublicKey(scheme, secret.PublicKey().Bytes())).Encapsulate()
			must(secret.Decapsulate(ciphertext))
			secret.Close()
		}
	}
}

func mlkem768(count int) {
	for range count {
		secret := must(mlkem.GenerateKey768())
		_, ciphertext := must(mlkem.NewEncapsulationKey768(secret.EncapsulationKey().Bytes())).Encapsulate()
		must(secret.Decapsulate(ciphertext))
	}
}

func mlkem1024(count int) {
	for range count {
		secret := must(mlkem.GenerateKey1024())
		_, ciphertext := must(mlkem.NewEncapsulationKey1024(secret.EncapsulationKey().Bytes())).Encapsulate()
		must(secret.Decapsulate(ciphertext))
	}
}

// curveExchange makes both key pairs and both shared secrets, through the bytes on the wire.
func curveExchange(count int) {
	curve := ecdh.X25519()
	for range count {
		alice, bob := must(curve.GenerateKey(rand.Reader)), must(curve.GenerateKey(rand.Reader))
		must(bob.ECDH(must(curve.NewPublicKey(alice.PublicKey().Bytes()))))
		must(alice.ECDH(must(curve.NewPublicKey(bob.PublicKey().Bytes()))))
	}
}

func onTwoThreads(run loop) loop {
	return func(count int) {
		var other sync.WaitGroup
		other.Add(1)
		go func() {
			defer other.Done()
			run(count / 2)
		}()
		run(count - count/2)
		other.Wait()
	}
}
