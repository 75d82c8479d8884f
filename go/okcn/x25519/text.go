package x25519

import (
	"fmt"

	"example.org/okcn/go/internal/core"
	"example.org/okcn/go/okcn"
)

// MarshalText returns the scheme's name.
func (s Scheme) MarshalText() ([]byte, error) {
	if s == (Scheme{}) {
		return nil, okcn.ErrUninitialized
	}
	return []byte(s.String()), nil
}

// UnmarshalText is [Lookup], and so refuses the schemes that are weak by design.
func (s *Scheme) UnmarshalText(text []byte) error {
	found, err := Lookup(string(text))
	if err == nil {
		*s = found
	}
	return err
}

// ParsePublicKey reads the line that [PublicKey.MarshalText] gave, of whichever scheme it names. The
// text may be a whole file, with comment lines, white space, a byte-order mark or UTF-16.
func ParsePublicKey(text []byte) (*PublicKey, error) {
	scheme, err := schemeOf(core.PairedPublicKind, text)
	if err != nil {
		return nil, err
	}
	return scheme.ParsePublicKey(text)
}

// ParsePublicKey is the function [ParsePublicKey] for a key that must be of this scheme.
func (s Scheme) ParsePublicKey(text []byte) (*PublicKey, error) {
	encoded, err := core.PairedPublicKind.Read(s.lattice.String(), text)
	if err != nil {
		return nil, err
	}
	return NewPublicKey(s, encoded)
}

// MarshalText returns the key as one line, which names its scheme and ends in a checksum.
func (k PublicKey) MarshalText() ([]byte, error) {
	return core.PairedPublicKind.Write(k.Scheme().lattice.String(), k.encoded)
}

// UnmarshalText is [ParsePublicKey].
func (k *PublicKey) UnmarshalText(text []byte) error {
	parsed, err := ParsePublicKey(text)
	if err == nil {
		*k = *parsed
	}
	return err
}

// String returns the line of [PublicKey.MarshalText], or "" for a zero key.
func (k PublicKey) String() string {
	text, _ := k.MarshalText()
	return string(text)
}

// ParseSecretKey reads the line that [SecretKey.Text] gave, as [ParsePublicKey] reads its own.
func ParseSecretKey(text []byte) (*SecretKey, error) {
	scheme, err := schemeOf(core.PairedSecretKind, text)
	if err != nil {
		return nil, err
	}
	return scheme.ParseSecretKey(text)
}

// ParseSecretKey is the function [ParseSecretKey] for a key that must be of this scheme.
func (s Scheme) ParseSecretKey(text []byte) (*SecretKey, error) {
	seed, err := core.PairedSecretKind.Read(s.lattice.String(), text)
	if err != nil {
		return nil, err
	}
	defer clear(seed)
	return NewSecretKey(s, seed)
}

// Text returns the secret as one line, which names its scheme and ends in a checksum.
func (k *SecretKey) Text() ([]byte, error) {
	seed, err := k.Seed()
	if err != nil {
		return nil, err
	}
	defer clear(seed)
	return core.PairedSecretKind.Write(k.Scheme().lattice.String(), seed)
}

// MarshalText always fails with [okcn.ErrSecret]. [SecretKey.Text] exports the key.
func (SecretKey) MarshalText() ([]byte, error) { return okcn.SecretKey{}.MarshalText() }

// String names the key's scheme, and shows nothing of the key.
func (k SecretKey) String() string { return fmt.Sprintf("x25519.SecretKey(%s)", k.Scheme()) }

// MarshalText always fails with [okcn.ErrSecret]: a stored copy would let it finish twice.
func (Initiator) MarshalText() ([]byte, error) { return okcn.Initiator{}.MarshalText() }

func schemeOf(kind core.KeyKind, text []byte) (Scheme, error) {
	name, err := kind.SchemeOf(text)
	if err != nil {
		return Scheme{}, err
	}
	return Lookup(name)
}
