package okcn_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"example.org/okcn/go/okcn"
	"example.org/okcn/go/okcn/hazmat"
)

// An entry is a way for outside bytes to enter, with a value that it accepts.
type entry struct {
	argument string
	valid    []byte
	call     func([]byte) error
}

func entries() []entry {
	s := lookup("akcn-e8-1024") // It serves for exchange, transport and the KEM.
	seed, message := make([]byte, okcn.SeedSize), make([]byte, s.MessageSize())
	_, offer := must2(s.Initiate())
	_, reply := must2(s.Respond(offer))
	secret, transport := must(okcn.GenerateKey(s)), must(hazmat.GenerateTransportKey(s))
	return []entry{
		{"offer", offer, func(b []byte) error { return errorOf2(s.Respond(b)) }},
		{"offer", offer, func(b []byte) error { return errorOf2(hazmat.Respond(s, b, seed, 32)) }},
		{"reply", reply, func(b []byte) error {
			alice, _ := must2(s.Initiate())
			return errorOf(alice.Finish(b))
		}},
		{"public key", offer, func(b []byte) error { return errorOf(okcn.NewPublicKey(s, b)) }},
		{"public key", offer, func(b []byte) error { return errorOf(hazmat.Encrypt(s, b, message)) }},
		{"ciphertext", reply, func(b []byte) error { return errorOf(secret.Decapsulate(b)) }},
		{"ciphertext", reply, func(b []byte) error { return errorOf(transport.Decrypt(b)) }},
		{"message", message, func(b []byte) error { return errorOf(hazmat.Encrypt(s, offer, b)) }},
		{"seed", seed, func(b []byte) error { return errorOf(okcn.NewSecretKey(s, b)) }},
		{"seed", seed, func(b []byte) error { return errorOf2(hazmat.Initiate(s, b)) }},
		{"seed", seed, func(b []byte) error { return errorOf2(hazmat.Respond(s, offer, b, 32)) }},
		{"seed", seed, func(b []byte) error { return errorOf2(hazmat.Encapsulate(secret.PublicKey(), b)) }},
		{"seed", seed, func(b []byte) error { return errorOf(hazmat.NewTransportKey(s, b)) }},
		{"seed", seed, func(b []byte) error { return errorOf(hazmat.EncryptWithSeed(s, offer, message, b)) }},
	}
}

func withFirstCoefficient(message []byte, value uint16) []byte {
	return slices.Concat(binary.LittleEndian.AppendUint16(nil, value), message[2:])
}

func TestWrongLength(t *testing.T) {
	for _, e := range entries() {
		if err := e.call(e.valid); err != nil {
			t.Errorf("valid %s: %v", e.argument, err)
		}
		size := len(e.valid)
		for _, wrong := range [][]byte{nil, {}, make([]byte, size-1), make([]byte, size+1)} {
			pattern := fmt.Sprintf("%s: expected %d, got %d$", e.argument, size, len(wrong))
			wantError(t, e.call(wrong), okcn.ErrLength, pattern)
		}
	}
}

func TestCoefficientMustBeBelowQ(t *testing.T) {
	const q = 12289
	for _, e := range entries() {
		if e.argument == "seed" || e.argument == "message" {
			continue
		}
		if err := e.call(withFirstCoefficient(e.valid, q-1)); err != nil {
			t.Errorf("%s with q - 1: %v", e.argument, err)
		}
		wantError(t, e.call(withFirstCoefficient(e.valid, q)), okcn.ErrCoefficient, "coefficient")
	}
}

func TestRefusedCallsLeaveTheInitiatorUsable(t *testing.T) {
	scheme := lookup("okcn-sec-837")
	alice, offer := must2(scheme.Initiate())
	key, reply := must2(scheme.Respond(offer))
	padded := slices.Clone(reply)
	padded[len(padded)-1] |= 0x80

	wantError(t, errorOf(alice.Finish(padded)), okcn.ErrPadding, "padding")
	wantError(t, errorOf(alice.Finish(reply[1:])), okcn.ErrLength, "reply")
	wantError(t, errorOf(alice.Finish(withFirstCoefficient(reply, math.MaxUint16))), okcn.ErrCoefficient, "")
	for _, size := range []int{math.MinInt, -1, 0, 15, 129, math.MaxInt} {
		wantError(t, errorOf(alice.FinishWithKeySize(reply, size)), okcn.ErrKeySize, "16.*128")
		wantError(t, errorOf2(scheme.RespondWithKeySize(offer, size)), okcn.ErrKeySize, "16.*128")
	}
	wantBytes(t, "key", must(alice.Finish(reply)), key)
}

func TestRefusedSchemes(t *testing.T) {
	for _, name := range []string{"", "kyber", "zarzar ", "zarzar\x00"} {
		wantError(t, errorOf(okcn.Lookup(name)), okcn.ErrUnknownScheme, `".*"`)
	}
	wantError(t, errorOf(okcn.Lookup("okcn-lwe-challenge")), okcn.ErrInsecureScheme, "LookupInsecure")

	s := lookup("okcn-sec-837")
	seed, public := make([]byte, okcn.SeedSize), make([]byte, s.OfferSize())
	const why = `failure rate 2\^-68.*akcn-e8-1024`
	wantError(t, errorOf(okcn.GenerateKey(s)), okcn.ErrUnsupported, why)
	wantError(t, errorOf(okcn.NewSecretKey(s, seed)), okcn.ErrUnsupported, why)
	wantError(t, errorOf(okcn.NewPublicKey(s, public)), okcn.ErrUnsupported, why)
	wantError(t, errorOf(hazmat.GenerateTransportKey(s)), okcn.ErrUnsupported, "transport")
	wantError(t, errorOf(hazmat.Encrypt(s, public, seed)), okcn.ErrUnsupported, "transport")
}

