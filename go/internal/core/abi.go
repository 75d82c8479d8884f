// Package core is okcn.h in Go's types, with the errors and the ownership of handles that the public
// packages share. The contracts are in the header.
//
// This file makes every call into C, because the core is compiled into its preamble with all symbols
// static. That lets one program link several copies of the module.
package core

/*
#cgo CFLAGS: -O3
#cgo windows LDFLAGS: -lbcrypt

// The calls of an exchange keep their arguments on the goroutine's stack.
#cgo noescape okcn_initiate
#cgo nocallback okcn_initiate
#cgo noescape okcn_respond
#cgo nocallback okcn_respond
#cgo noescape okcn_finish
#cgo nocallback okcn_finish
#cgo noescape okcn_initiator_free
#cgo nocallback okcn_initiator_free
#cgo noescape okcn_hazmat_initiate
#cgo nocallback okcn_hazmat_initiate

#define OKCN_API static
#include "../../../c/src/okcn.c"
*/
import "C"

import (
	"unsafe"

	_ "example.org/okcn/c" // Ties the C sources to this package.
)

// The core's handles, which are opaque outside this package.
type (
	Scheme       struct{ c *C.okcn_scheme }
	Initiator    struct{ c *C.okcn_initiator }
	SecretKey    struct{ c *C.okcn_secret_key }
	PublicKey    struct{ c *C.okcn_public_key }
	TransportKey struct{ c *C.okcn_transport_key }
	Consensus    struct{ c *C.okcn_consensus }
)

// The core refuses NULL even with a length of 0, so empty buffers point here instead.
var nowhere uint16

func address[T any](s []T) unsafe.Pointer {
	if len(s) == 0 {
		return unsafe.Pointer(&nowhere)
	}
	return unsafe.Pointer(&s[0])
}

func u8(s []byte) *C.uint8_t     { return (*C.uint8_t)(address(s)) }
func u16(s []uint16) *C.uint16_t { return (*C.uint16_t)(address(s)) }
func chars(s []byte) *C.char     { return (*C.char)(address(s)) }
func size[T any](s []T) C.size_t { return C.size_t(len(s)) }

func Backend() string { return C.GoString(C.okcn_backend()) }

func (s Status) message() string { return C.GoString(C.okcn_status_message(C.okcn_status(s))) }

// Schemes.

func SchemeNameAt(index int) string { return C.GoString(C.okcn_scheme_name_at(C.size_t(index))) }

func FindScheme(name string, flags uint32) (s Scheme, status Status) {
	status = Status(C.okcn_scheme_find(&s.c, chars([]byte(name)), C.size_t(len(name)), C.uint32_t(flags)))
	return s, status
}

func (s Scheme) Name() string { return C.GoString(C.okcn_scheme_text(s.c, C.OKCN_LABEL_NAME)) }

func (s Scheme) Get(property SchemeProperty) int {
	return int(C.okcn_scheme_get(s.c, C.okcn_scheme_property(property)))
}

// The exchange. Here and below, a nil seed makes the core draw one.

func (s Scheme) Initiate(offer []byte, seed *Seed) (i Initiator, status Status) {
	if seed == nil {
		status = Status(C.okcn_initiate(s.c, &i.c, u8(offer), size(offer)))
	} else {
		status = Status(C.okcn_hazmat_initiate(s.c, &i.c, u8(offer), size(offer), u8(seed[:]), SeedSize))
	}
	return i, status
}

func (s Scheme) Respond(key, reply, offer []byte, seed *Seed) Status {
	if seed == nil {
		return Status(C.okcn_respond(s.c, u8(key), size(key), u8(reply), size(reply), u8(offer), size(offer)))
	}
	return Status(C.okcn_hazmat_respond(s.c, u8(key), size(key), u8(reply), size(reply),
		u8(offer), size(offer), u8(seed[:]), SeedSize))
}

func (i Initiator) Finish(key, reply []byte) Status {
	return Status(C.okcn_finish(i.c, u8(key), size(key), u8(reply), size(reply)))
}

func (i Initiator) Free() { C.okcn_initiator_free(&i.c) }

// The KEM.

func (s Scheme) NewSecretKey(seed *Seed) (k SecretKey, status Status) {
	if seed == nil {
		status = Status(C.okcn_secret_key_generate(s.c, &k.c))
	} else {
		status = Status(C.okcn_secret_key_from_seed(s.c, &k.c, u8(seed[:]), SeedSize))
	}
	return k, status
}

func (k SecretKey) ToSeed(seed []byte) Status {
	return Status(C.okcn_secret_key_to_seed(k.c, u8(seed), size(seed)))
}

func (k SecretKey) PublicKey() (public PublicKey, status Status) {
	status = Status(C.okcn_secret_key_public_key(k.c, &public.c))
	return public, status
}

