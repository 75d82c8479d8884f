package core

// A Seed determines a call.
type Seed [SeedSize]byte

// AsSeed views a caller's bytes as a Seed. It never gives nil without an error.
func AsSeed(seed []byte) (*Seed, error) {
	if err := CheckLength("seed", SeedSize, len(seed)); err != nil {
		return nil, err
	}
	return (*Seed)(seed), nil
}
