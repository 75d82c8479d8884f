package main

import (
	"fmt"

	"filippo.io/age"
	"golang.org/x/crypto/chacha20poly1305"
)

const (
	context        = "okcn age v1"
	wrappedKeySize = 16 + chacha20poly1305.Overhead
)

// Each encapsulated key seals one file key, so the nonce can be fixed.
var nonce [chacha20poly1305.NonceSize]byte

func (r recipient) Wrap(fileKey []byte) ([]*age.Stanza, error) {
	key, ciphertext, err := r.key.Encapsulate([]byte(context))
	if err != nil {
		return nil, err
	}
	aead, err := chacha20poly1305.New(key)
	if err != nil {
		return nil, err
	}
	body := aead.Seal(ciphertext, nonce[:], fileKey, nil)
	return []*age.Stanza{{Type: pluginName, Args: []string{r.key.Scheme().String()}, Body: body}}, nil
}

// WrapWithLabels makes age refuse to add a recipient that a quantum computer could break.
func (r recipient) WrapWithLabels(fileKey []byte) ([]*age.Stanza, []string, error) {
	stanzas, err := r.Wrap(fileKey)
	return stanzas, []string{"postquantum"}, err
}

func (id identity) Unwrap(stanzas []*age.Stanza) ([]byte, error) {
	for _, stanza := range stanzas {
		if stanza.Type != pluginName || len(stanza.Args) == 0 || stanza.Args[0] != id.key.Scheme().String() {
			continue
		}
		if fileKey, err := id.open(stanza); err != nil {
			return nil, fmt.Errorf("cannot open the file's okcn stanza: %w", err)
		} else if fileKey != nil {
			return fileKey, nil
		}
	}
	return nil, age.ErrIncorrectIdentity
}

// open gives neither a file key nor an error if the stanza is for another key.
func (id identity) open(stanza *age.Stanza) ([]byte, error) {
	size := id.key.Scheme().ReplySize()
	if len(stanza.Args) != 1 {
		return nil, fmt.Errorf("it has %d arguments, expected 1", len(stanza.Args))
	}
	if len(stanza.Body) != size+wrappedKeySize {
		return nil, fmt.Errorf("its body has %d bytes, expected %d", len(stanza.Body), size+wrappedKeySize)
	}
	key, err := id.key.Decapsulate(stanza.Body[:size], []byte(context))
	if err != nil {
		return nil, err
	}
	aead, err := chacha20poly1305.New(key)
	if err != nil {
		return nil, err
	}
	fileKey, _ := aead.Open(nil, nonce[:], stanza.Body[size:], nil)
	return fileKey, nil
}
