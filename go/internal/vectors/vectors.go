// Package vectors reads the files in tests/vectors, which every language shares, for the tests.
package vectors

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"os"
	"strings"
	"testing"
)

// A Case is one block of a file, and the subtest that runs it.
type Case struct {
	*testing.T
	Fields map[string]string
}

// Run runs a subtest for each case of a file, named after the field label.
func Run(t *testing.T, path, label string, test func(Case)) {
	content, err := os.ReadFile(path)
	text := strings.TrimSpace(strings.ReplaceAll(string(content), "\r", ""))
	if text == "" {
		t.Fatalf("no case in %s: %v", path, err)
	}
	for block := range strings.SplitSeq(text, "\n\n") {
		fields := map[string]string{}
		for line := range strings.SplitSeq(block, "\n") {
			field, value, _ := strings.Cut(line, " = ")
			fields[field] = value
		}
		t.Run(fields[label], func(t *testing.T) { test(Case{t, fields}) })
	}
}

// Bytes decodes a field.
func (c Case) Bytes(field string) []byte {
	data, err := hex.DecodeString(strings.TrimPrefix(c.Fields[field], "-"))
	if err != nil || c.Fields[field] == "" {
		c.Fatalf("%s is missing, or not hex", field)
	}
	return data
}

// Want fails the case unless the field holds these bytes.
func (c Case) Want(field string, got []byte) {
	c.Helper()
	if !bytes.Equal(got, c.Bytes(field)) {
		c.Errorf("%s = %x, want %s", field, got, c.Fields[field])
	}
}

// WantDigest fails the case unless the field holds the SHA-256 of these bytes.
func (c Case) WantDigest(field string, got []byte) {
	c.Helper()
	digest := sha256.Sum256(got)
	c.Want(field, digest[:])
}
