package hazmat

import (
	"bytes"
	"cmp"
	"fmt"

	"example.org/okcn/go/internal/core"
	"example.org/okcn/go/internal/steps"
	"example.org/okcn/go/okcn"
)

// A TransportKey receives messages that the sender picks. It resists passive attackers only: chosen
// ciphertexts reveal the key, so those from untrusted senders belong to [okcn.SecretKey].
type TransportKey struct {
	handle *core.Handle[core.TransportKey]
	scheme okcn.Scheme
	public []byte
}

// GenerateTransportKey makes a new key. The scheme must have [okcn.Scheme.SupportsTransport].
func GenerateTransportKey(scheme okcn.Scheme) (*TransportKey, error) {
	var seed core.Seed
	defer clear(seed[:])
	if err := seed.Draw().Err("cannot draw a seed"); err != nil {
		return nil, err
	}
	return NewTransportKey(scheme, seed[:])
}

// NewTransportKey makes the key that seed stands for.
func NewTransportKey(scheme okcn.Scheme, seed []byte) (*TransportKey, error) {
	checked, err := core.AsSeed(seed)
	if err != nil {
		return nil, err
	}
	public := make([]byte, scheme.OfferSize())
	secret, status := steps.Scheme(scheme).Row().NewTransportKey(public, checked)
	if err := status.Err(scheme.String()); err != nil {
		return nil, err
	}
	return &TransportKey{core.Own(secret, core.Weight(len(public))), scheme, public}, nil
}

// PublicBytes returns the public key that [Encrypt] takes.
func (k *TransportKey) PublicBytes() []byte { return bytes.Clone(core.OrZero(k).public) }

// Decrypt returns the sender's message. Damage to a well-formed ciphertext is not detected.
func (k *TransportKey) Decrypt(ciphertext []byte) (message []byte, err error) {
	size := core.OrZero(k).scheme.MessageSize()
	return core.OrZero(k).handle.Fill(size, func(secret core.TransportKey, message []byte) error {
		if err := core.CheckLength("ciphertext", k.scheme.ReplySize(), len(ciphertext)); err != nil {
			return err
		}
		return secret.Decrypt(message, ciphertext).Err("cannot decrypt")
	})
}

// Close waits for running calls and wipes the secret. It is optional, and safe to call twice.
func (k *TransportKey) Close() error { return core.OrZero(k).handle.Retire(okcn.ErrClosed) }

// MarshalText always fails with [okcn.ErrSecret], so that no encoder drops the key in silence.
func (TransportKey) MarshalText() ([]byte, error) {
	return nil, fmt.Errorf("%w: keep the seed that NewTransportKey takes", okcn.ErrSecret)
}

// Encrypt encrypts exactly [okcn.Scheme.MessageSize] bytes to a [TransportKey]'s public bytes.
func Encrypt(scheme okcn.Scheme, public, message []byte) (ciphertext []byte, err error) {
	var seed core.Seed
	defer clear(seed[:])
	if err := seed.Draw().Err("cannot draw a seed"); err != nil {
		return nil, err
	}
	return EncryptWithSeed(scheme, public, message, seed[:])
}

// EncryptWithSeed is [Encrypt], determined by seed.
func EncryptWithSeed(scheme okcn.Scheme, public, message, seed []byte) (ciphertext []byte, err error) {
	checked, err := core.AsSeed(seed)
	err = cmp.Or(err, checkTransport(scheme), core.CheckLength("public key", scheme.OfferSize(), len(public)),
		core.CheckLength("message", scheme.MessageSize(), len(message)))
	if err != nil {
		return nil, err
	}
	ciphertext = make([]byte, scheme.ReplySize())
	if err := steps.Scheme(scheme).Row().Encrypt(ciphertext, public, message, checked).Err("cannot encrypt"); err != nil {
		return nil, err
	}
	return ciphertext, nil
}

func checkTransport(scheme okcn.Scheme) error {
	switch {
	case scheme == okcn.Scheme{}:
		return okcn.ErrUninitialized
	case !scheme.SupportsTransport():
		return core.NoTransport.Err(scheme.String())
	default:
		return nil
	}
}