func TestEachFailedConditionHasItsOwnMessage(t *testing.T) {
	seen := map[string]bool{}
	for _, p := range []struct {
		name    string
		q, m, g int
	}{
		{"kyber", 12289, 2, 16}, {"okcn", 65537, 2, 16}, {"okcn", 7, 5, 2}, {"akcn", 12289, 16, 16},
		{"frodo", 12289, 2, 2}, {"akcn-d4", 4096, 2, 4}, {"akcn-e8", 12289, 2, 2},
	} {
		_, err := okcn.NewConsensus(p.name, p.q, p.m, p.g)
		wantError(t, err, okcn.ErrParameters, fmt.Sprint("q=", p.q))
		reason := strings.SplitN(err.Error(), ": ", 3)[2]
		if seen[reason] {
			t.Errorf("%v repeats the reason %q", p, reason)
		}
		seen[reason] = true
	}
}

func TestBadConsensusInput(t *testing.T) {
	// On 64 bits, cutting either of these to a uint32 would leave a valid 12289.
	for _, q := range []int{math.MinInt + 12289, math.MaxInt/2 + 1 + 12289} {
		wantError(t, errorOf(okcn.NewConsensus("okcn", q, 2, 16)), okcn.ErrParameters, "q=")
	}
	kc, e8 := must(okcn.NewConsensus("okcn", 12289, 2, 16)), must(okcn.NewConsensus("akcn-e8", 12289, 2, 64))
	wantError(t, errorOf2(kc.Con([]uint16{12289})), okcn.ErrRange, "Con")
	wantError(t, errorOf2(kc.ConWithChoice([]uint16{0}, []uint16{2})), okcn.ErrRange, "choice")
	wantError(t, errorOf(kc.Rec([]uint16{0}, []uint16{16})), okcn.ErrRange, "hint")
	wantError(t, errorOf2(kc.ConWithChoice([]uint16{0}, nil)), okcn.ErrLength, "choice: expected 1, got 0")
	wantError(t, errorOf(kc.Rec([]uint16{0}, nil)), okcn.ErrLength, "hint: expected 1, got 0")
	wantError(t, errorOf2(e8.Con(make([]uint16, 7))), okcn.ErrLength, "multiple of 8, got 7")

	for _, h := range []int{-1, 1, 6, math.MinInt + 2} {
		wantError(t, errorOf(okcn.SECEncode(nil, h)), okcn.ErrParameters, "h=")
		wantError(t, errorOf(okcn.SECDecode(nil, h)), okcn.ErrParameters, "h=")
	}
	wantError(t, errorOf(okcn.SECEncode([]byte{0, 1, 2}, 2)), okcn.ErrRange, "bit")
	wantError(t, errorOf(okcn.SECDecode(make([]byte, 7), 2)), okcn.ErrLength, "multiple of 6, got 7")
}

func zeroAndNil[T any]() []*T { return []*T{new(T), nil} }

func TestZeroValuesGiveErrors(t *testing.T) {
	var s okcn.Scheme
	data := make([]byte, okcn.SeedSize)
	errs := []error{
		errorOf2(s.Initiate()), errorOf2(s.Respond(data)), errorOf(okcn.GenerateKey(s)),
		errorOf(okcn.NewSecretKey(s, data)), errorOf(okcn.NewPublicKey(s, data)),
		errorOf(hazmat.GenerateTransportKey(s)), errorOf(hazmat.Encrypt(s, data, data)),
	}
	for _, i := range zeroAndNil[okcn.Initiator]() {
		errs = append(errs, errorOf(i.Finish(data)), i.Close())
	}
	for _, k := range zeroAndNil[okcn.SecretKey]() {
		errs = append(errs, errorOf(k.Decapsulate(data)), errorOf(k.Seed()), k.Close(),
			errorOf2(k.PublicKey().TryEncapsulate()))
	}
	for _, k := range zeroAndNil[okcn.PublicKey]() {
		errs = append(errs, errorOf2(k.TryEncapsulate()), errorOf2(hazmat.Encapsulate(k, data)))
	}
	for _, k := range zeroAndNil[hazmat.TransportKey]() {
		errs = append(errs, errorOf(k.Decrypt(data)), k.Close())
	}
	for _, c := range zeroAndNil[okcn.Consensus]() {
		errs = append(errs, errorOf2(c.Con(nil)), errorOf(c.Rec(nil, nil)))
	}
	for _, err := range errs {
		wantError(t, err, okcn.ErrUninitialized, "zero or nil")
	}
}

func TestEncapsulateOnAZeroKeyPanicsWithTheError(t *testing.T) {
	defer func() {
		err, _ := recover().(error)
		wantError(t, err, okcn.ErrUninitialized, "")
	}()
	new(okcn.PublicKey).Encapsulate()
}
