package okcn_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"example.org/okcn/go/internal/core"
	"example.org/okcn/go/okcn"
	"example.org/okcn/go/okcn/hazmat"
	"example.org/okcn/go/okcn/x25519"
)

func TestEverySchemeAgreesOnAFreshKey(t *testing.T) {
	for _, name := range okcn.Schemes() {
		scheme := lookup(name)
		alice, offer := must2(scheme.Initiate())
		key, reply := must2(scheme.Respond(offer))
		wantBytes(t, name, must(alice.Finish(reply)), key)

		_, otherOffer := must2(scheme.Initiate())
		otherKey, _ := must2(scheme.Respond(offer))
		if bytes.Equal(offer, otherOffer) || bytes.Equal(key, otherKey) {
			t.Errorf("%s repeats itself", name)
		}
	}
}

// The package spells its constants out, so that go doc shows their values.
func TestConstantsAreTheCores(t *testing.T) {
	got := []any{okcn.Version, okcn.DefaultExchangeScheme, okcn.DefaultKEMScheme,
		okcn.KeySize, okcn.MinKeySize, okcn.MaxKeySize, okcn.SeedSize}
	want := []any{core.Version, core.DefaultExchangeScheme, core.DefaultKEMScheme,
		core.KeySize, core.MinKeySize, core.MaxKeySize, core.SeedSize}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKeySizes(t *testing.T) {
	scheme := lookup(okcn.DefaultExchangeScheme)
	for _, size := range []int{okcn.MinKeySize, 33, okcn.MaxKeySize} {
		alice, offer := must2(scheme.Initiate())
		key, reply := must2(scheme.RespondWithKeySize(offer, size))
		wantBytes(t, "key", must(alice.FinishWithKeySize(reply, size)), key[:size])
	}
}

func TestAppendingToOneBuffer(t *testing.T) {
	scheme := lookup(okcn.DefaultExchangeScheme)
	buffer := append(make([]byte, 0, 8192), "header"...)
	alice, first := must2(scheme.AppendInitiate(buffer))
	offer := first[len(buffer):]
	wantError(t, errorOf2(scheme.AppendRespond(buffer, offer)), okcn.ErrOverlap, "overlap")
	key, second := must2(scheme.AppendRespond(first, offer))

	wantBytes(t, "prefix", second[:len(buffer)], []byte("header"))
	wantBytes(t, "key", must(alice.Finish(second[len(first):])), key)
	if &second[0] != &buffer[0] {
		t.Error("the buffer was not reused")
	}
}

func TestMetadata(t *testing.T) {
	s := must(okcn.Lookup("AKCN-Sec-837"))
	got := fmt.Sprintln(s, s.OfferSize(), s.ReplySize(), s.MessageSize(), s.ConsensusBits(), s.FailureLog2(),
		s.ClassicalBits(), s.QuantumBits(), s.Insecure(), s.SupportsTransport(), s.SupportsKEM())
	if want := "akcn-sec-837 1824 2304 104 837 -68 280 254 false true false\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if s != lookup("akcn-sec-837") || s == lookup("zarzar") {
		t.Error("schemes do not compare by identity")
	}
}

func TestTransportDrawsItsOwnSeeds(t *testing.T) {
	scheme := lookup("zarzar")
	key, otherKey := must(hazmat.GenerateTransportKey(scheme)), must(hazmat.GenerateTransportKey(scheme))
	message := make([]byte, scheme.MessageSize())
	first := must(hazmat.Encrypt(scheme, key.PublicBytes(), message))
	second := must(hazmat.Encrypt(scheme, key.PublicBytes(), message))
	if bytes.Equal(first, second) || bytes.Equal(key.PublicBytes(), otherKey.PublicBytes()) {
		t.Error("a seed was used twice")
	}
}

func TestConsensusDrawsItsOwnChoices(t *testing.T) {
	kc := must(okcn.NewConsensus("akcn-e8", 12289, 2, 64))
	sigma := make([]uint16, 512)
	key, hint := must2(kc.Con(sigma))
	if len(key) != 256 || slices.Min(key) != 0 || slices.Max(key) != 1 {
		t.Errorf("the key has %d digits, or they are all the same", len(key))
	}
	if !slices.Equal(must(kc.Rec(sigma, hint)), key) {
		t.Error("Rec gives another key")
	}
	if got := fmt.Sprint(kc.GroupValues(), kc.GroupDigits(), kc.ChoiceRange(), kc.Asymmetric()); got != "8 4 2 true" {
		t.Errorf("properties are %s", got)
	}
	if key, hint := must2(kc.Con(nil)); len(key)+len(hint) != 0 {
		t.Error("no input gives some output")
	}
}

func TestNoSecretPrints(t *testing.T) {
	seed := []byte("a seed that must never be shown.")
	scheme := lookup(okcn.DefaultKEMScheme)
	secret, transport := must(okcn.NewSecretKey(scheme, seed)), must(hazmat.NewTransportKey(scheme, seed))
	alice, _ := must2(hazmat.Initiate(scheme, seed))
	paired := must(x25519.NewSecretKey(must(x25519.Lookup(x25519.DefaultScheme)), seed))
	hidden := struct{ key x25519.SecretKey }{*paired} // fmt calls no method of an unexported field.
	for _, verb := range []string{"%v", "%+v", "%#v", "%s", "%x", "%d"} {
		shown := fmt.Appendf(nil, verb, []any{secret, *secret, transport, *transport, alice, *alice, paired, *paired, hidden})
		middle := fmt.Appendf(nil, verb, seed)[10:30]
		if bytes.Contains(shown, middle) {
			t.Errorf("%s shows the seed", verb)
		}
	}
}
