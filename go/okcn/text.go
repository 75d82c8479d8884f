package okcn

import (
	"fmt"

	"example.org/okcn/go/internal/core"
)

// The marshalling methods have value receivers, so that encoders find them on any struct field.

// MarshalText returns the scheme's name.
func (s Scheme) MarshalText() ([]byte, error) {
	if s == (Scheme{}) {
		return nil, ErrUninitialized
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
	scheme, err := schemeOf(core.PublicKind, text)
	if err != nil {
		return nil, err
	}
	return scheme.ParsePublicKey(text)
}

// ParsePublicKey is the function [ParsePublicKey] for a key that must be of this scheme.
func (s Scheme) ParsePublicKey(text []byte) (*PublicKey, error) {
	encoded, err := core.PublicKind.Read(s.String(), text)
	if err != nil {
		return nil, err
	}
	return NewPublicKey(s, encoded)
}

// MarshalText returns the key as one line, which names its scheme and ends in a checksum.
func (k PublicKey) MarshalText() ([]byte, error) {
	return core.PublicKind.Write(k.Scheme().String(), k.Bytes())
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
	scheme, err := schemeOf(core.SecretKind, text)
	if err != nil {
		return nil, err
	}
	return scheme.ParseSecretKey(text)
}

// ParseSecretKey is the function [ParseSecretKey] for a key that must be of this scheme.
func (s Scheme) ParseSecretKey(text []byte) (*SecretKey, error) {
	seed, err := core.SecretKind.Read(s.String(), text)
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
	return core.SecretKind.Write(k.Scheme().String(), seed)
}

// MarshalText always fails with [ErrSecret], so that no encoder or logger writes the key, or drops it
// in silence. [SecretKey.Text] exports it.
func (SecretKey) MarshalText() ([]byte, error) {
	return nil, fmt.Errorf("%w: call SecretKey.Text to export the key", ErrSecret)
}

// String names the key's scheme, and shows nothing of the key.
func (k SecretKey) String() string { return fmt.Sprintf("okcn.SecretKey(%s)", k.Scheme()) }

// MarshalText always fails with [ErrSecret]: a stored copy would let it finish twice.
func (Initiator) MarshalText() ([]byte, error) {
	return nil, fmt.Errorf("%w: an initiator is for a single exchange, so store a SecretKey instead", ErrSecret)
}

const consensusFormat = "%s q=%d m=%d g=%d"

// String returns the mechanism and its parameters, such as "okcn q=12289 m=2 g=16".
func (c Consensus) String() string { return fmt.Sprintf(consensusFormat, c.name, c.q, c.m, c.g) }

// MarshalText returns [Consensus.String].
func (c Consensus) MarshalText() ([]byte, error) {
	if c.handle == nil {
		return nil, ErrUninitialized
	}
	return []byte(c.String()), nil
}

// UnmarshalText is [NewConsensus] for what [Consensus.MarshalText] gave.
func (c *Consensus) UnmarshalText(text []byte) error {
	var read Consensus
	_, err := fmt.Sscanf(string(text), consensusFormat, &read.name, &read.q, &read.m, &read.g)
	if err != nil || read.String() != string(text) {
		return fmt.Errorf(`%w: expected text such as "okcn q=12289 m=2 g=16"`, ErrParameters)
	}
	made, err := NewConsensus(read.name, read.q, read.m, read.g)
	if err == nil {
		*c = *made
	}
	return err
}

func schemeOf(kind core.KeyKind, text []byte) (Scheme, error) {
	name, err := kind.SchemeOf(text)
	if err != nil {
		return Scheme{}, err
	}
	return Lookup(name)
}
