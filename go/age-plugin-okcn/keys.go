package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"example.org/okcn/go/okcn/x25519"
	"filippo.io/age/plugin"
)

const (
	pluginName       = "okcn"
	identityPrefix   = "AGE-PLUGIN-OKCN-1"
	maxRecipientLine = 8 << 10 // age reads no longer line from a file of recipients.
)

type (
	recipient struct{ key *x25519.PublicKey }
	identity  struct{ key *x25519.SecretKey }
)

func parseRecipient(data []byte) (recipient, error) {
	scheme, encoded, err := splitName(data)
	if err != nil {
		return recipient{}, err
	}
	key, err := x25519.NewPublicKey(scheme, encoded)
	return recipient{key}, err
}

func parseIdentity(data []byte) (identity, error) {
	scheme, seed, err := splitName(data)
	if err != nil {
		return identity{}, err
	}
	key, err := x25519.NewSecretKey(scheme, seed)
	return identity{key}, err
}

func (r recipient) String() string {
	return plugin.EncodeRecipient(pluginName, withName(r.key.Scheme(), r.key.Bytes()))
}

func (id identity) encode() (string, error) {
	seed, err := id.key.Seed()
	return plugin.EncodeIdentity(pluginName, withName(id.key.Scheme(), seed)), err
}

func (id identity) recipient() recipient { return recipient{id.key.PublicKey()} }

func withName(scheme x25519.Scheme, key []byte) []byte {
	return slices.Concat([]byte(scheme.String()+":"), key)
}

func splitName(data []byte) (x25519.Scheme, []byte, error) {
	name, key, _ := bytes.Cut(data, []byte(":"))
	scheme, err := x25519.Lookup(string(name))
	if err != nil || scheme.String() != string(name) { // Unquoted, since it may be a seed.
		return scheme, nil, errors.New("the key names no paired scheme that this version knows")
	}
	return scheme, key, checkScheme(scheme)
}

func checkScheme(scheme x25519.Scheme) error {
	line := plugin.EncodeRecipient(pluginName, withName(scheme, make([]byte, scheme.OfferSize())))
	switch {
	case !scheme.Lattice().SupportsKEM():
		return fmt.Errorf("%s is not a KEM scheme, so its keys cannot be stored", scheme)
	case len(line) > maxRecipientLine:
		return fmt.Errorf("%s is too large: age reads no recipient over 8 KiB", scheme)
	default:
		return nil
	}
}
