package core

import "fmt"

// wrongReader says, for each kind, what to do with a key of the other pairing.
var wrongReader = map[KeyKind]string{
	PublicKind:       "it is paired with X25519, so read it with x25519.ParsePublicKey",
	SecretKind:       "it is paired with X25519, so read it with x25519.ParseSecretKey",
	PairedPublicKind: "it is not paired with X25519, so read it with okcn.ParsePublicKey",
	PairedSecretKind: "it is not paired with X25519, so read it with okcn.ParseSecretKey",
}

// Write gives the line for a key of the named lattice scheme.
func (kind KeyKind) Write(name string, key []byte) ([]byte, error) {
	scheme := schemeNamed(name)
	text := make([]byte, scheme.textSize(kind))
	if err := scheme.writeText(kind, text, key).Err("cannot write the key"); err != nil {
		return nil, err
	}
	return text, nil
}

// SchemeOf gives the name of the lattice scheme that a text names.
func (kind KeyKind) SchemeOf(text []byte) (string, error) {
	scheme, status := schemeOfText(kind, text)
	return scheme.Name(), kind.refusal(status, "cannot read the key")
}

// Read gives the bytes of a key, which must be of the named lattice scheme.
func (kind KeyKind) Read(name string, text []byte) ([]byte, error) {
	scheme := schemeNamed(name)
	key := make([]byte, kind.size(scheme))
	if err := kind.refusal(scheme.readText(kind, key, text), "cannot read a key of "+name); err != nil {
		return nil, err
	}
	return key, nil
}

func (kind KeyKind) size(scheme Scheme) int {
	switch kind {
	case PublicKind:
		return scheme.Get(OfferSize)
	case PairedPublicKind:
		return X25519Size + scheme.Get(OfferSize)
	default:
		return SeedSize
	}
}

func (kind KeyKind) refusal(status Status, subject string) error {
	if status == textIsPaired || status == textIsPlain {
		return fmt.Errorf("%w: %s", ErrKeyText, wrongReader[kind])
	}
	return status.Err(subject)
}

// schemeNamed turns a scheme's name back into the scheme, and a zero scheme's into a zero scheme.
func schemeNamed(name string) Scheme {
	scheme, _ := FindScheme(name, AllowInsecure)
	return scheme
}
