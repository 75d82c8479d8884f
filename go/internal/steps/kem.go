package steps

import "example.org/okcn/go/internal/core"

type PublicKey struct {
	handle  *core.Handle[core.PublicKey]
	scheme  Scheme
	encoded []byte // Kept so that reading it cannot fail.
}

// OwnPublicKey takes over public and encoded.
func OwnPublicKey(public core.PublicKey, scheme Scheme, encoded []byte) PublicKey {
	return PublicKey{core.Own(public, core.PublicWeight(scheme.offerSize)), scheme, encoded}
}

func (k *PublicKey) Scheme() Scheme  { return core.OrZero(k).scheme }
func (k *PublicKey) Encoded() []byte { return core.OrZero(k).encoded }

func (k *PublicKey) Encapsulate(seed *core.Seed) (sharedKey, ciphertext []byte, err error) {
	ciphertext = make([]byte, k.Scheme().replySize)
	sharedKey, err = core.OrZero(k).handle.Fill(core.KeySize, func(public core.PublicKey, key []byte) error {
		return public.Encapsulate(key, ciphertext, seed).Err("cannot encapsulate")
	})
	if err != nil {
		return nil, nil, err
	}
	return sharedKey, ciphertext, nil
}
