package okcn

import (
	"bytes"
	"cmp"
	"fmt"

	"example.org/okcn/go/internal/core"
	"example.org/okcn/go/internal/steps"
)

// A SecretKey is a KEM key that can be stored, and used on any number of untrusted ciphertexts.
type SecretKey struct {
	handle *core.Handle[core.SecretKey]
	public PublicKey
}

// A PublicKey is the public half of a [SecretKey]. It holds no secret, and so has no Close.
type PublicKey steps.PublicKey

// GenerateKey makes a new key. The scheme must have [Scheme.SupportsKEM].
func GenerateKey(scheme Scheme) (*SecretKey, error) { return newSecretKey(scheme, nil) }

// NewSecretKey restores the key whose [SecretKey.Seed] returned seed.
func NewSecretKey(scheme Scheme, seed []byte) (*SecretKey, error) {
	checked, err := core.AsSeed(seed)
	if err != nil {
		return nil, err
	}
	return newSecretKey(scheme, checked)
}

func newSecretKey(scheme Scheme, seed *core.Seed) (*SecretKey, error) {
	if err := checkKEM(scheme); err != nil {
		return nil, err
	}
	var public core.PublicKey
	encoded := make([]byte, scheme.OfferSize())
	secret, status := scheme.row().NewSecretKey(seed)
	if status == core.OK {
		public, status = secret.PublicKey()
	}
	if status == core.OK {
		status = public.ToBytes(encoded)
	}
	if err := status.Err("cannot make the secret key"); err != nil {
		secret.Free()
		public.Free()
		return nil, err
	}
	return &SecretKey{core.Own(secret, core.Weight(scheme.OfferSize())), ownPublicKey(public, scheme, encoded)}, nil
}

// Scheme returns the key's scheme.
func (k *SecretKey) Scheme() Scheme { return k.PublicKey().Scheme() }

// Seed returns the key's [SeedSize] secret bytes. Unlike [SecretKey.Text], they do not name the
// scheme.
func (k *SecretKey) Seed() ([]byte, error) {
	return core.OrZero(k).handle.Fill(SeedSize, func(secret core.SecretKey, seed []byte) error {
		return secret.ToSeed(seed).Err("cannot export the seed")
	})
}

// PublicKey returns the matching public key, which outlives Close.
func (k *SecretKey) PublicKey() *PublicKey {
	// A copy, since a pointer into k would keep the secret from being collected and wiped.
	public := core.OrZero(k).public
	return &public
}

// Decapsulate returns the shared key. A malformed ciphertext is an error; a well-formed one that was
// forged or damaged gives an unrelated key, in the same time as a genuine one.
func (k *SecretKey) Decapsulate(ciphertext []byte) (sharedKey []byte, err error) {
	return core.OrZero(k).handle.Fill(KeySize, func(secret core.SecretKey, key []byte) error {
		if err := core.CheckLength("ciphertext", k.Scheme().ReplySize(), len(ciphertext)); err != nil {
			return err
		}
		return secret.Decapsulate(key, ciphertext).Err("cannot decapsulate")
	})
}

// Close waits for running calls and wipes the secret. It is optional, and safe to call twice.
func (k *SecretKey) Close() error { return core.OrZero(k).handle.Retire(ErrClosed) }

// NewPublicKey validates and imports what [PublicKey.Bytes] returned.
func NewPublicKey(scheme Scheme, encoded []byte) (*PublicKey, error) {
	err := cmp.Or(checkKEM(scheme), core.CheckLength("public key", scheme.OfferSize(), len(encoded)))
	if err != nil {
		return nil, err
	}
	encoded = bytes.Clone(encoded)
	public, status := scheme.row().NewPublicKey(encoded)
	if err := status.Err("cannot import the public key"); err != nil {
		return nil, err
	}
	key := ownPublicKey(public, scheme, encoded)
	return &key, nil
}

func ownPublicKey(public core.PublicKey, scheme Scheme, encoded []byte) PublicKey {
	return PublicKey(steps.OwnPublicKey(public, steps.Scheme(scheme), encoded))
}

// Scheme returns the key's scheme.
func (k *PublicKey) Scheme() Scheme { return Scheme((*steps.PublicKey)(k).Scheme()) }

// Bytes returns the key's encoding, which does not name the scheme.
func (k *PublicKey) Bytes() []byte { return bytes.Clone((*steps.PublicKey)(k).Encoded()) }

// Equal reports whether the two are the same key of the same scheme.
func (k *PublicKey) Equal(other *PublicKey) bool {
	return k.Scheme() == other.Scheme() && bytes.Equal(k.Bytes(), other.Bytes())
}

// Encapsulate returns a new shared key of [KeySize] bytes, and the ciphertext that carries it.
//
// The signature is that of crypto.Encapsulator, which has no error. It panics where
// [PublicKey.TryEncapsulate] fails: on a zero key, or if the system has no randomness or memory.
func (k *PublicKey) Encapsulate() (sharedKey, ciphertext []byte) {
	sharedKey, ciphertext, err := k.TryEncapsulate()
	if err != nil {
		panic(err)
	}
	return sharedKey, ciphertext
}

// TryEncapsulate is [PublicKey.Encapsulate] with an error in place of the panic.
func (k *PublicKey) TryEncapsulate() (sharedKey, ciphertext []byte, err error) {
	return (*steps.PublicKey)(k).Encapsulate(nil)
}

// checkKEM runs before the core's own check, to give the scheme's failure rate.
func checkKEM(scheme Scheme) error {
	switch {
	case scheme == Scheme{}:
		return ErrUninitialized
	case !scheme.SupportsKEM():
		return core.NoKEM.Err(fmt.Sprintf("%s (failure rate 2^%d)", scheme, scheme.FailureLog2()))
	default:
		return nil
	}
}
