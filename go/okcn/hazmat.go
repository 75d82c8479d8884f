package okcn

import "example.org/okcn/go/internal/core"

// forHazmat carries the seeded calls to package hazmat, without putting them in this package's API.
type forHazmat struct{}

func init() { core.Hazmat = forHazmat{} }

func (forHazmat) Row(s Scheme) core.Scheme { return s.row }

func (forHazmat) Initiate(s Scheme, seed *core.Seed) (*Initiator, []byte, error) {
	return s.initiate(nil, seed)
}

func (forHazmat) Respond(s Scheme, offer []byte, seed *core.Seed, keySize int) ([]byte, []byte, error) {
	return s.respond(nil, offer, seed, keySize)
}

func (forHazmat) Encapsulate(k *PublicKey, seed *core.Seed) ([]byte, []byte, error) {
	return k.encapsulate(seed)
}
