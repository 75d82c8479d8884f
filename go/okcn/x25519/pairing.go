package x25519

import (
	"crypto/ecdh"
	"crypto/hkdf"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"

	"example.org/okcn/go/internal/core"
	"example.org/okcn/go/okcn"
)

// valueSize is the size of an X25519 public value, and of a secret one.
const valueSize = core.X25519Size

// draw gives a fresh secret, for X25519 or as a stored seed. It does not pass through the core.
func draw() ([]byte, error) {
	secret := make([]byte, valueSize)
	if _, err := io.ReadFull(rand.Reader, secret); err != nil {
		return nil, fmt.Errorf("%w: %w", okcn.ErrRandomness, err)
	}
	return secret, nil
}

// allowed explains an error of crypto/ecdh, which refuses 32 bytes only under GODEBUG=fips140=only.
func allowed[Key any](key Key, err error) (Key, error) {
	if err != nil {
		err = fmt.Errorf("%w: %w", okcn.ErrUnsupported, err)
	}
	return key, err
}

func oneTimeSecret() (*ecdh.PrivateKey, error) {
	secret, err := draw()
	if err != nil {
		return nil, err
	}
	defer clear(secret)
	return allowed(ecdh.X25519().NewPrivateKey(secret))
}

// join gives a message or public key: the sender's X25519 value, then the lattice half.
func join(secret *ecdh.PrivateKey, latticeHalf []byte) []byte {
	return slices.Concat(secret.PublicKey().Bytes(), latticeHalf)
}

// agree checks a message's length, and gives the X25519 result for the value that starts it.
func agree(secret *ecdh.PrivateKey, argument string, size int, message []byte) ([]byte, error) {
	if err := core.CheckLength(argument, size, len(message)); err != nil {
		return nil, err
	}
	peer, err := allowed(ecdh.X25519().NewPublicKey(message[:valueSize]))
	if err != nil {
		return nil, err
	}
	dh, err := secret.ECDH(peer)
	if err != nil {
		return nil, fmt.Errorf("%w: the %s gives an all-zero result", okcn.ErrLowOrder, argument)
	}
	return dh, nil
}

func (s Scheme) derive(purpose string, data []byte, size int) ([]byte, error) {
	return hkdf.Key(sha256.New, data, []byte(s.String()+":"+purpose), "", size)
}

// combine gives the paired key, and wipes the lattice half's.
func (s Scheme) combine(purpose string, latticeKey, dh, first, second, context []byte) ([]byte, error) {
	hashes := [...][sha256.Size]byte{sha256.Sum256(first), sha256.Sum256(second), sha256.Sum256(context)}
	data := slices.Concat(latticeKey, dh, hashes[0][:], hashes[1][:], hashes[2][:])
	defer clear(latticeKey)
	defer clear(hashes[:])
	defer clear(data)
	return s.derive(purpose, data, okcn.KeySize)
}

// A role is what the exchange and the KEM differ in: their labels, and the names of their messages.
type role struct {
	purpose, first, second string
}

var (
	exchange = role{"exchange", "offer", "reply"}
	kem      = role{"kem", "public key", "ciphertext"}
)

// A sender is the second party: a one-time X25519 secret, and the lattice half's step.
type sender struct {
	x25519  *ecdh.PrivateKey
	lattice func(first []byte) (key, second []byte, err error)
}

// send answers the first message: it responds to an offer, or encapsulates to a public key.
func (s Scheme) send(r role, from sender, first, context []byte) (key, second []byte, err error) {
	dh, err := agree(from.x25519, r.first, s.OfferSize(), first)
	if err != nil {
		return nil, nil, err
	}
	defer clear(dh)
	latticeKey, half, err := from.lattice(first[valueSize:])
	if err != nil {
		return nil, nil, err
	}
	second = join(from.x25519, half)
	key, err = s.combine(r.purpose, latticeKey, dh, first, second, context)
	return key, second, err
}

// A receiver is the first party's secrets, as a [core.Resource].
type receiver struct {
	x25519       *ecdh.PrivateKey
	lattice      func(second []byte) (key []byte, err error)
	closeLattice func() error
	seed         []byte // Only a stored key has one.
}

func (r *receiver) Free() {
	_ = r.closeLattice()
	clear(r.seed)
}

// receive takes the second message: it finishes an exchange, or decapsulates.
func (s Scheme) receive(r role, h *core.Handle[*receiver], first, second, context []byte) (key []byte, err error) {
	err = h.Use(func(to *receiver) error {
		dh, err := agree(to.x25519, r.second, s.ReplySize(), second)
		if err != nil {
			return err
		}
		defer clear(dh)
		// After every refusal of the X25519 half, because this step uses an initiator up.
		latticeKey, err := to.lattice(second[valueSize:])
		if err == nil {
			key, err = s.combine(r.purpose, latticeKey, dh, first, second, context)
		}
		return err
	})
	return key, err
}
