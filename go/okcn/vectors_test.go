package okcn_test

import (
	"encoding"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.org/okcn/go/internal/vectors"
	"example.org/okcn/go/okcn"
	"example.org/okcn/go/okcn/hazmat"
	"example.org/okcn/go/okcn/x25519"
)

type secretKey interface {
	Seed() ([]byte, error)
	Text() ([]byte, error)
}

const folder = "../../tests/vectors/"

func number(v vectors.Case, field string) int { return must(strconv.Atoi(v.Fields[field])) }

func numbers[T byte | uint16](v vectors.Case, field string) (values []T) {
	for _, text := range strings.Fields(v.Fields[field]) {
		values = append(values, T(must(strconv.Atoi(text))))
	}
	return values
}

func wantNumbers[T byte | uint16](v vectors.Case, field string, got []T) {
	v.Helper()
	if want := numbers[T](v, field); len(want) == 0 || !slices.Equal(got, want) {
		v.Errorf("%s = %v, want %v", field, got, want)
	}
}

func TestBackend(t *testing.T) {
	want := []string{"avx2", "neon", "portable"}
	if expected := os.Getenv("OKCN_EXPECT_BACKEND"); expected != "" {
		want = []string{expected}
	}
	if !slices.Contains(want, okcn.Backend()) {
		t.Errorf("back end is %q, want one of %q", okcn.Backend(), want)
	}
}

func TestExchangeVectors(t *testing.T) {
	vectors.Run(t, folder+"exchange.txt", "scheme", func(v vectors.Case) {
		scheme := lookup(v.Fields["scheme"])
		alice, offer := must2(hazmat.Initiate(scheme, v.Bytes("initiator_seed")))
		key, reply := must2(hazmat.Respond(scheme, offer, v.Bytes("responder_seed"), 64))
		stranger, _ := must2(hazmat.Initiate(scheme, v.Bytes("stranger_seed")))

		v.WantDigest("offer_sha256", offer)
		v.WantDigest("reply_sha256", reply)
		v.Want("key", key)
		v.Want("key", must(alice.FinishWithKeySize(reply, 64)))
		v.Want("stranger_key", must(stranger.Finish(reply)))
	})
}

func TestTransportVectors(t *testing.T) {
	vectors.Run(t, folder+"transport.txt", "scheme", func(v vectors.Case) {
		scheme := lookup(v.Fields["scheme"])
		key := must(hazmat.NewTransportKey(scheme, v.Bytes("key_seed")))
		ciphertext := must(hazmat.EncryptWithSeed(scheme, key.PublicBytes(), v.Bytes("message"), v.Bytes("seed")))

		v.WantDigest("public_key_sha256", key.PublicBytes())
		v.WantDigest("ciphertext_sha256", ciphertext)
		v.Want("message", must(key.Decrypt(ciphertext)))
	})
}

func TestKEMVectors(t *testing.T) {
	vectors.Run(t, folder+"kem.txt", "scheme", func(v vectors.Case) {
		scheme := lookup(v.Fields["scheme"])
		secret := must(okcn.NewSecretKey(scheme, v.Bytes("key_seed")))
		public := must(okcn.NewPublicKey(scheme, secret.PublicKey().Bytes()))
		key, ciphertext := must2(hazmat.Encapsulate(public, v.Bytes("seed")))

		v.WantDigest("public_key_sha256", public.Bytes())
		v.WantDigest("ciphertext_sha256", ciphertext)
		v.Want("key_seed", must(secret.Seed()))
		v.Want("key", key)
		v.Want("key", must(secret.Decapsulate(ciphertext)))
		ciphertext[len(ciphertext)-1] ^= 1
		v.Want("rejected_key", must(secret.Decapsulate(ciphertext)))
	})
}

func TestKeyTextVectors(t *testing.T) {
	vectors.Run(t, folder+"key_text.txt", "name", func(v vectors.Case) {
		var secret secretKey
		var public encoding.TextMarshaler
		if text := []byte(v.Fields["secret_text"]); strings.HasPrefix(v.Fields["name"], "x25519+") {
			key := must(x25519.ParseSecretKey(text))
			secret, public = key, must(x25519.ParsePublicKey(must(key.PublicKey().MarshalText())))
		} else {
			key := must(okcn.ParseSecretKey(text))
			secret, public = key, must(okcn.ParsePublicKey(must(key.PublicKey().MarshalText())))
		}
		v.Want("key_seed", must(secret.Seed()))
		v.WantDigest("public_text_sha256", must(public.MarshalText()))
		wantBytes(v.T, "secret text", must(secret.Text()), []byte(v.Fields["secret_text"]))
	})
}

func TestConsensusVectors(t *testing.T) {
	vectors.Run(t, folder+"consensus.txt", "mechanism", func(v vectors.Case) {
		kc := must(okcn.NewConsensus(v.Fields["mechanism"], number(v, "q"), number(v, "m"), number(v, "g")))
		key, hint := must2(kc.ConWithChoice(numbers[uint16](v, "sigma"), numbers[uint16](v, "choice")))

		wantNumbers(v, "key", key)
		wantNumbers(v, "hint", hint)
		wantNumbers(v, "other_key", must(kc.Rec(numbers[uint16](v, "other_sigma"), hint)))
		if kc.GroupValues() == 1 && kc.Distance() != number(v, "d") {
			v.Errorf("d = %d, want %s", kc.Distance(), v.Fields["d"])
		}
	})
}

func TestSECVectors(t *testing.T) {
	vectors.Run(t, folder+"sec.txt", "nh", func(v vectors.Case) {
		wantNumbers(v, "word", must(okcn.SECEncode(numbers[byte](v, "data"), number(v, "nh"))))
		wantNumbers(v, "other_data", must(okcn.SECDecode(numbers[byte](v, "other_word"), number(v, "nh"))))
	})
}