func (k SecretKey) Decapsulate(key, ciphertext []byte) Status {
	return Status(C.okcn_decapsulate(k.c, u8(key), size(key), u8(ciphertext), size(ciphertext)))
}

func (k SecretKey) Free() { C.okcn_secret_key_free(&k.c) }

func (s Scheme) NewPublicKey(encoded []byte) (k PublicKey, status Status) {
	status = Status(C.okcn_public_key_from_bytes(s.c, &k.c, u8(encoded), size(encoded)))
	return k, status
}

func (k PublicKey) ToBytes(encoded []byte) Status {
	return Status(C.okcn_public_key_to_bytes(k.c, u8(encoded), size(encoded)))
}

func (k PublicKey) Encapsulate(key, ciphertext []byte, seed *Seed) Status {
	if seed == nil {
		return Status(C.okcn_encapsulate(k.c, u8(key), size(key), u8(ciphertext), size(ciphertext)))
	}
	return Status(C.okcn_hazmat_encapsulate(k.c, u8(key), size(key), u8(ciphertext), size(ciphertext),
		u8(seed[:]), SeedSize))
}

func (k PublicKey) Free() { C.okcn_public_key_free(&k.c) }

// Keys as text.

func (s Scheme) textSize(kind KeyKind) int {
	return int(C.okcn_key_text_size(s.c, C.okcn_key_kind(kind)))
}

func (s Scheme) writeText(kind KeyKind, text, key []byte) Status {
	return Status(C.okcn_key_text_write(s.c, C.okcn_key_kind(kind), chars(text), size(text), u8(key), size(key)))
}

func schemeOfText(kind KeyKind, text []byte) (s Scheme, status Status) {
	status = Status(C.okcn_key_text_scheme(&s.c, C.okcn_key_kind(kind), chars(text), size(text)))
	return s, status
}

func (s Scheme) readText(kind KeyKind, key, text []byte) Status {
	return Status(C.okcn_key_text_read(s.c, C.okcn_key_kind(kind), u8(key), size(key), chars(text), size(text)))
}

// Consensus, and the SEC code.

func NewConsensus(name string, q, m, g uint32) (kc Consensus, status Status) {
	status = Status(C.okcn_consensus_new(&kc.c, chars([]byte(name)), C.size_t(len(name)),
		C.uint32_t(q), C.uint32_t(m), C.uint32_t(g)))
	return kc, status
}

func (kc Consensus) Get(property ConsensusProperty) int {
	return int(C.okcn_consensus_get(kc.c, C.okcn_consensus_property(property)))
}

func (kc Consensus) Choose(choice []uint16) Status {
	return Status(C.okcn_consensus_choose(kc.c, u16(choice), size(choice)))
}

func (kc Consensus) Con(key, hint, sigma, choice []uint16) Status {
	return Status(C.okcn_consensus_con(kc.c, u16(key), size(key), u16(hint), size(hint),
		u16(sigma), size(sigma), u16(choice), size(choice)))
}

func (kc Consensus) Rec(key, sigma, hint []uint16) Status {
	return Status(C.okcn_consensus_rec(kc.c, u16(key), size(key), u16(sigma), size(sigma), u16(hint), size(hint)))
}

func (kc Consensus) Free() { C.okcn_consensus_free(&kc.c) }

func SECEncode(h int, word, data []byte) Status {
	return Status(C.okcn_sec_encode(C.uint32_t(h), u8(word), size(word), u8(data), size(data)))
}

func SECDecode(h int, data, word []byte) Status {
	return Status(C.okcn_sec_decode(C.uint32_t(h), u8(data), size(data), u8(word), size(word)))
}

// Key transport.

func (seed *Seed) Draw() Status { return Status(C.okcn_hazmat_random_seed(u8(seed[:]), SeedSize)) }

func (s Scheme) NewTransportKey(public []byte, seed *Seed) (k TransportKey, status Status) {
	status = Status(C.okcn_hazmat_transport_key_new(s.c, &k.c, u8(public), size(public), u8(seed[:]), SeedSize))
	return k, status
}

func (s Scheme) Encrypt(ciphertext, public, message []byte, seed *Seed) Status {
	return Status(C.okcn_hazmat_encrypt(s.c, u8(ciphertext), size(ciphertext), u8(public), size(public),
		u8(message), size(message), u8(seed[:]), SeedSize))
}

func (k TransportKey) Decrypt(message, ciphertext []byte) Status {
	return Status(C.okcn_hazmat_decrypt(k.c, u8(message), size(message), u8(ciphertext), size(ciphertext)))
}

func (k TransportKey) Free() { C.okcn_hazmat_transport_key_free(&k.c) }
