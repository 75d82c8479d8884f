// Package hazmat holds the hazardous parts of okcn: calls that take the caller's seed, and key
// transport.
//
// A seed is [okcn.SeedSize] secret, uniformly random bytes, used once.
package hazmat

import (
	"example.org/okcn/go/internal/core"
	"example.org/okcn/go/okcn"
)

// unexported reaches the seeded calls, which package okcn keeps out of its own API.
var unexported = core.Hazmat.(interface {
	Row(okcn.Scheme) core.Scheme
	Initiate(okcn.Scheme, *core.Seed) (*okcn.Initiator, []byte, error)
	Respond(okcn.Scheme, []byte, *core.Seed, int) ([]byte, []byte, error)
	Encapsulate(*okcn.PublicKey, *core.Seed) ([]byte, []byte, error)
})

// Initiate is [okcn.Scheme.Initiate], determined by seed.
func Initiate(scheme okcn.Scheme, seed []byte) (initiator *okcn.Initiator, offer []byte, err error) {
	checked, err := core.AsSeed(seed)
	if err != nil {
		return nil, nil, err
	}
	return unexported.Initiate(scheme, checked)
}

// Respond is [okcn.Scheme.RespondWithKeySize], determined by seed.
func Respond(scheme okcn.Scheme, offer, seed []byte, keySize int) (key, reply []byte, err error) {
	checked, err := core.AsSeed(seed)
	if err != nil {
		return nil, nil, err
	}
	return unexported.Respond(scheme, offer, checked, keySize)
}

// Encapsulate is [okcn.PublicKey.Encapsulate], determined by seed.
func Encapsulate(public *okcn.PublicKey, seed []byte) (sharedKey, ciphertext []byte, err error) {
	checked, err := core.AsSeed(seed)
	if err != nil {
		return nil, nil, err
	}
	return unexported.Encapsulate(public, checked)
}
