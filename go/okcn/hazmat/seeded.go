// Package hazmat holds the hazardous parts of okcn: calls that take the caller's seed, and key
// transport.
//
// A seed is [okcn.SeedSize] secret, uniformly random bytes, used once.
package hazmat

import (
	"example.org/okcn/go/internal/core"
	"example.org/okcn/go/internal/steps"
	"example.org/okcn/go/okcn"
)

// Initiate is [okcn.Scheme.Initiate], determined by seed.
func Initiate(scheme okcn.Scheme, seed []byte) (initiator *okcn.Initiator, offer []byte, err error) {
	checked, err := core.AsSeed(seed)
	if err != nil {
		return nil, nil, err
	}
	started, offer, err := steps.Scheme(scheme).Initiate(nil, checked)
	return (*okcn.Initiator)(started), offer, err
}

// Respond is [okcn.Scheme.RespondWithKeySize], determined by seed.
func Respond(scheme okcn.Scheme, offer, seed []byte, keySize int) (key, reply []byte, err error) {
	checked, err := core.AsSeed(seed)
	if err != nil {
		return nil, nil, err
	}
	return steps.Scheme(scheme).Respond(nil, offer, checked, keySize)
}

// Encapsulate is [okcn.PublicKey.Encapsulate], determined by seed.
func Encapsulate(public *okcn.PublicKey, seed []byte) (sharedKey, ciphertext []byte, err error) {
	checked, err := core.AsSeed(seed)
	if err != nil {
		return nil, nil, err
	}
	return (*steps.PublicKey)(public).Encapsulate(checked)
}
